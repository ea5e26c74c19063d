"""The quickest way to a proven optimum: cheap steps first, until a solution meets a bound.

Every step but the last has a limit on its work, not on its seconds, so that a seed fixes the answer.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from wavepath.combinatorial.bounds.branching import branch
from wavepath.combinatorial.bounds.prices import rounded
from wavepath.combinatorial.bounds.quick import quick_bounds
from wavepath.combinatorial.heuristics.dsatur import dsatur
from wavepath.combinatorial.kernels.clique import largest_clique
from wavepath.core.budget import Budget
from wavepath.core.errors import TooLarge
from wavepath.core.instance import Instance
from wavepath.core.numbers import Number
from wavepath.core.result import Outcome
from wavepath.methods.exact.flow import flow_bounds
from wavepath.methods.exact.incumbent import Incumbent
from wavepath.methods.exact.integer import confirm_optimum, improve
from wavepath.methods.exact.splitting import solve_in_parts
from wavepath.methods.solve import BY_THEOREM
from wavepath.models.layout import merged_layout

_FEW_REQUESTS = 40
_BRANCHES = 300


def solve_exactly(instance: Instance, budget: Budget, theorems: bool, confirm: bool) -> Outcome:
    best = Incumbent(instance)
    with best.until_stopped():
        portfolio = _Portfolio(best, budget, theorems)
        portfolio.run()
        if confirm and best.closed:
            confirm_optimum(best, merged_layout(instance, best.colors, portfolio.clique), budget)
    best.details["bound_by"] = best.bound_by
    return best.outcome()


def solve_fractionally(instance: Instance, budget: Budget) -> Outcome:
    """The configuration LP's value or, if it is cut short, the best bound on the way there."""
    from wavepath.methods.exact.columns import Columns

    best, message = Incumbent(instance), "timed out: the bound holds, but is not yet the LP's value"
    with best.until_stopped():
        for flow, _ in flow_bounds(instance, budget):
            best.prove(flow.value, "flow LP")
        if not best.closed:
            for bound, estimate in Columns(best, budget, _settle).rounds():
                if bound is not None:
                    best.prove(bound, "configuration LP")
                if abs(estimate - best.bound) <= estimate / 10**9:
                    break
        message = ""
    return Outcome(bound=best.bound, message=best.message or message)


def _settle(best: Incumbent, budget: Budget) -> None:
    _Portfolio(best, budget).run()


@dataclass
class _Portfolio:
    """The steps, on one instance or part. Unless it is `patient`, the last step has a limit on its work too."""

    best: Incumbent
    budget: Budget
    theorems: bool = False
    patient: bool = True
    clique: tuple[int, ...] = ()
    prices: tuple[float, ...] | None = None

    def run(self) -> None:
        best = self.best
        if self._close([self._count, self._saturate, self._branch, self._cite_theorem]):
            return
        if solve_in_parts(best, self.budget, self._settle_part):
            return
        self._close([self._find_clique, self._relax, self._search, self._drop_colors, self._configure, self._solve])

    def _close(self, steps: list[Callable[[], None]]) -> bool:
        for step in steps:
            if self.best.closed:
                break
            with suppress(TooLarge):
                step()
            self.budget.check()
        return self.best.closed

    def _settle_part(self, part: Incumbent, budget: Budget) -> None:
        _Portfolio(part, budget, self.theorems, self.patient).run()
        if BY_THEOREM in part.details:
            self.best.details[BY_THEOREM] = part.details[BY_THEOREM]

    def _count(self) -> None:
        for bound, name in quick_bounds(self.best.instance):
            self.best.prove(bound, name)
            if self.best.closed:
                return

    def _saturate(self) -> None:
        if self.best.instance.minimize:
            self.best.offer(dsatur(self.best.instance))

    def _branch(self) -> None:
        best = self.best
        if len(best.instance.requests) <= _FEW_REQUESTS:
            solution, proven = branch(best.instance, best.value, best.bound, _BRANCHES)
            if solution is not None:
                best.offer(solution)
            if proven:
                best.prove(best.value, "branch and bound")

    def _cite_theorem(self) -> None:
        pass

    def _find_clique(self) -> None:
        instance = self.best.instance
        if instance.minimize and instance.fixed:
            paths = [tuple(e for e in path if instance.limits[e] == 1) for path in instance.resource_paths]
            self.clique = largest_clique(paths, self.budget, steps=20).members
            self.best.prove(len(self.clique), "clique")

    def _relax(self) -> None:
        best = self.best
        for flow, _ in flow_bounds(best.instance, self.budget):
            self.prices = flow.prices
            self._note_lp(flow.value, "flow LP")
            if best.closed:
                return

    def _note_lp(self, value: Number, name: str) -> None:
        best = self.best
        best.prove(rounded(best.instance, value), name)
        if "lp_bound" not in best.details or best.better(float(best.details["lp_bound"]), value):
            best.details["lp_bound"] = float(value)

    def _search(self) -> None:
        pass

    def _drop_colors(self) -> None:
        pass

    def _configure(self) -> None:
        pass

    def _solve(self) -> None:
        best = self.best
        colors = int(best.value) - 1 if best.instance.minimize else best.colors
        improve(best, merged_layout(best.instance, colors, self.clique), "cpsat", self.budget)
