"""The quickest way to a proven optimum."""

from wavepath.core.budget import Budget
from wavepath.core.instance import Instance
from wavepath.core.result import Outcome
from wavepath.methods.exact.flow import flow_bound
from wavepath.methods.exact.incumbent import Incumbent
from wavepath.methods.exact.integer import colors_needed, first_solution, improve
from wavepath.models.layout import merged_layout


def solve_exactly(instance: Instance, budget: Budget, theorems: bool, confirm: bool) -> Outcome:
    best = Incumbent(instance)
    with best.until_stopped():
        best.offer(first_solution(instance))
        relaxed = flow_bound(instance, budget)
        best.prove(relaxed.bound, "flow LP")
        best.details["lp_bound"] = float(relaxed.value)
        if not best.closed:
            improve(best, merged_layout(instance, colors_needed(best)), "cpsat", budget)
    return best.outcome()
