"""Solve a Pyomo model of continuous variables, for its dual prices."""

from collections.abc import Mapping
from contextlib import closing
from typing import Any

from wavepath.core.budget import Budget, TimeUp
from wavepath.core.errors import WavepathError
from wavepath.solvers.bridge import compile_model
from wavepath.solvers.process import reports
from wavepath.solvers.task import Matrix, Report, Task


def solve_linear(model: Any, budget: Budget, options: Mapping[str, Any] | None = None) -> dict[Any, float]:
    """Leave an optimum in the variables, and return each constraint's price: the cost of raising its bound by one.

    Prices are floats and prove nothing until the caller has checked them. Raises TimeUp at the time limit.
    """
    compiled = compile_model(model, budget)
    task = Task("highs", Matrix.of(compiled.program), budget.remaining, budget.seed, 1, options=dict(options or {}))
    with closing(reports(task, budget)) as news:
        report = next(news, Report())
    if report.message:
        raise WavepathError(report.message)
    if report.values is None or report.duals is None or report.bound == -float("inf"):
        raise TimeUp
    for variable, value in zip(compiled.variables, report.values.tolist(), strict=True):
        variable.set_value(value, skip_validation=True)
    return dict(zip(compiled.constraints, report.duals.tolist(), strict=True))
