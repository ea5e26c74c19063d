import random
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wavepath.combinatorial.kernels.clique import Clique, largest_clique
from wavepath.core.budget import Budget


def assert_largest(paths):
    conflicts = nx.empty_graph(len(paths))
    conflicts.add_edges_from((i, j) for i, j in combinations(conflicts, 2) if set(paths[i]) & set(paths[j]))
    clique = largest_clique(paths, Budget())
    assert clique.proven
    assert all(conflicts.has_edge(i, j) for i, j in combinations(clique.members, 2))
    assert len(clique.members) == nx.max_weight_clique(conflicts, weight=None)[1]


@given(st.lists(st.sets(st.integers(0, 9), max_size=4).map(tuple), max_size=25))
def test_the_clique_is_as_large_as_networkx_finds(paths):
    assert_largest(paths)


@pytest.mark.parametrize("density", [0.3, 0.6, 0.85])
def test_any_graph_with_twins_can_be_the_conflict_graph(density):
    for seed in range(25):
        rng = random.Random(seed)
        edges = list(nx.gnp_random_graph(20, density, seed=seed).edges)
        paths = [tuple(i for i, ends in enumerate(edges) if vertex in ends) for vertex in range(20)]
        assert_largest(paths + rng.choices(paths, k=8))


def test_long_arcs_of_a_ring_form_cliques_above_the_load():
    for seed in range(20):
        rng = random.Random(seed)
        arcs = [(rng.randrange(15), rng.randint(3, 9)) for _ in range(35)]
        assert_largest([tuple((start + step) % 15 for step in range(length)) for start, length in arcs])


def test_a_clique_deeper_than_the_recursion_limit_is_found():
    clique = largest_clique([(0, 1), (1, 2), (2, 0)] * 400, Budget())
    assert clique == Clique(tuple(range(1200)), proven=True)


def test_without_time_the_busiest_resource_is_given_unproven():
    assert largest_clique([(0, 1), (1, 2), (2, 0)], Budget(time_limit=0)) == Clique((0, 2), proven=False)


def test_a_limit_on_steps_ends_the_search_unproven():
    pentagons = [(i, (i + 1) % 5) for i in range(5)] * 3 + [(0, 2, 7), (1, 3, 7), (4, 7)]
    assert largest_clique(pentagons, Budget()).proven
    assert not largest_clique(pentagons, Budget(), steps=0).proven
