"""The integer program as a paper would print it, on Pyomo's own interface to HiGHS.

It shares no model code with wavepath, so that it also checks the optima. First-fit caps the colors, and the gap is 0.
"""

from collections import defaultdict
from typing import Any

import pyomo.environ as pyo
from pyomo.contrib.solver.common.results import TerminationCondition
from pyomo.contrib.solver.solvers.highs import Highs

from wavepath.combinatorial.heuristics.first_fit import first_fit
from wavepath.core.instance import Instance
from wavepath.core.solution import objective


def textbook_optimum(instance: Instance, seconds: float) -> float | None:
    """The optimum, or None if it is not proven in time."""
    result = Highs().solve(
        _model(instance),
        time_limit=seconds,
        rel_gap=0,
        load_solutions=False,
        raise_exception_on_nonoptimal_result=False,
    )
    proven = result.termination_condition == TerminationCondition.convergenceCriteriaSatisfied
    return float(result.incumbent_objective) if proven else None


def _model(instance: Instance) -> Any:
    network, requests = instance.network, instance.requests
    count = objective(instance, first_fit(instance)) if instance.minimize else instance.colors or 1
    colors, everyone = range(int(count)), range(len(requests))
    free = [r for r in everyone if requests[r].path is None]
    model = pyo.ConcreteModel()
    model.x = x = pyo.Var(everyone, colors, domain=pyo.Binary)
    model.f = f = pyo.Var(free, list(network.steps), colors, domain=pyo.Binary)
    model.y = y = pyo.Var(colors, domain=pyo.Binary)
    model.rows = rows = pyo.ConstraintList()
    for c in colors:
        load = defaultdict(list)
        for r, request in enumerate(requests):
            for resource in instance.resource_paths[r]:
                load[resource].append(instance.sizes[r] * x[r, c])
            if request.path is None:
                out = defaultdict(list, {request.source: [-x[r, c]], request.target: [x[r, c]]})
                for (u, v), resource in network.steps.items():
                    load[resource].append(instance.sizes[r] * f[r, u, v, c])
                    out[u].append(f[r, u, v, c])
                    out[v].append(-f[r, u, v, c])
                for terms in out.values():
                    rows.add(sum(terms) == 0)
        for resource, terms in load.items():
            rows.add(sum(terms) <= instance.limits[resource] * (y[c] if instance.minimize else 1))
    for r in everyone:
        taken = sum(x[r, c] for c in colors)
        rows.add(taken == 1 if instance.minimize else taken <= 1)
    if instance.minimize:
        model.goal = pyo.Objective(expr=sum(y.values()))
    else:
        model.goal = pyo.Objective(expr=sum(requests[r].weight * x[r, c] for r, c in x), sense=pyo.maximize)
    return model
