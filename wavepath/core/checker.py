"""The checker. It reads only an instance's raw fields and none of the tables that methods use, so that one mistake
cannot fool both."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from wavepath.core.instance import Instance
from wavepath.core.network import Link
from wavepath.core.numbers import Number, plain
from wavepath.core.solution import Route, Solution

_Step = tuple[str, str]
# For each step that is allowed: the link or arc that it loads, by its ends, and the link that sets the limit.
_Steps = dict[_Step, tuple[_Step, Link]]


@dataclass(frozen=True)
class Check:
    """Everything that is wrong with a solution; if nothing is, its value."""

    faults: tuple[str, ...]
    value: Number | None = None

    @property
    def valid(self) -> bool:
        return not self.faults


def check(instance: Instance, solution: Solution) -> Check:
    """Verify a solution in exact arithmetic, and recompute its value."""
    if not isinstance(solution, Solution) or not all(isinstance(route, Route) for route in solution.routes):
        return Check((f"expected a Solution made of Routes, not {solution!r:.80}",))
    steps = _allowed_steps(instance)
    faults, sound, seen = [], [], set()
    for route in solution.routes:
        if type(route.request) is not int or not 0 <= route.request < len(instance.requests):
            faults.append(f"there is no request {route.request!r}: the instance has {len(instance.requests)}")
            continue
        fault = "it is routed twice" if route.request in seen else None
        seen.add(route.request)
        if fault := fault or _path_fault(instance, route, steps) or _color_fault(instance, route):
            faults.append(f"request {route.request}: {fault}")
        else:
            sound.append(route)
    covering = instance.problem.startswith("min-")
    if covering:
        faults += [f"request {i}: it has no route" for i in range(len(instance.requests)) if i not in seen]
    faults += _overloads(instance, sound, steps)
    if faults:
        return Check(tuple(faults))
    if covering:
        return Check((), len({route.color for route in sound}))
    return Check((), sum(instance.requests[route.request].weight for route in sound))


def _allowed_steps(instance: Instance) -> _Steps:
    steps: _Steps = {}
    for link in instance.network.links:
        u, v = link.ends
        steps[u, v] = (u, v), link
        if instance.network.direction != "directed":
            steps[v, u] = (v, u) if instance.network.direction == "bidirected" else (u, v), link
    return steps


def _path_fault(instance: Instance, route: Route, steps: _Steps) -> str | None:
    request, path = instance.requests[route.request], route.path
    if not path:
        return "its path is empty"
    if instance.network.direction == "undirected" and path[0] == request.target:
        path = path[::-1]
    if (path[0], path[-1]) != (request.source, request.target):
        return f"its path runs from {route.path[0]} to {route.path[-1]}, not from {request.source} to {request.target}"
    if len(set(path)) < len(path):
        return "its path passes a node twice"
    for u, v in pairwise(path):
        if (u, v) not in steps:
            return f"no link leads from {u} to {v}"
    if request.path is not None and path != request.path:
        return f"it leaves its fixed path {', '.join(request.path)}"
    return None


def _color_fault(instance: Instance, route: Route) -> str | None:
    if not instance.problem.startswith(("min-", "max-")):
        return None if route.color is None else f"it has color {route.color!r}, but {instance.problem} has no colors"
    if type(route.color) is not int or route.color < 0:
        return f"its color is {route.color!r}, not a whole number from 0"
    if instance.problem.startswith("max-") and route.color >= (instance.colors or 0):
        return f"its color is {route.color}, but the {instance.colors} colors run from 0"
    return None


def _overloads(instance: Instance, routes: list[Route], steps: _Steps) -> Iterator[str]:
    # Sums alone, as a list of users for every link and color would keep the garbage collector busy.
    loads: dict[_Step, dict[int | None, Number]] = defaultdict(dict)
    for route in routes:
        size = instance.requests[route.request].demand if instance.problem == "ufp" else 1
        for step in pairwise(route.path):
            on_link = loads[steps[step][0]]
            on_link[route.color] = on_link.get(route.color, 0) + size
    by_capacity = instance.problem in ("call-control", "ufp")
    users: dict[tuple[_Step, int | None], list[int]] = {
        (ends, color): []
        for ends, on_link in loads.items()
        for color, load in on_link.items()
        if load > (steps[ends][1].capacity if by_capacity else steps[ends][1].fibers)
    }
    for route in routes if users else ():
        for step in pairwise(route.path):
            users.get((steps[step][0], route.color), []).append(route.request)
    for (ends, color), requests in users.items():
        link, load = steps[ends][1], loads[ends][color]
        limit = f"its capacity is {plain(link.capacity)}" if by_capacity else f"it has {link.fibers} fiber(s)"
        shown = ", ".join(map(str, requests[:8])) + (", …" if len(requests) > 8 else "")
        in_color = "" if color is None else f" in color {color}"
        yield f"link {ends[0]} to {ends[1]} carries {plain(load)}{in_color} (requests {shown}), but {limit}"
