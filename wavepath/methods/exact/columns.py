"""The configuration LP, by column generation.

Give each request a price, and let P be the most that one color can hold at those prices. A cover then needs at least
(sum of the prices) / P colors. A packing into w colors weighs at most wP plus what the weights exceed the prices by.
Both hold for any prices, so only P has to be proven, and the master LP's rounding errors do no harm.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from wavepath.combinatorial.heuristics.greedy import greedy
from wavepath.core.budget import Budget
from wavepath.core.instance import Instance
from wavepath.core.numbers import Number
from wavepath.core.request import Request
from wavepath.core.solution import Route, Solution, objective, renumbered
from wavepath.methods.exact.flow import tidied
from wavepath.methods.exact.incumbent import Incumbent
from wavepath.models.configuration import Configuration, build_master, heaviest, read_master
from wavepath.models.layout import merged_layout
from wavepath.solvers.integer import solve_integer
from wavepath.solvers.linear import solve_linear

# Prices are whole multiples of 1/720720, which holds every fraction with a denominator up to 16 exactly.
_GRID = 720_720
_GREEDY_COLUMNS = 12


class Round(NamedTuple):
    """A proven bound if the round priced exactly, and an estimate that the LP's value cannot pass."""

    bound: Number | None
    estimate: Number


class Columns:
    """The configurations found so far, starting with the colors of the best solution.

    `settle` improves the incumbent of a pricing problem, as far as it cares to.
    """

    def __init__(self, best: Incumbent, budget: Budget, settle: Callable[[Incumbent, Budget], None]) -> None:
        self.best, self.budget, self.settle = best, budget, settle
        self.instance = best.instance
        self.layout = merged_layout(self.instance, best.colors)
        self.bundle_of = {j: i for i, bundle in self.layout.bundles.items() for j in bundle}
        self.known: dict[tuple[int, ...], Configuration] = {}
        by_color = defaultdict(list)
        for route in best.solution.routes:
            by_color[route.color].append(route)
        for routes in by_color.values():
            self._add(Solution(routes))

    def rounds(self) -> Iterator[Round]:
        """Until no configuration is worth adding."""
        while True:
            prices, threshold, estimate = self._prices()
            if self._add_greedy(prices, threshold):
                yield Round(None, estimate)
                continue
            priced = [j for j, price in enumerate(prices) if price]
            pricing = Incumbent(self._one_color(priced, prices))
            self.settle(pricing, self.budget)
            yield Round(self._bound(prices, pricing.bound), estimate)
            if pricing.value <= threshold or not self._add(renumbered(pricing.solution, priced)):
                return

    def combine(self, nodes: int) -> None:
        """Offer the best solution that a short search makes of the known configurations."""
        configurations = list(self.known.values())
        model = build_master(self.layout, configurations, integer=True)
        answer = solve_integer(model, "highs", self.budget, {"mip_max_nodes": nodes})
        if answer.value is not None:
            self.best.offer(read_master(model, self.layout, configurations))
        if answer.interrupted:
            raise KeyboardInterrupt

    def _prices(self) -> tuple[list[int], float, Number]:
        """Each request's price, the price that a new configuration has to beat, and the master's value."""
        model = build_master(self.layout, list(self.known.values()))
        duals = solve_linear(model, self.budget)
        prices = {i: max(0, round(duals[row] * _GRID)) for i, row in model.served.items()}
        threshold = _GRID * (1 if self.instance.minimize else -duals[model.colors])
        estimate = Fraction(model.objective()) * heaviest(self.layout)
        return [prices[self.bundle_of[j]] for j in range(len(self.bundle_of))], threshold + 0.5, estimate

    def _one_color(self, chosen: list[int], prices: list[int]) -> Instance:
        given = self.instance.requests
        requests = [Request(given[j].source, given[j].target, given[j].path, prices[j]) for j in chosen]
        return Instance("medp", self.instance.network, requests)

    def _add_greedy(self, prices: list[int], threshold: float) -> bool:
        """Several at a time, each without the dearest request of the one before."""
        chosen, added = [j for j, price in enumerate(prices) if price], False
        for _ in range(_GREEDY_COLUMNS):
            self.budget.check()
            pricing = self._one_color(chosen, prices)
            found = greedy(pricing)
            if objective(pricing, found) <= threshold:
                break
            found = renumbered(found, chosen)
            added |= self._add(found)
            dearest = sorted((route.request for route in found.routes), key=lambda j: -prices[j])
            chosen = sorted(set(chosen) - set(dearest[: math.ceil(len(dearest) / 3)]))
        return added

    def _add(self, solution: Solution) -> bool:
        routes = [Route(self.bundle_of[route.request], route.path) for route in solution.routes]
        return self.known.setdefault(tuple(sorted(route.request for route in routes)), routes) is routes

    def _bound(self, prices: list[int], most: Number) -> Number:
        if self.instance.minimize:
            return tidied(self.instance, Fraction(sum(prices), most))
        unit = Fraction(heaviest(self.layout), _GRID)
        pairs = zip(self.instance.requests, prices, strict=True)
        excess = sum(max(0, request.weight - price * unit) for request, price in pairs)
        return tidied(self.instance, (self.layout.colors or 0) * most * unit + excess)
