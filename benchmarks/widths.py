"""Branchwidths and branch decompositions of the Delaunay graphs, against their published widths.

    python -m benchmarks.widths DATA                                   every width
    python -m benchmarks.widths DATA pr1002 --variants naive A1 auto   Tables 5.1 and 5.2 of Bian (2008)
    python -m benchmarks.widths DATA pr1002 --methods cycle cotree     Table 5.7

Each row runs in a process of its own. Seconds count from the networkx graph, with the kernels already compiled, and
the speed-up is over the graph's first row. Memory is the process's peak, and how far that lies above the start.
"""

import argparse
import csv
import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import networkx as nx

import wavepath as wp
from wavepath.formats.graphs import read_graph


class Row(NamedTuple):
    width: int
    seconds: float
    cpu_seconds: float
    peak_mb: float
    added_mb: float


def width_of(graph: nx.Graph, variant: str, method: str | None) -> int:
    """A method such as size-priority:2 has that many levels."""
    if method is None:
        return wp.branchwidth(graph, variant=variant)
    name, _, levels = method.partition(":")
    return wp.decompose(graph, variant=variant, method=name, levels=int(levels or 1)).width


def peak_mb() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def measure(folder: Path, name: str, variant: str, method: str | None) -> Row:
    width_of(read_graph(folder / "lin105.tsp.dgf"), variant, method)  # loads the kernels
    graph = read_graph(folder / f"{name}.tsp.dgf")
    memory, wall, cpu = peak_mb(), time.perf_counter(), time.process_time()
    width = width_of(graph, variant, method)
    return Row(width, time.perf_counter() - wall, time.process_time() - cpu, peak_mb(), peak_mb() - memory)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds delaunay/")
    parser.add_argument("graphs", nargs="*", help="names in branchwidth.csv; all, unless given")
    parser.add_argument("--variants", nargs="+", default=["auto"])
    parser.add_argument("--methods", nargs="+", default=[None], help="build whole decompositions with these")
    given = parser.parse_args()
    folder = given.data / "delaunay"
    with open(folder / "branchwidth.csv", newline="") as file:
        published = {row["graph"]: row for row in csv.DictReader(file)}
    print("| graph | edges | variant | method | width | published | s | CPU s | speed-up | peak MB | added MB |")
    print("|---" * 11 + "|")
    wrong = 0
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        for name in given.graphs or published:
            known, baseline = int(published[name]["branchwidth"]), None
            for variant, method in ((variant, method) for variant in given.variants for method in given.methods):
                row = pool.submit(measure, folder, name, variant, method).result()
                baseline = baseline or row.seconds
                wrong += row.width < known if method == "heuristic" else row.width != known
                print(
                    f"| {name} | {published[name]['edges']} | {variant} | {method or 'width only'} | {row.width} "
                    f"| {known} | {row.seconds:.2f} | {row.cpu_seconds:.2f} | {baseline / row.seconds:.1f} "
                    f"| {row.peak_mb:.0f} | {row.added_mb:.0f} |",
                    flush=True,
                )
    if wrong:
        sys.exit(f"{wrong} width(s) contradict the published ones")


if __name__ == "__main__":
    main()
