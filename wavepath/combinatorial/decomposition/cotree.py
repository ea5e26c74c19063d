"""The carving that a shortest-path tree of the dual leaves behind.

The walls outside such a tree form a spanning tree of the corners. Cutting one of them cuts only along two shortest
paths, so the carving is no wider than the longest pincer from the root. This is the eccentricity bound of Bian (2008),
Section 5.3.3, with a decomposition to show for it.
"""

from typing import NamedTuple

import numpy as np

from wavepath.combinatorial.decomposition.distances import distances, pincer
from wavepath.combinatorial.decomposition.plane import Flags, Ints, Plane
from wavepath.combinatorial.kernels.compiled import kernel


class Cotree(NamedTuple):
    """A carving with its nodes in preorder. Inner nodes have degree 2 or 3."""

    name: Ints  # node -> its corner if it is a leaf, and otherwise some larger number
    parent: Ints
    end: Ints  # node -> the first node after its subtree
    cut: Ints  # node -> the width of the link to its parent
    bond: Flags  # node -> both sides of that link are known to be connected

    @property
    def width(self) -> int:
        return int(self.cut.max())

    def links(self) -> Ints:
        return np.column_stack([self.name[1:], self.name[self.parent[1:]]])

    def below(self, node: int, corners: int) -> Flags:
        """The corners in the subtree of a node."""
        inside = np.zeros(len(self.name), np.bool_)
        inside[self.name[node : self.end[node]]] = True
        return inside[:corners]


def cotree(plane: Plane, root: int) -> Cotree:
    name, parent, bond = _preorder(_links(plane, distances(plane, root)), plane.corners - 1)
    return Cotree(name, parent, *_measure(plane, name, parent), bond)


@kernel
def _links(plane: Plane, distance: Ints) -> Ints:
    """The links of the carving. Those that stand for walls come last."""
    first, beyond, twin, turn, length = plane.first, plane.beyond, plane.twin, plane.turn, plane.length
    corners = len(plane.anchor)
    on_path = np.zeros(len(twin), np.bool_)
    for room in range(len(first) - 1):
        for dart in range(first[room], first[room + 1]):
            if distance[beyond[dart]] + length[dart] == distance[room]:
                on_path[dart] = on_path[twin[dart]] = True
                break
    links = np.empty((4 * corners, 2), np.int64)
    socket, around = np.empty(len(twin), np.int64), np.empty(len(twin), np.int64)
    count = 0  # each new inner node comes with one link, and is named corners + count
    for corner in range(corners):
        hub = corners + count
        links[count, 0], links[count, 1] = corner, hub
        count += 1
        _, s, t = pincer(plane, distance, corner)
        size, middle, dart = 0, 0, s
        while True:
            if dart == t:
                middle = size
            if not on_path[dart]:
                around[size] = dart
                size += 1
            dart = turn[dart]
            if dart == s:
                break
        # Each jaw of the pincer gathers its subtrees one by one, from s to t.
        for start, last, step in ((middle - 1, 0, -1), (middle, size - 1, 1)):
            node = hub
            for i in range(start, last + step, step):
                if i != last:
                    links[count, 0], links[count, 1] = node, corners + count
                    node = corners + count
                    count += 1
                socket[around[i]] = node
    for dart in range(len(twin)):
        if not on_path[dart] and dart < twin[dart]:
            links[count, 0], links[count, 1] = socket[dart], socket[twin[dart]]
            count += 1
    return links[:count]


@kernel
def _preorder(links: Ints, bonds: int) -> tuple[Ints, Ints, Flags]:
    nodes, ends = len(links) + 1, links.ravel()
    latest, earlier = np.zeros(nodes, np.int64), np.empty(len(ends), np.int64)  # lists of ends, counted from 1
    for end in range(len(ends)):
        earlier[end], latest[ends[end]] = latest[ends[end]], end + 1
    name, parent, bond = np.empty(nodes, np.int64), np.empty(nodes, np.int64), np.empty(nodes, np.bool_)
    stack = [(0, 0, -1)]
    for node in range(nodes):
        name[node], parent[node], link = stack.pop()
        bond[node] = link >= len(links) - bonds
        end = latest[name[node]] - 1
        while end >= 0:
            if end // 2 != link:
                stack.append((ends[end ^ 1], node, end // 2))
            end = earlier[end] - 1
    return name, parent, bond


@kernel
def _measure(plane: Plane, name: Ints, parent: Ints) -> tuple[Ints, Ints]:
    """A subtree's cut is the sum of its degrees, less twice each wall whose ends meet inside it."""
    nodes, corners = len(name), len(plane.anchor)
    end, cut = np.zeros(nodes, np.int64), np.zeros(nodes, np.int64)
    place, up = np.zeros(corners, np.int64), np.empty(nodes, np.int64)
    for node in range(nodes):
        up[node] = node
        if name[node] < corners:
            place[name[node]] = node
    for node in range(nodes - 1, -1, -1):
        end[node] = max(end[node], node + 1)
        if name[node] < corners:
            cut[node] += plane.degree[name[node]]
            dart = plane.anchor[name[node]]
            while True:
                meeting = place[plane.corner[plane.twin[dart]]]
                if meeting > node:  # Tarjan's method: the lowest unfinished ancestor of a finished leaf
                    while up[meeting] != meeting:
                        up[meeting] = up[up[meeting]]
                        meeting = up[meeting]
                    cut[meeting] -= 2 * plane.length[dart]
                dart = plane.turn[dart]
                if dart == plane.anchor[name[node]]:
                    break
        if node:
            up[node] = parent[node]
            cut[parent[node]] += cut[node]
            end[parent[node]] = max(end[parent[node]], end[node])
    return end, cut
