"""The best subgraph when half an edge may be taken, and its rounding."""

from collections.abc import Sequence
from dataclasses import dataclass

from wavepath.combinatorial.kernels.euler import euler_trails
from wavepath.combinatorial.kernels.min_cost_flow import Arc, cheapest_flow, reduced_costs
from wavepath.combinatorial.kernels.subgraph.graph import Bounds, Edge


@dataclass(frozen=True)
class Relaxation:
    """A heaviest fractional subgraph, found as a flow in the bipartite double cover. All figures count halves."""

    node_count: int
    arcs: list[Arc]  # two for each edge come first
    flows: list[int]
    halves: list[int]

    @property
    def weight(self) -> int:
        return -sum(arc.cost * flow for arc, flow in zip(self.arcs, self.flows, strict=True))

    def penalties(self) -> list[int]:
        """For each edge, the least weight that a subgraph loses by taking one copy more or fewer."""
        return _by_edge(reduced_costs(self.node_count, self.arcs, self.flows), len(self.halves))


def relax(degrees: Sequence[Bounds], edges: Sequence[Edge]) -> Relaxation | None:
    """None if not even a fractional subgraph meets the bounds."""
    count = len(degrees)
    hub = 2 * count
    arcs = [Arc(a, count + b, copies, -weight) for u, v, weight, copies in edges for a, b in ((u, v), (v, u))]
    for node, (lower, upper) in enumerate(degrees):
        arcs += [Arc(hub, node, upper - lower, 0), Arc(count + node, hub, upper - lower, 0)]
    flows = cheapest_flow([lower for lower, _ in degrees] + [-lower for lower, _ in degrees] + [0], arcs)
    return None if flows is None else Relaxation(hub + 1, arcs, flows, _by_edge(flows, len(edges)))


def _by_edge(by_arc: Sequence[int], edge_count: int) -> list[int]:
    return [by_arc[2 * i] + by_arc[2 * i + 1] for i in range(edge_count)]


def round_along_trails(edges: Sequence[Edge], halves: Sequence[int]) -> tuple[list[int], int]:
    """Round the half edges down and up in turn. Returns the copies taken, and the number of odd circuits.

    Every whole degree is kept, except that one node of each odd circuit loses an edge.
    """
    taken = [half // 2 for half in halves]
    split = [i for i, half in enumerate(halves) if half % 2]
    odd_circuits = 0
    for trail in euler_trails([edges[i][:2] for i in split]):
        for step in trail[1::2]:
            taken[split[step.edge]] += 1
        odd_circuits += len(trail) % 2 == 1 and trail[0].tail == trail[-1].head
    return taken, odd_circuits
