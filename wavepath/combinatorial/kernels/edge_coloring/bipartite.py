"""König's theorem: Δ colors for a bipartite multigraph."""

from collections.abc import Hashable, Sequence


def color_bipartite_edges(edges: Sequence[tuple[Hashable, Hashable]]) -> list[int]:
    """Color (left, right) edges with Δ colors. The sides are apart: left 0 and right 0 are two vertices.

    >>> sorted(color_bipartite_edges([(0, 0), (0, 0), (1, 0)]))
    [0, 1, 2]
    """
    import rustworkx

    index: dict[tuple[int, Hashable], int] = {}
    numbered = [
        (index.setdefault((0, left), len(index)), index.setdefault((1, right), len(index))) for left, right in edges
    ]
    graph: rustworkx.PyGraph[None, None] = rustworkx.PyGraph(multigraph=True)
    graph.extend_from_edge_list(numbered)
    colors = rustworkx.graph_bipartite_edge_color(graph)
    return [colors[edge] for edge in range(len(edges))]
