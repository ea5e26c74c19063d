"""The integer program on a solver."""

from collections.abc import Mapping
from typing import Any

from wavepath.core.budget import Budget
from wavepath.core.instance import Instance
from wavepath.core.numbers import exact
from wavepath.core.result import Outcome
from wavepath.core.solution import Solution
from wavepath.methods.exact.incumbent import Incumbent
from wavepath.models.layout import Layout, plain_layout


def first_solution(instance: Instance) -> Solution:
    """A quick solution, to start from and to cap the colors."""
    if instance.minimize:
        from wavepath.combinatorial.heuristics.first_fit import first_fit

        return first_fit(instance)
    from wavepath.combinatorial.heuristics.greedy import greedy

    return greedy(instance)


def colors_needed(best: Incumbent) -> int | None:
    """Enough colors for a model to hold an optimum."""
    instance = best.instance
    if instance.family == "admit":
        return None
    return min(int((best.value if instance.minimize else instance.colors) or 1), len(instance.requests))


def solve_plain(instance: Instance, solver: str, budget: Budget) -> Outcome:
    """The formulation as it is documented, from a first-fit or greedy start."""
    best = Incumbent(instance)
    plain_layout(instance, 1).check_size()
    with best.until_stopped():
        best.offer(first_solution(instance))
        improve(best, plain_layout(instance, colors_needed(best)), solver, budget)
    return best.outcome()


def improve(
    best: Incumbent, layout: Layout, solver: str, budget: Budget, options: Mapping[str, Any] | None = None
) -> None:
    """Run the solver from the best solution, and keep what it finds and proves."""
    layout.check_size()
    from wavepath.models.assignment import build, weight_unit
    from wavepath.models.values import in_color_order, read_solution, write_solution
    from wavepath.solvers.integer import solve_integer

    assert best.solution is not None
    model = build(layout, budget)
    write_solution(model, layout, in_color_order(layout, best.solution))
    budget.check()
    answer = solve_integer(model, solver, budget, options)
    if answer.value is not None:
        best.offer(read_solution(model, layout))
    if answer.bound is not None:
        best.prove(exact(answer.bound * weight_unit(layout)), solver)
    best.message = answer.message
    if answer.interrupted:
        raise KeyboardInterrupt
