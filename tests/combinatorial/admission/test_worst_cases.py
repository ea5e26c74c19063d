"""For each approximation, an instance on which it is as far from optimal as its guarantee allows, or nearly."""

import pytest

from tests.brute_force import brute_force
from wavepath.core.instance import Instance
from wavepath.core.network import Link, Network
from wavepath.core.request import Request
from wavepath.methods.solve import solve


def instance(problem, links, requests, colors=None, **link_values):
    network = Network(Link(tuple(ends), **link_values) for ends in links.split())
    requests = [Request(*r) if isinstance(r, str) else Request(*r[0], None, *r[1:]) for r in requests]
    return Instance(problem, network, requests, colors=colors)


TRIANGLE = "ab bc ca"
WORST = [
    ("depth-2", instance("call-control", "ab bc cd de", ["ab", "bc"]), 1, 2),
    ("depth-3", instance("call-control", "ab bc cd de ef fg", ["ab", "bc", "cd"]), 1, 3),
    ("tree-primal-dual", instance("call-control", "ha hb hc hd", ["ab", "ac", "bd"]), 1, 2),
    (
        "chain-local-ratio",
        instance("ufp", "ab bc", [("ab", 99, 1), ("ab", 50, 50), ("ab", 49, 49), ("bc", 99, 100)], capacity=100),
        99,
        297,
    ),
    ("ring-cut", instance("max-rpc", TRIANGLE, ["ab", "ab"], colors=1), 1, 2),
    ("ring-match", instance("max-rpc", "ab bc cd de ef fa", ["ab", "bc", "cd", "de", "ef", "fa"], colors=1), 2, 6),
    ("ring-cut-or-match", instance("max-rpc", TRIANGLE, ["ab", "bc", "ca"], colors=1), 2, 3),
    (
        "iterative-greedy",
        instance("max-pc", "ab bc cd", [("ab", 101), ("cd", 101), ("ac", 100), ("bd", 100)], colors=2),
        302,
        402,
    ),
    ("odd-spider", instance("min-pmc", "ha hb hc", ["ab"] * 3, fibers=3), 2, 1),
]


@pytest.mark.parametrize(("name", "worst", "value", "optimum"), WORST, ids=[row[0] for row in WORST])
def test_the_approximation_is_as_bad_as_its_proof_allows(name, worst, value, optimum):
    assert brute_force(worst) == optimum
    result = solve(worst, name)
    assert (result.value, result.status) == (value, "feasible")


@pytest.mark.parametrize(
    ("requests", "half", "value"), [(["ab", "ab"], "ring-match", 2), (["ab", "bc", "cd"], "ring-cut", 3)]
)
def test_each_half_of_the_ring_algorithm_wins_somewhere(requests, half, value):
    result = solve(instance("max-rpc", "ab bc cd da", requests, colors=1), "alg4.8")
    assert (result.details["better_half"], result.value) == (half, value)
