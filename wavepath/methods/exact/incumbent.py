"""The best solution and the best bound so far."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from wavepath.core.budget import TimeUp
from wavepath.core.instance import Instance
from wavepath.core.numbers import Number
from wavepath.core.result import Outcome
from wavepath.core.solution import Solution, objective
from wavepath.methods.solve import INTERRUPTED


@dataclass
class Incumbent:
    instance: Instance
    solution: Solution | None = None
    value: Number | None = None
    bound: Number | None = None
    message: str = ""
    details: dict[str, int | float | str] = field(default_factory=dict)

    def better(self, value: Number, other: Number) -> bool:
        return value < other if self.instance.minimize else value > other

    @property
    def closed(self) -> bool:
        """A bound past the solution also ends the search, and the checker then reports it."""
        return self.value is not None and self.bound is not None and not self.better(self.bound, self.value)

    def offer(self, solution: Solution) -> None:
        value = objective(self.instance, solution)
        if self.value is None or self.better(value, self.value):
            self.solution, self.value = solution, value

    def prove(self, bound: Number, reason: str) -> None:
        if self.bound is None or self.better(self.bound, bound):
            self.bound, self.details["bound_by"] = bound, reason

    @contextmanager
    def until_stopped(self) -> Iterator[None]:
        """Keep what is known when the time is up or the user presses Ctrl-C."""
        try:
            yield
        except TimeUp:
            self.message = "" if self.solution else "timed out before any solution"
        except KeyboardInterrupt:
            self.message = INTERRUPTED

    def outcome(self) -> Outcome:
        return Outcome(self.solution, self.bound, message=self.message, details=self.details)
