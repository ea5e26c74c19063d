from dataclasses import replace
from fractions import Fraction

import pytest

from tests.combinatorial.admission.test_worst_cases import TRIANGLE, instance
from wavepath.core.errors import NotApplicable
from wavepath.methods.solve import solve

STAR, WEIGHTED = "ha hb hc", [("ab", 1), ("bc", 2)]


@pytest.mark.parametrize(
    ("name", "outside", "reason"),
    [
        ("chain-greedy", instance("call-control", "ab bc", WEIGHTED), "equal weights.*Use .*chain-flow"),
        ("double-star", instance("call-control", STAR, WEIGHTED), "equal weights.*Use .*central-paths"),
        ("spider", instance("call-control", STAR, WEIGHTED), "equal weights.*Use .*central-paths"),
        ("tree-primal-dual", instance("call-control", STAR, WEIGHTED), "equal weights.*Use .*central-paths"),
        ("even-spider", instance("max-pmc", STAR, WEIGHTED, 1, fibers=2), "equal weights.*Use .*even-star"),
        ("star-matching", instance("ufp", STAR, [("ab", 1, 2)]), "demands of 1"),
        ("tree-matching", instance("medp", STAR, ["ab"], fibers=2), "carry one path"),
        ("ring-disjoint-paths", instance("call-control", TRIANGLE, ["ab"], capacity=2), "carry one path"),
        ("short-paths", instance("medp", TRIANGLE, ["ab"]), "fixed routes"),
        ("short-paths", instance("medp", "ab bc cd", ["ad"]), "at most two links"),
        ("central-paths", instance("medp", "ab bc cd", ["ab", "cd"]), "a node that all paths contain"),
        ("depth-2", instance("medp", "ab bc cd de ef", ["ab"]), "depth at most 2"),
        ("even-star", instance("min-pmc", STAR, ["ab"], fibers=3), "even number"),
        ("odd-spider", instance("min-pmc", STAR, ["ab"]), "at least 3"),
        ("alg4.8", instance("max-pc", TRIANGLE, ["ab"], 1), "free routes"),
    ],
)
def test_a_method_refuses_what_its_theorem_does_not_cover(name, outside, reason):
    with pytest.raises(NotApplicable, match=reason):
        solve(outside, name)


@pytest.mark.parametrize("name", ["chain-flow", "star-matching", "central-paths", "tree-matching"])
def test_weights_far_past_64_bits_are_still_told_apart(name):
    huge, tiny = 10**40, Fraction(1, 10**40)
    close = instance("medp", "ab bc", [("ac", 2 * huge), ("ab", huge), ("bc", huge + tiny)])
    assert solve(close, name).exact_value == 2 * huge + tiny


@pytest.mark.parametrize("name", ["ring-cut-or-match", "iterative-greedy"])
def test_a_billion_colors_cost_no_more_than_one_for_each_request(name):
    assert solve(replace(instance("max-rpc", TRIANGLE, ["ab"] * 5, 1), colors=10**9), name).value == 5
