"""ALG3.1 and ALG3.2, for trees of rings of any degree: Bian (2008), Sections 3.1 and 3.3."""

from wavepath.combinatorial.coloring.node_multigraph import color_by_f1
from wavepath.combinatorial.coloring.palette import colors_of, colors_outside, multi_colors
from wavepath.combinatorial.coloring.trees_of_rings.detached_triple import color_detached_triple
from wavepath.combinatorial.coloring.trees_of_rings.framework import Algorithm
from wavepath.combinatorial.coloring.trees_of_rings.junction import R0, Junction, Triple
from wavepath.combinatorial.coloring.trees_of_rings.schemes import scheme_s32
from wavepath.combinatorial.kernels.edge_coloring.shannon import color_edges_shannon
from wavepath.combinatorial.kernels.edge_coloring.tashkinov import color_edges_near_optimally


def _color_by_shannon(junction: Junction) -> None:
    """G_u has degree at most 2L, so 3L colors do."""
    color_by_f1(junction.traffic.colors, junction.graph, color_edges_shannon)


def _color_around_dense_triples(junction: Junction) -> None:
    """Only triples need more than ⌈2.5L⌉ colors, and those are disjoint (Lemmas 3.2.4 and 3.2.5).

    With them contracted, the edge coloring takes at most ⌈2.5L⌉ colors (Lemma 3.2.6), and f1 adds at most β.
    In Case 1 there is no such triple.
    """
    dense = junction.triples_above(junction.traffic.two_and_a_half_loads)
    for h in dense:
        if R0 in h.rings:
            _color_triple_on_r0(junction, h)  # Case 2.2
    color_by_f1(junction.traffic.colors, junction.contracted(dense).graph, color_edges_near_optimally)
    for h in dense:
        if R0 not in h.rings:
            color_detached_triple(junction, h)  # Case 2.1


def _color_triple_on_r0(junction: Junction, h: Triple) -> None:
    """Color P_bc by S32. R_b and R_c then take colors of the opposite sides that no second path has."""
    colors = junction.traffic.colors
    scheme_s32(junction.traffic, colors, h, junction.beta, colors_outside(colors_of(colors, h.p_ab, h.p_ac)))
    shared = multi_colors(colors, h.p_ab, h.p_ac, h.r_a) | multi_colors(colors, h.p_ab, h.p_ac, h.p_bc)
    for leaving, opposite in ((h.r_b, h.p_ac), (h.r_c, h.p_ab)):
        colors.update(zip(leaving, sorted(colors_of(colors, opposite) - shared)[: len(leaving)], strict=True))


ALG_3_1 = Algorithm(beta=lambda load: 0, color_other_rings=_color_by_shannon)
"""At most 3L colors (Theorem 3.1.3)."""

ALG_3_2 = Algorithm(beta=lambda load: load // 4, color_other_rings=_color_around_dense_triples)
"""At most min(3L, max(⌈2.75L⌉, OPT + ⌊1.25L⌋)) colors (Theorem 3.3.1)."""
