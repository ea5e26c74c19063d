import random
from collections import Counter
from itertools import pairwise, product

import networkx as nx
from hypothesis import given, settings
from hypothesis import strategies as st

from wavepath.combinatorial.coloring.ring_loading import detours_for_least_load
from wavepath.combinatorial.coloring.ring_routing import route_with_least_load
from wavepath.core.instance import Instance
from wavepath.generators.networks import tree_of_rings
from wavepath.generators.traffic import random_pairs, random_paths


@st.composite
def ring_demands(draw):
    links = draw(st.integers(3, 8))
    ends = st.sets(st.integers(0, links - 1), min_size=2, max_size=2).map(sorted).map(tuple)
    background = st.lists(st.integers(0, draw(st.sampled_from([0, 4]))), min_size=links, max_size=links)
    return draw(st.lists(ends, max_size=8)), draw(background)


@settings(max_examples=250)
@given(ring_demands())
def test_no_routing_of_a_ring_has_a_smaller_load(demands):
    intervals, background = demands

    def load(detoured):
        routes = list(zip(intervals, detoured, strict=True))
        return max(base + sum((s <= e < t) != other for (s, t), other in routes) for e, base in enumerate(background))

    detours = detours_for_least_load(intervals, background)
    least = min(map(load, product([False, True], repeat=len(intervals))))
    assert load([index in detours for index in range(len(intervals))]) == least


def test_no_routing_of_a_tree_of_rings_has_a_smaller_load_beside_the_fixed_paths():
    def load(paths):
        return max(Counter(frozenset(link) for path in paths for link in pairwise(path)).values())

    for seed in range(40):
        rng = random.Random(seed)
        network = tree_of_rings(3, max_size=4, rng=rng)
        requests = random_pairs(network, 5, rng) + random_paths(network, seed % 4, rng=rng)
        options = [
            [r.path] if r.path else list(map(tuple, nx.all_simple_paths(network.graph, r.source, r.target)))
            for r in requests
        ]
        paths = route_with_least_load(Instance("min-rpc", network, requests))
        assert all(path in its for path, its in zip(paths, options, strict=True))
        assert load(paths) == min(map(load, product(*options)))
