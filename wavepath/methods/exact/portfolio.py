"""The quickest way to a proven optimum: cheap steps first, until a solution meets a bound.

Every step but the last has a limit on its work, not on its seconds, so that a seed fixes the answer.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from wavepath.combinatorial.bounds.branching import branch
from wavepath.combinatorial.bounds.prices import rounded
from wavepath.combinatorial.bounds.quick import quick_bounds
from wavepath.combinatorial.heuristics.dsatur import dsatur
from wavepath.combinatorial.kernels.clique import largest_clique
from wavepath.combinatorial.search.api import local_search
from wavepath.core.budget import Budget
from wavepath.core.errors import TooLarge
from wavepath.core.instance import Instance
from wavepath.core.numbers import Number
from wavepath.core.result import Outcome
from wavepath.core.solution import renumbered
from wavepath.methods.catalog import applicable_methods
from wavepath.methods.exact.colorless import heaviest_colors, in_one_color, pinned, without_colors
from wavepath.methods.exact.flow import flow_bounds, tidied
from wavepath.methods.exact.incumbent import Incumbent
from wavepath.methods.exact.integer import confirm_optimum, improve
from wavepath.methods.exact.splitting import solve_in_parts
from wavepath.methods.solve import BY_THEOREM, INTERRUPTED, run_method
from wavepath.models.layout import merged_layout

_FEW_REQUESTS = 40
_BRANCHES = 300
_SMALL_MODEL = 2000
_MOST_FOR_COLUMNS = 400
_ROUNDS = 40
_EXPONENTIAL = ("carving-dp",)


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
        if self._close([self._count, self._saturate, self._branch, self._cite_theorem]):
            return
        if solve_in_parts(self.best, self.budget, self._settle_part):
            return
        instance = self.best.instance
        self.size = merged_layout(instance, self.best.colors).variables
        if len(instance.requests) <= _FEW_REQUESTS and self.size <= _SMALL_MODEL:
            self._close([self._find_clique, self._relax, self._configure, self._solve])
        else:
            self._close(
                [
                    self._find_clique,
                    self._relax,
                    self._search,
                    self._drop_colors,
                    self._configure,
                    self._search_on,
                    self._solve,
                ]
            )

    def _close(self, steps: list[Callable[[], None]]) -> bool:
        for step in steps:
            if self.best.closed:
                break
            self.budget.check()
            with suppress(TooLarge):
                step()
        return self.best.closed

    def _settle_part(self, part: Incumbent, budget: Budget) -> None:
        try:
            _Portfolio(part, budget, self.theorems, self.patient).run()
        finally:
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
        best = self.best
        for entry in applicable_methods(best.instance) if self.theorems else []:
            if entry.optimal_by_theorem and entry.name not in _EXPONENTIAL:
                result = run_method(entry, best.instance, self.budget, {})
                if result.message == INTERRUPTED:
                    raise KeyboardInterrupt
                if result.solution is not None and result.exact_bound is not None:
                    best.details[BY_THEOREM] = entry.name
                    best.offer(result.solution)
                    best.prove(result.exact_bound, entry.name)
                return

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

    def _search(self, effort: float | None = None) -> None:
        best = self.best
        effort = effort or min(0.02 + self.size / 100_000, 2)
        local_search(
            best.instance,
            self.budget,
            start=best.solution,
            target=best.bound,
            prices=self.prices,
            effort=effort,
            give_up=False,
            on_solution=best.offer,
        )

    def _search_on(self) -> None:
        if self.best.instance.family != "admit":
            self._search(self.size / 5000)

    def _drop_colors(self) -> None:
        best, instance = self.best, self.best.instance
        if instance.family != "pack" or best.colors == 1:
            return
        relaxed = Incumbent(
            in_one_color(instance, [*map(pinned, instance.requests)], best.colors or 1), without_colors(best.solution)
        )
        relaxed.prove(best.bound, best.bound_by)
        _Portfolio(relaxed, self.budget, patient=False).run()
        best.prove(relaxed.bound, "packing without colors")
        if not best.closed and relaxed.value > best.value:
            chosen = [route.request for route in relaxed.solution.routes]
            cover = Instance("min-rpc", instance.network, [pinned(instance.requests[i]) for i in chosen])
            coloring = local_search(cover, self.budget, target=best.colors, effort=0.02 + self.size / 50_000)
            best.offer(heaviest_colors(instance, renumbered(coloring, chosen)))

    def _configure(self) -> None:
        best = self.best
        if best.instance.family == "admit" or best.colors == 1 or len(best.instance.requests) > _MOST_FOR_COLUMNS:
            return
        from wavepath.methods.exact.columns import Columns

        columns = Columns(best, self.budget, lambda pricing, budget: _Portfolio(pricing, budget, patient=False).run())
        for bound, estimate in islice(columns.rounds(), _ROUNDS):
            if bound is not None:
                self._note_lp(bound, "configuration LP")
            hopeless = not best.better(best.bound, rounded(best.instance, tidied(best.instance, estimate)))
            if best.closed or hopeless:
                break

    def _solve(self) -> None:
        best = self.best
        colors = int(best.value) - 1 if best.instance.minimize else best.colors
        solver, options = ("cpsat", {"linearization_level": 2}) if colors else ("highs", {})
        if not self.patient:
            options |= {"mip_max_nodes": 50} if solver == "highs" else {"max_deterministic_time": 1.0}
        improve(best, merged_layout(best.instance, colors, self.clique), solver, self.budget, options)
