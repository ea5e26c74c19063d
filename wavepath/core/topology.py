"""Recognize the shape of a network from its links alone, whatever the labels."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

KINDS = ("chain", "star", "double-star", "spider", "tree", "ring", "tree-of-rings")

_Neighbors = Mapping[str, list[str]]


@dataclass(frozen=True)
class Topology:
    """The shape of a network, leaving out directions and nodes with no link.

    kinds: every kind that fits, the narrowest first. Kinds include their degenerate cases: a chain is a spider, a
        star is a double-star, and a ring is a tree of rings.
    acyclic: no cycle, so that two nodes are joined by at most one path.
    order: the nodes along a chain, or around a ring.
    centers: of a tree, the one or two nodes whose farthest node is nearest. `depth` is that distance.
    hubs: of a tree, the nodes that are no leaves in a star or double-star, and otherwise the body of a spider.
    rings: of a tree of rings, each ring's nodes in cyclic order. Every ring but the first starts with the one node
        that it shares with earlier rings.
    """

    kinds: tuple[str, ...] = ()
    max_degree: int = 0
    acyclic: bool = False
    order: tuple[str, ...] = ()
    centers: tuple[str, ...] = ()
    depth: int | None = None
    hubs: tuple[str, ...] = ()
    rings: tuple[tuple[str, ...], ...] = ()

    def __str__(self) -> str:
        kind = self.kinds[0] if self.kinds else "general graph"
        if kind == "tree":
            return f"tree of depth {self.depth}"
        return f"tree of rings of degree {self.max_degree}" if kind == "tree-of-rings" else kind


def recognize(links: Iterable[tuple[str, str]]) -> Topology:
    """Recognize a topology in linear time.

    >>> recognize([("a", "b"), ("b", "c"), ("c", "a")]).kinds
    ('ring', 'tree-of-rings')
    """
    joined: dict[str, dict[str, None]] = {}
    for u, v in links:
        joined.setdefault(u, {})[v] = None
        joined.setdefault(v, {})[u] = None
    neighbors = {node: list(others) for node, others in joined.items()}
    max_degree = max(map(len, neighbors.values()), default=0)
    parent, closing = _search_depth_first(neighbors)
    if sum(above is None for above in parent.values()) != 1:
        return Topology(max_degree=max_degree, acyclic=not closing)
    if not closing:
        return _tree(neighbors, max_degree)
    rings = _rings(parent, closing)
    if len(rings) == 1:
        return Topology(("ring", "tree-of-rings"), max_degree, order=rings[0], rings=rings)
    return Topology(("tree-of-rings",) if rings else (), max_degree, rings=rings)


def _search_depth_first(neighbors: _Neighbors) -> tuple[dict[str, str | None], list[tuple[str, str]]]:
    """Each node's parent, in the order of visits, and the links (node, ancestor) that close a cycle."""
    parent: dict[str, str | None] = {}
    closing = []
    stack: list[tuple[str, str | None]] = [(node, None) for node in reversed(list(neighbors))]
    while stack:
        node, above = stack.pop()
        if node in parent:
            continue
        parent[node] = above
        for other in reversed(neighbors[node]):
            if other not in parent:
                stack.append((other, node))
            elif other != above:
                closing.append((node, other))
    return parent, closing


def _rings(parent: Mapping[str, str | None], closing: list[tuple[str, str]]) -> tuple[tuple[str, ...], ...]:
    """The cycles, if every link lies on exactly one; otherwise none."""
    unclaimed = {node: above for node, above in parent.items() if above is not None}
    rings = []
    for node, ancestor in closing:
        ring = [node]
        while ring[-1] != ancestor:
            if ring[-1] not in unclaimed:
                return ()
            ring.append(unclaimed.pop(ring[-1]))
        rings.append(tuple(reversed(ring)))
    visit = {node: index for index, node in enumerate(parent)}
    return () if unclaimed else tuple(sorted(rings, key=lambda ring: visit[ring[1]]))


def _tree(neighbors: _Neighbors, max_degree: int) -> Topology:
    longest = _longest_path_from(neighbors, _longest_path_from(neighbors, next(iter(neighbors)))[-1])[::-1]
    centers = longest[(len(longest) - 1) // 2 : len(longest) // 2 + 1]
    inner = tuple(node for node, others in neighbors.items() if len(others) > 1)
    forks = tuple(node for node in inner if len(neighbors[node]) > 2)
    fits = {
        "chain": not forks,
        "star": len(inner) <= 1,
        "double-star": len(inner) <= 2,
        "spider": len(forks) <= 1,
        "tree": True,
    }
    hubs: tuple[str, ...] = ()
    if fits["double-star"] or fits["spider"]:
        # The body comes first, for a double-star that is a spider too.
        hubs = tuple(dict.fromkeys(forks + (inner if fits["double-star"] else ()))) or centers[:1]
    return Topology(
        tuple(kind for kind, holds in fits.items() if holds),
        max_degree,
        acyclic=True,
        order=longest if fits["chain"] else (),
        centers=centers,
        depth=len(longest) // 2,
        hubs=hubs,
    )


def _longest_path_from(neighbors: _Neighbors, start: str) -> tuple[str, ...]:
    parent = {start: start}
    queue = [start]
    for node in queue:
        for other in neighbors[node]:
            if other not in parent:
                parent[other] = node
                queue.append(other)
    path = [queue[-1]]
    while path[-1] != start:
        path.append(parent[path[-1]])
    return tuple(reversed(path))
