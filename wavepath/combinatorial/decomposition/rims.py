"""The states and moves of the game, read off the rim of the noise alone.

The noisy walls of a room form a connected subgraph of the dual, inside the ball of radius noise / 2, and the quiet
components are its faces. A face is known by its boundary, so the quiet walls that touch the ball already tell the
components apart, and nothing farther is visited. When the catcher steps onto a wall of length w, every closed walk
grows by 0 to 2w, so only the walls of a narrow band around the rim fall quiet and join components.
"""

from typing import NamedTuple

import numpy as np

from wavepath.combinatorial.decomposition.distances import FAR, explore, pincer
from wavepath.combinatorial.decomposition.plane import Flags, Index, Ints, Plane
from wavepath.combinatorial.decomposition.union_find import find, singletons
from wavepath.combinatorial.kernels.compiled import kernel


class Margins(NamedTuple):
    """How far from the rim a wall or a corner can matter."""

    slack: Ints  # room -> the most that a closed walk grows when the catcher steps from it onto a wall
    reach: Ints  # room -> the most that a closed walk around one of its walls or corners exceeds twice its distance
    heavy: Flags  # dart -> it anchors a corner where the rat may be safe though all its walls are noisy


def margins(plane: Plane) -> Margins:
    """The margins for a noise level that is a multiple of the plane's stride."""
    # With unit lengths and a bipartite dual, a wall that is quiet from a wall is quiet from one of its two rooms,
    # and four noisy walls always close a pincer.
    bipartite = plane.unit and plane.stride == 2
    load = np.zeros(len(plane.room), np.int64)
    load[plane.anchor] = np.where(bipartite & (plane.degree <= 4), 0, plane.degree)
    longest = 2 * np.maximum.reduceat(plane.length, plane.first[:-1])
    reach = np.maximum(longest, np.maximum.reduceat(load, plane.first[:-1]))
    return Margins(0 * longest if bipartite else longest, reach, load > 0)


@kernel
def survey(
    plane: Plane, margin: Margins, noise: int, rooms: Ints, low: int, band: Ints, counts: Ints, groups: Ints
) -> int:
    """Count the states of each of the ascending `rooms`, and link those from `low` on to their lower neighbors.

    A room's states are its quiet components, less the lone corners that a pincer encloses. For each wall, `groups`
    gets the wall's component of every state of the higher room, then of the lower. All those lower neighbors must be
    listed. Gives the entries of `groups` used, or -1 if it or the scratch array `band` is too short.
    """
    first, room_of, beyond, twin, corner, length = (
        plane.first, plane.room, plane.beyond, plane.twin, plane.corner, plane.length,
    )  # fmt: skip
    reach, heavy = margin.reach, margin.heavy
    corners, count = len(plane.anchor), len(first) - 1
    distance, ball, slot = np.empty(count, np.int64), np.empty(count + 1, Index), np.empty(count, Index)
    for room in range(count):
        distance[room] = FAR
    component, joined = singletons(corners), singletons(corners)
    moved, members = np.empty(corners, Index), np.empty(2 * len(twin), Index)
    listed = np.zeros(corners, np.bool_)
    # Room i keeps in `band` three numbers for each wall of its band, and from split[i] one corner for each state.
    begin, split = np.empty(len(rooms), np.int64), np.empty(len(rooms), np.int64)
    top = used = 0
    for i in range(len(rooms)):
        if top + 3 * len(twin) + corners > len(band):
            return -1
        source = np.int64(rooms[i])
        slot[source], begin[i], slack = i, top, margin.slack[source]
        size = explore(plane, source, (noise + slack - 1) // 2, distance, ball)

        found = 0
        for at in range(size):
            room = ball[at]
            near = distance[room]
            if 2 * near + reach[room] + slack < noise:
                continue
            for dart in range(first[room], first[room + 1]):
                far = distance[beyond[dart]]
                walk = near + far + length[dart]
                if walk + slack >= noise and (far > near or (far == near and dart < twin[dart])):
                    band[top], band[top + 1], band[top + 2] = dart, near, far
                    top += 3
                    if walk >= noise:
                        u, v = corner[dart], corner[twin[dart]]
                        component[find(component, v)] = find(component, u)
                        members[found], members[found + 1] = u, v
                        found += 2
                lone = corner[dart]
                if heavy[dart] and 2 * near + plane.degree[lone] >= noise and pincer(plane, distance, lone)[0] >= noise:
                    members[found] = lone
                    found += 1

        # A state's first member touches the rim, and so lies within the wider ball of each neighboring room.
        split[i] = top
        for at in range(found):
            root = component[members[at]] = find(component, members[at])
            if not listed[root]:
                listed[root], band[top] = True, members[at]
                top += 1
        counts[i] = top - split[i]

        for wall in range(first[source], first[source + 1]):
            if source < low or beyond[wall] > source:
                continue
            j = slot[beyond[wall]]
            if used + counts[i] + counts[j] > len(groups):
                return -1
            merges = 0
            for at in range(begin[j], split[j], 3):
                dart = Index(band[at])
                u, v = component[corner[dart]], component[corner[twin[dart]]]
                if u == v:
                    continue
                walk = min(band[at + 1] + distance[beyond[dart]], band[at + 2] + distance[room_of[dart]])
                u, v = find(joined, u), find(joined, v)
                if u != v and walk + length[dart] + length[wall] >= noise:
                    joined[v], moved[merges] = u, v
                    merges += 1
            for side in range(2):
                k = np.int64(j) if side else i
                for at in range(split[k], split[k] + counts[k]):
                    groups[used] = find(joined, component[band[at]])
                    used += 1
            for at in range(merges):
                joined[moved[at]] = moved[at]

        for at in range(found):
            component[members[at]], listed[members[at]] = members[at], False
        for at in range(size):
            distance[ball[at]] = FAR
    return used
