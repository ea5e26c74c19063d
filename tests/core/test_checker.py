from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.brute_force import brute_force
from tests.strategies import small_instances
from wavepath import Instance, Link, Network, Request, Route, Solution, check

SQUARE = Network([("A", "B"), ("B", "C"), ("C", "D"), ("D", "A")])
TWO = Instance("min-rpc", SQUARE, [Request("A", "C"), Request(path=["A", "B"])])
SECOND = Route(1, "AB", 1)


def test_a_valid_solution_has_its_number_of_distinct_colors_as_value():
    assert check(TWO, Solution([Route(0, "ABC", 7), SECOND])).value == 2
    assert check(TWO, Solution([Route(np.int64(0), "CDA", np.int32(1)), SECOND])).value == 1


@pytest.mark.parametrize(
    ("first", "fault"),
    [
        (Route(0, "ABC", 1), "link A to B carries 2 in color 1 (requests 0, 1), but it has 1 fiber(s)"),
        (Route(0, "AC", 0), "no link leads from A to C"),
        (Route(0, "AXC", 0), "no link leads from A to X"),
        (Route(0, "AB", 0), "runs from A to B, not from A to C"),
        (Route(0, "ABADC", 0), "passes a node twice"),
        (Route(0, None, 0), "path is empty"),
        (Route(0, "ABC", None), "its color is None"),
        (Route(0, "ABC", -1), "its color is -1"),
        (Route(0, "ABC", 0.5), "its color is 0.5"),
        (Route(0, "ABC", True), "its color is True"),
        (Route(2, "ABC", 0), "there is no request 2"),
        (Route(-2, "ABC", 0), "there is no request -2"),
        (Route(1, "AB", 0), "routed twice"),
        (Route(1, "AB", 0), "request 0: it has no route"),
        (Route(1, "ADCB", 0), "leaves its fixed path A, B"),
        ((0, "ABC", 0), "expected a Solution made of Routes"),
    ],
)
def test_each_kind_of_broken_solution_is_rejected(first, fault):
    checked = check(TWO, Solution([first, SECOND]))
    assert not checked.valid and checked.value is None
    assert fault in "\n".join(checked.faults)


def test_a_packing_may_reject_requests_but_not_use_more_colors():
    packing = replace(TWO, problem="max-rpc", colors=2)
    assert check(packing, Solution([SECOND])).value == 1
    assert "the 2 colors run from 0" in check(packing, Solution([Route(1, "AB", 2)])).faults[0]


def test_colors_cannot_multiply_a_capacity():
    faults = check(replace(TWO, problem="medp"), Solution([Route(0, "ABC", 0), SECOND])).faults
    assert "medp has no colors" in faults[0]


@pytest.mark.parametrize(
    ("direction", "fault"), [("undirected", "carries 2"), ("bidirected", ""), ("directed", "no link")]
)
def test_opposite_paths_meet_only_on_undirected_links(direction, fault):
    instance = Instance("medp", Network([("A", "B")], direction), [Request("A", "B"), Request("B", "A")])
    faults = "".join(check(instance, Solution([Route(0, "AB"), Route(1, "BA")])).faults)
    assert fault in faults and bool(faults) == bool(fault)


def test_an_arc_is_not_served_by_a_path_in_the_opposite_direction():
    instance = Instance("medp", Network([("A", "B")], "bidirected"), [Request("A", "B")])
    assert not check(instance, Solution([Route(0, "BA")])).valid


@pytest.mark.parametrize(
    ("problem", "capacity", "valid"),
    [
        ("ufp", 0.3, True),
        ("ufp", "0.2999999999999999999", False),
        ("call-control", 1.9, False),
        ("call-control", 2, True),
        ("medp", 2, False),
    ],
)
def test_each_problem_loads_its_own_limit_exactly(problem, capacity, valid):
    requests = [Request("A", "B", weight=0.1, demand=0.1), Request("A", "B", weight=0.2, demand=0.2)]
    instance = Instance(problem, Network([Link(("A", "B"), capacity=capacity)]), requests)
    assert check(instance, Solution([Route(0, "AB"), Route(1, "AB")])).value == (Fraction(3, 10) if valid else None)


@given(small_instances(), st.data())
def test_random_routes_are_valid_exactly_when_brute_force_can_place_them_all(instance, data):
    fixed = [i for i, request in enumerate(instance.requests) if request.path]
    colors = {
        i: None if instance.family == "admit" else data.draw(st.integers(0, (instance.colors or 2) - 1)) for i in fixed
    }
    one_color = replace(instance, problem=instance.problem if instance.family == "admit" else "medp")
    fits = True
    for color in set(colors.values()):
        members = [replace(instance.requests[i], weight=1) for i in fixed if colors[i] == color]
        fits &= brute_force(replace(one_color, requests=members)) == len(members)
    routes = [Route(at, instance.requests[i].path, colors[i]) for at, i in enumerate(fixed)]
    assert check(instance.restricted_to(fixed), Solution(routes)).valid == fits
