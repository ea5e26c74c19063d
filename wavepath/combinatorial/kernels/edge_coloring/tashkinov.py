"""max(⌊1.1Δ + 0.8⌋, l(G)) colors for any multigraph, by Kempe changes on Tashkinov trees.

A Tashkinov tree grows from the ends of an uncolored edge, along edges whose color some earlier vertex of the tree
misses. If two of its vertices miss the same color, Kempe changes move that coincidence toward the uncolored edge. If
none do and the tree cannot grow, its vertices are an odd set and nearly full: either they prove that the palette is
too small, or some color leaves them more than once and a Kempe change can break them up.
"""

import random
from collections import Counter, defaultdict
from itertools import count

from wavepath.combinatorial.kernels.bitsets import lowest
from wavepath.combinatorial.kernels.edge_coloring.four_vertices import color_edges_on_four_vertices
from wavepath.combinatorial.kernels.edge_coloring.odd_sets import Multiplicities, colors_needed, overfull_set
from wavepath.combinatorial.kernels.edge_coloring.partial import Edges, PartialColoring

# Changes to try for one edge before taking a color that the bound allows, and before seeking an odd set by flows.
_PATIENCE = 30
_LONG_PATIENCE = 300
# The share of changes that are arbitrary, so that every sequence of changes has a chance.
_ARBITRARY = 0.1

Tree = dict[int, tuple[int, int]]
"""For each vertex, in the order of growth: its parent, and the color of the edge between them."""


def color_edges_near_optimally(edges: Edges) -> list[int]:
    """Color a multigraph's edges with at most max(⌊1.1Δ + 0.8⌋, l(G)) colors.

    On five vertices it takes at most max(Δ + 1, l(G)), and on four max(Δ, l(G)).

    The palette passes its allowance only as far as an odd set proves necessary, so the bound holds on every run. The
    proof of the bound shows that Kempe changes can always finish the coloring. Among them this search chooses at
    random, from a fixed seed, so it does not inherit that proof's worst-case time.

    Source: Bian (2008), Proposition 2.1.2 (after Nishizeki and Kashiwagi), Lemmas 3.4.2 and 3.4.4.

    >>> 1 + max(color_edges_near_optimally([(v, (v + 1) % 5) for v in range(5)] * 4))
    10
    """
    graph: dict[int, Counter[int]] = defaultdict(Counter)
    for (x, y), parallel in Counter(edges).items():
        graph[x][y] += parallel
        graph[y][x] += parallel
    if len(graph) <= 4:
        return color_edges_on_four_vertices(edges)
    degree = max(neighbors.total() for neighbors in graph.values())
    allowance = degree + 1 if len(graph) == 5 else (11 * degree + 8) // 10
    coloring = PartialColoring(edges, palette=degree)
    rng = random.Random(0)
    for edge in range(len(edges)):
        if not coloring.paint_if_free(edge):
            _make_room(coloring, edge, graph, allowance, rng)
    return coloring.colors


def _make_room(coloring: PartialColoring, edge: int, graph: Multiplicities, allowance: int, rng: random.Random) -> None:
    """Recolor, or widen the palette for a reason, until one more edge has a color."""
    for changes in count(1):
        tree, shared = _grow_tree(coloring, edge, rng)
        if not shared and (needed := colors_needed(graph, tree)) > coloring.palette:
            coloring.palette = needed
        elif changes >= _PATIENCE and coloring.palette < allowance:
            coloring.palette += 1
        elif changes == _LONG_PATIENCE and (odd_set := overfull_set(graph, coloring.palette)):
            coloring.palette = colors_needed(graph, odd_set)
        elif rng.random() < _ARBITRARY:
            coloring.swap(rng.choice(list(graph)), *rng.sample(range(coloring.palette), 2))
        elif not (shared and _move_toward_root(coloring, tree, _any(shared, rng), rng)):
            edge = _break_up(coloring, edge, tree, rng)
        if coloring.paint_if_free(edge):
            return


def _grow_tree(coloring: PartialColoring, edge: int, rng: random.Random) -> tuple[Tree, int]:
    """Grow until the last vertex shares missing colors with an earlier one, and return those, or to the end."""
    x, y = coloring.edges[edge]
    tree = {x: (y, -1), y: (x, -1)}
    missed = coloring.missing(x) | coloring.missing(y)
    followed: dict[int, int] = defaultdict(int)
    while parents := [vertex for vertex in tree if missed & coloring.present[vertex] & ~followed[vertex]]:
        parent = parents[0]
        color = _any(missed & coloring.present[parent] & ~followed[parent], rng)
        child = coloring.across(parent, color)
        followed[parent] |= 1 << color
        followed[child] |= 1 << color
        if child not in tree:
            tree[child] = parent, color
            if shared := missed & coloring.missing(child):
                return tree, shared
            missed |= coloring.missing(child)
    return tree, 0


def _move_toward_root(coloring: PartialColoring, tree: Tree, alpha: int, rng: random.Random) -> bool:
    """The last vertex and an earlier one miss α. Try to make two earlier ones miss the same color."""
    last = next(reversed(tree))
    parent, gamma = tree[last]
    if not coloring.missing(parent):
        return False
    beta = alpha if coloring.missing(parent) >> alpha & 1 else _any(coloring.missing(parent), rng)
    if beta != alpha:
        # If this path ends at the parent, the parent now misses α. Otherwise both miss β.
        coloring.swap(last, alpha, beta)
    if gamma not in (alpha, beta) and coloring.missing(parent) >> beta & 1:
        # Recolor the edge between them: the parent now misses γ, as the vertex does that let this edge into the tree.
        coloring.swap(parent, beta, gamma)
    return True


def _break_up(coloring: PartialColoring, edge: int, tree: Tree, rng: random.Random) -> int:
    """Change a tree that gives no lead, and return the edge that is then uncolored."""
    if rng.random() < 0.5:
        vertex = rng.choice([vertex for vertex in tree if coloring.missing(vertex)])
        coloring.swap(vertex, _any(coloring.missing(vertex), rng), _any(coloring.present[vertex], rng))
        return edge
    x, y = rng.sample(coloring.edges[edge], 2)
    color = _any(coloring.missing(x), rng)
    neighbor = coloring.edge_at[y][color]
    coloring.erase(neighbor)
    coloring.paint(edge, color)
    return neighbor


def _any(colors: int, rng: random.Random) -> int:
    """A random member: the first from a random place on."""
    start = rng.randrange(colors.bit_length())
    return start + lowest(colors >> start)
