import random

import networkx as nx
import pytest

from tests.combinatorial.carving_dp.instances import GRAPHS, winding
from wavepath.core.errors import InputError, NotApplicable, TooLarge
from wavepath.core.instance import Instance
from wavepath.core.network import Link, Network
from wavepath.core.request import Request
from wavepath.generators.networks import ring
from wavepath.generators.traffic import random_paths
from wavepath.methods.solve import solve

MESH = nx.convert_node_labels_to_integers(nx.grid_2d_graph(9, 9))


@pytest.mark.parametrize(
    ("count", "colors", "memory_mb", "cause"), [(300, 2, 8, "would pass"), (300, 6, 1024, "reach")]
)
def test_too_large_names_the_width_the_estimate_and_another_method(count, colors, memory_mb, cause):
    with pytest.raises(TooLarge, match=rf"width \d+ at load \d+.* estimated 10\^\d+ states.*{cause}.*Use exact"):
        solve(winding(MESH, count, seed=1, colors=colors), "carving-dp", memory_mb=memory_mb)


def test_conflicts_that_would_not_fit_are_too_large():
    network = ring(40)
    instance = Instance("medp", network, random_paths(network, 400, rng=random.Random(1)))
    with pytest.raises(TooLarge, match="the list of conflicts alone"):
        solve(instance, "carving-dp", memory_mb=1)


def test_the_time_limit_gives_no_solution_and_no_claim():
    result = solve(winding(MESH, 400, seed=1, colors=2), "carving-dp", time_limit=0.02)
    assert (result.status, result.bound) == ("no-solution", None)
    assert result.message.startswith("timed out")


@pytest.mark.parametrize(
    ("problem", "link"),
    [("medp", {"fibers": 2}), ("call-control", {"capacity": 2}), ("call-control", {"capacity": 0.5})],
)
def test_a_link_must_carry_exactly_one_path(problem, link):
    instance = Instance(problem, Network([Link(("A", "B"), **link), ("B", "C")]), [Request("A", "C")] * 2)
    with pytest.raises(NotApplicable, match="exactly one path"):
        solve(instance, "carving-dp")


def test_free_routes_and_a_bad_memory_limit_are_refused():
    with pytest.raises(NotApplicable, match="fixed routes"):
        solve(Instance("medp", ring(4), [Request(0, 2)]), "carving-dp")
    with pytest.raises(InputError, match="memory_mb must be a whole number of at least 1"):
        solve(Instance("medp", ring(4), [Request(path=[0, 1])]), "carving-dp", memory_mb=0)


@pytest.mark.parametrize("problem", ["max-pc", "min-pc"])
def test_iterative_greedy_fills_each_color_with_an_optimum_of_what_is_left(problem):
    left = winding(GRAPHS["petersen"], 25, seed=6, weights=[1])
    result = solve(Instance(problem, left.network, left.requests, colors=3), "iterative-greedy")
    assert result.details["one_color_method"] == "carving-dp"
    for color in range(3):
        earlier = {route.request for route in result.routes if route.color < color}
        rest = left.restricted_to(i for i in range(25) if i not in earlier)
        assert sum(route.color == color for route in result.routes) == solve(rest, "highs", threads=1).value
