"""Shannon's theorem: ⌊3Δ/2⌋ colors for any multigraph."""

from wavepath.combinatorial.kernels.bitsets import lowest
from wavepath.combinatorial.kernels.edge_coloring.partial import Edges, PartialColoring, largest_degree


def color_edges_shannon(edges: Edges) -> list[int]:
    """Color a multigraph's edges with at most ⌊3Δ/2⌋ colors and at most two Kempe changes for each.

    Source: Bian (2008), Proposition 2.1.1, after Shannon.

    >>> color_edges_shannon([(0, 1), (1, 2), (2, 0)])
    [0, 1, 2]
    """
    coloring = PartialColoring(edges, palette=3 * largest_degree(edges) // 2)
    for edge, (x, y) in enumerate(edges):
        while not coloring.paint_if_free(edge):
            _free_a_color(coloring, x, y)
    return coloring.colors


def _free_a_color(coloring: PartialColoring, x: int, y: int) -> None:
    """Make x and y miss the same color."""
    missing = coloring.missing
    alpha = lowest(missing(x))
    z = coloring.across(y, alpha)
    # Together x, y and z miss more colors than there are, so z shares one with y or with x.
    if not missing(z) & missing(y):
        beta, gamma = lowest(missing(z) & missing(x)), lowest(missing(y))
        coloring.swap(z, beta, gamma)
        if missing(y) >> beta & 1:
            return  # the path ended at y, which now shares β with x
    coloring.swap(y, alpha, lowest(missing(z) & missing(y)))
