"""Odd sets of vertices, whose edges prove that many colors are needed."""

from collections import Counter
from collections.abc import Collection, Mapping

Multiplicities = Mapping[int, Counter[int]]
"""For each vertex, its number of edges to each neighbor."""


def colors_needed(graph: Multiplicities, vertices: Collection[int]) -> int:
    """L(H) = ⌈|E(H)| / ⌊|V(H)|/2⌋⌉ for the subgraph H on two or more vertices: each color is a matching."""
    inside = sum(count for vertex in vertices for other, count in graph[vertex].items() if other in vertices) // 2
    return -(-inside // (len(vertices) // 2))


def overfull_set(graph: Multiplicities, palette: int) -> set[int] | None:
    """An odd set that needs more than `palette` ≥ Δ colors, or None if l(G) ≤ `palette`.

    Join every vertex to one more vertex until its degree is `palette`. An odd set is then overfull exactly when fewer
    than `palette` edges leave it, and a Gomory–Hu tree holds a smallest odd cut (Padberg and Rao).
    """
    import networkx as nx

    outside = min(graph) - 1
    filled = nx.Graph()
    for vertex, neighbors in graph.items():
        filled.add_edge(vertex, outside, capacity=palette - neighbors.total())
        filled.add_weighted_edges_from(((vertex, *edges) for edges in neighbors.items()), weight="capacity")
    cuts = nx.gomory_hu_tree(filled)
    rooted = nx.bfs_tree(cuts, outside)
    for parent, child in rooted.edges:
        if cuts[parent][child]["weight"] < palette and len(side := {child, *nx.descendants(rooted, child)}) % 2:
            return side
    return None
