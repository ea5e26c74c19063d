"""A graph with numbered nodes and edges, and the items that a decomposition of it arranges."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx


@dataclass(frozen=True)
class Indexed:
    """The items are the edges for kind "branch", and the nodes for "carving". Loops and parallel edges may occur."""

    kind: str
    nodes: int
    edges: list[tuple[int, int]]
    weights: list[int]

    @property
    def items(self) -> int:
        return len(self.edges) if self.kind == "branch" else self.nodes

    def nets(self) -> list[tuple[list[int], int]]:
        """Sets of items with a weight each. A link's width is the weight of the nets that have items on both sides."""
        if self.kind == "carving":
            return [([u, v], weight) for (u, v), weight in zip(self.edges, self.weights, strict=True) if u != v]
        return [(edges, 1) for edges in self.edges_at().values() if len(edges) > 1]

    def edges_at(self) -> dict[int, list[int]]:
        at = defaultdict(list)
        for i, edge in enumerate(self.edges):
            for end in set(edge):
                at[end].append(i)
        return at

    def leaf_widths(self) -> Counter[int]:
        """The width of each item's own link, which is the same in every decomposition."""
        widths: Counter[int] = Counter()
        for items, weight in self.nets():
            for item in items:
                widths[item] += weight
        return widths

    def bundles(self) -> dict[tuple[int, int], list[int]]:
        """The edges between each pair of nodes, the lower node first."""
        bundles = defaultdict(list)
        for i, (u, v) in enumerate(self.edges):
            bundles[min(u, v), max(u, v)].append(i)
        return bundles

    def blocks(self) -> list["Block"]:
        """The 2-connected parts, bridges and loops, largest first, with each bundle as one edge."""
        bundles = self.bundles()
        parts = list(nx.biconnected_component_edges(nx.from_edgelist(pair for pair in bundles if pair[0] != pair[1])))
        parts += [[pair] for pair in bundles if pair[0] == pair[1]]
        blocks = []
        for part in sorted(parts, key=len, reverse=True):
            number: dict[int, int] = {}
            edges = [(number.setdefault(u, len(number)), number.setdefault(v, len(number))) for u, v in part]
            members = [bundles[min(u, v), max(u, v)] for u, v in part]
            weights = [sum(self.weights[i] for i in bundle) for bundle in members]
            items = [bundle[0] for bundle in members] if self.kind == "branch" else list(number)
            blocks.append(Block(Indexed(self.kind, len(number), edges, weights), items))
        return blocks


class Block(NamedTuple):
    graph: Indexed
    items: list[int]  # its items, as the whole graph numbers them
