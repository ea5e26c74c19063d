"""Run a solver in a process of its own, since only a process can be stopped on time.

The process stays warm for the next task, and never outlives this one.
"""

import atexit
import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Generator

from wavepath.core.budget import Budget
from wavepath.solvers.task import Report, Task

# How long past its limit a solver may take to hand in its last report.
_GRACE = 0.3
# After a model with more coefficients the process ends, to give its memory back.
_MOST_KEPT = 10**6


class _Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "wavepath.solvers.worker", str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path)), "OPENBLAS_NUM_THREADS": "1"},
        )
        self.reports: queue.SimpleQueue[Report] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self.process.stdout
        with self.process.stdout as channel, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self.reports.put(pickle.load(channel))
        self.reports.put(Report(final=True, message=f"the solver's process ended with status {self.process.wait()}"))

    def submit(self, task: Task) -> None:
        assert self.process.stdin
        # If the process has ended, the listener says so.
        with contextlib.suppress(OSError):
            pickle.dump(task, self.process.stdin)
            self.process.stdin.flush()

    def stop(self) -> None:
        assert self.process.stdin
        self.process.kill()
        with contextlib.suppress(OSError):
            self.process.stdin.close()
        self.process.wait()


# By process id, so that a fork never talks to its parent's workers.
_idle: dict[int, list[_Worker]] = {}


def _take() -> _Worker:
    with contextlib.suppress(IndexError):
        while True:
            worker = _idle.setdefault(os.getpid(), []).pop()
            if worker.process.poll() is None:
                return worker
            worker.stop()
    return _Worker()


@atexit.register
def _stop_idle() -> None:
    for worker in _idle.pop(os.getpid(), []):
        worker.stop()


def reports(task: Task, budget: Budget) -> Generator[Report, None, None]:
    """The solver's reports as they come, until its last or the time limit. Closing this early stops the solver."""
    worker, finished = _take(), False
    try:
        worker.submit(task)
        while not finished and budget.elapsed < budget.time_limit + _GRACE:
            # Short waits let Ctrl-C and the alarm through.
            with contextlib.suppress(queue.Empty):
                report = worker.reports.get(timeout=0.05)
                finished = report.final
                yield report
    finally:
        if finished and len(task.matrix.columns) <= _MOST_KEPT:
            _idle[os.getpid()].append(worker)
        else:
            worker.stop()
