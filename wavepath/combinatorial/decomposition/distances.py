"""Distances between rooms, which are those of the dual graph, and what they say of a corner."""

import heapq

import numpy as np

from wavepath.combinatorial.decomposition.plane import Index, Ints, Plane, Signed
from wavepath.combinatorial.kernels.compiled import kernel

FAR = 1 << 60  # an unreached room; a few of these add up without overflow


def distances(plane: Plane, source: int) -> Ints:
    """The distance from one room to each room."""
    distance = np.full(plane.rooms, FAR)
    explore(plane, int(source), FAR, distance, np.empty(plane.rooms + 1, Index))
    return distance


def central_rooms(plane: Plane) -> tuple[list[int], Ints]:
    """Rooms of small eccentricity, best first, and a lower bound on the eccentricity of every room.

    Each round measures the room with the least bound, and raises all bounds by their distance to its farthest room.
    """
    bound = np.zeros(plane.rooms, np.int64)
    measured: dict[int, int] = {}
    room = int(plane.room[plane.anchor[plane.degree.argmax()]])
    for _ in range(4 + plane.rooms // 200):
        distance = distances(plane, room)
        farthest = int(distance.argmax())
        measured[room] = int(distance[farthest])
        bound = np.maximum(bound, np.maximum(distances(plane, farthest), measured[room] - distance))
        room = int(bound.argmin())
        if bound[room] >= min(measured.values()):
            break
    return sorted(measured, key=measured.__getitem__)[:4], bound


@kernel
def explore(plane: Plane, source: int, radius: int, distance: Ints, ball: Ints) -> int:
    """List in `ball` the rooms within `radius` of the source, nearest first, and count them.

    `distance` must come filled with FAR, and changes for those rooms only. `ball` needs one spare entry.
    """
    first, beyond, length = plane.first, plane.beyond, plane.length
    distance[source] = 0
    if plane.unit:
        ball[0] = source
        head, size = 0, 1
        while head < size and distance[ball[head]] < radius:
            room = ball[head]
            step = distance[room] + 1
            head += 1
            for dart in range(first[room], first[room + 1]):  # no branch here: it could not be predicted
                other = beyond[np.uint64(dart)]
                known = distance[other]
                ball[np.uint64(size)] = other
                size += known > step
                distance[other] = min(known, step)
        return size
    size = 0
    heap = [(0, source)]
    while len(heap):
        reached, nearest = heapq.heappop(heap)
        if reached == distance[nearest]:
            ball[size] = nearest
            size += 1
            for dart in range(first[nearest], first[nearest + 1]):
                step = reached + length[dart]
                if step <= radius and step < distance[beyond[dart]]:
                    distance[beyond[dart]] = step
                    heapq.heappush(heap, (step, Signed(beyond[dart])))
    return size


@kernel
def pincer(plane: Plane, distance: Ints, corner: int) -> tuple[int, int, int]:
    """Two closed walks from the source that enclose a corner between them: the longer's length, and darts s and t.

    Both go to the room of s, pass the corner on opposite sides, and return from the room of t. If they are shorter
    than the noise, a rat in that corner is caught. Source: Bian (2008), Lemma 5.3.2, with s the nearest room.
    """
    room, turn = plane.room, plane.turn
    s = plane.anchor[corner]
    dart = turn[s]
    while dart != plane.anchor[corner]:
        if distance[room[dart]] < distance[room[s]]:
            s = dart
        dart = turn[dart]
    degree = plane.degree[corner]
    best, t = distance[room[s]] + degree, s
    arc, dart = plane.length[s], turn[s]
    while dart != s:
        back = distance[room[dart]] + max(arc, degree - arc)
        if back < best:
            best, t = back, dart
        arc += plane.length[dart]
        dart = turn[dart]
    return distance[room[s]] + best, s, t
