"""Widths by trying every tree, and small random graphs to try them on."""

import itertools
import random
from functools import cache

import networkx as nx


def cut_function(graph, kind, weight=None):
    """The items, and the width of a link with a given set of them on one side."""
    if kind == "branch":
        items = list(graph.edges)

        def cut(side):
            inside = {end for edge in side for end in edge[:2]}
            return len(inside & {end for edge in items if edge not in side for end in edge[:2]})

        return items, cut
    edges = list(graph.edges(data=weight or "no weight", default=1))
    return list(graph), lambda side: sum(w for u, v, w in edges if (u in side) != (v in side))


def brute_width(graph, kind, weight=None):
    items, cut = cut_function(graph, kind, weight)

    @cache
    def cut_of(mask):
        return cut({item for i, item in enumerate(items) if mask >> i & 1})

    @cache
    def within(mask, width):
        if cut_of(mask) > width:
            return False
        rest = part = mask & (mask - 1)
        while part:
            if within(part, width) and within(mask ^ part, width):
                return True
            part = (part - 1) & rest
        return rest == 0

    everything = (1 << len(items)) - 1
    widths = sorted({cut_of(mask) for mask in range(everything + 1)})
    least = max((cut_of(1 << i) for i in range(len(items))), default=0)
    return next(width for width in widths if width >= least and within(everything, width))


def width_by_definition(graph, found, weight=None):
    """Remove each link of the tree in turn."""
    items, cut = cut_function(graph, found.kind, weight)
    assert list(found.leaves.values()) == items
    if len(items) < 2:
        assert not found.tree
        return 0
    tree = nx.Graph(found.tree)
    assert nx.is_tree(tree)
    assert all(degree == (1 if node in found.leaves else 3) for node, degree in tree.degree)
    sides = (nx.node_connected_component(nx.restricted_view(tree, [], [link]), link[0]) for link in found.tree)
    return max(cut({found.leaves[node] for node in side if node in found.leaves}) for side in sides)


def random_planar(seed, nodes, edges, heaviest=1):
    """A triangulation shuffled by flips, thinned to at most so many edges, with weights in "w"."""
    rng = random.Random(seed)
    apex = {(0, 1): 2, (1, 2): 0, (2, 0): 1, (1, 0): 2, (2, 1): 0, (0, 2): 1}  # dart -> the third corner of its face

    def face(a, b, c):
        apex.update({(a, b): c, (b, c): a, (c, a): b})

    for new in range(3, nodes):
        (a, b), c = rng.choice(list(apex.items()))
        face(a, b, new), face(b, c, new), face(c, a, new)
    degree = dict(nx.Graph(list(apex)).degree)
    for _ in range(rng.choice([0, 30]) * nodes):
        a, b = rng.choice(list(apex))
        c, d = apex[a, b], apex[b, a]
        # Evening out the degrees makes the graph wide.
        if c != d and (c, d) not in apex and degree[a] + degree[b] > degree[c] + degree[d]:
            del apex[a, b], apex[b, a]
            face(c, a, d), face(d, b, c)
            for node, change in zip((a, b, c, d), (-1, -1, 1, 1), strict=True):
                degree[node] += change
    pairs = [pair for pair in itertools.combinations(range(nodes), 2) if pair in apex]
    graph = nx.empty_graph(nodes)
    graph.add_edges_from((u, v, {"w": rng.randint(1, heaviest)}) for u, v in rng.sample(pairs, min(edges, len(pairs))))
    return graph


def weighted_grid(seed, rows, columns, heaviest):
    """A graph that is wider than any of its degrees, with weights in "w"."""
    rng = random.Random(seed)
    return nx.Graph(
        (u, v, {"w": rng.randint(heaviest // 3 + 1, heaviest)}) for u, v in nx.grid_2d_graph(rows, columns).edges
    )
