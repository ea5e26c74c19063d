import random
from dataclasses import replace
from functools import cache

from hypothesis import given
from hypothesis import strategies as st

from tests.brute_force import brute_force
from tests.combinatorial.admission.cases import CASES
from wavepath.core.network import Network
from wavepath.methods.solve import solve

SEEDS = st.integers(0, 10**6)


@given(SEEDS)
def test_ring_cut_is_the_best_of_all_chains(seed):
    ring = CASES["ring-cut"](random.Random(seed), 6)
    links = ring.network.links
    chains = (Network(link for link in links if link != cut) for cut in links)
    assert solve(ring, "ring-cut").exact_value == max(brute_force(replace(ring, network=chain)) for chain in chains)


@given(SEEDS)
def test_ring_match_is_the_best_with_at_most_two_requests_in_a_color(seed):
    ring = CASES["ring-cut"](random.Random(seed), 8)
    one_color = cache(lambda *group: brute_force(replace(ring.restricted_to(group), colors=1)))

    @cache
    def best(left, colors):
        if not left or not colors:
            return 0
        first, *others = left
        return max(
            best(tuple(others), colors),
            one_color(first) + best(tuple(others), colors - 1),
            *(one_color(first, i) + best(tuple(j for j in others if j != i), colors - 1) for i in others),
        )

    assert solve(ring, "ring-match").exact_value == best(tuple(range(len(ring.requests))), ring.colors)
