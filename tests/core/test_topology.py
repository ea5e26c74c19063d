import random
from itertools import pairwise

import networkx as nx

from wavepath.core.topology import recognize


def kinds_by_definition(graph):
    if not nx.is_connected(graph):
        return set()
    degrees = [degree for _, degree in graph.degree]
    if nx.is_tree(graph):
        inner, forks = sum(d > 1 for d in degrees), sum(d > 2 for d in degrees)
        tests = {"tree": True, "chain": forks == 0, "spider": forks <= 1, "star": inner <= 1, "double-star": inner <= 2}
    else:
        blocks = [graph.subgraph(block) for block in nx.biconnected_components(graph)]
        tests = {"tree-of-rings": all(len(block) == block.size() for block in blocks), "ring": set(degrees) == {2}}
    return {kind for kind, holds in tests.items() if holds}


def test_every_graph_of_up_to_seven_nodes_is_recognized_under_any_labels():
    rng = random.Random(0)
    for original in nx.graph_atlas_g():
        if not original.size():
            continue
        names = dict(zip(original, rng.sample("abcdefg", len(original)), strict=True))
        links = [
            tuple(rng.sample([names[u], names[v]], 2)) for u, v in rng.sample(list(original.edges), original.size())
        ]
        graph, found = nx.Graph(links), recognize(links)
        assert set(found.kinds) == kinds_by_definition(graph)
        assert found.acyclic == nx.is_forest(graph)
        assert found.max_degree == max(degree for _, degree in graph.degree)
        assert nx.is_path(graph, found.order) and len(found.order) == len(graph) * bool(
            {"chain", "ring"} & set(found.kinds)
        )
        if "tree" in found.kinds:
            assert (set(found.centers), found.depth) == (set(nx.center(graph)), nx.radius(graph))
        if "spider" in found.kinds:
            assert all(degree <= 2 for node, degree in graph.degree if node != found.hubs[0])
        if "double-star" in found.kinds:
            assert all(degree == 1 for node, degree in graph.degree if node not in found.hubs)
        if found.rings:
            on_rings = [sorted(link) for ring in found.rings for link in pairwise([*ring, ring[0]])]
            assert sorted(on_rings) == sorted(map(sorted, links))
            for index, ring in enumerate(found.rings[1:], 1):
                assert set(ring) & set().union(*found.rings[:index]) == {ring[0]}


def test_a_long_ring_does_not_hit_the_recursion_limit():
    assert len(recognize(pairwise(map(str, [*range(20_000), 0]))).order) == 20_000
