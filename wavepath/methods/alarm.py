"""Stop Python code that does not watch the clock."""

import ctypes
import math
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from wavepath.core.budget import TimeUp


@contextmanager
def alarm(seconds: float) -> Iterator[None]:
    """Raise TimeUp in this thread, once, after so many seconds. Compiled code gets it only on returning.

    A signal would be simpler, but works neither on Windows nor outside the main thread.
    """
    if not math.isfinite(seconds):
        yield
        return
    thread = threading.get_ident()
    imports_under_way = _import_depth(thread)
    lock, over = threading.Lock(), threading.Event()

    def ring() -> None:
        wait = min(seconds, threading.TIMEOUT_MAX)
        while not over.wait(wait):
            with lock:
                # A library that is stopped halfway through its import stays broken for the whole process.
                if not over.is_set() and _import_depth(thread) <= imports_under_way:
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(TimeUp))
                    return
            wait = 0.05

    threading.Thread(target=ring, daemon=True).start()
    try:
        yield
    finally:
        with lock:
            over.set()


def _import_depth(thread: int) -> int:
    stack = traceback.walk_stack(sys._current_frames()[thread])
    return sum(frame.f_code.co_filename.startswith("<frozen importlib") for frame, _ in stack)
