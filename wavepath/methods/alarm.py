"""Stop Python code that does not watch the clock."""

import ctypes
import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from wavepath.core.budget import TimeUp


@contextmanager
def alarm(seconds: float) -> Iterator[None]:
    """Raise TimeUp in this thread after so many seconds. Compiled code gets it only on returning.

    A signal would be simpler, but works neither on Windows nor outside the main thread.
    """
    if not math.isfinite(seconds):
        yield
        return
    target = ctypes.c_ulong(threading.get_ident())
    lock = threading.Lock()
    armed = True

    def ring() -> None:
        with lock:
            if armed:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(target, ctypes.py_object(TimeUp))

    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), ring)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        with lock:
            armed = False
        timer.cancel()
