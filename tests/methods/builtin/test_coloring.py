"""The coloring methods as users call them. `solve` checks every solution."""

import random
from dataclasses import replace
from math import ceil

import pytest

from tests.brute_force import brute_force
from wavepath.core.errors import NotApplicable
from wavepath.core.instance import Instance
from wavepath.core.network import Link, Network
from wavepath.core.request import Request
from wavepath.generators import networks
from wavepath.generators.dense_hubs import dense_hubs
from wavepath.generators.tight import tight_ring, tight_tree, tight_tree_of_rings
from wavepath.generators.traffic import random_pairs, random_paths
from wavepath.methods.catalog import method_for
from wavepath.methods.solve import solve

CHAPTER_3 = ["alg3.1", "alg3.2", "alg3.3", "alg3.4", "alg3.5"]
SHAPES = {
    "chain": lambda rng: networks.chain(rng.randint(2, 7)),
    "ring": lambda rng: networks.ring(rng.randint(3, 7)),
    "tree": lambda rng: networks.tree(rng.randint(2, 9), rng=rng),
    "tree-of-rings": lambda rng: networks.tree_of_rings(rng.randint(2, 3), max_size=4, rng=rng),
}


def relabelled(network, direction, rng, most_fibers=1):
    names = dict(zip(network.nodes, rng.sample(network.nodes, len(network.nodes)), strict=True))
    links = [Link(map(names.get, rng.sample(link.ends, 2)), rng.randint(1, most_fibers)) for link in network.links]
    return Network(rng.sample(links, len(links)), direction, nodes=["isolated"])


def connected_pairs(network, count, rng):
    return random_pairs(Network(network.links), count, rng)


@pytest.mark.parametrize(
    ("name", "shape", "direction", "problem"),
    [
        *(("chain-sweep", "chain", way, "min-pc") for way in ("undirected", "bidirected", "directed")),
        *(("ring-tucker", "ring", way, "min-pc") for way in ("undirected", "bidirected", "directed")),
        ("tree-edge-coloring", "tree", "undirected", "min-pc"),
        ("cut-one-link", "ring", "undirected", "min-rpc"),
        ("cut-one-link", "ring", "bidirected", "min-rpc"),
        ("cut-one-link", "tree-of-rings", "undirected", "min-rpc"),
        ("tree-of-rings-min-load", "ring", "undirected", "min-rpc"),
        ("tree-of-rings-min-load", "tree-of-rings", "undirected", "min-rpc"),
        ("tree-of-rings-first-fit", "tree-of-rings", "undirected", "min-pc"),
        ("tree-of-rings-first-fit", "tree-of-rings", "bidirected", "min-pc"),
        ("tree-of-rings-3l", "tree-of-rings", "bidirected", "min-pc"),
        *((name, shape, "undirected", "min-pc") for name in CHAPTER_3 for shape in ("ring", "tree-of-rings")),
    ],
)
def test_the_guarantee_holds_against_brute_force(name, shape, direction, problem):
    for seed in range(24):
        rng = random.Random(seed)
        network = relabelled(SHAPES[shape](rng), direction, rng)
        free = problem == "min-rpc"
        requests = connected_pairs(network, seed % 6, rng) if free else random_paths(network, seed % 9, rng=rng)
        instance = Instance(problem, network, requests)
        optimum = brute_force(instance)
        assert optimum <= solve(instance, name).value <= method_for(name, instance).guarantee.worst(instance, optimum)


@pytest.mark.parametrize("direction", ["undirected", "bidirected", "directed"])
def test_a_chain_with_any_fibers_takes_its_load_per_fiber(direction):
    for seed in range(40):
        rng = random.Random(seed)
        network = relabelled(networks.chain(12), direction, rng, most_fibers=5)
        instance = Instance("min-pmc", network, random_paths(network, 80, rng=rng))
        needed = max(ceil(load / fibers) for load, fibers in zip(instance.loads, instance.limits, strict=True))
        assert solve(instance, "chain-sweep").value == needed


def test_a_billion_fibers_cost_nothing():
    network = Network([Link(("a", "b"), 10**9), Link(("b", "c"))])
    assert solve(Instance("min-pmc", network, [Request("a", "c")] * 3), "chain-sweep").value == 3


@pytest.mark.parametrize("load", [2, 3, 10, 31])
def test_the_tight_families_are_colored_at_their_bound(load):
    assert solve(tight_ring(load), "ring-tucker").value == 2 * load - 1
    assert solve(tight_tree(load), "tree-edge-coloring").value == 3 * load // 2
    assert {solve(tight_tree_of_rings(load), name).value for name in CHAPTER_3} == {3 * load}


def test_cutting_a_link_can_double_the_colors_and_least_load_routing_does_not():
    instance = Instance("min-rpc", networks.ring(5), [Request(1, 3)] * 6)
    assert solve(instance, "cut-one-link").value == 6
    routes = solve(instance, "tree-of-rings-min-load").solution.routes
    assert Instance("min-pc", instance.network, [Request(path=route.path) for route in routes]).load == 3


@pytest.mark.parametrize(
    ("name", "expected"),
    [("alg3.1", 21), ("alg3.2", 20), ("alg3.3", 14), ("alg3.4", 18), ("alg3.5", 19), ("tree-of-rings-first-fit", 28)],
)
def test_the_guarantees_round_as_their_theorems_do(name, expected):
    instance = Instance("min-pc", networks.ring(3), [Request(0, 1)] * 7)
    assert method_for(name, instance).guarantee.worst(instance, 7) == expected


def with_network(instance, **changes):
    network = instance.network
    links = [Link(link.ends, changes.get("fibers", 1)) for link in network.links]
    return replace(instance, network=Network(links, changes.get("direction", "undirected")))


@pytest.mark.parametrize(
    ("name", "instance", "reason"),
    [
        ("alg3.3", dense_hubs(2, 8, 1, rng=random.Random(0)), "degree 8"),
        ("alg3.4", dense_hubs(2, 10, 1, rng=random.Random(0)), "degree 10"),
        ("alg3.5", dense_hubs(2, 12, 1, rng=random.Random(0)), "degree 12"),
        ("alg3.1", tight_tree(2), "tree of rings"),
        ("alg3.1", with_network(tight_ring(2), fibers=2), "one fiber"),
        ("alg3.1", Instance("min-rpc", networks.ring(4), [Request(0, 2)]), "fixed routes"),
        ("alg3.2", with_network(tight_ring(2), direction="bidirected"), "undirected"),
        ("tree-edge-coloring", with_network(tight_tree(2), direction="bidirected"), "undirected"),
        ("cut-one-link", replace(tight_ring(2), problem="min-rpc"), "free routes"),
        ("tree-of-rings-min-load", tight_ring(2), "routes to choose"),
    ],
)
def test_an_instance_outside_the_theorem_is_refused_with_the_reason(name, instance, reason):
    with pytest.raises(NotApplicable, match=reason):
        solve(instance, name)


@pytest.mark.parametrize("name", [*CHAPTER_3, "tree-of-rings-first-fit", "tree-of-rings-min-load", "cut-one-link"])
def test_a_necklace_of_rings_deeper_than_the_recursion_limit_is_colored(name):
    network = Network(link for v in range(0, 2400, 2) for link in [(v, v + 1), (v + 1, v + 2), (v, v + 2)])
    problem = "min-rpc" if name in ("tree-of-rings-min-load", "cut-one-link") else "min-pc"
    assert solve(Instance(problem, network, [Request(0, 2400)]), name).value == 1
