import random

import networkx as nx
import numpy as np
import pytest

from tests.combinatorial.carving_dp.instances import GRAPHS, winding
from wavepath.combinatorial.carving_dp import rows
from wavepath.combinatorial.carving_dp.conflicts import reduce_conflicts
from wavepath.combinatorial.carving_dp.dominance import undominated
from wavepath.combinatorial.carving_dp.tables import Tables
from wavepath.combinatorial.carving_dp.trees import post_order
from wavepath.core.budget import Budget


def random_schedule(links, rng):
    parts, tree = list(range(links)), []
    while len(parts) > 1:
        tree.append([parts.pop(rng.randrange(len(parts))) for _ in range(2)])
        parts.append(links + len(tree) - 1)
    return post_order(np.array(tree).reshape(-1, 2))


def heaviest_by_cliques(conflicts, weights, colors):
    """Items that may stand together form a clique of this graph."""
    items = [(path, color) for path in range(len(weights)) for color in range(colors)]
    graph = nx.Graph()
    graph.add_nodes_from((item, {"weight": weights[item[0]]}) for item in items)
    links = [set(each) for each in conflicts.links]
    graph.add_edges_from(
        ((p, c), (q, d)) for p, c in items for q, d in items if p < q and (c != d or links[p].isdisjoint(links[q]))
    )
    return nx.max_weight_clique(graph)[1]


@pytest.mark.parametrize(("colors", "count"), [(1, 30), (2, 14), (3, 11)])
@pytest.mark.parametrize("choices", [[1], [0, 1, 2]])
def test_ties_never_lose_the_optimum_on_any_tree(colors, count, choices):
    """Two tables that break the same tie in opposite ways would leave no pair of states to join."""
    for seed in range(12):
        rng = random.Random(seed)
        instance = winding(GRAPHS["petersen"], count, seed, lengths=(2, 3 + colors))
        # Reducing for other weights leaves ties and dominated paths to the tables.
        conflicts, _ = reduce_conflicts(
            instance.resource_paths, [r.weight for r in instance.requests], 1, 1e9, Budget()
        )
        weights = [rng.choice(choices) for _ in conflicts.requests]
        if not weights:
            continue
        schedule = random_schedule(len(conflicts.users), rng)
        items = Tables(conflicts, weights, colors, schedule, Budget(), 1e9).solve()
        uses = [(link, item % colors) for item in items for link in conflicts.links[item // colors]]
        assert len(set(uses)) == len(uses)
        assert len({item // colors for item in items}) == len(items)
        assert sum(weights[item // colors] for item in items) == heaviest_by_cliques(conflicts, weights, colors)


def sparse_rows(rng, count, bits):
    """Two words each, with both ends of a word in use."""
    chosen = rng.random((count, 2, len(bits))) < 0.4
    return (chosen * (np.uint64(1) << np.array(bits, np.uint64))).sum(axis=2, dtype=np.uint64)


@pytest.mark.parametrize("promises", [[], [63]])
def test_exactly_the_dominated_states_are_dropped(promises):
    rng = np.random.default_rng(1)
    keys = np.unique(np.hstack([sparse_rows(rng, 150, [0, 5, 31, 32, 63]), sparse_rows(rng, 150, promises)]), axis=0)
    blocked, promised = keys[:, :2].copy(), keys[:, 2:].copy()
    weights = np.bitwise_count(blocked).sum(axis=1, dtype=np.int64) // 2 + rng.integers(0, 2, len(keys))

    def beats(y, x):
        as_good = weights[y] > weights[x] or (weights[y] == weights[x] and (promised[y] == promised[x]).all())
        return y != x and as_good and not (blocked[y] & ~blocked[x]).any()

    expected = [x for x in range(len(keys)) if not any(beats(y, x) for y in range(len(keys)))]
    assert 1 < len(expected) < len(keys)
    assert sorted(undominated(blocked, promised, weights, Budget())) == expected


def test_batches_hold_each_matching_pair_once(monkeypatch):
    monkeypatch.setattr(rows, "_BATCH", 7)
    rng = np.random.default_rng(2)
    left_keys, right_keys, left_sets, right_sets = (sparse_rows(rng, 40, [1, 63]) for _ in range(4))
    batches = rows.Pairs(left_keys, right_keys, left_sets, right_sets).batches()
    found = [pair for left, right in batches for pair in zip(left, right, strict=True)]
    assert found == [
        (i, j)
        for i in range(40)
        for j in range(40)
        if (left_keys[i] == right_keys[j]).all() and not (left_sets[i] & right_sets[j]).any()
    ]
