"""The states and moves of the game, read off the rim of the noise alone.

The noisy walls of a room form a connected subgraph of the dual, inside the ball of radius noise / 2, and the quiet
components are its faces. A face is known by its boundary, so the quiet walls that touch the ball already tell the
components apart, and nothing farther is visited. When the catcher steps onto a wall of length w, every closed walk
grows by 0 to 2w, so only the walls of a narrow band around the rim fall quiet and join components.
"""

from typing import NamedTuple

import numpy as np

from wavepath.combinatorial.decomposition.distances import FAR, explore, pincer
from wavepath.combinatorial.decomposition.plane import Flags, Index, Ints, Plane, Signed
from wavepath.combinatorial.decomposition.union_find import find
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


class Scratch(NamedTuple):
    """The working arrays of one survey. All but `band` are back at their start after each room."""

    distance: Ints  # room -> its distance from the catcher, or FAR
    ball: Ints  # the rooms that have a distance, nearest first
    members: Ints  # the corners that belong to a state, nearest first and with repeats
    component: Ints  # disjoint sets of corners, for the catcher's room
    joined: Ints  # disjoint sets of those components, for one of its walls
    moved: Ints  # the components that `joined` has put under another
    band: Ints  # for each room: a dart and the distances of its rooms for each wall of the band, then a corner a state


def scratch(plane: Plane, band: int) -> Scratch:
    return Scratch(
        distance=np.full(plane.rooms, FAR),
        ball=np.empty(plane.rooms + 1, Index),
        members=np.empty(2 * len(plane.twin), Index),
        component=np.arange(plane.corners, dtype=Index),
        joined=np.arange(plane.corners, dtype=Index),
        moved=np.empty(plane.corners, Index),
        band=np.empty(band, np.int64),
    )


@kernel
def survey(
    plane: Plane, margin: Margins, noise: int, rooms: Ints, low: int, work: Scratch, counts: Ints, groups: Ints
) -> int:
    """Count the states of each of the ascending `rooms`, and link those from `low` on to their lower neighbors.

    A room's states are its quiet components, less the lone corners that a pincer encloses. For each wall, `groups`
    gets the wall's component of every state of the higher room, then of the lower. All those lower neighbors must be
    listed. Gives the entries of `groups` used, or -1 if it or the band is too short.
    """
    distance, ball, members, component, joined, moved, band = work
    slot, listed = np.empty(len(distance), Index), np.zeros(len(component), np.bool_)
    walls_at, states_at = np.empty(len(rooms), np.int64), np.empty(len(rooms), np.int64)
    top = used = 0
    for i in range(len(rooms)):
        if top + 2 * len(plane.twin) > len(band):
            return -1
        source = Signed(rooms[i])
        slot[source], walls_at[i], slack = i, top, margin.slack[source]
        size = explore(plane, source, (noise + slack - 1) // 2, distance, ball)
        top, found = _read_rim(plane, margin, noise, slack, size, work, top)

        # A state's first member touches the rim, and so lies within the wider ball of each neighboring room.
        states_at[i] = top
        for member in members[:found]:
            root = component[member] = find(component, member)
            if not listed[root]:
                listed[root], band[top] = True, member
                top += 1
        counts[i] = top - states_at[i]

        for wall in range(plane.first[source], plane.first[source + 1]):
            if source < low or plane.beyond[wall] > source:
                continue
            j = Signed(slot[plane.beyond[wall]])
            if used + counts[i] + counts[j] > len(groups):
                return -1
            merges = _step_onto_wall(plane, noise - plane.length[wall], band[walls_at[j] : states_at[j]], work)
            for side in (i, j):
                for member in band[states_at[side] : states_at[side] + counts[side]]:
                    groups[used] = find(joined, component[member])
                    used += 1
            for root in moved[:merges]:
                joined[root] = root

        for member in members[:found]:
            component[member], listed[member] = member, False
        for room in ball[:size]:
            distance[room] = FAR
    return used


@kernel
def _read_rim(
    plane: Plane, margin: Margins, noise: int, slack: int, size: int, work: Scratch, top: int
) -> tuple[int, int]:
    """Append the band at `top`, and join corners across its quiet walls. Gives the new top and the count of members."""
    first, beyond, twin, corner, length = plane.first, plane.beyond, plane.twin, plane.corner, plane.length
    distance, ball, members, component, _, _, band = work
    found = 0
    for room in ball[:size]:
        near = distance[room]
        if 2 * near + margin.reach[room] + slack < noise:
            continue
        for dart in range(first[room], first[room + 1]):
            far, u = distance[beyond[dart]], corner[dart]
            walk = near + far + length[dart]
            if walk + slack >= noise and (far > near or (far == near and dart < twin[dart])):
                band[top], band[top + 1], band[top + 2] = dart, near, far
                top += 3
                if walk >= noise:
                    v = corner[twin[dart]]
                    component[find(component, v)] = find(component, u)
                    members[found], members[found + 1] = u, v
                    found += 2
            if margin.heavy[dart] and 2 * near + plane.degree[u] >= noise and pincer(plane, distance, u)[0] >= noise:
                members[found] = u
                found += 1
    return top, found


@kernel
def _step_onto_wall(plane: Plane, noise: int, band: Ints, work: Scratch) -> int:
    """Join this room's components across the walls of a neighbor's band that fall quiet between the two rooms."""
    room, beyond, twin, corner, length = plane.room, plane.beyond, plane.twin, plane.corner, plane.length
    distance, _, _, component, joined, moved, _ = work
    merges = 0
    for at in range(0, len(band), 3):
        dart, near, far = Index(band[at]), band[at + 1], band[at + 2]
        u, v = component[corner[dart]], component[corner[twin[dart]]]
        if u != v and min(near + distance[beyond[dart]], far + distance[room[dart]]) + length[dart] >= noise:
            u, v = find(joined, u), find(joined, v)
            if u != v:
                joined[v], moved[merges] = u, v
                merges += 1
    return merges
