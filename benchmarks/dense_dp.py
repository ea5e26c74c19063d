"""The baseline for `carving-dp`: the dynamic program of Bian (2008), Section 6.1, with one dense table per cut.

A table has an entry for each choice of one path or none on every link of its cut. The baseline is given every easy
advantage: it is compiled, a link takes its own load + 1 values instead of L + 1, a join visits each set of disjoint
paths exactly once, and only the value is computed.
"""

import math
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from wavepath.combinatorial.decomposition.api import Decomposition
from wavepath.combinatorial.kernels.compiled import kernel
from wavepath.core.errors import TooLarge
from wavepath.core.instance import Instance

MOST_ENTRIES = 500_000_000


def dense_optimum(instance: Instance, carving: Decomposition) -> int:
    """The heaviest disjoint paths, for small whole weights."""
    paths = [set(path) for path in instance.resource_paths]
    users = [[i for i, path in enumerate(paths) if link in path] for link in range(len(instance.loads))]
    tree = nx.dfs_tree(nx.Graph(carving.tree), 0)
    cuts: dict[int, set[int]] = {}
    joins = []
    for node in nx.dfs_postorder_nodes(tree):
        name = carving.leaves.get(node)
        cuts[node] = {i for i, link in enumerate(instance.network.resources) if name in (link.tail, link.head)}
        for child in tree[node]:
            joins.append((node, child, cuts[node], cuts[child]))
            cuts[node] = cuts[node] ^ cuts[child]

    def entries(cut: set[int]) -> int:
        return math.prod(len(users[link]) + 1 for link in cut)

    def offsets(cut: set[int]) -> NDArray[np.int64]:
        """What choosing each path adds to an index into the cut's table."""
        offset, stride = np.zeros(len(paths), np.int64), 1
        for link in sorted(cut):
            offset[users[link]] += stride * np.arange(1, len(users[link]) + 1)
            stride *= len(users[link]) + 1
        return offset

    if max(entries(cut) for _, _, own, other in joins for cut in (own, other, own ^ other)) > MOST_ENTRIES:
        raise TooLarge("a dense table would not fit")
    disjoint = np.array([[first.isdisjoint(second) for second in paths] for first in paths])
    tables: dict[int, NDArray[np.int32]] = {}
    for node, child, own, other in joins:
        first, second = (
            tables.pop(key) if key in tables else np.zeros(entries(cut), np.int32)
            for key, cut in ((node, own), (child, other))
        )
        cut = own ^ other
        gain = [r.weight if path.isdisjoint(cut) else 0 for r, path in zip(instance.requests, paths, strict=True)]
        steps = np.stack([offsets(own), offsets(other), offsets(cut), np.array(gain, np.int64)], axis=1)
        met = np.array([i for i, path in enumerate(paths) if path & (own | other)], np.int64)
        tables[node] = np.zeros(entries(cut), np.int32)
        _fill(first, second, tables[node], steps, met, disjoint, len(own | other))
    return int(tables[0][0])


@kernel
def _fill(
    first: NDArray[np.int32],
    second: NDArray[np.int32],
    joined: NDArray[np.int32],
    steps: NDArray[np.int64],
    met: NDArray[np.int64],
    disjoint: NDArray[Any],
    links: int,
) -> None:
    """Visit every set of disjoint paths among `met`, depth first, with the three indices and the gain in `sums`."""
    choices = np.empty((links + 2, len(met)), np.int64)
    left, sums = np.zeros(links + 2, np.int64), np.zeros((links + 2, 4), np.int64)
    choices[0], left[0] = met, len(met)
    joined[0] = first[0] + second[0]
    depth = 0
    while depth >= 0:
        if left[depth] == 0:
            depth -= 1
            continue
        left[depth] -= 1
        path, count = choices[depth, left[depth]], 0
        for i in range(left[depth]):
            choices[depth + 1, count] = choices[depth, i]
            count += disjoint[path, choices[depth, i]]
        depth += 1
        left[depth] = count
        for k in range(4):
            sums[depth, k] = sums[depth - 1, k] + steps[path, k]
        value = first[sums[depth, 0]] + second[sums[depth, 1]] + sums[depth, 3]
        joined[sums[depth, 2]] = max(joined[sums[depth, 2]], value)
