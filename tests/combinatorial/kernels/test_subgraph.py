import random
from itertools import combinations, product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wavepath.combinatorial.kernels.subgraph.graph import Bounds, Edge
from wavepath.combinatorial.kernels.subgraph.heaviest import heaviest_subgraph


def weight_if_valid(degrees, edges, size, taken):
    if size and not size.lower <= sum(taken) <= size.upper:
        return None
    degree = [0] * len(degrees)
    for edge, copies in zip(edges, taken, strict=True):
        assert 0 <= copies <= edge.copies
        degree[edge.u] += copies
        degree[edge.v] += copies
    if all(lower <= found <= upper for found, (lower, upper) in zip(degree, degrees, strict=True)):
        return sum(edge.weight * copies for edge, copies in zip(edges, taken, strict=True))
    return None


def random_case(rng):
    """Odd bounds and short cycles, so that the relaxation is often fractional."""
    nodes = rng.randint(3, 6)
    scale = rng.choice([1, 1, 1, 10**18, 10**40])
    degrees = [Bounds(rng.choice([0, 0, 0, 1, upper]), upper) for upper in rng.choices([1, 1, 1, 2, 3], k=nodes)]
    edges = [
        Edge(
            *rng.sample(range(nodes), 2),
            rng.choice([-2, 0, 4, 5, 6]) * scale + rng.randint(0, 1),
            rng.choice([1, 1, 2]),
        )
        for _ in range(rng.randint(0, 7))
    ]
    return degrees, edges, rng.choice([None, None, Bounds(0, 2), Bounds(2, 2), Bounds(3, 9)])


@settings(max_examples=300)
@given(st.integers(0, 10**6))
def test_the_subgraph_is_the_heaviest_of_all_that_meet_the_bounds(seed):
    degrees, edges, size = random_case(random.Random(seed))
    every = (weight_if_valid(degrees, edges, size, taken) for taken in product(*(range(e.copies + 1) for e in edges)))
    best = max((weight for weight in every if weight is not None), default=None)
    taken = heaviest_subgraph(degrees, edges, size)
    assert (taken is None) == (best is None)
    assert taken is None or weight_if_valid(degrees, edges, size, taken) == best


@given(st.integers(0, 10**6))
def test_many_heavy_triangles_match_as_networkx_does(seed):
    rng = random.Random(seed)
    graph = nx.Graph()
    graph.add_weighted_edges_from((*rng.sample(range(24), 2), rng.randint(1, 12)) for _ in range(20))
    for corner in range(0, 24, 3):
        graph.add_weighted_edges_from(
            (u, v, rng.randint(18, 22)) for u, v in combinations(range(corner, corner + 3), 2)
        )
    degrees, edges = [Bounds(0, 1)] * 24, [Edge(*edge) for edge in graph.edges(data="weight")]
    expected = sum(graph.edges[pair]["weight"] for pair in nx.max_weight_matching(graph))
    assert weight_if_valid(degrees, edges, None, heaviest_subgraph(degrees, edges)) == expected


def test_a_triangle_has_no_perfect_matching_though_its_relaxation_has():
    assert heaviest_subgraph([Bounds(1, 1)] * 3, [Edge(0, 1, 1), Edge(1, 2, 1), Edge(0, 2, 1)]) is None


@pytest.mark.parametrize("bound", [10**6 + 1, 10**12 + 1])
def test_the_work_does_not_grow_with_the_bounds(bound):
    edges = [Edge(0, 1, 3, bound), Edge(1, 2, 4, bound), Edge(0, 2, 5, bound)]
    assert heaviest_subgraph([Bounds(0, bound)] * 3, edges) == [bound // 2, bound // 2, bound // 2 + 1]
