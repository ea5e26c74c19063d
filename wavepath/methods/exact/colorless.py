"""Packing without colors: w colors on f fibers become w × f fibers. Every packing is a solution of that too."""

from collections import defaultdict

from wavepath.core.instance import Instance
from wavepath.core.network import Link, Network
from wavepath.core.request import Request
from wavepath.core.solution import Route, Solution


def in_one_color(instance: Instance, requests: list[Request], times: int = 1) -> Instance:
    """These requests on the instance's network, in one color with `times` as many fibers."""
    network = instance.network
    if times > 1:
        links = [Link(link.ends, link.fibers * times) for link in network.links]
        network = Network(links, network.direction, nodes=network.nodes)
    return Instance("medp", network, requests)


def pinned(request: Request, path: tuple[str, ...] | None = None) -> Request:
    """The request with a path that counts as given, so that it keeps it in any problem."""
    return Request(request.source, request.target, request.path or path, request.weight)


def without_colors(solution: Solution) -> Solution:
    return Solution(Route(route.request, route.path) for route in solution.routes)


def heaviest_colors(instance: Instance, coloring: Solution) -> Solution:
    """As many classes of a coloring as the instance has colors."""
    classes = defaultdict(list)
    for route in coloring.routes:
        classes[route.color].append(route)
    ranked = sorted(classes.values(), key=lambda routes: -sum(instance.requests[r.request].weight for r in routes))
    return Solution(Route(r.request, r.path, c) for c, routes in enumerate(ranked[: instance.colors]) for r in routes)
