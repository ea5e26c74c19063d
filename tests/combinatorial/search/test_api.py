from hypothesis import given, settings

from tests.brute_force import brute_force
from tests.strategies import small_instances
from wavepath.combinatorial.search.api import local_search
from wavepath.core.budget import Budget
from wavepath.core.checker import check
from wavepath.core.routing import shortest_paths
from wavepath.core.solution import Route, Solution


def worst_start(instance):
    """A color for each request, or nothing accepted, so that the search has all the work to do."""
    if not instance.minimize:
        return Solution()
    paths = shortest_paths(instance.network, [(r.source, r.target) for r in instance.requests])
    return Solution(Route(i, r.path or paths[r.source, r.target], 3 * i) for i, r in enumerate(instance.requests))


@settings(max_examples=400)
@given(small_instances(max_nodes=6, max_requests=8))
def test_small_instances_of_every_kind_reach_their_optimum(instance):
    optimum = brute_force(instance)
    if optimum is not None:
        found = local_search(
            instance, Budget(threads=1), start=worst_start(instance), target=optimum, give_up=False, effort=0.05
        )
        assert check(instance, found).value == optimum
