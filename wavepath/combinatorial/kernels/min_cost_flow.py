"""Minimum-cost flow in exact integers."""

from collections.abc import Sequence
from typing import NamedTuple


class Arc(NamedTuple):
    tail: int
    head: int
    capacity: int
    cost: int


def cheapest_flow(supplies: Sequence[int], arcs: Sequence[Arc]) -> list[int] | None:
    """The flow on each arc that meets every node's supply at the least cost, or None if no flow does.

    >>> cheapest_flow([3, -3], [Arc(0, 1, capacity=2, cost=1), Arc(0, 1, capacity=2, cost=5)])
    [2, 1]
    """
    if not arcs:
        return None if any(supplies) else []
    # Cost scaling multiplies costs by the node count, and sums them along paths, all in 64 bits.
    if max(abs(arc.cost) for arc in arcs) * (len(supplies) + 1) ** 2 < 2**60:
        return _by_cost_scaling(supplies, arcs)
    return _by_network_simplex(supplies, arcs)


def reduced_costs(node_count: int, arcs: Sequence[Arc], flows: Sequence[int]) -> list[int]:
    """For a cheapest flow, a lower bound on the extra cost of each unit by which an arc's flow is changed.

    >>> reduced_costs(2, [Arc(0, 1, capacity=2, cost=1), Arc(0, 1, capacity=2, cost=5)], [2, 1])
    [4, 0]
    """
    residual: list[list[tuple[int, int]]] = [[] for _ in range(node_count)]
    for (tail, head, capacity, cost), flow in zip(arcs, flows, strict=True):
        if flow < capacity:
            residual[tail].append((head, cost))
        if flow > 0:
            residual[head].append((tail, -cost))
    distance = [0] * node_count
    lowered = set(range(node_count))
    while lowered:
        tails, lowered = lowered, set()
        for tail in tails:
            for head, cost in residual[tail]:
                if distance[tail] + cost < distance[head]:
                    distance[head] = distance[tail] + cost
                    lowered.add(head)
    return [abs(arc.cost + distance[arc.tail] - distance[arc.head]) for arc in arcs]


def _by_cost_scaling(supplies: Sequence[int], arcs: Sequence[Arc]) -> list[int] | None:
    import numpy as np
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    network = SimpleMinCostFlow()
    numbers = network.add_arcs_with_capacity_and_unit_cost(*map(np.array, zip(*arcs, strict=True)))
    network.set_nodes_supplies(np.arange(len(supplies)), np.array(supplies))
    status = network.solve()
    if status == network.INFEASIBLE:
        return None
    if status != network.OPTIMAL:
        return _by_network_simplex(supplies, arcs)
    flows: list[int] = network.flows(numbers).tolist()
    return flows


def _by_network_simplex(supplies: Sequence[int], arcs: Sequence[Arc]) -> list[int] | None:
    import networkx as nx

    network = nx.MultiDiGraph()
    network.add_nodes_from((node, {"demand": -supply}) for node, supply in enumerate(supplies))
    for number, arc in enumerate(arcs):
        network.add_edge(arc.tail, arc.head, number, capacity=arc.capacity, weight=arc.cost)
    try:
        _, flows = nx.network_simplex(network)
    except nx.NetworkXUnfeasible:
        return None
    return [flows[arc.tail][arc.head][number] for number, arc in enumerate(arcs)]
