"""What one run of a method may spend."""

import math
import os
import time
from dataclasses import dataclass, field


class TimeUp(BaseException):
    """The time limit has passed. Like KeyboardInterrupt, it passes through `except Exception`."""


def available_cores() -> int:
    """The cores that this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Budget:
    """Seconds, threads and the seed for one run. The clock starts when the budget is made."""

    time_limit: float = math.inf
    seed: int = 0
    threads: int = field(default_factory=available_cores)
    started: float = field(default_factory=time.monotonic)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def remaining(self) -> float:
        return max(0.0, self.time_limit - self.elapsed)

    @property
    def expired(self) -> bool:
        return self.elapsed >= self.time_limit

    def check(self) -> None:
        """Raise TimeUp once the limit has passed."""
        if self.expired:
            raise TimeUp

    def slice(self, seconds: float) -> "Budget":
        """A budget for one step: at most `seconds`, from now, and never past this budget's end."""
        return Budget(min(seconds, self.remaining), self.seed, self.threads)
