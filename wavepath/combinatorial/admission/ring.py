"""Places and routes on a ring."""

from dataclasses import dataclass
from functools import cached_property

from wavepath.core.network import Path


@dataclass(frozen=True)
class Ring:
    """Nodes in clockwise order. The *cut* is the link from the last node to the first."""

    nodes: tuple[str, ...]

    @cached_property
    def place(self) -> dict[str, int]:
        return {node: i for i, node in enumerate(self.nodes)}

    def starting_at(self, node: str) -> "Ring":
        return Ring(self.nodes[self.place[node] :] + self.nodes[: self.place[node]])

    def span(self, source: str, target: str) -> tuple[int, int]:
        """The places of two nodes, the lower first."""
        low, high = sorted((self.place[source], self.place[target]))
        return low, high

    def routes(self, source: str, target: str) -> tuple[Path, Path]:
        """The route that avoids the cut, and the one that passes it.

        >>> Ring(tuple("abcde")).routes("d", "b")
        (('d', 'c', 'b'), ('d', 'e', 'a', 'b'))
        """
        low, high = self.span(source, target)
        avoiding, passing = self.nodes[low : high + 1], self.nodes[high:] + self.nodes[: low + 1]
        return (avoiding, passing[::-1]) if avoiding[0] == source else (avoiding[::-1], passing)

    def is_clockwise(self, path: Path) -> bool:
        return path[0] == self.nodes[self.place[path[1]] - 1]
