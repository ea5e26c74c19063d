"""One step of a shortest-path pass for 32 colors at once, in vector instructions.

Numba does not vectorize so short a loop well. The vectors here are LLVM's own, which it fits to any processor.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic

from wavepath.combinatorial.search.jit import Shorts

LANES = 32
# Costs saturate here.
BLOCKED = 0xFFFF
_VECTOR = ir.VectorType(ir.IntType(16), LANES)


def new_lanes(rows: int, value: int) -> Shorts:
    """Rows of LANES numbers in one flat array, each within one cache line."""
    padded = np.full((rows + 1) * LANES, value, np.uint16)
    skip = -padded.ctypes.data % (2 * LANES) // 2
    return padded[skip : skip + rows * LANES]


@intrinsic
def relax(typing: Any, cost: Any, paid: Any, tail: Any, head: Any, toll: Any, owner: Any, row: Any, length: Any) -> Any:
    """In every lane, with tail, head and row counting rows:

    through = cost[tail] + length + (0 if owner[row] == paid[tail] else toll[row])
    if through < cost[head]: cost[head], paid[head] = through, owner[row]
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        cost, paid, tail, head, toll, owner, row, length = arguments
        add = get_or_insert_function(builder.module, ir.FunctionType(_VECTOR, [_VECTOR] * 2), "llvm.uadd.sat.v32i16")

        def load(array: Any, index: Any) -> Any:
            return builder.load(_address(context, builder, array, index), align=2)

        zeros, lengths = _VECTOR([0] * LANES), _in_every_lane(builder, length)
        owners, known = load(owner, row), load(cost, head)
        due = builder.select(builder.icmp_unsigned("==", owners, load(paid, tail)), zeros, load(toll, row))
        through = builder.call(add, [builder.call(add, [load(cost, tail), lengths]), due])
        better = builder.icmp_unsigned("<", through, known)
        builder.store(builder.select(better, through, known), _address(context, builder, cost, head), align=2)
        builder.store(builder.select(better, owners, load(paid, head)), _address(context, builder, paid, head), align=2)

    return types.void(cost, paid, types.intp, types.intp, toll, owner, types.intp, types.uint16), generate


@intrinsic
def cheapest_lane(typing: Any, cost: Any, row: Any, salt: Any) -> Any:
    """The least of cost[row][lane] * LANES + (lane ^ salt), where a random salt below LANES breaks ties."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        cost, row, salt = arguments
        wide = ir.VectorType(ir.IntType(32), LANES)
        least = get_or_insert_function(
            builder.module, ir.FunctionType(wide.element, [wide]), "llvm.vector.reduce.umin.v32i32"
        )
        costs = builder.zext(builder.load(_address(context, builder, cost, row), align=2), wide)
        lanes = builder.xor(wide(list(range(LANES))), _in_every_lane(builder, salt))
        return builder.call(least, [builder.or_(builder.mul(costs, wide([LANES] * LANES)), lanes)])

    return types.int32(cost, types.intp, types.int32), generate


def _address(context: Any, builder: Any, array: Any, row: Any) -> Any:
    data = context.make_array(types.uint16[::1])(context, builder, array).data
    return builder.gep(builder.bitcast(data, _VECTOR.as_pointer()), [row])


def _in_every_lane(builder: Any, value: Any) -> Any:
    zeros = ir.VectorType(value.type, LANES)([0] * LANES)
    first = builder.insert_element(zeros, value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, zeros, ir.VectorType(ir.IntType(32), LANES)([0] * LANES))
