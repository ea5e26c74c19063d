"""Packing without colors: w colors on f fibers become w × f fibers.

Every packing solves that far smaller problem too, so its optimum is a bound. If the requests that it accepts can be
given w colors, they are optimal.
"""

from collections import defaultdict
from collections.abc import Sequence

from wavepath.core.instance import Instance
from wavepath.core.network import Link, Network
from wavepath.core.request import Request
from wavepath.core.solution import Route, Solution
from wavepath.methods.exact.incumbent import Incumbent


def _kept(request: Request) -> Request:
    """A path that counts as given stays the same in any problem."""
    return Request(request.source, request.target, request.path, request.weight)


def without_colors(best: Incumbent) -> Incumbent:
    """The problem without colors, and what is already known of it."""
    network, colors = best.instance.network, best.colors or 1
    wider = Network(
        [Link(link.ends, link.fibers * colors) for link in network.links], network.direction, nodes=network.nodes
    )
    instance = Instance("medp", wider, map(_kept, best.instance.requests))
    relaxed = Incumbent(instance, Solution(Route(route.request, route.path) for route in best.solution.routes))
    relaxed.prove(best.bound, best.bound_by)
    return relaxed


def as_cover(instance: Instance, chosen: Sequence[int]) -> Instance:
    """The problem of coloring all the chosen requests."""
    return Instance("min-rpc", instance.network, [_kept(instance.requests[i]) for i in chosen])


def heaviest_colors(instance: Instance, coloring: Solution) -> Solution:
    """As many classes of a coloring as the instance has colors."""
    classes = defaultdict(list)
    for route in coloring.routes:
        classes[route.color].append(route)
    ranked = sorted(classes.values(), key=lambda routes: -sum(instance.requests[r.request].weight for r in routes))
    return Solution(Route(r.request, r.path, c) for c, routes in enumerate(ranked[: instance.colors]) for r in routes)
