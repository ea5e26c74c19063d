"""The best change to a subgraph that swaps few edges at each node, as one matching.

Each node gets ports, through which edges enter (+1) or leave (−1). A port that is *required* must be matched.
An entering and a leaving port joined by an edge are used together or not at all, which keeps the node's degree;
lone ports move the degree within its bounds. So the gadget grows with the swaps allowed, not with the bounds.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

from wavepath.combinatorial.kernels.matching import heaviest_matching
from wavepath.combinatorial.kernels.subgraph.graph import Bounds, Edge

_ENTER, _LEAVE = 1, -1
Move = tuple[int, int]  # an edge, and whether a copy of it enters or leaves


@dataclass
class _Gadget:
    required: list[bool] = field(default_factory=list)
    joins: list[tuple[int, int, int, Move | None]] = field(default_factory=list)

    def node(self, required: bool) -> int:
        self.required.append(required)
        return len(self.required) - 1

    def join(self, a: int, b: int, gain: int = 0, move: Move | None = None) -> None:
        self.joins.append((a, b, gain, move))

    def best_moves(self, bonus: int) -> list[Move] | None:
        """The moves of a heaviest matching that covers the required nodes. `bonus` outweighs any difference in gain."""
        covers = [self.required[a] + self.required[b] for a, b, _, _ in self.joins]
        matched = heaviest_matching(
            [(a, b, gain + bonus * n) for (a, b, gain, _), n in zip(self.joins, covers, strict=True)]
        )
        if sum(covers[i] for i in matched) < sum(self.required):
            return None
        return [move for i in matched if (move := self.joins[i][3])]


def best_exchange(
    degrees: Sequence[Bounds], edges: Sequence[Edge], taken: Sequence[int], moves: list[Move], swaps: int
) -> list[int] | None:
    """The heaviest subgraph within the bounds that the moves reach, with up to `swaps` swaps at each node."""
    gadget = _Gadget()
    ports = _add_ports(gadget, degrees, edges, taken, moves, swaps)
    for i, sign in moves:
        u, v, weight, _ = edges[i]
        _add_move(gadget, ports[u, sign], ports[v, sign], sign * weight, (i, sign))
    best = gadget.best_moves(bonus=1 + sum(abs(edges[i].weight) for i, _ in moves))
    if best is None:
        return None
    changed = list(taken)
    for i, sign in best:
        changed[i] += sign
    return changed


def useful_moves(edges: Sequence[Edge], taken: Sequence[int], swaps: int) -> list[Move]:
    """Among parallel edges, only the heaviest few can enter, and only the lightest few can leave.

    Few exchanges need two parallel moves, so the first of every bundle comes before the second of any.
    """
    parallel = defaultdict(list)
    for i in sorted(range(len(edges)), key=lambda i: edges[i].weight):
        parallel[frozenset(edges[i][:2])].append(i)
    by_rank: list[list[Move]] = [[] for _ in range(swaps)]
    for bundle in parallel.values():
        leaving = ((i, _LEAVE) for i in bundle for _ in range(taken[i]))
        entering = ((i, _ENTER) for i in reversed(bundle) for _ in range(edges[i].copies - taken[i]))
        for candidates in (leaving, entering):
            for rank, move in zip(by_rank, candidates, strict=False):
                rank.append(move)
    return [move for rank in by_rank for move in rank]


def _add_ports(
    gadget: _Gadget,
    degrees: Sequence[Bounds],
    edges: Sequence[Edge],
    taken: Sequence[int],
    moves: list[Move],
    swaps: int,
) -> dict[tuple[int, int], list[int]]:
    degree = [0] * len(degrees)
    for edge, copies in zip(edges, taken, strict=True):
        degree[edge.u] += copies
        degree[edge.v] += copies
    offered = Counter((node, sign) for i, sign in moves for node in edges[i][:2])

    ports = defaultdict(list)
    for node, (lower, upper) in enumerate(degrees):
        for _ in range(min(swaps, offered[node, _ENTER], offered[node, _LEAVE])):
            ports[node, _ENTER].append(entry := gadget.node(required=True))
            ports[node, _LEAVE].append(way_out := gadget.node(required=True))
            gadget.join(entry, way_out)
        ports[node, _ENTER] += [gadget.node(degree[node] + n < lower) for n in range(min(swaps, upper - degree[node]))]
        ports[node, _LEAVE] += [gadget.node(False) for _ in range(min(swaps, degree[node] - lower))]
    return ports


def _add_move(gadget: _Gadget, here: list[int], there: list[int], gain: int, move: Move) -> None:
    """Let the move be made, at most once, by taking a port at each end."""
    if min(len(here), len(there)) <= 1:
        for a, b in product(here, there):
            gadget.join(a, b, gain, move)
        return
    near, far = gadget.node(required=True), gadget.node(required=True)
    gadget.join(near, far)
    for port in here:
        gadget.join(near, port, gain, move)
    for port in there:
        gadget.join(far, port)
