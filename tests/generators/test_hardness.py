import csv
import random
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.brute_force import brute_force
from wavepath.core.errors import InputError
from wavepath.formats.graphs import read_graph
from wavepath.generators import hardness
from wavepath.methods.solve import solve


def optimum(instance):
    result = solve(instance, "exact", threads=1)
    assert result.status == "optimal"
    return result.value


def conflicts(instance):
    paths = [set(path) for path in instance.resource_paths]
    return {(i, j) for i, j in combinations(range(len(paths)), 2) if paths[i] & paths[j]}


@settings(max_examples=25)
@given(st.lists(st.tuples(*[st.integers(0, 2)] * 3), min_size=1, max_size=4))
def test_the_most_calls_are_the_triples_plus_the_most_disjoint_ones(triples):
    subsets = (subset for size in range(1, 4) for subset in combinations(triples, size))
    disjoint = max(len(s) for s in subsets if all(len(set(side)) == len(s) for side in zip(*s, strict=True)))
    instance = hardness.call_control_from_triples(triples)
    assert instance.network.topology.depth == 2
    assert brute_force(instance) == len(triples) + disjoint


def test_planted_triples_hide_a_perfect_matching():
    assert optimum(hardness.planted_triples(5, 14, random.Random(1))) == 19


@pytest.mark.parametrize("fibers", [3, 5])
@pytest.mark.parametrize(("colorable", "colors"), [(True, 2), (False, 3)])
def test_an_odd_star_needs_its_load_bound_or_one_color_more(fibers, colorable, colors):
    instance = hardness.odd_star(2, 2, fibers, colorable, rng=random.Random(1))
    assert instance.load == 2 * fibers
    assert optimum(instance) == colors


@given(st.integers(1, 9), st.floats(0, 1), st.integers(0, 99))
def test_paths_meet_exactly_where_the_graph_has_an_edge(nodes, density, seed):
    graph = nx.gnp_random_graph(nodes, density, seed)
    instance = hardness.path_coloring_from_graph(graph)
    assert (len(instance.requests), conflicts(instance), instance.notices) == (nodes, set(graph.edges), ())


def test_planted_and_mycielski_graphs_need_the_colors_that_they_name():
    assert brute_force(hardness.planted_coloring(10, 4, rng=random.Random(1))) == 4
    assert brute_force(hardness.mycielski(4)) == 4


@pytest.mark.parametrize("name", ["myciel3", "queen5_5", "huck"])
def test_dimacs_graphs_keep_their_published_chromatic_number(name, shared_data):
    published = dict(csv.reader((shared_data / "dimacs" / "chromatic.csv").read_text().splitlines()))
    instance = hardness.path_coloring_from_graph(read_graph(shared_data / "dimacs" / f"{name}.col"))
    assert optimum(instance) == int(published[name])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda rng: hardness.planted_triples(2, 9, rng), "triples must be at most 8"),
        (lambda rng: hardness.odd_star(4, 2, 4, rng=rng), "fibers must be odd"),
        (lambda rng: hardness.odd_star(3, 2, rng=rng), "leaves must be even"),
        (lambda rng: hardness.odd_star(100, 100, rng=rng), "number of requests"),
        (lambda rng: hardness.planted_coloring(5, 2, 1.5, rng=rng), "density"),
    ],
)
def test_impossible_parameters_are_refused(make, message):
    with pytest.raises(InputError, match=message):
        make(random.Random(1))
