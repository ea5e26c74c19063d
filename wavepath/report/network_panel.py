"""A solution's paths on the network."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import NDArray

from wavepath.core.instance import Instance
from wavepath.core.network import Path
from wavepath.core.solution import Route
from wavepath.report.layout import places
from wavepath.report.style import BLUE, FAINT, GREY, INK, PALETTE, label

_Points = dict[str, NDArray[np.float64]]

# Up to these sizes, each path has a lane of its own and each node shows its name.
_MOST_PATHS, _MOST_LANES, _MOST_NAMES = 48, 12, 26
_MARGIN = 0.3


def color_of(route: Route) -> str:
    """By its color, or by its request where the problem has no colors."""
    return PALETTE[(route.request if route.color is None else route.color) % len(PALETTE)]


def draw_network(axes: Axes, instance: Instance, routes: Sequence[Route], size: tuple[float, float]) -> None:
    """Draw on axes of `size` inches. Few paths are drawn one by one; many, as the width of each link."""
    network = instance.network
    axes.set(xlim=(0, size[0]), ylim=(0, size[1]))
    if not network.links:
        return
    at = _fitted(places(network), size)
    ends = [link.ends for link in network.links]
    loads = Counter(frozenset(step) for route in routes for step in pairwise(route.path))
    heaviest = max(loads.values(), default=1)
    segments = [(at[u], at[v]) for u, v in ends]
    axes.add_collection(LineCollection(segments, colors=FAINT, linewidths=2 if len(ends) < 200 else 0.5, zorder=0))
    if len(instance.requests) <= _MOST_PATHS and heaviest <= _MOST_LANES:
        _draw_paths(axes, instance, routes, at)
    else:
        widths = [(0.3 + 3.2 * loads[key] / heaviest) * (key in loads) for key in map(frozenset, ends)]
        axes.add_collection(LineCollection(segments, colors=BLUE, linewidths=widths, capstyle="round", zorder=1))
        axes.text(size[0], 0, f"width: paths on a link, up to {heaviest:,}", ha="right", size=6, color=GREY)
    _draw_nodes(axes, at)


def _fitted(found: dict[str, tuple[float, float]], size: tuple[float, float]) -> _Points:
    points = np.array(list(found.values()), dtype=float)
    low, high = points.min(axis=0), points.max(axis=0)
    scale = ((np.array(size) - 2 * _MARGIN) / np.maximum(high - low, 1e-12)).min()
    return dict(zip(found, (points - (low + high) / 2) * scale + np.array(size) / 2, strict=True))


def _draw_paths(axes: Axes, instance: Instance, routes: Sequence[Route], at: _Points) -> None:
    taken = {route.request for route in routes}
    rejected = [request.path for i, request in enumerate(instance.requests) if request.path and i not in taken]
    paths = [*(route.path for route in routes), *rejected]
    lanes = Counter(frozenset(step) for path in paths for step in pairwise(path))
    gap = min(0.045, 0.26 / max(lanes.values(), default=1))
    lines = _in_lanes(paths, at, lanes, gap)
    colors, width = list(map(color_of, routes)), min(1.7, gap * 50)
    axes.add_collection(LineCollection(lines[len(routes) :], colors=GREY, linewidths=0.6, linestyles=(0, (3, 2))))
    if routes:
        axes.add_collection(LineCollection(lines[: len(routes)], colors=colors, linewidths=width, joinstyle="round"))
        tips = np.array([line[end] for line in lines[: len(routes)] for end in (0, -1)])
        axes.scatter(*tips.T, s=(2 * width) ** 2, c=np.repeat(colors, 2), linewidths=0, zorder=2)


def _in_lanes(
    paths: Sequence[Path], at: _Points, lanes: Counter[frozenset[str]], gap: float
) -> list[NDArray[np.float64]]:
    """Each path beside its links. It stops short of its two ends, so that ending at a node differs from passing it."""
    used: Counter[frozenset[str]] = Counter()
    lines = []
    for path in paths:
        line = []
        for u, v in pairwise(path):
            link, span = frozenset((u, v)), at[v] - at[u]
            length = float(np.hypot(*span)) or 1.0
            side = np.array([-span[1], span[0]]) / length * (1 if tuple(at[u]) < tuple(at[v]) else -1)
            shift, inset = side * gap * (used[link] - (lanes[link] - 1) / 2), span * min(0.25, 0.15 / length)
            used[link] += 1
            line += [at[u] + shift + inset, at[v] + shift - inset]
        lines.append(np.array(line))
    return lines


def _draw_nodes(axes: Axes, at: _Points) -> None:
    points = np.array(list(at.values()))
    named = len(at) <= _MOST_NAMES
    inside = named and all(len(node) <= 3 for node in at)
    area = 110 if inside else 14 if len(at) <= 100 else 3
    axes.scatter(*points.T, s=area, c="white", edgecolors=INK, linewidths=0.5, zorder=3 if not inside else 1.5)
    for node, (x, y) in at.items() if named else ():
        if inside:
            axes.text(x, y, label(node), ha="center", va="center_baseline", size=6 if len(node) < 3 else 4.5)
        else:
            halo = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.4}
            axes.text(x, y + 0.06, label(node, 12), ha="center", size=5.5, bbox=halo)
