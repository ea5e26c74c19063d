"""Cuts to try in a plane graph, each given by one side. Both sides are connected and hold two corners or more."""

from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np

from wavepath.combinatorial.decomposition.cotree import Cotree
from wavepath.combinatorial.decomposition.distances import FAR, distances
from wavepath.combinatorial.decomposition.plane import Flags, Index, Ints, Plane, Signed
from wavepath.combinatorial.decomposition.union_find import find, singletons
from wavepath.combinatorial.kernels.compiled import kernel

_PAIRS = 16  # the "constant number of pairs" of Section 5.5.1


def cotree_cuts(plane: Plane, tree: Cotree, width: int) -> Iterator[Flags]:
    """The cuts of a cotree that are narrow enough, most even first, less those much like an earlier one."""
    leaves = np.concatenate([[0], np.cumsum(tree.name < plane.corners)])
    size = leaves[tree.end] - leaves[:-1]
    smaller = np.minimum(size, plane.corners - size)
    worth = np.where(tree.bond & (tree.cut <= width) & (smaller > 1), smaller, 0)
    nodes = np.arange(len(worth))
    while worth[node := int(worth.argmax())]:
        yield tree.below(node, plane.corners)
        nested = ((nodes <= node) & (tree.end > node)) | ((nodes > node) & (nodes < tree.end[node]))
        worth[nested & (4 * abs(size - size[node]) <= smaller[node])] = 0


def cycle_cuts(plane: Plane, width: int, priority: str) -> Iterator[Flags]:
    """Cuts along a path between two rooms s and t of the last corner, which the latest cut made, closed around it.

    With priority "length", s and t lie most nearly opposite; with "size", the sides are most nearly equal; with any
    other, all pairs come in the order of the rooms. Source: Bian (2008), Section 5.5.1, after Hicks (2005).
    """
    darts = [int(plane.anchor[-1])]
    while (dart := int(plane.turn[darts[-1]])) != darts[0]:
        darts.append(dart)
    arc = np.concatenate([[0], np.cumsum(plane.length[darts])]).tolist()
    pairs = list(combinations(range(len(darts)), 2))
    if priority in ("length", "size"):
        pairs.sort(key=lambda pair: abs(2 * (arc[pair[1]] - arc[pair[0]]) - arc[-1]))
    sides = _enclosed(plane, darts, pairs, width)
    if priority == "size":
        sides = iter(sorted(islice(sides, 4 * _PAIRS), key=lambda side: abs(2 * int(side.sum()) - plane.corners)))
    return islice(sides, _PAIRS) if priority in ("length", "size") else sides


def pair_cut(plane: Plane, u: int, v: int, width: int) -> Flags | None:
    """The cut around two adjacent corners, if it is narrow enough and the other corners stay connected."""
    side = np.zeros(plane.corners, np.bool_)
    side[[u, v]] = True
    crossing = _crossing(plane, side)
    rooms = plane.room[crossing]  # a cut has connected sides exactly if its dual is a simple cycle
    return side if plane.length[crossing].sum() <= width and len(np.unique(rooms)) == len(rooms) else None


def alike(side: Flags, other: Flags) -> bool:
    """Whether two cuts differ in less than a fifth of the smaller side."""
    size, differ = np.count_nonzero(side), np.count_nonzero(side != other)
    return bool(5 * min(differ, len(side) - differ) < min(size, len(side) - size))


def _crossing(plane: Plane, side: Flags) -> Flags:
    """The darts that leave a side."""
    inside = side[plane.corner]
    return inside & ~inside[plane.twin]


def _enclosed(plane: Plane, darts: list[int], pairs: list[tuple[int, int]], width: int) -> Iterator[Flags]:
    length = plane.length.copy()
    length[darts] = length[plane.twin[darts]] = FAR
    detours = plane._replace(length=length, unit=False)
    corner = plane.corner[darts[0]]
    seen: set[bytes] = set()
    for s, t in pairs:
        distance = distances(detours, plane.room[darts[s]])
        if distance[plane.room[darts[t]]] >= width:
            continue
        label = _parts_beside_path(detours, distance, int(plane.room[darts[t]]))
        for dart in darts[s], darts[t]:
            side = label == label[plane.corner[plane.twin[dart]]]
            narrow = plane.length[_crossing(plane, side)].sum() <= width
            if narrow and 2 <= side.sum() <= plane.corners - 2 and not side[corner] and side.tobytes() not in seen:
                seen.add(side.tobytes())
                yield side


@kernel
def _parts_beside_path(plane: Plane, distance: Ints, room: int) -> Ints:
    """Label the parts left by cutting the endless walls, and those of a shortest path from a room to the source."""
    cut = plane.length == FAR
    while distance[room]:
        dart = Signed(plane.first[room])
        while distance[plane.beyond[dart]] + plane.length[dart] != distance[room]:
            dart += 1
        cut[dart] = cut[plane.twin[dart]] = True
        room = plane.beyond[dart]
    up = singletons(len(plane.anchor))
    for dart in range(len(cut)):
        if not cut[dart]:
            up[find(up, plane.corner[dart])] = find(up, plane.corner[plane.twin[dart]])
    for corner in range(len(up)):
        up[corner] = find(up, Index(corner))
    return up
