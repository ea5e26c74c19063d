"""An optimal edge coloring of a multigraph on at most four vertices."""

from collections import defaultdict

from wavepath.combinatorial.kernels.edge_coloring.partial import Edges


def color_edges_on_four_vertices(edges: Edges) -> list[int]:
    """Color with max(Δ, l(G)) colors, which is optimal, in linear time.

    Four vertices split into two pairs in three ways, and only the two pairs of one split can share colors. The larger
    bundles of the three splits form a star or a triangle, so they number at most Δ or l(G).

    Source: Bian (2008), Lemma 3.4.2.

    >>> color_edges_on_four_vertices([(0, 1), (2, 3), (2, 3), (0, 2)])
    [0, 0, 1, 2]
    """
    bundles: dict[frozenset[int], list[int]] = defaultdict(list)
    for edge, ends in enumerate(edges):
        bundles[frozenset(ends)].append(edge)
    vertices = frozenset[int]().union(*bundles)
    colors = [0] * len(edges)
    used = 0
    while bundles:
        pair = next(iter(bundles))
        split = bundles.pop(pair), bundles.pop(vertices - pair, [])
        for bundle in split:
            for color, edge in enumerate(bundle, used):
                colors[edge] = color
        used += max(map(len, split))
    return colors
