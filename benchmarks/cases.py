"""Seeded instances of all nine problems, of the sizes that studies use."""

import random
from collections.abc import Callable

from wavepath.core.instance import Instance
from wavepath.core.network import Link, Network
from wavepath.core.request import Request
from wavepath.formats.networks import read_network
from wavepath.generators import networks
from wavepath.generators.traffic import random_pairs, random_paths

Span = tuple[int, int]

NETWORKS: dict[str, Callable[[random.Random], Network]] = {
    "ring": lambda rng: networks.ring(24),
    "star": lambda rng: networks.star(15),
    "tree": lambda rng: networks.tree(60, rng=rng),
    "tree of rings": lambda rng: networks.tree_of_rings(12, rng=rng),
    "grid": lambda rng: networks.grid(6),
}


def case(
    problem: str,
    place: str,
    count: int,
    seed: int,
    *,
    colors: int | None = None,
    direction: str = "undirected",
    width: Span = (1, 1),
    weight: Span = (1, 1),
    demand: Span = (1, 1),
    walks: bool = False,
) -> Instance:
    """`place` is a key of NETWORKS or an SNDlib name. `width` gives both fibers and capacities."""
    rng = random.Random(f"{problem} {place} {count} {seed}")
    shape = NETWORKS[place](rng) if place in NETWORKS else read_network(f"sndlib/{place}")
    network = Network([Link(link.ends, *[rng.randint(*width)] * 2) for link in shape.links], direction)
    requests = [
        Request(r.source, r.target, r.path, rng.randint(*weight), rng.randint(*demand))
        for r in (random_paths(network, count, rng=rng) if walks else random_pairs(network, count, rng))
    ]
    return Instance(problem, network, requests, colors=colors, name=f"{problem}, {place}, {count}")


def cases(seed: int = 0) -> list[Instance]:
    """Three instances of each problem."""
    return [
        case("min-pc", "nobel-us", 250, seed),
        case("min-pc", "germany50", 600, seed),
        case("min-pc", "tree of rings", 150, seed, walks=True),
        case("min-pmc", "star", 400, seed, width=(1, 3)),
        case("min-pmc", "ring", 200, seed, width=(1, 3)),
        case("min-pmc", "cost266", 500, seed, width=(2, 4), direction="bidirected"),
        case("min-rpc", "polska", 100, seed),
        case("min-rpc", "ring", 60, seed),
        case("min-rpc", "nobel-eu", 150, seed, direction="bidirected"),
        case("max-pc", "nobel-us", 250, seed, colors=16),
        case("max-pc", "germany50", 400, seed, colors=16, weight=(1, 9)),
        case("max-pc", "tree of rings", 200, seed, colors=8, weight=(1, 9), walks=True),
        case("max-pmc", "tree", 300, seed, colors=8, width=(1, 3), weight=(1, 9)),
        case("max-pmc", "ring", 200, seed, colors=8, width=(2, 2)),
        case("max-pmc", "cost266", 500, seed, colors=8, width=(1, 3), direction="bidirected", weight=(1, 9)),
        case("max-rpc", "polska", 100, seed, colors=8),
        case("max-rpc", "ring", 80, seed, colors=6, weight=(1, 9)),
        case("max-rpc", "nobel-us", 150, seed, colors=6, direction="bidirected", weight=(1, 9)),
        case("call-control", "germany50", 3000, seed, width=(10, 40), weight=(1, 99)),
        case("call-control", "tree", 3000, seed, width=(10, 40), weight=(1, 9)),
        case("call-control", "grid", 1000, seed, width=(2, 8), walks=True),
        case("ufp", "polska", 60, seed, width=(20, 40), weight=(1, 99), demand=(1, 20)),
        case("ufp", "tree", 400, seed, width=(50, 150), weight=(1, 99), demand=(1, 30)),
        case("ufp", "nobel-us", 120, seed, width=(10, 10), weight=(1, 9), demand=(1, 4)),
        case("medp", "grid", 60, seed),
        case("medp", "germany50", 200, seed, weight=(1, 9)),
        case("medp", "cost266", 300, seed, width=(1, 3), direction="bidirected"),
    ]
