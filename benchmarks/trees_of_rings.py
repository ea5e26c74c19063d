"""Time and memory of the tree-of-rings methods, and how they grow with ten times the input at the same load.

Run as `python -m benchmarks.trees_of_rings [--traffic NAME] [--rings N]`. It needs no data folder. Times are CPU
seconds of `solve`, the check of the solution included. Each run has a process of its own, and its
memory is what the instance and the run add to that process's peak.
"""

import argparse
import multiprocessing
import pickle
import random
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import cache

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
    return Instance("min-pc", network, random_paths(network, PATHS_PER_RING * rings, max_load=48, rng=rng))


def hubs(rings: int, degree: int, rng: random.Random) -> Instance:
    return dense_hubs(18, degree, hubs=rings // (degree // 2 - 1), rng=rng)


def pairs(rings: int, degree: int, rng: random.Random) -> Instance:
    """Ends drawn from the whole network. The load grows with the number of paths, so there is no larger run."""
    network = tree_of_rings(rings, degree, rng=rng)
    paths = route_with_least_load(Instance("min-rpc", network, random_pairs(network, PATHS_PER_RING * rings, rng)))
    return Instance("min-pc", network, [Request(path=path) for path in paths])


TRAFFIC: dict[str, Callable[[int, int, random.Random], Instance]] = {"walks": walks, "hubs": hubs, "pairs": pairs}


@cache
def pickled(traffic: str, rings: int, degree: int, free: bool) -> tuple[bytes, str]:
    """An instance, and its size in words."""
    if free:
        fixed = pickle.loads(pickled(traffic, rings, degree, False)[0])
        instance = Instance("min-rpc", fixed.network, [Request(r.source, r.target) for r in fixed.requests])
    else:
        fixed = instance = TRAFFIC[traffic](rings, degree, random.Random(1))
    return pickle.dumps(instance), f"{len(fixed.requests):7} paths  L {fixed.load:4}"


def run(method: str, warm_up: bytes, instance: bytes) -> tuple[float, int]:
    solve(pickle.loads(warm_up), method)  # pays for the imports
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    loaded = pickle.loads(instance)
    started = time.process_time()
    solve(loaded, method)
    return time.process_time() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - peak


def measure(traffic: str, rings: int, method: str) -> tuple[str, float, int]:
    (warm_up, _), (instance, size) = (pickled(traffic, n, METHODS[method], method in ROUTING) for n in (8, rings))
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as process:
        return size, *process.submit(run, method, warm_up, instance).result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--traffic", choices=TRAFFIC, action="append")
    parser.add_argument("--rings", type=int, default=1000)
    options = parser.parse_args()
    for traffic in options.traffic or TRAFFIC:
        for method in METHODS:
            # Runs of under a second are noisy, so those that a ratio rests on count as the median of three.
            runs = sorted(measure(traffic, options.rings, method) for _ in range(1 if traffic == "pairs" else 3))
            size, seconds, memory = runs[len(runs) // 2]
            line = f"{traffic:6}{method:24}{size}{seconds:6.2f} s"
            if traffic != "pairs":
                size, more_seconds, more_memory = measure(traffic, 10 * options.rings, method)
                line += f"  |{size}  time ×{more_seconds / seconds:.1f}  memory ×{more_memory / max(memory, 1):.1f}"
            print(line, flush=True)


if __name__ == "__main__":
    main()
