"""Case 2.1 of ALG3.2, ALG3.4 and ALG3.5: a dense triple without r0, whose outgoing paths are already colored."""

from itertools import count

from wavepath.combinatorial.coloring.palette import Colors, color_distinctly, colors_of, colors_outside, multi_colors
from wavepath.combinatorial.coloring.trees_of_rings.junction import Junction, Triple
from wavepath.combinatorial.coloring.trees_of_rings.schemes import scheme_s32


def color_detached_triple(junction: Junction, h: Triple) -> None:
    """Color E(H) with virtual colors by S32, and map those to real ones by f2.

    H keeps at least 2L virtual colors, which is what f2 needs to use the colors of R_a, R_b and R_c again. That limit
    on β is ALG3.4's; a triple of ALG3.2 is too dense to reach it.

    Source: Bian (2008), Sections 3.3 and 3.4.2.
    """
    colors = junction.traffic.colors
    shared = multi_colors(colors, h.r_a, h.r_b, h.r_c)
    within_a_ring = multi_colors(colors, h.r_a) | multi_colors(colors, h.r_b) | multi_colors(colors, h.r_c)
    beta = min(junction.beta - len(within_a_ring), h.size - 2 * junction.traffic.load)

    virtual: Colors = {}
    unused = count()
    color_distinctly(virtual, h.p_ab + h.p_ac, unused)
    scheme_s32(junction.traffic, virtual, h, beta, unused)
    f2 = _mapping_f2(colors, virtual, h, across_rings=shared - within_a_ring)
    colors.update((path, f2[nu]) for path, nu in virtual.items())


def _mapping_f2(colors: Colors, virtual: Colors, h: Triple, across_rings: set[int]) -> dict[int, int]:
    """Each side of H takes the colors that leave the opposite ring, but for W^m, those that leave two rings."""
    ab, ac, bc = (colors_of(virtual, side) for side in (h.p_ab, h.p_ac, h.p_bc))
    f2: dict[int, int] = {}
    for own, opposite in ((bc - ab - ac, h.r_a), (ac - ab - bc, h.r_b), (ab - ac - bc, h.r_c)):
        reused = sorted(colors_of(colors, opposite) - across_rings)
        f2.update(zip(sorted(own)[: len(reused)], reused, strict=True))
    color_distinctly(f2, sorted(ab | ac | bc), colors_outside(colors_of(colors, h.r_a, h.r_b, h.r_c)))
    return f2
