"""The configuration LP's master problem. A configuration is a set of routes that fit into one color."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import pyomo.core as pyo

from wavepath.core.numbers import Number, as_integers
from wavepath.core.solution import Route, Solution
from wavepath.models.flows import total
from wavepath.models.layout import Layout

# Each route names its bundle in place of its request.
Configuration = Sequence[Route]


def heaviest(layout: Layout) -> Number:
    """The weight that counts as 1 in the LP."""
    return 1 if layout.instance.minimize else max(request.weight for request in layout.instance.requests) or 1


def build_master(layout: Layout, configurations: Sequence[Configuration], integer: bool = False) -> Any:
    """`times[s]` says how often configuration s is used, and `served[i]` has the price of bundle i."""
    instance, counts = layout.instance, {i: len(bundle) for i, bundle in layout.bundles.items()}
    domain = pyo.NonNegativeIntegers if integer else pyo.NonNegativeReals
    model = pyo.ConcreteModel("configurations")
    model.times = pyo.Var(range(len(configurations)), domain=domain, bounds=(0, layout.colors if integer else None))
    offers = defaultdict(list)
    for s, configuration in enumerate(configurations):
        for i, count in Counter(route.request for route in configuration).items():
            offers[i].append((count, model.times[s]))
    colors = total((1, times) for times in model.times.values())
    if instance.minimize:
        model.served = pyo.Constraint(list(counts), rule=lambda _, i: total(offers[i]) >= counts[i])
        model.objective = pyo.Objective(expr=colors)
        return model
    given = [request.weight for request in instance.requests]
    unit = heaviest(layout)
    weights = as_integers(given)[0] if integer else [float(weight / unit) for weight in given]
    model.accept = pyo.Var(list(counts), domain=domain, bounds=lambda _, i: (0, counts[i]))
    model.served = pyo.Constraint(list(counts), rule=lambda _, i: total([*offers[i], (-1, model.accept[i])]) >= 0)
    model.colors = pyo.Constraint(expr=colors <= layout.colors)
    model.objective = pyo.Objective(expr=total((weights[i], model.accept[i]) for i in counts), sense=pyo.maximize)
    return model


def read_master(model: Any, layout: Layout, configurations: Sequence[Configuration]) -> Solution:
    """The solution of an integer master. Routes beyond a bundle's number are dropped."""
    waiting = {i: list(bundle) for i, bundle in layout.bundles.items()}
    chosen = [each for s, each in enumerate(configurations) for _ in range(model.times[s].value)]
    routes = []
    for color, configuration in enumerate(chosen):
        for route in configuration:
            if waiting[route.request]:
                j = waiting[route.request].pop()
                routes.append(Route(j, layout.instance.requests[j].path or route.path, color))
    return Solution(routes)
