from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given

from tests.strategies import small_instances
from wavepath.combinatorial.heuristics.dsatur import dsatur
from wavepath.combinatorial.heuristics.first_fit import first_fit
from wavepath.combinatorial.heuristics.greedy import greedy
from wavepath.core.checker import check
from wavepath.core.errors import InputError
from wavepath.core.instance import Instance
from wavepath.core.network import Link, Network
from wavepath.core.problems import ADMIT, COVER, PACK
from wavepath.core.request import Request
from wavepath.core.solution import Route, Solution
from wavepath.methods.solve import solve

TRIANGLE = Network([("A", "B"), ("B", "C"), ("C", "A")])


def every_path(instance, i):
    request, graph = instance.requests[i], nx.DiGraph(list(instance.network.steps))
    graph.add_nodes_from(instance.network.nodes)
    return [request.path] if request.path else list(nx.all_simple_paths(graph, request.source, request.target))


def open_routes(instance, routes, i, colors):
    options = [Route(i, path, color) for color in colors for path in every_path(instance, i)]
    return [option for option in options if check(instance, Solution([*routes, option])).valid]


@given(small_instances(problems=COVER))
def test_first_fit_takes_the_shortest_path_of_the_lowest_open_color(instance):
    if instance.unreachable:
        with pytest.raises(InputError, match="not connected"):
            first_fit(instance)
        return
    routes = first_fit(instance).routes
    assert check(instance, Solution(routes)).valid
    partial = replace(instance, problem=instance.problem.replace("min", "max"), colors=9)
    for i, route in enumerate(routes):
        options = open_routes(partial, routes[:i], i, range(i + 1))
        assert (route.color, len(route.path)) == min((option.color, len(option.path)) for option in options)


@given(small_instances(problems=COVER, max_requests=12))
def test_dsatur_is_valid(instance):
    assert solve(instance, "dsatur").status == ("infeasible" if instance.unreachable else "feasible")


@given(small_instances(problems=("min-pc",), max_nodes=7, max_requests=20))
def test_dsatur_colors_as_networkx_does_on_the_conflict_graph(instance):
    if instance.fixed and not instance.unreachable and set(instance.limits) == {1}:
        paths = [set(path) for path in instance.resource_paths]
        conflicts = nx.empty_graph(len(paths))
        conflicts.add_edges_from((i, j) for i, j in combinations(conflicts, 2) if paths[i] & paths[j])
        assert {r.request: r.color for r in dsatur(instance).routes} == nx.greedy_color(conflicts, "DSATUR")


def test_dsatur_spreads_free_requests():
    assert solve(Instance("min-rpc", TRIANGLE, [Request("A", "B")] * 2), "dsatur").value == 1


@given(small_instances(problems=PACK + ADMIT))
def test_greedy_is_valid_and_leaves_no_room(instance):
    routes = greedy(instance).routes
    assert check(instance, Solution(routes)).valid
    colors = range(instance.colors) if instance.family == "pack" else [None]
    for i in set(range(len(instance.requests))) - {route.request for route in routes}:
        assert not open_routes(instance, routes, i, colors)


def test_greedy_prefers_weight_per_resource_to_weight():
    chain = Network([Link(("A", "B"), capacity=0.3), Link(("B", "C"), capacity=0.3)])
    requests = [
        Request("A", "C", weight=5, demand=0.3),
        Request("A", "B", demand=0.1),
        Request("A", "B", weight=2.5, demand=0.2),
    ]
    assert [route.request for route in greedy(Instance("ufp", chain, requests)).routes] == [1, 2]


def test_greedy_ranks_a_request_by_its_open_path():
    requests = [Request("A", "B", weight=9), Request("A", "B", weight=3), Request(path=["A", "C"], weight=2)]
    assert [route.request for route in greedy(Instance("medp", TRIANGLE, requests)).routes] == [0, 2]


def test_greedy_takes_any_number_of_colors():
    assert solve(Instance("max-rpc", TRIANGLE, [Request("A", "B")] * 5, colors=10**12), "greedy").value == 5
