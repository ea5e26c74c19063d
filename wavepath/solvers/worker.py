"""A solver's process: tasks come in on standard input, and reports go out on standard output."""

import importlib
import os
import pickle
import queue
import signal
import sys
import threading
import time
from dataclasses import replace

from wavepath.solvers.task import Report, Task


def main(parent: int) -> None:
    # Ctrl-C reaches the whole process group, and it is for the parent to answer.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Whatever a solver prints must not land among the reports.
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    lock = threading.Lock()
    tasks: queue.SimpleQueue[Task] = queue.SimpleQueue()

    def send(report: Report) -> None:
        with lock:
            pickle.dump(report, channel)
            channel.flush()

    threading.Thread(target=_receive, args=[tasks], daemon=True).start()
    if os.name == "posix":
        threading.Thread(target=_follow, args=[parent], daemon=True).start()
    while True:
        task = tasks.get()
        try:
            report = importlib.import_module(f"wavepath.solvers.{task.solver}").run(task, send)
        except Exception as error:
            report = Report(message=f"{task.solver} failed: {error!r}")
        send(replace(report, final=True))


def _receive(tasks: "queue.SimpleQueue[Task]") -> None:
    """The input closes when the parent ends, however it ends."""
    try:
        while True:
            tasks.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def _follow(parent: int) -> None:
    """A fork of the parent may hold the input open after the parent has gone."""
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(0)


if __name__ == "__main__":
    main(int(sys.argv[1]))
