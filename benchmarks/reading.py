"""Reading grows linearly: the time and memory for 100,000 requests beside those for 10,000, in each format.

python -m benchmarks.reading

It needs Linux, which keeps a record of peak memory.
"""

import csv
import json
import logging
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from wavepath.core.instance import Instance
from wavepath.core.request import Request
from wavepath.formats.instances import save
from wavepath.formats.networks import read_network

SIZES = (10_000, 100_000)
NETWORK = "sndlib/germany50"
# Ten times the requests may cost this many times as much, which leaves room for noise but not for a square.
MOST_GROWTH = 15

# Each reading gets a new process, whose peak memory is then its own.
_MEASURE = """
import json, logging, sys, time
import python_calamine, yaml
from wavepath.formats.instances import assemble, load
logging.disable()
def peak():
    return next(int(line.split()[1]) for line in open("/proc/self/status") if line.startswith("VmHWM")) / 1024
path, network = sys.argv[1:]
before, start = peak(), time.process_time()
instance = assemble("ufp", network, path) if path.endswith(("csv", "xlsx")) else load(path, problem="ufp")
print(json.dumps([len(instance.requests), time.process_time() - start, peak() - before]))
"""


def write_files(folder: Path, size: int) -> list[Path]:
    """The same random requests, with decimal demands, in every format that holds requests."""
    import openpyxl  # type: ignore[import-untyped]

    network, rng = read_network(NETWORK), random.Random(1)
    pairs = (rng.sample(network.nodes, 2) for _ in range(size))
    rows = [(u, v, rng.randrange(1, 10**6) / 100) for u, v in pairs]
    paths = {suffix: folder / f"{size}.{suffix}" for suffix in ("yaml", "json", "csv", "xlsx", "txt", "xml")}
    instance = Instance("ufp", network, [Request(u, v, demand=demand) for u, v, demand in rows])
    save(instance, paths["yaml"])
    save(instance, paths["json"])
    table = [("source", "target", "demand"), *rows]
    with paths["csv"].open("w", newline="") as file:
        csv.writer(file).writerows(table)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in table:
        sheet.append(row)
    book.save(paths["xlsx"])
    ends = [link.ends for link in network.links]
    native = [
        *("NODES (", *network.nodes, ")"),
        *("LINKS (", *(f"L ( {u} {v} ) 40 0 0 0 ( )" for u, v in ends), ")"),
        *("DEMANDS (", *(f"D ( {u} {v} ) 1 {demand} UNLIMITED" for u, v, demand in rows), ")"),
    ]
    paths["txt"].write_text("\n".join(native))
    pair = "<source>{}</source><target>{}</target>"
    elements = [
        *(f'<node id="{node}"/>' for node in network.nodes),
        *(f"<link>{pair.format(u, v)}</link>" for u, v in ends),
        *(f"<demand>{pair.format(u, v)}<demandValue>{demand}</demandValue></demand>" for u, v, demand in rows),
    ]
    paths["xml"].write_text("\n".join(["<network>", *elements, "</network>"]))
    return list(paths.values())


def measure(path: Path, size: int) -> tuple[float, float]:
    """CPU seconds, and the MiB by which memory grew."""
    output = subprocess.run([sys.executable, "-c", _MEASURE, path, NETWORK], capture_output=True, check=True).stdout
    requests, seconds, memory = json.loads(output)
    if requests != size:
        raise SystemExit(f"{path.name}: read {requests} requests of {size}")
    return seconds, memory


def main() -> None:
    logging.disable()
    worst = 0.0
    print(f"{'format':8}{'seconds':>16}{'growth':>8}{'MiB':>14}{'growth':>8}")
    with tempfile.TemporaryDirectory() as folder:
        for small, large in zip(*(write_files(Path(folder), size) for size in SIZES), strict=True):
            (t0, m0), (t1, m1) = measure(small, SIZES[0]), measure(large, SIZES[1])
            worst = max(worst, t1 / t0, m1 / m0)
            print(f"{small.suffix:8}{t0:8.2f}{t1:8.2f}{t1 / t0:8.1f}{m0:7.0f}{m1:7.0f}{m1 / m0:8.1f}", flush=True)
    if worst > MOST_GROWTH:
        raise SystemExit(f"ten times the requests cost {worst:.1f} times as much")


if __name__ == "__main__":
    main()
