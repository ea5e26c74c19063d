"""The paths of one run, and the colors given so far."""

from collections.abc import Sequence

from wavepath.combinatorial.coloring.node_multigraph import paths_on_links
from wavepath.combinatorial.coloring.palette import Colors
from wavepath.core.network import Network, Path


class Traffic:
    """Paths are taken as undirected, which at most doubles the load of a bidirected network."""

    def __init__(self, network: Network, paths: Sequence[Path]) -> None:
        self.links_of = [network.resources_on(path) for path in paths]
        if network.direction == "bidirected":
            self.links_of = [tuple(arc // 2 for arc in arcs) for arcs in self.links_of]
        self.on_link = paths_on_links(self.links_of, len(network.links))
        self.load = max(map(len, self.on_link))
        self.colors: Colors = {}

    @property
    def two_and_a_half_loads(self) -> int:
        """⌈2.5L⌉."""
        return (5 * self.load + 1) // 2

    def on_either(self, link: int, other: int) -> list[int]:
        return list(dict.fromkeys(self.on_link[link] + self.on_link[other]))
