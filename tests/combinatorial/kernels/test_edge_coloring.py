import random
from collections import Counter
from itertools import chain, combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wavepath.combinatorial.kernels.edge_coloring import tashkinov
from wavepath.combinatorial.kernels.edge_coloring.bipartite import color_bipartite_edges
from wavepath.combinatorial.kernels.edge_coloring.odd_sets import colors_needed, overfull_set
from wavepath.combinatorial.kernels.edge_coloring.shannon import color_edges_shannon
from wavepath.combinatorial.kernels.edge_coloring.tashkinov import color_edges_near_optimally

PETERSEN = list(nx.petersen_graph().edges)


def multigraphs(vertices, most_edges):
    return st.lists(st.sampled_from(list(combinations(range(vertices), 2))), max_size=most_edges)


def nearly_regular(vertices, degree, seed):
    """Random cycles through all vertices, multiplied. On an odd number of vertices they are overfull."""
    rng = random.Random(seed)
    edges = []
    while (room := degree // 2 - len(edges) // vertices) > 0:
        order = rng.sample(range(vertices), vertices)
        edges += list(zip(order, order[1:] + order[:1], strict=True)) * rng.randint(1, room)
    return rng.sample(edges, len(edges) - rng.randrange(3))


def count_colors(edges, colors):
    at_ends = [(end, color) for ends, color in zip(edges, colors, strict=True) for end in ends]
    assert len(set(at_ends)) == len(at_ends)
    assert min(colors, default=0) == 0
    return max(colors, default=-1) + 1


def degree(edges):
    return max(Counter(chain(*edges)).values(), default=0)


def density(edges):
    """l(G), from every odd set."""
    bundles, vertices = Counter(edges).items(), set(chain(*edges))
    odd_sets = (set(odd) for size in range(3, len(vertices) + 1, 2) for odd in combinations(vertices, size))
    return max((-(-sum(n for (x, y), n in bundles if x in s and y in s) // (len(s) // 2)) for s in odd_sets), default=0)


def chromatic_index(edges):
    def extends(colors, palette):
        if len(colors) == len(edges):
            return True
        taken = {color for ends, color in zip(edges, colors, strict=False) if set(ends) & set(edges[len(colors)])}
        choices = set(range(min(palette, max(colors, default=-1) + 2))) - taken
        return any(extends([*colors, color], palette) for color in choices)

    return next(palette for palette in range(len(edges) + 1) if extends([], palette))


def near_optimal(edges):
    return count_colors(edges, color_edges_near_optimally(edges))


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), max_size=60))
def test_a_bipartite_multigraph_takes_its_degree(edges):
    apart = [(left, ~right) for left, right in edges]
    assert count_colors(apart, color_bipartite_edges(edges)) == degree(apart)


@pytest.mark.parametrize("vertices", [4, 5, 8, 30])
def test_shannon_takes_at_most_three_halves_of_the_degree(vertices):
    for seed in range(150):
        edges = nearly_regular(vertices, 2 + seed % 7, seed)
        assert count_colors(edges, color_edges_shannon(edges)) <= 3 * degree(edges) // 2


@pytest.mark.parametrize("color", [color_edges_shannon, color_edges_near_optimally])
@pytest.mark.parametrize("delta", [2, 3, 8, 51])
def test_shannons_triangles_take_three_halves_of_the_degree(color, delta):
    triangle = ([(0, 1), (1, 2), (2, 0)] * delta)[: 3 * delta // 2]
    edges = triangle + [(x + 3, y + 3) for x, y in triangle]
    assert count_colors(edges, color(edges)) == 3 * delta // 2


@given(multigraphs(4, 11))
def test_four_vertices_are_colored_optimally(edges):
    assert near_optimal(edges) == chromatic_index(edges) == max(degree(edges), density(edges))


@given(multigraphs(7, 12))
def test_small_multigraphs_are_within_the_bound_of_brute_force(edges):
    assert near_optimal(edges) <= max((11 * degree(edges) + 8) // 10, chromatic_index(edges))


def test_five_vertices_take_one_more_than_the_degree_or_their_density():
    for seed in range(60):
        rng = random.Random(seed)
        edges = nearly_regular(5, 40, seed)[rng.randrange(25) :]
        assert near_optimal(edges) <= max(degree(edges) + 1, density(edges))


@pytest.mark.parametrize("copies", [1, 2, 3, 7, 20])
@pytest.mark.parametrize("base", [PETERSEN, [ends for ends in PETERSEN if 0 not in ends]], ids=["whole", "less-one"])
def test_multiplied_petersen_graphs_are_within_the_bound(base, copies):
    assert near_optimal(base * copies) <= (33 * copies + 8) // 10


@pytest.mark.parametrize("vertices", [5, 7, 9])
def test_dense_odd_sets_take_exactly_their_density(vertices):
    for seed in range(20):
        edges = nearly_regular(vertices, 8 + 4 * seed, seed)
        assert near_optimal(edges) <= max((11 * degree(edges) + 8) // 10, density(edges))


def test_flows_find_the_odd_set_when_no_tree_is_given_time(monkeypatch):
    monkeypatch.setattr(tashkinov, "_LONG_PATIENCE", 1)
    for seed in range(5):
        edges = nearly_regular(7, 30, seed)
        assert near_optimal(edges) == density(edges)


def test_an_overfull_set_is_found_exactly_when_there_is_one():
    for seed in range(25):
        rng = random.Random(seed)
        size = rng.choice([3, 5])
        edges = nearly_regular(size, 12, seed) + [(rng.randrange(8), rng.choice([8, 9])) for _ in range(6)]
        graph = {v: Counter(x + y - v for x, y in edges if v in (x, y)) for v in chain(*edges)}
        needed = max(degree(edges), density(edges))
        assert overfull_set(graph, needed) is None
        if needed > degree(edges):
            assert colors_needed(graph, overfull_set(graph, needed - 1)) == needed
