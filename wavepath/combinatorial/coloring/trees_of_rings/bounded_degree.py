"""ALG3.3, ALG3.4 and ALG3.5, for trees of rings of degree six, eight and ten: Bian (2008), Section 3.4."""

from collections.abc import Callable, Iterator

from wavepath.combinatorial.coloring.node_multigraph import color_by_f1
from wavepath.combinatorial.coloring.palette import color_distinctly, colors_of, colors_outside, multi_colors
from wavepath.combinatorial.coloring.trees_of_rings.detached_triple import color_detached_triple
from wavepath.combinatorial.coloring.trees_of_rings.framework import Algorithm
from wavepath.combinatorial.coloring.trees_of_rings.junction import R0, Junction, Triple
from wavepath.combinatorial.coloring.trees_of_rings.schemes import scheme_s32
from wavepath.combinatorial.kernels.edge_coloring.four_vertices import color_edges_on_four_vertices
from wavepath.combinatorial.kernels.edge_coloring.tashkinov import color_edges_near_optimally


def _long_paths_first(color_long_paths: Callable[[Junction], None]) -> Callable[[Junction], None]:
    """A ring has at most 2L paths on the node, so 2L colors always leave room for its short ones."""

    def color_other_rings(junction: Junction) -> None:
        color_long_paths(junction.long_paths())
        colors = junction.traffic.colors
        for ring in range(1, len(junction.visit.rings)):
            paths = junction.on_ring(ring)
            color_distinctly(colors, paths, colors_outside(colors_of(colors, paths)))

    return color_other_rings


def _color_three_rings(junction: Junction) -> None:
    colors, h = junction.traffic.colors, junction.triple(R0, 1, 2)
    scheme_s32(junction.traffic, colors, h, junction.beta, colors_outside(colors_of(colors, h.p_ab, h.p_ac)))


def _color_four_rings(junction: Junction) -> None:
    dense = junction.triples_above(2 * junction.traffic.load)
    if not dense:
        color_by_f1(junction.traffic.colors, junction.graph, color_edges_on_four_vertices)  # Case 1
    elif R0 not in dense[0].rings:
        color_detached_triple(junction, dense[0])  # Case 2.1
    else:
        _color_triple_on_r0(junction, dense[0])  # Case 2.2


def _color_five_rings(junction: Junction) -> None:
    colors = junction.traffic.colors
    if h := _densest_part(junction):
        _color_around_triple(junction, h)  # Case 2A
    elif _five_ring_bound(junction) <= 2 * junction.traffic.load:
        color_by_f1(colors, junction.graph, color_edges_near_optimally)  # Case 1
    else:
        # Case 2B. Leaving out a pair that shares a color lowers L(G_u) by one, which pays for that color.
        shared = multi_colors(colors, junction.on_ring(R0))
        pairs = {path for path in junction.on_ring(R0) if colors[path] in shared}
        rest = junction.without(pairs)
        if h := _densest_part(rest, by=1):
            _color_around_triple(junction, junction.triple(*h.rings))
        else:
            color_by_f1(colors, rest.graph, color_edges_near_optimally, left_out=pairs)


def _five_ring_bound(junction: Junction) -> int:
    """L(G_u), for five vertices."""
    return (len(junction.graph) + 1) // 2


def _densest_part(junction: Junction, by: int = 0) -> Triple | None:
    """The densest triple, if it has more than 2L edges and L(H) ≥ L(G_u) + `by`."""
    dense = junction.triples_above(max(2 * junction.traffic.load, _five_ring_bound(junction) + by - 1))
    return dense[0] if dense else None


def _color_around_triple(junction: Junction, h: Triple) -> None:
    """The two rings outside H count as one, as at degree eight. So few paths lie outside H that all may differ."""
    colors = junction.traffic.colors
    outside = [path for path, ends in junction.graph.items() if not set(ends) <= set(h.rings)]
    if R0 not in h.rings:  # Case (i)
        color_distinctly(colors, outside, colors_outside(colors_of(colors, outside)))
        color_detached_triple(junction, h)
    else:  # Case (ii)
        _color_triple_on_r0(junction, h)
        color_distinctly(colors, outside, colors_outside(colors_of(colors, outside)))


def _color_triple_on_r0(junction: Junction, h: Triple) -> None:
    """Color P_bc by S32, sharing only what ⌈2.5L⌉ colors call for. Then color R_b and R_c.

    Each of the three first takes the colors that only the paths opposite to it have.
    """
    traffic, colors = junction.traffic, junction.traffic.colors

    def palette(opposite: list[int], *others: list[int]) -> Iterator[int]:
        first = colors_of(colors, opposite) - colors_of(colors, *others)
        return colors_outside(colors_of(colors, opposite, *others), first)

    beta = max(h.size - traffic.two_and_a_half_loads, len(multi_colors(colors, h.p_ab, h.p_ac)))
    scheme_s32(traffic, colors, h, beta, palette(h.r_a, h.p_ab, h.p_ac))
    color_distinctly(colors, h.r_b, palette(h.p_ac, h.r_a, h.p_ab, h.p_bc))
    color_distinctly(colors, h.r_c, palette(h.p_ab, h.r_a, h.r_b, h.p_ac, h.p_bc))


ALG_3_3 = Algorithm(beta=lambda load: load, color_other_rings=_long_paths_first(_color_three_rings))
"""At most min(3L, OPT + L) colors at degree six (Theorem 3.4.1)."""

ALG_3_4 = Algorithm(beta=lambda load: load // 2, color_other_rings=_long_paths_first(_color_four_rings))
"""At most min(3L, OPT + ⌈1.5L⌉) colors at degree eight (Theorem 3.4.3)."""

ALG_3_5 = Algorithm(beta=lambda load: load // 2, color_other_rings=_long_paths_first(_color_five_rings))
"""At most min(3L, OPT + ⌈1.5L⌉ + 1) colors at degree ten (Theorem 3.4.5)."""
