"""A partial edge coloring, and the Kempe change that rearranges it."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from wavepath.combinatorial.kernels.bitsets import lowest

Edges = Sequence[tuple[int, int]]
"""A multigraph without loops. Any integers may name its vertices."""

UNCOLORED = -1


def largest_degree(edges: Edges) -> int:
    return max(Counter(chain.from_iterable(edges)).values(), default=0)


class PartialColoring:
    """Sets of colors are sets of bits."""

    def __init__(self, edges: Edges, palette: int) -> None:
        self.edges = edges
        self.palette = palette
        self.colors = [UNCOLORED] * len(edges)
        self.present = dict.fromkeys(chain.from_iterable(edges), 0)
        self.edge_at: dict[int, dict[int, int]] = {vertex: {} for vertex in self.present}

    def missing(self, vertex: int) -> int:
        return self.present[vertex] ^ (1 << self.palette) - 1

    def across(self, vertex: int, color: int) -> int:
        """The other end of the edge that has this color at this vertex."""
        return sum(self.edges[self.edge_at[vertex][color]]) - vertex

    def paint(self, edge: int, color: int) -> None:
        self.colors[edge] = color
        for end in self.edges[edge]:
            self.present[end] |= 1 << color
            self.edge_at[end][color] = edge

    def erase(self, edge: int) -> None:
        color, self.colors[edge] = self.colors[edge], UNCOLORED
        for end in self.edges[edge]:
            self.present[end] ^= 1 << color
            del self.edge_at[end][color]

    def paint_if_free(self, edge: int) -> bool:
        """Give the edge the first color that both its ends miss, if the palette has one."""
        x, y = self.edges[edge]
        color = lowest(~(self.present[x] | self.present[y]))
        if color < self.palette:
            self.paint(edge, color)
        return color < self.palette

    def swap(self, start: int, alpha: int, beta: int) -> None:
        """A Kempe change: exchange two colors on the path or cycle that they form through `start`."""
        swapped: dict[int, int] = {}
        for color, other in ((alpha, beta), (beta, alpha)):
            vertex = start
            while (edge := self.edge_at[vertex].get(color)) is not None and edge not in swapped:
                swapped[edge] = other
                vertex, color, other = self.across(vertex, color), other, color
        for edge in swapped:
            self.erase(edge)
        for edge, color in swapped.items():
            self.paint(edge, color)
