"""The integer program on a solver."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from wavepath.core.budget import Budget, TimeUp
from wavepath.core.errors import InvalidSolution, TooLarge
from wavepath.core.instance import Instance
from wavepath.core.numbers import exact, plain
from wavepath.core.result import Outcome
from wavepath.methods.exact.incumbent import Incumbent
from wavepath.models.layout import Layout, plain_layout


def solve_plain(instance: Instance, solver: str, budget: Budget) -> Outcome:
    """The formulation as it is documented, from a first-fit or greedy start."""
    plain_layout(instance, 1).check_size()
    best = Incumbent(instance)
    with best.until_stopped():
        improve(best, plain_layout(instance, best.colors), solver, budget)
    return best.outcome()


def improve(
    best: Incumbent, layout: Layout, solver: str, budget: Budget, options: Mapping[str, Any] | None = None
) -> None:
    """Run the solver, and keep what it finds and proves. It starts from the best solution if the model holds that."""
    layout.check_size()
    from wavepath.models.assignment import build, weight_unit
    from wavepath.models.values import in_color_order, read_solution, write_solution
    from wavepath.solvers.integer import solve_integer

    model = build(layout, budget)
    fewer_colors = layout.colors != best.colors
    if not fewer_colors:
        write_solution(model, layout, in_color_order(layout, best.solution))
    if best.instance.minimize:
        for color in range(int(best.bound)):
            model.used[color].fix(1)
    answer = solve_integer(model, solver, budget, options)
    if answer.infeasible:
        best.prove(best.value, solver)
    elif answer.bound is not None and layout.arcs is None:
        bound = exact(answer.bound * weight_unit(layout))
        best.prove(min(bound, best.value) if fewer_colors else bound, solver)
    if answer.value is not None:
        best.offer(read_solution(model, layout))
    best.message = answer.message
    if answer.interrupted:
        raise KeyboardInterrupt


def confirm_optimum(best: Incumbent, layout: Layout, budget: Budget) -> None:
    """Have each solver prove the optimum again, knowing none of the bounds. Raises InvalidSolution if one disagrees."""
    confirmed: list[str] = []
    best.details["confirmed_by"] = "neither"
    for solver, share in (("highs", budget.slice(budget.remaining / 2)), ("cpsat", budget)):
        again = Incumbent(best.instance, best.solution)
        try:
            improve(again, replace(layout, colors=again.colors), solver, share)
        except TimeUp:
            pass
        except TooLarge as error:
            again.message = str(error)
        if again.value != best.value or again.better(best.value, again.bound):
            raise InvalidSolution(
                f"the solvers disagree: {best.bound_by} proved the optimum {plain(best.value)}, but {solver} has the "
                f"value {plain(again.value)} and the bound {plain(again.bound)}"
            )
        if again.closed:
            confirmed.append(solver)
            best.details["confirmed_by"] = " and ".join(confirmed)
        else:
            best.message = f"not confirmed by {solver}: {again.message or 'the time ran out'}"
