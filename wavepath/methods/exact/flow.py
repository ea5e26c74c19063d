"""The flow LP's bound and prices."""

from dataclasses import dataclass
from fractions import Fraction

from wavepath.combinatorial.bounds.prices import priced_bound, rounded
from wavepath.core.budget import Budget
from wavepath.core.instance import Instance
from wavepath.core.numbers import Number, exact


@dataclass(frozen=True)
class FlowBound:
    """value: the LP's value. bound: that value rounded to one that a solution can have. Both are proven.
    prices: for each resource, what one unit of it is worth, in colors or in weight.
    """

    value: Number
    bound: Number
    prices: tuple[float, ...]


def flow_bound(instance: Instance, budget: Budget) -> FlowBound:
    """Solve the relaxation of an instance whose ends are all connected. Raises TimeUp and TooLarge."""
    prices = _prices(instance, budget)
    value = priced_bound(instance, prices)
    return FlowBound(tidied(instance, value), rounded(instance, value), tuple(map(float, prices)))


def tidied(instance: Instance, value: Number) -> Number:
    """The simple fraction that a bound from a solver's prices missed by rounding, if that is a bound as well."""
    simple, limit = Fraction(value).limit_denominator(10**4), rounded(instance, value)
    sound = simple <= limit if instance.minimize else simple >= limit
    return exact(simple if sound and abs(simple - value) <= value / 10**10 else value)


def _prices(instance: Instance, budget: Budget) -> list[Number]:
    prices: list[Number] = [0] * len(instance.limits)
    if not instance.requests:
        return prices
    if instance.minimize and instance.fixed:
        fullest = max(range(len(prices)), key=lambda e: Fraction(instance.loads[e], instance.limits[e]))
        prices[fullest] = Fraction(1, instance.limits[fullest])
        return prices

    from wavepath.models.relaxation import build_flow_lp, flow_layout, price_unit
    from wavepath.solvers.linear import solve_linear

    model = build_flow_lp(flow_layout(instance), budget)
    duals = solve_linear(model, budget)
    weight, size = price_unit(instance)
    for resource, row in model.capacity.items():
        prices[resource] = Fraction(max(0.0, -duals[row])) * weight / size
    return prices
