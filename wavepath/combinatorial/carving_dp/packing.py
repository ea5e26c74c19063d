"""From an instance to its optimum: reduce, plan, fill the tables, and color what was set aside."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from wavepath.combinatorial.carving_dp.conflicts import Overflow, reduce_conflicts
from wavepath.combinatorial.carving_dp.plan import choose_plan
from wavepath.combinatorial.carving_dp.tables import Tables
from wavepath.core.budget import Budget
from wavepath.core.errors import TooLarge
from wavepath.core.instance import Instance
from wavepath.core.numbers import as_integers
from wavepath.core.result import Details, Outcome
from wavepath.core.solution import Route, Solution

# Dominance may shrink any estimate, so a plan whose estimate passes memory ** _REACH still gets a short trial.
_REACH = 1.6
_TRIAL_TESTS, _TRIAL_TESTS_PER_LINK = 500_000, 100


def heaviest_packing(instance: Instance, memory: int, budget: Budget) -> Outcome:
    """The heaviest set of fixed paths in which two that share a resource differ in color, within `memory` bytes.

    Guarantee: optimal. Without colors, the paths are disjoint.
    Source: Bian (2008), Section 6.1.

    >>> from wavepath import Network, Request
    >>> calls = [Request("A", "C", weight=3), Request("A", "B", weight=2), Request("B", "C", weight=2)]
    >>> outcome = heaviest_packing(Instance("medp", Network([("A", "B"), ("B", "C")]), calls), 10**6, Budget())
    >>> [route.request for route in outcome.solution.routes]
    [1, 2]
    """
    colored = instance.family == "pack"
    colors = instance.colors if colored and instance.colors else 1
    weights, _ = as_integers(request.weight for request in instance.requests)
    try:
        conflicts, easy = reduce_conflicts(instance.resource_paths, weights, colors, memory, budget)
    except Overflow:
        raise _too_large(f"at load {instance.load}, the list of conflicts alone would pass", memory) from None
    color_of: dict[int, int] = {}
    details: Details = {"paths_left": len(conflicts.requests), "width": 0, "states": 0}
    if conflicts.requests:
        plan = choose_plan(instance, conflicts, colors, budget)
        estimate = plan.log_estimate(colors)
        within_reach = estimate <= _REACH * math.log10(memory)
        most_tests = math.inf if within_reach else _TRIAL_TESTS + _TRIAL_TESTS_PER_LINK * len(conflicts.users)
        try:
            kept = [weights[request] for request in conflicts.requests]
            tables = Tables(conflicts, kept, colors, plan.schedule(), budget, memory, most_tests)
            color_of = {conflicts.requests[item // colors]: item % colors for item in tables.solve()}
        except Overflow:
            shape = f"width {plan.width} at load {instance.load}" + (f" with {colors} colors" if colors > 1 else "")
            verdict = "the tables would pass" if within_reach else "that is out of reach of"
            raise _too_large(f"{shape} gives an estimated 10^{estimate:.0f} states, and {verdict}", memory) from None
        details = {
            **details,
            "width": plan.width,
            "states": tables.most_states,
            "log10_estimate": round(estimate, 1),
            "plan": plan.origin,
        }
    _add_easy_paths(instance.resource_paths, color_of, easy)
    routes = (Route(i, instance.requests[i].path, color_of[i] if colored else None) for i in sorted(color_of))
    return Outcome(Solution(routes), details=details)


def _add_easy_paths(paths: Sequence[Sequence[int]], color_of: dict[int, int], easy: Sequence[int]) -> None:
    """Give each the lowest free color. It has fewer rivals before it than there are colors."""
    taken: dict[int, set[int]] = defaultdict(set)
    for path in [*color_of, *easy]:
        if path not in color_of:
            closed = set().union(*(taken[resource] for resource in paths[path]))
            color_of[path] = next(color for color in count() if color not in closed)
        for resource in paths[path]:
            taken[resource].add(color_of[path])


def _too_large(cause: str, memory: int) -> TooLarge:
    return TooLarge(
        f"carving-dp: {cause} the memory limit of {memory / 2**20:,.0f} MB (option memory_mb). "
        "Use exact or highs instead."
    )
