"""The multigraph G_u of a node's rings, and its dense subgraphs: Bian (2008), Section 3.2.2."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from wavepath.combinatorial.coloring.node_multigraph import Multigraph
from wavepath.combinatorial.coloring.trees_of_rings.order import Visit
from wavepath.combinatorial.coloring.trees_of_rings.traffic import Traffic

R0 = 0


@dataclass(frozen=True)
class Triple:
    """A subgraph H on three rings a, b and c. If r0 is one of them, it is a.

    P_ab holds the paths on both a and b. R_a holds the paths on a that are not in H.
    """

    rings: tuple[int, int, int]
    behind_a: int
    """The link (u, u⁻) of ring a."""
    p_ab: list[int]
    p_ac: list[int]
    p_bc: list[int]
    r_a: list[int]
    r_b: list[int]
    r_c: list[int]

    @property
    def size(self) -> int:
        """|E(H)|, which is also L(H)."""
        return len(self.p_ab) + len(self.p_ac) + len(self.p_bc)


@dataclass(frozen=True)
class Junction:
    """What Step 3.2 works on. In `graph`, ring r_i is vertex i, and s_i is ~i."""

    traffic: Traffic
    visit: Visit
    beta: int
    graph: Multigraph

    @cached_property
    def _bundles(self) -> dict[int, dict[int, list[int]]]:
        """For each vertex and each of its neighbors, the paths between them."""
        bundles: dict[int, dict[int, list[int]]] = {}
        for path, (x, y) in self.graph.items():
            bundles.setdefault(x, {}).setdefault(y, []).append(path)
            bundles.setdefault(y, {}).setdefault(x, []).append(path)
        return bundles

    def between(self, ring: int, other: int) -> list[int]:
        return self._bundles.get(ring, {}).get(other, [])

    def on_ring(self, ring: int, but_not: Collection[int] = ()) -> list[int]:
        return [path for other, paths in self._bundles.get(ring, {}).items() if other not in but_not for path in paths]

    def triple(self, a: int, b: int, c: int) -> Triple:
        inside = self.between(a, b), self.between(a, c), self.between(b, c)
        r_a, r_b, r_c = (self.on_ring(ring, but_not=(a, b, c)) for ring in (a, b, c))
        return Triple((a, b, c), self.visit.rings[a][0], *inside, r_a, r_b, r_c)

    def triples_above(self, size: int) -> list[Triple]:
        """The triples with more than `size` ≥ 2L edges, the densest first."""
        found = set()
        for a, around in self._bundles.items():
            # One side holds over a third of the edges, and a ring has at most two such sides.
            for b in [b for b, paths in around.items() if a < b and 3 * len(paths) > size]:
                for c in around.keys() & self._bundles[b].keys():
                    if len(around[b]) + len(around[c]) + len(self._bundles[b][c]) > size:
                        found.add(tuple(sorted((a, b, c))))
        return sorted((self.triple(*rings) for rings in sorted(found)), key=lambda triple: -triple.size)

    def contracted(self, triples: Collection[Triple]) -> "Junction":
        """Each of these disjoint triples as one vertex, which keeps the name of its ring a."""
        merged: Mapping[int, int] = {ring: triple.rings[0] for triple in triples for ring in triple.rings}
        renamed = ((path, merged.get(x, x), merged.get(y, y)) for path, (x, y) in self.graph.items())
        return replace(self, graph={path: (x, y) for path, x, y in renamed if x != y})

    def without(self, paths: Collection[int]) -> "Junction":
        return replace(self, graph={path: ends for path, ends in self.graph.items() if path not in paths})

    def long_paths(self) -> "Junction":
        return self.without({path for path, (_, other) in self.graph.items() if other < 0})
