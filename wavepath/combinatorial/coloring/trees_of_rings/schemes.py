"""Schemes S31 and S32, which save colors by giving one to two disjoint paths: Bian (2008), Section 3.2.1."""

from collections.abc import Iterator, Sequence

from wavepath.combinatorial.coloring.palette import Colors, color_distinctly, colors_of, colors_outside, multi_colors
from wavepath.combinatorial.coloring.trees_of_rings.junction import Triple
from wavepath.combinatorial.coloring.trees_of_rings.order import Visit
from wavepath.combinatorial.coloring.trees_of_rings.traffic import Traffic
from wavepath.combinatorial.kernels.bitsets import union, users_of_resources
from wavepath.combinatorial.kernels.dense_matching import largest_matching


def scheme_s31(traffic: Traffic, visit: Visit, beta: int) -> None:
    """Step 3.1: color P0, the uncolored paths on u and r0, so that they form a β-set with Q0.

    Q0 ∪ P0 gets at most max(|Q0 ∪ P0| − β, OPT + L) colors (Lemma 3.2.2).
    """
    colors = traffic.colors
    behind, ahead = visit.rings[0]
    if p0 := [path for path in traffic.on_link[ahead] if path not in colors]:
        q0 = traffic.on_either(behind, visit.closing)
        _share_colors(traffic, colors, p0, q0, behind, beta, colors_outside(colors_of(colors, q0)))


def scheme_s32(traffic: Traffic, colors: Colors, triple: Triple, beta: int, spare: Iterator[int]) -> None:
    """Color P_bc, given real or virtual `colors` for P_ab and P_ac, so that the three form a β-set.

    They get at most max(|E(H)| − β, OPT + L) colors (Lemma 3.2.3).
    """
    _share_colors(traffic, colors, triple.p_bc, triple.p_ab + triple.p_ac, triple.behind_a, beta, spare)


def _share_colors(
    traffic: Traffic,
    colors: Colors,
    uncolored: Sequence[int],
    colored: Sequence[int],
    behind: int,
    beta: int,
    spare: Iterator[int],
) -> None:
    """The step of both schemes: color `uncolored` so that it forms a β-set with `colored`, sharing all it may.

    A holds the colored paths on the link `behind` whose color is theirs alone. Disjoint paths among A and `uncolored`
    are matched, and each pair shares a color. All other paths get distinct `spare` colors.
    """
    shared = multi_colors(colors, colored)
    if allowed := min(beta - len(shared), len(uncolored)):
        on_link = set(traffic.on_link[behind])
        paths = [*uncolored, *(path for path in colored if path in on_link and colors[path] not in shared)]
        for first, second in _disjoint_pairs([traffic.links_of[path] for path in paths], allowed):
            color_distinctly(colors, [paths[second]], spare)
            colors[paths[first]] = colors[paths[second]]
    color_distinctly(colors, uncolored, spare)


def _disjoint_pairs(paths: Sequence[tuple[int, ...]], enough: int) -> list[tuple[int, int]]:
    users = users_of_resources(paths)
    everyone = (1 << len(paths)) - 1
    disjoint = {index: everyone ^ union(map(users.__getitem__, path)) for index, path in enumerate(paths)}
    return largest_matching(disjoint, enough).pairs
