import _thread
import threading
from fractions import Fraction

import pytest
from hypothesis import given, settings

from tests.brute_force import brute_force
from tests.combinatorial.search.cases import all_to_all, crowded, torus
from tests.strategies import small_instances
from wavepath.combinatorial.search.api import local_search, starting_solution
from wavepath.core.budget import Budget
from wavepath.core.checker import check
from wavepath.core.instance import Instance
from wavepath.core.network import Link, Network
from wavepath.core.request import Request
from wavepath.core.routing import shortest_paths
from wavepath.core.solution import Route, Solution, objective

FAMILIES = [crowded("min-rpc"), crowded("max-rpc", colors=3), crowded("ufp"), crowded("medp")]


def worst_start(instance):
    """A color for each request, or nothing accepted, so that the search has all the work to do."""
    if not instance.minimize:
        return Solution()
    paths = shortest_paths(instance.network, [(r.source, r.target) for r in instance.requests])
    way = -1 if instance.network.direction == "undirected" else 1
    return Solution(
        Route(i, (r.path or paths[r.source, r.target])[::way], 3 * i) for i, r in enumerate(instance.requests)
    )


def reached(instance, target, effort=2, **options):
    found = local_search(instance, Budget(threads=1), target=target, effort=effort, give_up=False, **options)
    return check(instance, found).value


@settings(max_examples=200)
@given(small_instances(max_nodes=6, max_requests=7))
def test_small_instances_of_every_kind_reach_their_optimum(instance):
    optimum = brute_force(instance)
    if optimum is not None:
        assert reached(instance, optimum, start=worst_start(instance)) == optimum


@pytest.mark.parametrize(("copies", "fibers", "colors"), [(1, 1, 16), (5, 1, 77), (1, 3, 5)])
def test_all_to_all_on_a_torus_fills_nearly_every_arc_in_every_color(copies, fibers, colors):
    # From each of the 25 nodes the distances add up to 60, and there are 100 arcs: a copy fills 15 colors on one fiber.
    instance = all_to_all("min-rpc", torus(5, fibers=fibers), copies)
    assert objective(instance, starting_solution(instance)) > colors
    assert reached(instance, colors) == colors


def test_packing_accepts_everything_where_it_barely_fits():
    assert reached(all_to_all("max-rpc", torus(5), colors=16), 600) == 600


def test_a_path_may_go_the_long_way_round():
    ring = Network([(i, (i + 1) % 200) for i in range(200)])
    instance = Instance("min-rpc", ring, [Request(0, 1)] * 4)
    assert reached(instance, 2, start=worst_start(instance)) == 2


def test_sizes_beyond_64_bits_never_overfill_a_link():
    tiny = Fraction(1, 10**40)
    requests = [Request("A", "B", weight=w, demand=Fraction(1, 2) + d) for w, d in ((5, tiny), (4, 0), (2, 0))]
    assert reached(Instance("ufp", Network([("A", "B")]), requests), 11, effort=0.01, start=Solution()) in (5, 6)


def test_a_start_that_fits_only_in_exact_arithmetic_is_improved_safely():
    tiny = Fraction(1, 10**40)
    network = Network([Link(("A", "B"), capacity=50 * tiny), Link(("B", "C"), capacity=2)])
    requests = [*[Request("A", "B", demand=tiny)] * 50, Request("B", "C", weight=7)]
    start = Solution(Route(i, "AB") for i in range(50))
    assert reached(Instance("ufp", network, requests), 57, start=start) == 57


def test_a_light_request_is_accepted_beside_very_heavy_ones():
    requests = [Request("A", "B", weight=10**12), Request("A", "B", weight=10**12), Request("B", "C")]
    assert (
        reached(Instance("medp", Network([("A", "B"), ("B", "C")]), requests), 10**12 + 1, start=Solution())
        == 10**12 + 1
    )


@pytest.mark.parametrize("instance", FAMILIES, ids=lambda instance: instance.problem)
def test_the_seed_alone_fixes_the_answer(instance):
    first, again, other = (
        local_search(instance, Budget(seed=s, threads=t), effort=0.1) for s, t in ((1, 1), (1, 3), (2, 1))
    )
    assert check(instance, first).valid
    assert first == again != other


def test_prices_are_taken_in_any_unit():
    instance = FAMILIES[1]
    prices = [float(e % 3) for e in range(len(instance.limits))]
    plain, low, high = (
        local_search(instance, Budget(), prices=[factor * price for price in prices], effort=0.02)
        for factor in (0, 1, 1024)
    )
    assert plain != low == high


def test_the_time_limit_returns_the_best_so_far():
    instance, budget = FAMILIES[2], Budget(0.5)
    found = local_search(instance, budget, give_up=False)
    assert budget.expired
    assert check(instance, found).value > objective(instance, starting_solution(instance))


@pytest.mark.parametrize("listening", [False, True])
def test_ctrl_c_hands_over_the_best_so_far(listening):
    instance, found = FAMILIES[2], []
    threading.Timer(0.5, _thread.interrupt_main).start()
    if listening:
        with pytest.raises(KeyboardInterrupt):
            local_search(instance, Budget(), give_up=False, on_solution=found.append)
    else:
        found.append(local_search(instance, Budget(), give_up=False))
    assert check(instance, found[0]).value > objective(instance, starting_solution(instance))
    for thread in threading.enumerate():
        if thread.name.startswith("wavepath-search"):
            thread.join(5)
            assert not thread.is_alive()


@pytest.mark.parametrize("instance", FAMILIES, ids=lambda instance: instance.problem)
def test_with_no_time_left_the_start_is_cut_short_and_valid(instance):
    hurried = local_search(instance, Budget(0))
    assert check(instance, hurried).valid
    assert hurried != starting_solution(instance)
