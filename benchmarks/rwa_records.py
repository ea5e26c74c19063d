"""`local-search` on sets Y and Z of the public RWA benchmark, beside the best known values.

python -m benchmarks.rwa_records DATA [--only NAME ...] [--seconds 60] [--seed 0] [--threads N] [--save FOLDER]
"""

import argparse
import csv
import json
import resource
import statistics
import sys
import time
from pathlib import Path

from wavepath.combinatorial.search.warm import kernels_ready
from wavepath.core.budget import Budget
from wavepath.formats.instances import load
from wavepath.methods.solve import solve

_KNOWN = ("lower_bound", "published_2020", "leaderboard_2022")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds rwa/")
    parser.add_argument("--only", nargs="+", metavar="NAME")
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--threads", type=int)
    parser.add_argument("--save", type=Path, metavar="FOLDER", help="write each result there, for `wavepath check`")
    options = parser.parse_args()
    with (options.data / "rwa" / "best_known.csv").open() as file:
        rows = {row["instance"]: row for row in csv.DictReader(file)}
    names = options.only or [name for name in rows if name[0] in "YZ"]
    if missing := [name for name in names if name not in rows]:
        parser.error(f"best_known.csv has no {', '.join(missing)}")
    kernels_ready(Budget())
    print("| Instance | Requests | Known bound | 2020 | 2022 | Colors | Proven bound | Seconds | CPU seconds |")
    print("|---" * 9 + "|")
    colors = {}
    for name in names:
        instance, started = load(options.data / "rwa" / rows[name]["requests"]), time.process_time()
        result = solve(instance, "local-search", options.seconds, options.seed, threads=options.threads)
        colors[name] = len({route.color for route in result.routes})
        times = f"{result.seconds:.1f}", f"{time.process_time() - started:.1f}"
        cells = name, len(instance.requests), *(rows[name][key] for key in _KNOWN), result.value, result.bound, *times
        print("|", " | ".join(map(str, cells)), "|", flush=True)
        if options.save:
            options.save.mkdir(parents=True, exist_ok=True)
            (options.save / f"{name}.json").write_text(json.dumps(result.to_dict()))
    _summarize(colors, rows)


def _summarize(colors: dict[str, int], rows: dict[str, dict[str, str]]) -> None:
    level = sum(value <= int(rows[name]["published_2020"]) for name, value in colors.items())
    ratios = [value / int(rows[name]["leaderboard_2022"]) for name, value in colors.items()]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"\nNo worse than 2020: {level} of {len(colors)} (target: 18 of 20)")
    print(f"Against 2022: {statistics.mean(ratios) - 1:+.2%} on average (target: at most +1.5%)")
    print(f"Fewer colors than 2022: {sum(ratio < 1 for ratio in ratios)}; more: {sum(ratio > 1 for ratio in ratios)}")
    print(f"Peak memory: {peak:.0f} MiB (target: under 2 GB)")


if __name__ == "__main__":
    main()
