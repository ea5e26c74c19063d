"""Plane multigraphs with integer edge lengths, in the words of the rat-catching game.

A vertex is a corner, an edge is a wall and a face is a room. A wall has two darts, one in each of its rooms.
"""

from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from wavepath.combinatorial.kernels.compiled import kernel

Ints = NDArray[Any]
Flags = NDArray[np.bool_]
Signed: Any = np.int64  # in compiled code, int() leaves an unsigned number unsigned
Index: Any = np.uint32  # unsigned, so that compiled code does not test each index for a wrap-around


class Plane(NamedTuple):
    """A 2-connected plane multigraph. A room's darts are consecutive, in their order along its boundary."""

    first: Ints  # room -> its first dart; one more entry ends the last room
    room: Ints  # dart -> the room that it lies in
    beyond: Ints  # dart -> the room on the other side
    twin: Ints  # dart -> the other dart of its wall
    corner: Ints  # dart -> the corner that it leaves
    turn: Ints  # dart -> the next dart around that corner, which lies in the room beyond
    length: Ints  # dart -> the length of its wall
    anchor: Ints  # corner -> one dart that leaves it
    degree: Ints  # corner -> the total length of its walls
    unit: bool  # all lengths are 1

    @property
    def rooms(self) -> int:
        return len(self.first) - 1

    @property
    def corners(self) -> int:
        return len(self.anchor)

    @property
    def stride(self) -> int:
        """A divisor of every cut, and so of the width."""
        return 1 if (self.degree & 1).any() else 2


class Rotation(NamedTuple):
    """An embedding of a simple graph whose edge i has the darts 2i and 2i + 1."""

    tail: Ints
    turn: Ints


def embed(ends: Ints) -> Rotation | None:
    """Embed the simple graph with these edges, or give None if it is not planar."""
    edges = [(u, v) for u, v in ends.tolist()]
    planar, embedding = nx.check_planarity(nx.from_edgelist(edges))
    if not planar:
        return None
    darts = [dart for u, v in edges for dart in ((u, v), (v, u))]
    number = {dart: i for i, dart in enumerate(darts)}
    around = dict(embedding.adjacency())
    return Rotation(ends.ravel(), np.array([number[u, around[u][v]["cw"]] for u, v in darts]))


def drawn(rotation: Rotation, lengths: Ints) -> Plane:
    """The embedded graph itself."""
    return _from_boundaries(rotation.turn[np.arange(len(rotation.turn)) ^ 1], rotation.tail, np.repeat(lengths, 2))


def medial(rotation: Rotation) -> Plane:
    """The medial graph: corner i is edge i, and a wall spans each angle between two edges.

    Its carving width is twice the branchwidth of the embedded graph (Seymour and Thomas, 1994).
    """
    turn = rotation.turn
    darts = np.arange(len(turn))
    # The angle from dart d to the next has dart 2d in the room of its vertex, and 2d + 1 in the room of its face.
    onward = np.column_stack([2 * turn, 2 * np.argsort(turn)[darts ^ 1] + 1]).ravel()
    corner = np.column_stack([darts // 2, turn // 2]).ravel()
    return _from_boundaries(onward, corner, np.ones(len(onward), np.int64))


def contracted(plane: Plane, kept: Flags) -> Plane:
    """Merge all corners but the kept ones into a new last corner. Both sets must be connected."""
    stays = kept[plane.corner]
    darts = np.flatnonzero(stays | stays[plane.twin])
    renumbered = np.where(kept, np.cumsum(kept) - 1, np.count_nonzero(kept))
    return _from_darts(darts, plane.room[darts], plane.twin, renumbered[plane.corner[darts]], plane.length[darts])


def _from_boundaries(onward: Ints, corner: Ints, length: Ints) -> Plane:
    """The plane graph in which `onward` leads along each room, with nearby rooms given nearby numbers."""
    darts, room = _trace_rooms(onward)
    plane = _from_darts(darts, room, np.arange(len(onward)) ^ 1, corner[darts], length[darts])
    room = np.argsort(_bisection_order(plane.first, plane.beyond))[plane.room]
    darts = np.argsort(room, kind="stable")
    return _from_darts(darts, room[darts], plane.twin, plane.corner[darts], plane.length[darts])


def _from_darts(darts: Ints, room: Ints, former_twin: Ints, corner: Ints, length: Ints) -> Plane:
    """Number anew the given darts, which come room by room and in boundary order."""
    numbers = np.arange(len(darts), dtype=Index)
    position = np.empty(len(former_twin), Index)
    position[darts] = numbers
    twin = position[former_twin[darts]]
    opens = np.concatenate([[True], room[1:] != room[:-1], [True]])
    first = np.flatnonzero(opens).astype(Index)
    room = np.cumsum(opens[:-1], dtype=Index) - Index(1)
    onward = numbers + Index(1)
    onward[first[1:] - 1] = first[:-1]
    anchor = np.empty(int(corner.max()) + 1, Index)
    anchor[corner] = numbers
    degree = np.zeros(len(anchor), np.int64)
    np.add.at(degree, corner, length)
    unit = bool(length.max() == 1)
    return Plane(first, room, room[twin], twin, corner.astype(Index), onward[twin], length, anchor, degree, unit)


@kernel
def _trace_rooms(onward: Ints) -> tuple[Ints, Ints]:
    darts, room = np.empty_like(onward), np.empty_like(onward)
    traced = np.zeros(len(onward), np.bool_)
    count = 0
    for start in range(len(onward)):
        dart = start
        while not traced[dart]:
            traced[dart] = True
            darts[count], room[count] = dart, start
            count += 1
            dart = onward[dart]
    return darts, room


@kernel
def _bisection_order(first: Ints, beyond: Ints) -> Ints:
    """List the rooms so that each aligned run of 2^i is a compact patch: sweep a run from its far end, halve it."""
    rooms = len(first) - 1
    order, queue, waiting = np.empty(rooms, Index), np.empty(rooms, Index), np.zeros(rooms, np.bool_)
    for room in range(rooms):
        order[room] = room
    size = 1
    while size < rooms:
        size *= 2
    while size > 16:
        for low in range(0, rooms, size):
            high = min(low + size, rooms)
            for _ in range(2):  # the first sweep finds the far end
                for i in range(low, high):
                    waiting[order[i]] = True
                head = tail = low
                for i in range(high - 1, low - 1, -1):
                    if waiting[order[i]]:
                        waiting[order[i]], queue[tail] = False, order[i]
                        tail += 1
                    while head < tail:
                        for dart in range(first[queue[head]], first[queue[head] + 1]):
                            if waiting[beyond[dart]]:
                                waiting[beyond[dart]], queue[tail] = False, beyond[dart]
                                tail += 1
                        head += 1
                for i in range(low, high):
                    order[i] = queue[i]
        size //= 2
    return order
