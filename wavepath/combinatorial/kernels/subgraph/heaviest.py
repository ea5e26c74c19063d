"""Heaviest degree-constrained subgraph: a flow gets near the optimum, and one matching closes the gap."""

from bisect import bisect_right
from collections.abc import Sequence

from wavepath.combinatorial.kernels.subgraph.exchange import best_exchange, useful_moves
from wavepath.combinatorial.kernels.subgraph.graph import Bounds, Edge
from wavepath.combinatorial.kernels.subgraph.relaxation import Relaxation, relax, round_along_trails


def heaviest_subgraph(degrees: Sequence[Bounds], edges: Sequence[Edge], size: Bounds | None = None) -> list[int] | None:
    """How many copies of each edge a heaviest subgraph takes, or None if no subgraph meets the bounds.

    `degrees` bounds each node's degree, and `size` the number of edges. Weights may be negative.

    The rounded relaxation is optimal for bounds that are one lower at a node of each odd circuit. So some optimum
    differs from it by at most one alternating trail per circuit, and a shortest such trail meets no node three times.

    >>> triangle = [Edge(0, 1, 3), Edge(1, 2, 4), Edge(0, 2, 5)]
    >>> heaviest_subgraph([Bounds(0, 1)] * 3, triangle)
    [0, 0, 1]
    >>> heaviest_subgraph([Bounds(0, 1), Bounds(1, 1), Bounds(0, 1)], triangle)
    [0, 1, 0]
    """
    degrees = _cap_at_the_degree(degrees, edges)
    if any(lower > upper for lower, upper in degrees):
        return None
    if size is not None:
        return _heaviest_of_size(degrees, edges, size)
    relaxed = relax(degrees, edges)
    if relaxed is None:
        return None
    taken, odd_circuits = round_along_trails(edges, relaxed.halves)
    return _close_the_gap(degrees, edges, relaxed, taken, swaps=2 * odd_circuits) if odd_circuits else taken


def _close_the_gap(
    degrees: Sequence[Bounds], edges: Sequence[Edge], relaxed: Relaxation, taken: list[int], swaps: int
) -> list[int] | None:
    """Allow ever more of the moves, the cheapest first, until the next one costs more than there is left to gain."""
    penalty = relaxed.penalties()
    moves = sorted(useful_moves(edges, taken, swaps), key=lambda move: penalty[move[0]])
    allowed = 0
    while True:
        best = best_exchange(degrees, edges, taken, moves[:allowed], swaps)
        if best is not None:
            one_better = 1 + sum(edge.weight * copies for edge, copies in zip(edges, best, strict=True))
            del moves[bisect_right(moves, relaxed.weight - 2 * one_better, key=lambda move: penalty[move[0]]) :]
        if allowed >= len(moves):
            return best
        allowed = 2 * allowed + 8


def _cap_at_the_degree(degrees: Sequence[Bounds], edges: Sequence[Edge]) -> list[Bounds]:
    available = [0] * len(degrees)
    for edge in edges:
        available[edge.u] += edge.copies
        available[edge.v] += edge.copies
    return [Bounds(lower, min(upper, most)) for (lower, upper), most in zip(degrees, available, strict=True)]


def _heaviest_of_size(degrees: Sequence[Bounds], edges: Sequence[Edge], size: Bounds) -> list[int] | None:
    """One more node takes up all unused degree, so its own degree counts the edges."""
    total = sum(upper for _, upper in degrees)
    unused = [Edge(node, len(degrees), 0, upper - lower) for node, (lower, upper) in enumerate(degrees)]
    full = [Bounds(upper, upper) for _, upper in degrees]
    taken = heaviest_subgraph(
        [*full, Bounds(max(0, total - 2 * size.upper), total - 2 * size.lower)], [*edges, *unused]
    )
    return None if taken is None else taken[: len(edges)]
