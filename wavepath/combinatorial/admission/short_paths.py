"""Call control where a path meets two limits: each link becomes a node, and each path an edge."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cache

from wavepath.combinatorial.admission.calls import Call
from wavepath.combinatorial.kernels.subgraph.graph import Bounds, Edge
from wavepath.combinatorial.kernels.subgraph.heaviest import heaviest_subgraph
from wavepath.core.network import Network


def heaviest_short_paths(calls: Sequence[Call], capacities: Sequence[int]) -> list[Call]:
    """The most weight, if no path has more than two links. Source: Bian (2008), Section 4.1.6."""
    return _heaviest(calls, capacities, [(call.links, call.weight) for call in calls])


def most_on_double_star(network: Network, calls: Sequence[Call], capacities: Sequence[int]) -> list[Call]:
    """The most calls. Source: Bian (2008), Theorem 4.1.2.

    For a size g, take g calls that fit the leaf links, with the fewest on the bridge between the hubs. That number
    never falls as g grows, so bisection finds the largest g for which it fits the bridge.
    """
    hubs = network.topology.hubs
    bridge = network.steps[hubs[0], hubs[1]] if len(hubs) == 2 else None
    room = 0 if bridge is None else capacities[bridge]
    leaf_links = [[link for link in call.links if link != bridge] for call in calls]

    def take(local: int, crossing: int, size: int | None = None) -> list[Call]:
        weights = (crossing if bridge in call.links else local for call in calls)
        return _heaviest(calls, capacities, zip(leaf_links, weights, strict=True), size)

    @cache
    def fewest_crossing(size: int) -> list[Call]:
        return take(local=0, crossing=-1, size=size)

    def overloads(size: int) -> bool:
        return sum(bridge in call.links for call in fewest_crossing(size)) > room

    without_bridge = len(take(local=1, crossing=-1))
    sizes = range(without_bridge, min(without_bridge + room, len(take(local=1, crossing=1))) + 1)
    return fewest_crossing(sizes[bisect_left(sizes, True, key=overloads) - 1])


def _heaviest(
    calls: Sequence[Call], capacities: Sequence[int], rows: Iterable[tuple[Sequence[int], int]], size: int | None = None
) -> list[Call]:
    """`rows` gives each call's links and weight. Two nodes without a limit stand in for missing links."""
    unlimited = [len(capacities), len(capacities) + 1]
    degrees = [Bounds(0, capacity) for capacity in (*capacities, len(calls), len(calls))]
    edges = []
    for links, weight in rows:
        u, v, *_ = *links, *unlimited
        edges.append(Edge(u, v, weight))
    taken = heaviest_subgraph(degrees, edges, None if size is None else Bounds(size, size))
    assert taken is not None, "no size above the largest is asked for"
    return [call for call, copies in zip(calls, taken, strict=True) if copies]
