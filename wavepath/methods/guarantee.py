"""Guarantees: the worst value that a theorem allows on an instance."""

import inspect
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from wavepath.core.errors import InputError, unknown
from wavepath.core.instance import Instance
from wavepath.core.numbers import Number, exact, plain

# What a formula may ask for, by the name of its parameter. OPT is supplied apart, since it is not always known.
_QUANTITIES: Mapping[str, Callable[[Instance], Any]] = {
    "L": lambda instance: instance.load,
    "w": lambda instance: instance.colors if instance.family == "pack" else 1,
    "k": lambda instance: min((link.fibers for link in instance.network.links), default=1),
    "instance": lambda instance: instance,
}


@dataclass(frozen=True, init=False)
class Ratio:
    """At most `factor` times the fewest colors, or at least the most weight divided by `factor`."""

    factor: Number

    def __init__(self, factor: Number | float) -> None:
        number = exact(factor, "a ratio")
        if number < 1:
            raise InputError(f"a ratio is at least 1 for both senses, not {factor}")
        if isinstance(factor, float):
            number = _meant(factor)
        vars(self).update(factor=number)

    @property
    def text(self) -> str:
        return "optimal" if self.factor == 1 else f"within {plain(self.factor):.6g} × OPT"

    @property
    def parameters(self) -> tuple[str, ...]:
        return ("OPT",)

    def worst(self, instance: Instance, optimum: Number) -> Number:
        return optimum * self.factor if instance.minimize else Fraction(optimum) / self.factor


@dataclass(frozen=True)
class Formula:
    """The worst value as a function of any of `L`, `OPT`, `w`, `k` and `instance`, named as its parameters.

    L is the largest load of the fixed paths, w the number of colors, and k the fewest fibers on a link. The value
    must not fall as OPT grows: a verdict without a proven optimum rests on that.

    >>> Formula(lambda L, OPT: min(3 * L, OPT + L), "min(3L, OPT + L)").parameters
    ('L', 'OPT')
    """

    function: Callable[..., Number | float]
    text: str = ""

    def __post_init__(self) -> None:
        names = ["OPT", *_QUANTITIES]
        for name in self.parameters:
            if name not in names:
                raise InputError(f"a guarantee's parameter {unknown(name, names)}")
        if not self.text:
            vars(self).update(text=f"a function of {', '.join(self.parameters) or 'nothing'}")

    @property
    def parameters(self) -> tuple[str, ...]:
        if "_parameters" not in vars(self):
            vars(self)["_parameters"] = tuple(inspect.signature(self.function).parameters)
        return tuple(vars(self)["_parameters"])

    def worst(self, instance: Instance, optimum: Number) -> Number:
        given = {name: optimum if name == "OPT" else _QUANTITIES[name](instance) for name in self.parameters}
        value = self.function(**given)
        if isinstance(value, float) and math.isfinite(value):
            return _meant(value)
        return exact(value, "a guarantee")


Guarantee = Ratio | Formula

OPTIMAL = Ratio(1)


def _meant(value: float) -> Number:
    """The simple fraction that a float missed by rounding, so that 4 / 3 of 3 colors allows 4 and not 3.999…"""
    simple = Fraction(value).limit_denominator(10**6)
    return exact(simple if math.isclose(simple, value, rel_tol=1e-14) else value)
