import networkx as nx
import pytest
import rustworkx

from wavepath.combinatorial.kernels.bitsets import members
from wavepath.combinatorial.kernels.dense_matching import largest_matching


def rows(graph):
    return {vertex: sum(1 << other for other in graph[vertex]) for vertex in graph}


def matching_number(graph):
    return len(rustworkx.max_weight_matching(rustworkx.networkx_converter(graph), max_cardinality=True))


@pytest.mark.parametrize(("vertices", "edges"), [(9, 12), (20, 26), (41, 70), (60, 90), (15, 70)])
def test_the_matching_is_as_large_as_rustworkx_finds(vertices, edges):
    for seed in range(100):
        graph = nx.gnm_random_graph(vertices, edges, seed=seed)
        pairs = largest_matching(rows(graph)).pairs
        assert nx.is_matching(graph, set(pairs))
        assert len(pairs) == matching_number(graph)


def test_avoidable_vertices_are_those_whose_removal_costs_nothing():
    for seed in range(30):
        graph = nx.gnm_random_graph(13, 16, seed=seed)
        size = matching_number(graph)
        spare = {vertex for vertex in graph if matching_number(graph.subgraph(set(graph) - {vertex})) == size}
        assert set(members(largest_matching(rows(graph)).avoidable)) == spare


@pytest.mark.parametrize("enough", [0, 2])
def test_the_search_stops_at_enough_pairs(enough):
    assert len(largest_matching(rows(nx.complete_graph(8)), enough).pairs) == enough
