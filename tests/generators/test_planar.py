import random
from itertools import combinations

import networkx as nx
import pytest

from wavepath.core.errors import InputError
from wavepath.core.instance import Instance
from wavepath.core.network import DIRECTIONS, Network
from wavepath.generators.networks import chain, grid
from wavepath.generators.planar import biconnected_planar, segment_intersections, shortest_paths


@pytest.mark.parametrize("nodes", [3, 4, 5, 6, 7, 10, 51, 134])
@pytest.mark.parametrize("seed", range(3))
def test_a_biconnected_planar_graph_is_both(nodes, seed):
    network = biconnected_planar(nodes, random.Random(seed))
    assert len(network.nodes) == nodes
    assert nx.is_biconnected(network.graph) and nx.is_planar(network.graph)
    assert network.topology.max_degree <= 3
    assert not network.notices


def test_biconnected_graphs_have_as_many_links_as_those_of_the_thesis():
    """Table 6.6 has 1,853 links on 1,334 nodes."""
    assert len(biconnected_planar(1334, random.Random(1)).links) == pytest.approx(1853, rel=0.02)


@pytest.mark.parametrize("nodes", [2, 3, 10, 104])
@pytest.mark.parametrize("seed", range(3))
def test_segment_intersections_are_connected_and_drawn_without_crossings(nodes, seed):
    network = segment_intersections(nodes, random.Random(seed))
    assert len(network.nodes) == nodes and nx.is_connected(network.graph)
    assert network.topology.max_degree <= 4

    def separates(line, points):
        (ax, ay), (bx, by), *others = (network.coordinates[node] for node in (*line, *points))
        first, second = ((bx - ax) * (y - ay) - (by - ay) * (x - ax) for x, y in others)
        return first * second < -1e-24

    assert not any(separates(e, f) and separates(f, e) for e, f in combinations(network.graph.edges, 2))


@pytest.mark.parametrize("direction", DIRECTIONS)
@pytest.mark.parametrize("max_load", [None, 3])
def test_paths_are_shortest_have_two_links_and_respect_the_cap(direction, max_load):
    network = Network([link.ends for link in grid(6).links], direction)
    requests = shortest_paths(network, 40, max_load, rng=random.Random(1))
    arcs = nx.DiGraph(list(network.steps))
    assert len(requests) == 40
    assert all(2 <= len(r.path) - 1 == nx.shortest_path_length(arcs, r.source, r.target) for r in requests)
    load = Instance("medp", network, requests).load
    assert load == 3 if max_load else load > 3
    assert requests == shortest_paths(network, 40, max_load, rng=random.Random(1))


def test_paths_that_cannot_be_made_are_an_error():
    with pytest.raises(InputError, match="only 2 of 3 paths fit under max_load 2"):
        shortest_paths(chain(3), 3, 2, rng=random.Random(1))
    with pytest.raises(InputError, match="no shortest path of two or more links"):
        shortest_paths(chain(2), 1, rng=random.Random(1))
