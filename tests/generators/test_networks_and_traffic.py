import random
from dataclasses import replace

import networkx as nx
import pytest

from wavepath import InputError, Instance, Request
from wavepath.generators import networks, traffic


@pytest.mark.parametrize(
    ("network", "expected"),
    [
        (networks.chain(5), nx.path_graph(5)),
        (networks.ring(5), nx.cycle_graph(5)),
        (networks.star(4), nx.star_graph(4)),
        (networks.double_star(2), nx.Graph(["ab", "ac", "ad", "be", "bf"])),
        (networks.spider(3, 2), nx.Graph(["oa", "ab", "oc", "cd", "oe", "ef"])),
        (networks.grid(3, 4), nx.grid_2d_graph(3, 4)),
    ],
)
def test_a_regular_network_is_the_graph_of_its_name(network, expected):
    assert nx.is_isomorphic(network.graph, expected)


@pytest.mark.parametrize("seed", range(5))
def test_random_networks_keep_to_their_parameters(seed):
    rng = random.Random(seed)
    tree = networks.tree(40, depth=2, rng=rng).graph
    assert nx.is_tree(tree) and nx.eccentricity(tree, "0") == 2
    for degree in (4, 6):
        graph = networks.tree_of_rings(80, degree, 3, 4, rng=rng).graph
        assert max(d for _, d in graph.degree) == degree
        assert [len(cycle) in (3, 4) for cycle in nx.cycle_basis(graph)] == [True] * 80
    mesh = networks.delaunay(30, rng).graph
    assert len(mesh) == 30 and nx.is_planar(mesh) and nx.is_biconnected(mesh)


def test_random_paths_fill_a_network_up_to_the_load_and_no_further():
    network = networks.grid(3)
    requests = traffic.random_paths(network, 1000, max_load=3, max_length=2, rng=random.Random(0))
    assert set(Instance("min-pc", network, requests).loads) == {3}
    assert max(len(request.path) for request in requests) == 3


def test_paths_through_the_center_all_meet_it():
    requests = traffic.random_paths(networks.spider(3, 3), 50, through_center=True, rng=random.Random(0))
    assert ["0" in request.path for request in requests] == [True] * 50


def test_all_to_all_goes_both_ways_only_where_directions_differ():
    ring = networks.ring(5)
    assert (len(traffic.all_to_all(ring)), len(traffic.all_to_all(replace(ring, direction="bidirected")))) == (10, 20)


def test_demands_are_divided_exactly_and_rounded_up():
    demands = [Request("A", "B", demand=1.1), Request("A", "C", demand=0.15), Request("B", "C", demand=0)]
    assert len(traffic.from_demands(demands, 0.1)) == 11 + 2
    assert [(r.demand, r.weight) for r in traffic.from_demands(demands, 0.1, split=False)] == [(11, 11), (2, 2)]
    with pytest.raises(InputError, match="raise the unit"):
        traffic.from_demands(demands, 1e-9)
