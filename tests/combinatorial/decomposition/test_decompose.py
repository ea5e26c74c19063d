import json
import random
import threading
from dataclasses import FrozenInstanceError

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import wavepath as wp
from tests.combinatorial.decomposition.oracle import brute_width, random_planar, weighted_grid, width_by_definition
from wavepath.combinatorial.decomposition import api, splitting
from wavepath.combinatorial.decomposition.check import checked_width
from wavepath.combinatorial.decomposition.settings import CYCLE_METHODS, KINDS, METHODS
from wavepath.core.errors import InvalidSolution
from wavepath.formats.graphs import read_graph

EXACT = [(method, 1) for method in METHODS if method != "heuristic"] + [(method, 3) for method in CYCLE_METHODS]
multigraphs = st.lists(st.tuples(st.integers(0, 7), st.integers(0, 7), st.integers(0, 4)), max_size=8)


@given(multigraphs, st.sampled_from(KINDS), st.sampled_from([nx.MultiGraph, nx.DiGraph, nx.Graph]))
def test_bridges_loops_parallel_edges_and_components_get_the_least_width(edges, kind, graph_class):
    graph = nx.empty_graph(2, graph_class)
    graph.add_weighted_edges_from(edges, "w")
    weight = "w" if kind == "carving" else None
    found = wp.decompose(graph, kind, weight=weight)
    assert found.optimal
    assert found.width == width_by_definition(graph, found, weight) == brute_width(graph, kind, weight)


def test_a_triangle_keeps_apart_what_hangs_from_its_corners():
    graph = nx.cycle_graph(3)
    graph.add_weighted_edges_from([(0, 3, 5), (1, 4, 5), (2, 5, 5), (0, 1, 1), (0, 2, 3), (1, 2, 3)], "w")
    assert wp.decompose(graph, "carving", weight="w").width == 11


@pytest.mark.parametrize(("nodes", "branch", "carving"), [(0, 0, 0), (1, 0, 0), (2, 0, 1), (3, 1, 2), (4, 2, 2)])
def test_the_shortest_paths(nodes, branch, carving):
    graph = nx.path_graph(nodes)
    assert (wp.branchwidth(graph), wp.carving_width(graph)) == (branch, carving)
    assert [width_by_definition(graph, wp.decompose(graph, kind)) for kind in KINDS] == [branch, carving]


@pytest.mark.parametrize(("method", "levels"), EXACT)
def test_every_method_builds_an_optimal_tree(method, levels):
    grid = nx.grid_2d_graph(5, 6)
    assert width_by_definition(grid, wp.decompose(grid, method=method, levels=levels)) == 5
    for seed in range(3):
        for graph in weighted_grid(seed, 5, 5, heaviest=9), random_planar(seed, 25, 55, heaviest=2):
            found = wp.decompose(graph, "carving", weight="w", method=method, levels=levels)
            assert found.width == wp.carving_width(graph, weight="w", variant="A1")


def test_edge_contraction_takes_over_where_no_cut_is_offered(monkeypatch):
    monkeypatch.setattr(splitting, "cotree_cuts", lambda *_: iter(()))
    for seed in range(4):
        graph = weighted_grid(seed, 5, 6, heaviest=9)
        assert wp.decompose(graph, "carving", weight="w").width == wp.carving_width(graph, weight="w")


@pytest.mark.parametrize(("name", "width"), [("lin105", 8), ("u574", 17), ("pr1002", 21)])
def test_delaunay_graphs_that_need_cuts(shared_data, name, width):
    found = wp.decompose(read_graph(shared_data / "delaunay" / f"{name}.tsp.dgf"))
    assert (found.width, found.optimal) == (width, True)


@given(st.integers(0, 10**6), st.sampled_from(KINDS), st.sampled_from(["cotree", "heuristic"]))
def test_the_bounds_of_a_nonplanar_graph_enclose_its_width(seed, kind, method):
    rng = random.Random(seed)
    graph = nx.complete_bipartite_graph(3, 3)
    nodes, extra = (7, 2) if kind == "branch" else (9, 12)
    graph.add_edges_from(rng.sample(range(nodes), 2) for _ in range(rng.randint(0, extra)))
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 4) for edge in graph.edges}, "w")
    weight = "w" if kind == "carving" else None
    found = wp.decompose(graph, kind, weight=weight, method=method, seed=seed)
    assert found.lower_bound <= brute_width(graph, kind, weight) == found.width
    assert found.width == width_by_definition(graph, found, weight)


@pytest.mark.parametrize(("nodes", "width"), [(5, 4), (6, 4), (7, 5), (9, 6)])
def test_complete_graphs_are_proven_optimal(nodes, width):
    found = wp.decompose(nx.complete_graph(nodes))
    assert (found.width, found.optimal) == (width, True)


def test_a_width_above_the_lower_bound_is_not_called_optimal():
    found = wp.decompose(nx.complete_graph(9), "carving")
    assert (found.lower_bound, found.width, found.optimal) == (14, 18, False)


@pytest.mark.parametrize("kind", KINDS)
def test_a_nearly_planar_graph_is_bounded_by_its_planar_subgraph(kind):
    graph = nx.grid_2d_graph(10, 10)
    graph.add_edge((2, 2), (7, 6))
    found = wp.decompose(graph, kind)
    assert 10 <= found.lower_bound <= found.width <= 11


def test_a_seed_fixes_the_tree():
    graph = nx.petersen_graph()
    assert wp.decompose(graph, seed=5) == wp.decompose(graph, seed=5) != wp.decompose(graph, seed=6)


def test_the_result_is_frozen_and_its_json_has_names_as_text():
    found = wp.decompose(nx.MultiGraph([(1, (0, 0)), (1, (0, 0))]))
    assert json.loads(json.dumps(found.to_dict())) == {
        "kind": "branch",
        "width": 2,
        "optimal": True,
        "lower_bound": 2,
        "tree": [[0, 1]],
        "leaves": {"0": ["1", "(0, 0)"], "1": ["1", "(0, 0)"]},
    }
    with pytest.raises(FrozenInstanceError):
        found.width = 0


def test_an_interruption_leaves_no_thread_behind():
    def interrupt(*_):
        raise KeyboardInterrupt

    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        wp.decompose(nx.grid_2d_graph(25, 25), threads=2, progress=interrupt)
    assert threading.active_count() == before


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kind": "carvng"}, "did you mean carving"),
        ({"method": "cycles"}, "did you mean cycle"),
        ({"variant": "B9"}, "variant"),
        ({"search": "up"}, "search"),
        ({"thread": 1}, "did you mean threads"),
        ({"threads": 0}, "threads"),
        ({"seed": -1}, "seed"),
        ({"levels": 2}, "only cycle"),
        ({"memory_mb": float("nan")}, "memory_mb"),
        ({"progress": True}, "progress"),
        ({"weight": "w"}, "only a carving"),
        ({"kind": "carving", "weight": "w"}, 'no edge has the attribute "w"'),
    ],
)
def test_wrong_options_are_named(options, message):
    with pytest.raises(wp.InputError, match=message):
        wp.decompose(nx.path_graph(3), **options)


@pytest.mark.parametrize("value", [1.5, -1, "2", None, float("nan"), float("inf")])
def test_weights_are_whole_numbers(value):
    with pytest.raises(wp.InputError, match="edge a–b has w"):
        wp.carving_width(nx.Graph([("a", "b", {"w": value})]), weight="w")


def test_weights_that_would_overflow_are_refused():
    with pytest.raises(wp.TooLarge):
        wp.carving_width(nx.Graph([("a", "b", {"w": 2**60})]), weight="w")


@pytest.mark.parametrize(
    "tree",
    [
        [(0, 4), (1, 4), (2, 4), (3, 4)],
        [(0, 4), (1, 4), (2, 4)],
        [(0, 1), (2, 3)],
        [(0, 4), (1, 4), (4, 2), (2, 3)],
        [(0, 4), (1, 5), (2, 6), (3, 7), (4, 5), (5, 6), (6, 7), (7, 4)],
    ],
)
def test_the_check_refuses_what_is_no_decomposition(tree):
    with pytest.raises(InvalidSolution):
        checked_width("carving", 4, [(0, 1)], [1], tree)


def test_a_tree_that_misses_the_proven_width_is_not_returned(monkeypatch):
    monkeypatch.setattr(api, "links_of", lambda _: [(0, 4), (2, 4), (4, 5), (1, 5), (3, 5)])
    with pytest.raises(InvalidSolution, match="it has 4"):
        wp.decompose(nx.cycle_graph(4), "carving")
