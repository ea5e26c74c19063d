import json
import pickle
from dataclasses import FrozenInstanceError, replace
from fractions import Fraction

import networkx as nx
import pytest

import wavepath as wp
from wavepath import Instance, Link, Network, Request
from wavepath.core.duration import seconds_in
from wavepath.core.result import restore_result

LINKS = [("A", "D"), ("D", "C"), ("A", "B"), ("B", "C")]


def test_shortest_paths_break_ties_whatever_the_order_of_the_links():
    paths = {Instance("min-pc", Network(links), [Request("A", "C")]).requests[0].path for links in (LINKS, LINKS[::-1])}
    assert paths == {("A", "B", "C")}


def test_changing_the_problem_frees_derived_paths_and_keeps_given_ones():
    fixed = Instance("min-pc", Network(LINKS), [Request("A", "C"), Request(path=["A", "D", "C"])])
    for free in (replace(fixed, problem="min-rpc"), replace(fixed, routing="free")):
        assert [request.path for request in free.requests] == [None, ("A", "D", "C")]
    assert replace(replace(fixed, problem="min-rpc"), routing="shortest").requests == fixed.requests


def test_parallel_links_add_up_and_loops_go_with_one_notice_each():
    network = Network([Link(("A", "B"), 2, 0.1), Link(("B", "A"), 1, 0.2), ("A", "A"), ("B", "B")])
    assert network.links == (Link(("A", "B"), 3, Fraction(3, 10)),)
    assert len(network.notices) == 2
    assert len(Network([("A", "B"), ("B", "A")], "directed").links) == 2


def test_an_ignored_value_gives_a_notice():
    instance = Instance("call-control", Network(LINKS), [Request("A", "B", demand=3)])
    assert instance.notices == ("call-control ignores demand",)
    assert replace(instance, problem="ufp").notices == ()


def test_unconnected_ends_make_covering_infeasible_and_are_rejected_elsewhere():
    instance = Instance("min-pc", Network([("A", "B")], "directed"), [Request("B", "A"), Request("A", "B")])
    result = wp.solve(instance, "first-fit")
    assert result.status == "infeasible" and "from B to A for request 0" in result.message
    assert [route.request for route in wp.solve(replace(instance, problem="medp"), "greedy").routes] == [1]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Request("A", "A"), "both A"),
        (lambda: Request(path=["A", "B", "A"]), "passes A twice"),
        (lambda: Request("A", "C", path=["A", "B"]), "the target is C"),
        (lambda: Request("A", "B", weight=float("nan")), "finite"),
        (lambda: Request("A", "B", demand=-1), "negative"),
        (lambda: Link(("A", "B"), fibers=1.5), "whole number"),
        (lambda: Instance("min-rcp", Network(LINKS), []), "did you mean min-rpc"),
        (lambda: Instance("max-pc", Network(LINKS), []), "needs colors"),
        (lambda: Instance("min-pc", Network(LINKS), [Request(path=["A", "C"])]), "no link joins A and C"),
        (lambda: seconds_in("soon"), "time limit"),
        (lambda: seconds_in(0), "time limit"),
    ],
)
def test_a_bad_value_is_named(make, message):
    with pytest.raises(wp.InputError, match=message):
        make()


def test_an_instance_is_frozen_hashable_and_survives_pickling():
    instance = Instance.from_networkx(nx.cycle_graph(4), [(0, 2), (0, 1, 2)], problem="min-pc")
    assert len({instance, pickle.loads(pickle.dumps(instance))}) == 1
    with pytest.raises(FrozenInstanceError):
        instance.problem = "ufp"


def test_a_result_keeps_digits_that_a_float_loses():
    weight = Fraction("0.12345678901234567890123")
    result = wp.solve(Instance("medp", Network(LINKS), [Request("A", "B", weight=weight)]), "greedy")
    assert restore_result(json.loads(json.dumps(result.to_dict()))).exact_value == weight
