"""Binary trees whose leaves are the links.

With m links, a tree is an array of m − 1 rows: row i holds the two children of node m + i. The last is the root.
"""

import heapq
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from wavepath.combinatorial.carving_dp.conflicts import Conflicts, Indices
from wavepath.core.budget import Budget


class _Forest:
    """Trees over the links, which are joined until one is left."""

    def __init__(self, links: int) -> None:
        self.links = links
        self.rows: list[tuple[int, int]] = []

    def join(self, trees: Iterable[int | None]) -> int | None:
        """Join the trees that exist, one after another."""
        joined = None
        for tree in trees:
            if tree is not None and joined is not None:
                self.rows.append((joined, tree))
                joined = self.links + len(self.rows) - 1
            elif tree is not None:
                joined = tree
        return joined

    def finish(self) -> Indices:
        return np.array(self.rows, np.int64).reshape(-1, 2)


def by_elimination(conflicts: Conflicts, budget: Budget) -> Indices:
    """Again and again, join the parts along one path: the path for which the fewest others leave the joined part."""
    forest = _Forest(len(conflicts.users))
    crossing = {link: set(paths) for link, paths in enumerate(conflicts.users)}
    parts = [set(links) for links in conflicts.links]

    def leaving(joined: set[int]) -> set[int]:
        return {path for path in set().union(*(crossing[part] for part in joined)) if not parts[path] <= joined}

    heap = [(len(leaving(joined)), path) for path, joined in enumerate(parts)]
    heapq.heapify(heap)
    done: set[int] = set()
    while heap:
        budget.check()
        size, path = heapq.heappop(heap)
        if path in done:
            continue
        joined = set(parts[path])
        left = leaving(joined)
        if len(left) > size:
            heapq.heappush(heap, (len(left), path))
            continue
        new = forest.join(sorted(joined, key=lambda part: (-len(crossing[part]), part)))
        assert new is not None
        done |= set().union(*(crossing.pop(part) for part in joined)) - left
        crossing[new] = left
        for other in left:
            parts[other] = parts[other] - joined | {new}
    forest.join(crossing)
    return forest.finish()


def from_unrooted(edges: Iterable[tuple[int, int]], root: int, held: Mapping[int, Sequence[int]]) -> Indices:
    """The tree that `edges` make when hung from `root`, where each of their nodes brings the links that it holds."""
    forest = _Forest(sum(map(len, held.values())))
    below: dict[int, list[int | None]] = {}
    for node, parent in reversed(list(_outward(edges, root))):
        own = forest.join(held.get(node, ()))
        below.setdefault(parent, []).append(forest.join([*below.pop(node, ()), own]))
    return forest.finish()


def along_heaviest_chain(tree: Indices, work: Sequence[float]) -> Indices:
    """The same cuts, rooted and ordered so that the chain of first children passes the most work.

    No other table is waiting while those on this chain are built, which lets them drop the most states.
    """
    links = len(tree) + 1
    edges = [(links + row, child) for row, children in enumerate(tree.tolist()) for child in children]
    cost = [0.0] * links + list(work)

    def heaviest_below(root: int) -> tuple[list[tuple[int, int]], dict[int, tuple[float, int]]]:
        """For each node, the most work on a way down to a leaf, and that leaf."""
        order = list(_outward(edges, root))
        best: dict[int, tuple[float, int]] = {}
        for node, parent in reversed(order):
            down, leaf = best.setdefault(node, (0.0 if node < links else -math.inf, node))
            best[parent] = max(best.get(parent, (-math.inf, -1)), (down + cost[node], leaf))
        return order, best

    root = heaviest_below(0)[1][0][1]
    order, best = heaviest_below(root)
    forest = _Forest(links)
    below: dict[int, list[tuple[float, int | None]]] = {}
    for node, parent in reversed(order):
        children = [child for _, child in sorted(below.pop(node, []), key=lambda pair: -pair[0])]
        joined = forest.join([*children, node if node < links else None])
        below.setdefault(parent, []).append((best[node][0] + cost[node], joined))
    return forest.finish()


def _outward(edges: Iterable[tuple[int, int]], root: int) -> Iterator[tuple[int, int]]:
    """Each node with its parent, parents first. The root's parent is −1."""
    around: dict[int, list[int]] = {root: []}
    for u, v in edges:
        around.setdefault(u, []).append(v)
        around.setdefault(v, []).append(u)
    stack = [(root, -1)]
    while stack:
        node, parent = stack.pop()
        yield node, parent
        stack += [(other, node) for other in around[node] if other != parent]


def post_order(tree: Indices, top: int | None = None) -> list[int]:
    """The nodes up to `top` or the root, each after its first child's subtree and then its second child's."""
    links, rows = len(tree) + 1, tree.tolist()
    order, stack = [], [2 * links - 2 if top is None else top]
    while stack:
        order.append(node := stack.pop())
        if node >= links:
            stack += rows[node - links]
    return order[::-1]
