import random
from collections import Counter
from itertools import combinations
from math import ceil

import networkx as nx
import pytest

from tests.brute_force import brute_force
from wavepath.core.errors import InputError
from wavepath.generators import tight
from wavepath.generators.dense_hubs import dense_hubs

LOADS = [2, 3, 4, 5, 6, 7, 12]


def disjoint_pairs(instance):
    paths = list(map(set, instance.resource_paths))
    graph = nx.empty_graph(len(paths))
    graph.add_edges_from((i, j) for i, j in combinations(graph, 2) if not paths[i] & paths[j])
    return graph


def optimum(instance):
    """Where no three paths are disjoint, a best coloring is a largest matching of disjoint paths."""
    graph = disjoint_pairs(instance)
    assert not any(nx.triangles(graph).values())
    return len(graph) - len(nx.max_weight_matching(graph))


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize(
    ("family", "kind", "bound"),
    [
        (tight.tight_tree_of_rings, "tree-of-rings", lambda L: 3 * L),
        (tight.tight_ring, "ring", lambda L: 2 * L - 1),
        (tight.tight_pentagon, "ring", lambda L: 3 * L // 2),
        (tight.tight_tree, "tree", lambda L: 3 * L // 2),
        (tight.tight_bidirected_tree, "tree", lambda L: ceil(5 * L // 2 / 2)),
    ],
)
def test_each_family_reaches_its_bound(family, kind, bound, load):
    instance = family(load)
    assert kind in instance.network.topology.kinds
    assert instance.network.topology.max_degree <= 4
    assert not instance.notices
    assert instance.load == load
    assert optimum(instance) == bound(load)


@pytest.mark.parametrize("load", LOADS)
def test_the_pentagon_family_has_no_clique_above_its_load(load):
    conflicts = nx.complement(disjoint_pairs(tight.tight_pentagon(load)))
    assert nx.max_weight_clique(conflicts, weight=None)[1] == load


@pytest.mark.parametrize(
    "family",
    [tight.tight_tree_of_rings, tight.tight_ring, tight.tight_pentagon, tight.tight_tree, tight.tight_bidirected_tree],
)
def test_at_load_one_paths_are_disjoint_and_below_that_there_is_no_instance(family):
    assert brute_force(family(1)) == 1
    with pytest.raises(InputError, match="load must be at least 1"):
        family(0)


def densest(instance, size):
    """The most paths between `size` rings of the one hub."""
    graph = instance.network.graph
    hub = max(graph, key=graph.degree)
    ring_of = {node: i for i, ring in enumerate(nx.biconnected_components(graph)) for node in ring}
    paths = [request.path for request in instance.requests if hub in request.path[1:-1]]
    edges = Counter(frozenset((ring_of[path[0]], ring_of[path[-1]])) for path in paths)
    groups = map(set, combinations(set(ring_of.values()), size))
    return max(sum(n for ends, n in edges.items() if len(ends) == 2 and ends <= group) for group in groups)


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize(
    ("pattern", "size", "above"), [("triples", 3, 2), ("dense-triples", 3, 2.5), ("five-rings", 5, 4)]
)
def test_a_hub_is_as_dense_as_its_pattern_says(pattern, size, above, load):
    for seed in range(5):
        instance = dense_hubs(load, 10, hubs=1, pattern=pattern, rng=random.Random(seed))
        assert (instance.load, instance.network.topology.max_degree) == (load, 10)
        assert densest(instance, size) > ceil(above * load)


def test_many_hubs_keep_the_load_and_pass_paths_on():
    instance = dense_hubs(6, 8, hubs=20, rng=random.Random(0))
    assert (instance.load, len(instance.network.topology.rings)) == (6, 61)
    assert max(len(request.path) for request in instance.requests) > 5
