"""The framework that the five algorithms share: Bian (2008), Figure 3.2."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from wavepath.combinatorial.coloring.node_multigraph import multigraph_of
from wavepath.combinatorial.coloring.palette import color_distinctly
from wavepath.combinatorial.coloring.trees_of_rings.junction import Junction
from wavepath.combinatorial.coloring.trees_of_rings.order import Visit, depth_first
from wavepath.combinatorial.coloring.trees_of_rings.schemes import scheme_s31
from wavepath.combinatorial.coloring.trees_of_rings.traffic import Traffic
from wavepath.core.network import Network, Path


@dataclass(frozen=True)
class Algorithm:
    beta: Callable[[int], int]
    """β for a load L. The paths on the special links of each ring stay a β-set. With β = 0, S31 is first-fit."""
    color_other_rings: Callable[[Junction], None]
    """Step 3.2: color P1, the paths on the node that are not on r0."""

    def color(self, network: Network, paths: Sequence[Path]) -> list[int]:
        traffic = Traffic(network, paths)
        for _ in self.process_nodes(network, traffic):
            pass
        return [traffic.colors[path] for path in range(len(paths))]

    def process_nodes(self, network: Network, traffic: Traffic) -> Iterator[Visit]:
        """Color the paths on one node after another, pausing after each so that the invariants can be checked."""
        beta = self.beta(traffic.load)
        order = depth_first(network)
        start = next(order)
        color_distinctly(traffic.colors, traffic.on_either(*start.rings[0]), count())
        yield start
        for visit in order:
            scheme_s31(traffic, visit, beta)
            if any(path not in traffic.colors for ring in visit.rings[1:] for path in traffic.on_either(*ring)):
                graph = multigraph_of(traffic.on_either(*ring) for ring in visit.rings)
                self.color_other_rings(Junction(traffic, visit, beta, graph))
            yield visit
