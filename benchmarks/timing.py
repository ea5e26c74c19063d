"""The time to a proven optimum. It has a module of its own so that a worker process can import it."""

import gc
import time
from collections.abc import Callable

from wavepath.core.instance import Instance


def timed(
    prove: Callable[[Instance, float], float | None], instance: Instance, seconds: float
) -> tuple[float | None, float]:
    gc.collect()
    started = time.perf_counter()
    optimum = prove(instance, seconds)
    return optimum, seconds if optimum is None else min(time.perf_counter() - started, seconds)
