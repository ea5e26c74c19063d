"""`exact` on public instances: RWA set W, temporal knapsack, and edge-disjoint paths.

python -m benchmarks.public_optima DATA [--only w tkp medp] [--named TEXT ...] [--time-limit SECONDS]
"""

import argparse
import csv
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from wavepath.combinatorial.search.warm import kernels_ready
from wavepath.core.budget import Budget
from wavepath.formats.instances import load
from wavepath.methods.solve import solve

SECONDS = {"w": 20, "tkp": 60, "medp": 60}
_MEDP_OPTIMA = {"steinb4.txt_com40_ins1": 20, "planar-n50.ins1.txt_com40_ins1": 20, "mesh15x15.bb_com10_ins1": 22}
_TKP_TO_PROVE = ("U1", "U2", "U11", "U22")


class Entry(NamedTuple):
    file: Path
    optimum: int | None
    must_prove: bool


def entries(data: Path, group: str) -> Iterator[Entry]:
    if group == "medp":
        for file in sorted((data / "medp").iterdir()):
            yield Entry(file, _MEDP_OPTIMA.get(file.name), file.name in _MEDP_OPTIMA)
        return
    table = data / "rwa" / "best_known.csv" if group == "w" else data / "tkp" / "optimum.csv"
    for row in csv.DictReader(table.read_text().splitlines()):
        if group == "tkp":
            yield Entry(table.with_name(row["instance"]), int(row["optimum"]), row["instance"] in _TKP_TO_PROVE)
        elif not row["instance"].startswith(("Y.", "Z.")):
            yield Entry(table.with_name(row["requests"]), int(row["published_2020"]), True)


def run(entry: Entry, seconds: float) -> bool:
    """Print a row, and say whether it meets its target and agrees with the known optimum."""
    instance = load(entry.file)
    result = solve(instance, "exact", seconds)
    good = result.value is not None and result.bound is not None
    if result.value is not None and result.bound is not None and entry.optimum is not None:
        good = min(result.value, result.bound) <= entry.optimum <= max(result.value, result.bound)
    good &= result.status == "optimal" or not entry.must_prove
    cells = [entry.file.name, len(instance.requests), entry.optimum or "", result.value, result.bound]
    cells += [result.details.get("bound_by"), f"{result.seconds:.2f}"]
    print(f"| {' | '.join(map(str, cells))} |{'' if good else ' MISSED'}", flush=True)
    return good


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds rwa, tkp and medp")
    parser.add_argument("--only", nargs="+", choices=SECONDS, default=list(SECONDS))
    parser.add_argument("--named", nargs="+", default=[""], metavar="TEXT", help="files whose names hold one of these")
    parser.add_argument("--time-limit", type=float)
    options = parser.parse_args()
    # The first local search after installation would wait for the compiler.
    kernels_ready(Budget())
    print("| Instance | Requests | Known optimum | Value | Bound | Bound by | Seconds |\n|---|--:|--:|--:|--:|---|--:|")
    passed = [
        run(entry, options.time_limit or SECONDS[group])
        for group in options.only
        for entry in entries(options.data, group)
        if any(text in entry.file.name for text in options.named)
    ]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    raise SystemExit(main())
