"""Time and memory of the tree-of-rings methods, and how they grow with ten times the input at the same load.

Run as `python -m benchmarks.trees_of_rings [--traffic NAME] [--rings N]`. It needs no data folder. Times are CPU
seconds of `solve`, the check of the solution included. Memory is the peak that Python allocates in a second run.
"""

import argparse
import gc
import random
import time
import tracemalloc
from collections.abc import Callable
from functools import lru_cache

from wavepath.combinatorial.coloring.ring_routing import route_with_least_load
from wavepath.core.instance import Instance
from wavepath.core.request import Request
from wavepath.generators.dense_hubs import dense_hubs
from wavepath.generators.networks import tree_of_rings
from wavepath.generators.traffic import random_pairs, random_paths
from wavepath.methods.solve import solve

PATHS_PER_RING = 20
# Each method, and the degree at which it is run.
METHODS = {
    "tree-of-rings-degree-6": 6,
    "tree-of-rings-degree-8": 8,
    "tree-of-rings-degree-10": 10,
    "tree-of-rings-2.75": 10,
    "tree-of-rings-3l": 10,
    "tree-of-rings-first-fit": 10,
    "tree-of-rings-min-load": 10,
    "cut-one-link": 10,
}
ROUTING = ("tree-of-rings-min-load", "cut-one-link")


def walks(rings: int, degree: int, rng: random.Random) -> Instance:
    network = tree_of_rings(rings, degree, rng=rng)
    return Instance("min-pc", network, random_paths(network, PATHS_PER_RING * rings, max_load=24, rng=rng))


def hubs(rings: int, degree: int, rng: random.Random) -> Instance:
    return dense_hubs(18, degree, hubs=rings // (degree // 2 - 1), rng=rng)


def pairs(rings: int, degree: int, rng: random.Random) -> Instance:
    """Ends drawn from the whole network. The load grows with the number of paths, so there is no larger run."""
    network = tree_of_rings(rings, degree, rng=rng)
    paths = route_with_least_load(Instance("min-rpc", network, random_pairs(network, PATHS_PER_RING * rings, rng)))
    return Instance("min-pc", network, [Request(path=path) for path in paths])


TRAFFIC: dict[str, Callable[[int, int, random.Random], Instance]] = {"walks": walks, "hubs": hubs, "pairs": pairs}


@lru_cache(maxsize=2)
def generate(traffic: str, rings: int, degree: int) -> Instance:
    return TRAFFIC[traffic](rings, degree, random.Random(1))


def prepare(fixed: Instance, method: str) -> Instance:
    """A new instance, so that no run profits from what an earlier one cached."""
    if method in ROUTING:
        return Instance("min-rpc", fixed.network, [Request(r.source, r.target) for r in fixed.requests])
    return Instance("min-pc", fixed.network, fixed.requests)


def seconds(instance: Instance, method: str) -> float:
    gc.collect()
    started = time.process_time()
    solve(instance, method)
    return time.process_time() - started


def peak_bytes(instance: Instance, method: str) -> int:
    tracemalloc.start()
    solve(instance, method)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--traffic", choices=TRAFFIC, action="append")
    parser.add_argument("--rings", type=int, default=1000)
    parser.add_argument("--no-memory", action="store_true", help="skip the traced runs, which take most of the time")
    options = parser.parse_args()
    for traffic in options.traffic or TRAFFIC:
        for method, degree in METHODS.items():
            seconds(prepare(TRAFFIC[traffic](8, degree, random.Random(1)), method), method)  # pays for the imports
            small = generate(traffic, options.rings, degree)
            took = seconds(prepare(small, method), method)
            line = f"{traffic:6}{method:25}{len(small.requests):7} paths  L {small.load:5}{took:7.2f} s"
            if traffic != "pairs":
                large = generate(traffic, 10 * options.rings, degree)
                line += f"  |{len(large.requests):8} paths  L {large.load:3}"
                line += f"  time ×{seconds(prepare(large, method), method) / took:.1f}"
                if not options.no_memory:
                    before, after = (peak_bytes(prepare(each, method), method) for each in (small, large))
                    line += f"  memory ×{after / before:.1f} ({after / 2**20:.0f} MiB)"
            print(line, flush=True)


if __name__ == "__main__":
    main()
