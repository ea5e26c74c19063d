"""Solve a mixed-integer Pyomo model to a gap of 0, believing no more than the solver can tell."""

import math
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from wavepath.core.budget import Budget, TimeUp
from wavepath.core.errors import InputError, InvalidSolution, NotApplicable, unknown
from wavepath.core.numbers import Number
from wavepath.solvers.bridge import Compiled, compile_model
from wavepath.solvers.digits import extent, largest, split, with_small_rows, with_term
from wavepath.solvers.process import reports
from wavepath.solvers.program import Column, Program, Scalar
from wavepath.solvers.task import Matrix, Report, Task


class _Precision(NamedTuple):
    """The largest integer coefficients that a solver is trusted with, in a row and in the objective."""

    row: int
    cost: int


# HiGHS takes 1 − 1e-6 for 1. CP-SAT counts exactly, but its sums and products must stay far below 2**63.
SOLVERS = {"highs": _Precision(10**4, 10**6), "cpsat": _Precision(10**6, 10**7)}


@dataclass(frozen=True)
class Answer:
    """The objective's value if a solution was found, which is then in the model's variables, and a proven bound."""

    value: Number | None = None
    bound: Number | None = None
    infeasible: bool = False
    interrupted: bool = False
    message: str = ""


def solve_integer(model: Any, solver: str, budget: Budget, options: Mapping[str, Any] | None = None) -> Answer:
    """Solve, starting from the variables' values if they are feasible. `options` are the solver's own."""
    if solver not in SOLVERS:
        raise InputError(f"solver {unknown(str(solver), SOLVERS)}")
    compiled = compile_model(model, budget)
    if solver == "cpsat":
        _require_bounded_integers(compiled)
    search = _Search(compiled.program, solver, budget, dict(options or {}))
    interrupted = False
    try:
        search.offer([variable.value for variable in compiled.variables])
        search.run()
    except TimeUp:
        pass
    except KeyboardInterrupt:
        interrupted = True
    if search.best is None:
        bound = compiled.objective(search.bound) if math.isfinite(search.bound) else None
        return Answer(None, bound, search.bound == math.inf, interrupted, search.message)
    for variable, value in zip(compiled.variables, search.best, strict=True):
        variable.set_value(value, skip_validation=True)
    if search.bound > search.cost + (0 if search.whole else 1e-6 * (1 + abs(search.cost))):
        raise InvalidSolution(f"{solver} gave a bound that a checked solution refutes, so it cannot be trusted here")
    bound = compiled.objective(min(search.bound, search.cost)) if math.isfinite(search.bound) else None
    return Answer(compiled.objective(search.cost), bound, False, interrupted, search.message)


def current_value(model: Any) -> Number | None:
    """The objective at the variables' values, or None if they are not feasible."""
    compiled = compile_model(model, Budget())
    values = _checked(compiled.program, [variable.value for variable in compiled.variables])
    return None if values is None else compiled.objective(compiled.program.cost.at(values))


def _require_bounded_integers(compiled: Compiled) -> None:
    for variable, column in zip(compiled.variables, compiled.program.columns, strict=True):
        if not column.integer or column.upper - column.lower == math.inf:
            raise NotApplicable(f"cpsat needs bounded integer variables, and {variable.name} is not one. Use highs.")


@dataclass
class _Search:
    """The best checked solution of a program, and the best bound on its cost."""

    program: Program
    solver: str
    budget: Budget
    options: dict[str, Any]
    best: list[Scalar] | None = None
    cost: Scalar = math.inf
    bound: Scalar = -math.inf
    message: str = ""
    whole: bool = field(init=False)

    def __post_init__(self) -> None:
        self.whole = self.program.integral(self.program.cost)

    def offer(self, values: Sequence[Any]) -> None:
        if (checked := _checked(self.program, values)) is not None and self.program.cost.at(checked) < self.cost:
            self.best, self.cost = checked, self.program.cost.at(checked)

    def run(self) -> None:
        """Minimize the cost, its leading digits first if it has too many.

        With c = Bq + r and Q the least qx, every solution has qx = Q + t for some t ≥ 0, and costs BQ + Bt + rx.
        Only a small t can beat the solution at hand, and Bt + rx has fewer digits than cx.
        """
        precision, program, offset = SOLVERS[self.solver], self.program, 0
        if _plainly_infeasible(program):
            self.bound = math.inf
            return
        if not program.columns:
            self.bound = 0
            return
        program = with_small_rows(program, precision.row)
        while self.whole and largest(program.cost) > precision.cost:
            base = -int(-largest(program.cost) // precision.row)
            quotients, remainders = split(program.cost, base)
            least, _ = extent(remainders, program.columns)
            values = self._solve(replace(program, cost=quotients), base, offset + least)
            if values is None or self.bound >= self.cost:
                return
            leading = int(quotients.at(values))
            if self.bound < offset + least + base * leading:
                return
            offset += base * leading
            excess = len(program.columns)
            program = Program(
                [*program.columns, Column(0, (self.cost - offset - least) // base, integer=True)],
                [*program.rows, with_term(quotients, excess, -1, leading)],
                with_term(remainders, excess, base),
            )
        self._solve(program, 1, offset)

    def _solve(self, program: Program, scale: int, offset: int) -> list[Scalar] | None:
        """Solve a program whose cost, scaled and offset, is at most ours. Its last solution is returned."""
        self.budget.check()
        budget, last = self.budget, None
        task = Task(self.solver, Matrix.of(program), budget.remaining, budget.seed, budget.threads, self.best)
        found = []
        try:
            with closing(reports(replace(task, options=self.options), budget)) as news:
                for report in news:
                    if report.values is not None:
                        found.append(report.values)
                    self._learn(report, scale, offset)
        finally:
            # Checking is slow on a large model, so only as many are checked as it takes to find a sound one.
            while found and last is None:
                last = _checked(program, found.pop().tolist())
            if last is not None and self.program.cost.at(last) < self.cost:
                self.best, self.cost = last[: len(self.program.columns)], self.program.cost.at(last)
        return last

    def _learn(self, report: Report, scale: int, offset: int) -> None:
        self.message = report.message or self.message
        bound: Scalar = report.bound
        if self.whole and math.isfinite(bound):
            noise = 0 if isinstance(bound, int) else 1e-4 + 1e-10 * abs(bound)
            bound = math.ceil(bound - noise) * scale + offset
        self.bound = max(self.bound, bound)


def _plainly_infeasible(program: Program) -> bool:
    """Solvers take an empty interval for a mistake, not for an answer."""
    return any(column.lower > column.upper for column in program.columns) or any(
        row.lower > row.upper or not (row.columns or row.lower <= 0 <= row.upper) for row in program.rows
    )


def _checked(program: Program, values: Sequence[Any]) -> list[Scalar] | None:
    if None in values:
        return None
    rounded = [round(x) if column.integer else float(x) for x, column in zip(values, program.columns, strict=True)]
    return rounded if program.allows(rounded) else None
