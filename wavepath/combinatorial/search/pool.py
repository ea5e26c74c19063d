"""Independent runs of growing length, on several threads.

Their results are read in the order of the runs, and the first of equally good ones is kept. So the answer depends
neither on the number of threads nor on their timing, unless the search is cut short.
"""

import math
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from wavepath.combinatorial.search.jit import WORK_PER_EFFORT
from wavepath.combinatorial.search.runs import Found, Search
from wavepath.core.budget import Budget

_GROWTH = math.sqrt(2)
_LONGEST_RUN = 300 * WORK_PER_EFFORT
# In bytes. Every thread holds its own tables.
_MEMORY = 1_200_000_000


class _Cancelled(Exception):
    pass


@dataclass
class _Run:
    index: int
    work: int
    found: Found | None = None
    future: Future[None] = field(init=False)


class Pool:
    """`best` is set however `work` ends, and stays None if no run beat the starting solution."""

    def __init__(self, search: Search, budget: Budget) -> None:
        self.best: Found | None = None
        self._search, self._budget = search, budget
        self._stopped = False
        self._on_target: set[int] = set()

    def work(self, effort: float, patience: float) -> None:
        """Return at the target or the time limit, or once `effort` is spent, or `patience` since the last gain."""
        threads = min(self._budget.threads, _MEMORY // self._search.bytes_per_run)
        if not threads:
            return
        executor = ThreadPoolExecutor(threads, "wavepath-search")
        planned = _runs(self._search.first_work, effort * WORK_PER_EFFORT)
        runs: deque[_Run] = deque()
        fruitless, settled = 0, False
        try:
            while not settled:
                for run in islice(planned, 2 * threads - len(runs)):
                    run.future = executor.submit(self._perform, run)
                    runs.append(run)
                if not runs or not self._finishes(runs[0]):
                    return
                fruitless = 0 if self._take(runs[0]) else fruitless + runs[0].work
                settled = runs.popleft().index in self._on_target or fruitless >= patience * WORK_PER_EFFORT
        finally:
            self._stopped = True
            for run in () if settled else runs:
                self._take(run)
            executor.shutdown(wait=False, cancel_futures=True)
            wait([run.future for run in runs if run.future.running()], timeout=0.2)

    def _finishes(self, run: _Run) -> bool:
        # Short waits let Ctrl-C through.
        while not self._budget.expired:
            if wait([run.future], timeout=0.02).done:
                run.future.result()
                return True
        return False

    def _take(self, run: _Run) -> bool:
        found = run.found
        if found is None or (self.best is not None and found.score <= self.best.score):
            return False
        self.best = found
        return True

    def _perform(self, run: _Run) -> None:
        def check() -> None:
            if self._stopped or run.index > min(self._on_target.copy(), default=math.inf):
                raise _Cancelled

        with suppress(_Cancelled):
            check()
            for found in self._search.run(self._budget.seed, run.index, run.work, check):
                run.found = found
                if found.final:
                    self._on_target.add(run.index)


def _runs(first: int, total: float) -> Iterator[_Run]:
    index, work = 0, float(first)
    while total > 0:
        yield _Run(index, math.ceil(min(work, total)))
        index, total, work = index + 1, total - work, min(work * _GROWTH, max(_LONGEST_RUN, first))
