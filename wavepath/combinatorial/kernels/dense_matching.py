"""Edmonds's largest matching on rows of bits.

Graphs of pairwise disjoint paths are dense: some thousand vertices have millions of edges, which a library would need
listed one by one. Here one search takes a number of set operations that is linear in the vertices.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from wavepath.combinatorial.kernels.bitsets import lowest, union


@dataclass(frozen=True)
class Matching:
    pairs: list[tuple[int, int]]
    """Each with its smaller vertex first."""
    avoidable: int
    """The set of vertices that some largest matching leaves out. Incomplete if the search stopped at `enough`."""


def largest_matching(neighbors: Mapping[int, int], enough: float = math.inf) -> Matching:
    """Match as many vertices as possible, or stop at `enough` pairs. `neighbors[v]` is a set of bits.

    >>> largest_matching({0: 0b0110, 1: 0b1001, 2: 0b0001, 3: 0b0010}).pairs
    [(0, 2), (1, 3)]
    """
    mate: dict[int, int] = {}
    alive = exposed = union(1 << vertex for vertex in neighbors)
    avoidable = 0
    for root in neighbors:
        if len(mate) >= 2 * enough:
            break
        if root in mate:
            continue
        exposed ^= 1 << root
        tree = _AlternatingTree(root, mate, alive)
        end = tree.grow(neighbors, exposed)
        if end is None:
            # No later augmenting path can enter a tree that found none.
            alive = tree.unseen
            avoidable |= tree.even
        else:
            tree.augment(end)
            exposed ^= 1 << end
    return Matching(sorted(pair for pair in mate.items() if pair[0] < pair[1]), avoidable)


class _AlternatingTree:
    def __init__(self, root: int, mate: dict[int, int], alive: int) -> None:
        self.mate = mate
        self.even = 1 << root
        self.unseen = alive ^ self.even
        self.queue = [root]
        self.reached_from: dict[int, int] = {}
        self.shrunk_into: dict[int, int] = {}
        self.blossom: dict[int, int] = {}

    def grow(self, neighbors: Mapping[int, int], exposed: int) -> int | None:
        """Return the far end of an augmenting path, if there is one."""
        for vertex in self.queue:
            around = neighbors[vertex]
            if around & exposed:
                end = lowest(around & exposed)
                self.reached_from[end] = vertex
                return end
            while around & self.unseen:
                odd = lowest(around & self.unseen)
                self.reached_from[odd] = vertex
                self.unseen ^= 1 << odd | 1 << self.mate[odd]
                self._make_even(self.mate[odd])
            while closing := around & self.even & ~self._blossom_of(self._base(vertex)):
                other = lowest(closing)
                above = set(self._bases_up_from(vertex))
                base = next(base for base in self._bases_up_from(other) if base in above)
                self._shrink(vertex, other, base)
                self._shrink(other, vertex, base)
        return None

    def augment(self, end: int | None) -> None:
        while end is not None:
            vertex = self.reached_from[end]
            freed = self.mate.get(vertex)
            self.mate[vertex], self.mate[end] = end, vertex
            end = freed

    def _make_even(self, vertex: int) -> None:
        self.even |= 1 << vertex
        self.queue.append(vertex)

    def _base(self, vertex: int) -> int:
        base = vertex
        while base in self.shrunk_into:
            base = self.shrunk_into[base]
        if base != vertex:
            self.shrunk_into[vertex] = base
        return base

    def _blossom_of(self, base: int) -> int:
        return self.blossom.get(base, 1 << base)

    def _bases_up_from(self, vertex: int) -> Iterator[int]:
        yield (base := self._base(vertex))
        while base in self.mate:
            yield (base := self._base(self.reached_from[self.mate[base]]))

    def _shrink(self, vertex: int, across: int, base: int) -> None:
        """Shrink one side of an odd cycle into its base, leaving the way round the other side for `augment`."""
        while self._base(vertex) != base:
            self.reached_from[vertex] = across
            across = self.mate[vertex]
            if not self.even >> across & 1:
                self._make_even(across)
            for inner in (vertex, across):
                if inner not in self.shrunk_into:
                    self.shrunk_into[inner] = base
                    self.blossom[base] = self._blossom_of(base) | self._blossom_of(inner)
            vertex = self.reached_from[across]
