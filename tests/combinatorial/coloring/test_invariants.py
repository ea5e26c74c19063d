"""The proofs of chapter 3, node by node. Totals alone would hide faults: plain first-fit usually meets them too."""

import random
from collections import Counter
from functools import cache
from itertools import combinations, pairwise, permutations
from math import ceil, floor

import networkx as nx
import pytest
import rustworkx

from wavepath.combinatorial.coloring.trees_of_rings import bounded_degree
from wavepath.combinatorial.coloring.trees_of_rings.any_degree import ALG_3_1, ALG_3_2
from wavepath.combinatorial.coloring.trees_of_rings.bounded_degree import ALG_3_3, ALG_3_4, ALG_3_5
from wavepath.combinatorial.coloring.trees_of_rings.traffic import Traffic
from wavepath.core.instance import Instance
from wavepath.core.network import Network
from wavepath.generators.dense_hubs import dense_hubs
from wavepath.generators.networks import tree_of_rings
from wavepath.generators.tight import tight_tree_of_rings
from wavepath.generators.traffic import random_paths

# The algorithm, its largest degree, β, and the most colors, as the theorems state them.
THEOREMS = {
    "3.1": (ALG_3_1, 14, lambda L: 0, lambda L, OPT: 3 * L),
    "3.2": (ALG_3_2, 14, lambda L: floor(L / 4), lambda L, OPT: max(ceil(2.75 * L), OPT + floor(1.25 * L))),
    "3.3": (ALG_3_3, 6, lambda L: L, lambda L, OPT: OPT + L),
    "3.4": (ALG_3_4, 8, lambda L: floor(L / 2), lambda L, OPT: OPT + ceil(1.5 * L)),
    "3.5": (ALG_3_5, 10, lambda L: floor(L / 2), lambda L, OPT: OPT + ceil(1.5 * L) + 1),
}


class Audit:
    """The terms of the proofs, worked out from the graph alone."""

    def __init__(self, instance):
        self.links = [set(map(frozenset, pairwise(request.path))) for request in instance.requests]
        self.on = {frozenset(link.ends): set() for link in instance.network.links}
        for path, links in enumerate(self.links):
            for link in links:
                self.on[link].add(path)
        blocks = nx.biconnected_component_edges(instance.network.graph)
        self.rings = [set(map(frozenset, block)) for block in blocks]

    def paths_on(self, links):
        return set().union(*(self.on[link] for link in links))

    def colors_needed(self, paths):
        """The optimum for paths of which no three are disjoint, as in Lemma 3.2.1."""
        graph = rustworkx.PyGraph()
        graph.add_nodes_from(paths)
        pairs = combinations(enumerate(paths), 2)
        graph.add_edges_from_no_data([(i, j) for (i, p), (j, q) in pairs if not self.links[p] & self.links[q]])
        return len(paths) - len(rustworkx.max_weight_matching(graph, max_cardinality=True))

    def optimum_at(self, node):
        """The largest OPT_0 or OPT_1 that a step at this node can appeal to."""
        rings = [links for ring in self.rings if (links := [link for link in ring if node in link])]
        sets = [self.paths_on(links) for links in rings]
        candidates = list(sets)
        for a, b, c in permutations(range(len(rings)), 3):
            if b < c and len(sets[b] & sets[c]) > 0:
                candidates += [sets[b] & sets[c] | self.on[link] & (sets[b] | sets[c]) for link in rings[a]]
        return max(self.colors_needed(list(paths)) for paths in candidates)


def assert_invariants(name, instance):
    algorithm, _, beta, bound = THEOREMS[name]
    audit, load = Audit(instance), instance.load
    traffic = Traffic(instance.network, [request.path for request in instance.requests])
    colors, before, processed = traffic.colors, {}, set()
    for visit in algorithm.process_nodes(instance.network, traffic):
        assert visit.node not in processed
        processed.add(visit.node)
        assert before.items() <= colors.items(), "a color was changed"
        assert colors.keys() - before.keys() == audit.paths_on(x for x in audit.on if visit.node in x) - before.keys()
        for ring in audit.rings:
            special = [link for link in ring if len(link & processed) == 1]
            assert len(special) in (0, 2)
            uses = Counter(Counter(colors[path] for path in audit.paths_on(special)).values())
            assert uses.keys() <= {1, 2} and uses[2] <= beta(load), "the β-set condition fails"
        used = 1 + max((colors[path] for path in colors.keys() - before.keys()), default=0)
        assert used <= max(3 * load, 1)
        assert used <= max(bound(load, load), 1) or used <= bound(load, audit.optimum_at(visit.node))
        before = dict(colors)
    assert processed == set(instance.network.nodes)
    assert all(len({colors[path] for path in paths}) == len(paths) for paths in audit.on.values())


def starting_anywhere(instance, rng):
    """The search starts at the first node of degree two, so the order of the nodes decides which ring is r0."""
    links = instance.network.links
    nodes = rng.sample(instance.network.nodes, len(instance.network.nodes))
    return Instance("min-pc", Network(rng.sample(links, len(links)), nodes=nodes), instance.requests)


@cache
def crowded(degree, seed):
    rng = random.Random(seed)
    instance = dense_hubs(rng.choice([1, 2, 3, 4, 5, 7, 8, 9, 12, 16]), degree, hubs=rng.randint(1, 4), rng=rng)
    return starting_anywhere(instance, rng) if seed % 2 else instance


@pytest.mark.parametrize(
    ("name", "degree"),
    [(name, degree) for name in THEOREMS for degree in (6, 8, 10, 14) if degree <= THEOREMS[name][1]],
)
def test_every_step_keeps_its_invariants_at_dense_hubs(name, degree):
    for seed in range(60):
        assert_invariants(name, crowded(degree, seed))


def test_a_triple_shares_fewer_colors_when_one_of_its_rings_has_a_multi_color_already():
    # At load 2, β is 1, so a single pair from r0 uses up a ring's allowance.
    for seed in range(250):
        assert_invariants("3.4", dense_hubs(2, 8, hubs=1, pattern="triples", rng=random.Random(seed)))


def test_every_step_keeps_its_invariants_at_five_ring_hubs(monkeypatch):
    # Cases 2A and 2B share the code of (i) and (ii), so coverage cannot tell whether all four are run.
    cases, color_around_triple = set(), bounded_degree._color_around_triple

    def recording(junction, h):
        cases.add(("2A" if h.size >= ceil(len(junction.graph) / 2) else "2B", "(ii)" if 0 in h.rings else "(i)"))
        color_around_triple(junction, h)

    monkeypatch.setattr(bounded_degree, "_color_around_triple", recording)
    for seed in range(150):
        rng = random.Random(seed)
        assert_invariants("3.5", dense_hubs(rng.randint(4, 12), 10, hubs=2, pattern="five-rings", rng=rng))
    assert len(cases) == 4


@pytest.mark.parametrize("name", THEOREMS)
def test_every_step_keeps_its_invariants_on_packed_random_paths(name):
    for seed in range(12):
        rng = random.Random(seed)
        network = tree_of_rings(rng.randint(1, 8), THEOREMS[name][1], rng=rng)
        instance = Instance("min-pc", network, random_paths(network, 40, rng=rng))
        assert_invariants(name, starting_anywhere(instance, rng))


@pytest.mark.parametrize("name", THEOREMS)
def test_every_step_keeps_its_invariants_where_all_paths_meet(name):
    for load in range(2, 10):
        assert_invariants(name, starting_anywhere(tight_tree_of_rings(load), random.Random(load)))
