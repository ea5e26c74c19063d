"""Trees over numbered items, and how the trees of parts are put together."""

from collections.abc import Iterable, Sequence
from functools import reduce

Link = tuple[int, int]
Merges = list[tuple[int, int]]
"""A rooted binary tree over n items: entry i holds the children of node n + i, which are earlier nodes."""


def links_of(merges: Merges) -> list[Link]:
    """The unrooted tree, whose inner nodes all have degree 3."""
    items = len(merges) + 1
    return [(child, items + i) for i, pair in enumerate(merges[:-1]) for child in pair] + merges[-1:]


class Forest:
    """Each item hangs from a hub of its own, and trees are joined at the hubs. A hub may reach any degree."""

    def __init__(self, items: int) -> None:
        self._items = items
        self._neighbors: list[list[int]] = [[] for _ in range(items)]  # hub i is node i

    def graft(self, links: Iterable[Link], items: Sequence[int]) -> None:
        """Add a tree whose node i is the hub of items[i], and whose other nodes are new."""
        node = dict(enumerate(items))
        for link in links:
            for end in link:
                if end not in node:
                    node[end] = len(self._neighbors)
                    self._neighbors.append([])
            self.join(node[link[0]], node[link[1]])

    def join(self, one: int, other: int) -> None:
        self._neighbors[one].append(other)
        self._neighbors[other].append(one)

    def merges(self) -> Merges:
        """One binary tree: nodes of degree 2 vanish, larger ones are split, and separate trees meet at the top."""
        merges: Merges = []

        def merge(one: int, other: int) -> int:
            merges.append((one, other))
            return self._items + len(merges) - 1

        parent: dict[int, int] = {}
        below: dict[int, int] = {}
        tops = []
        for root in range(self._items):
            if root in parent:
                continue
            parent[root], order = root, [root]
            for node in order:
                for child in self._neighbors[node]:
                    if child not in parent:
                        parent[child] = node
                        order.append(child)
            for node in reversed(order):
                parts = [node] if node < self._items else []
                below[node] = reduce(merge, parts + [below[c] for c in self._neighbors[node] if c != parent[node]])
            tops.append(below[root])
        if tops:
            reduce(merge, tops)
        return merges
