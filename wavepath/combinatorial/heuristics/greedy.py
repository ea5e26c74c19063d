"""Greedy admission."""

import heapq
import math
from collections.abc import Callable, Iterable

from wavepath.combinatorial.heuristics.spectrum import Router, Spectrum
from wavepath.combinatorial.kernels.bitsets import lowest
from wavepath.core.budget import Budget
from wavepath.core.instance import Instance
from wavepath.core.network import Path
from wavepath.core.numbers import as_integers
from wavepath.core.routing import shortest_paths
from wavepath.core.solution import Route, Solution


def greedy(instance: Instance, budget: Budget | None = None) -> Solution:
    """Accept next the request with most weight per resource used: weight / (hops × demand). Ties go to the first.

    A request with no path counts the hops of its shortest path that is still open, in any color. It gets the lowest
    color among equals. At the end of a `budget`, the requests accepted so far are returned.
    Source: Bian (2008), Section 2.2.5.
    """
    network, requests = instance.network, instance.requests
    room = _Colors(instance) if instance.family == "pack" else _Capacities(instance)
    router = Router(network)

    def entry(i: int, path: Path) -> tuple[float, int, int]:
        use = instance.sizes[i] * (len(path) - 1)
        return -float(requests[i].weight / use) if use else -math.inf, i, len(path)

    def open_route(i: int) -> tuple[Path, int] | None:
        request, closed, colors = requests[i], room.closed_for(i), room.colors
        if request.path:
            for resource in instance.resource_paths[i]:
                colors &= ~closed(resource)
            return (request.path, lowest(colors)) if colors else None
        target = router.index[request.target]
        levels = router.levels(router.index[request.source], target, colors, closed)
        return router.trace(levels, target, closed) if levels[-1] else None

    shortest = shortest_paths(network, ((r.source, r.target) for r in requests if r.path is None))
    queue = sorted(entry(i, p) for i, r in enumerate(requests) if (p := r.path or shortest.get((r.source, r.target))))
    routes = []
    # Open paths only get longer, so a request whose path is as short as when it was queued is the best one.
    while queue and not (budget and budget.expired):
        _, i, length = heapq.heappop(queue)
        if found := open_route(i):
            path, color = found
            if len(path) > length:
                heapq.heappush(queue, entry(i, path))
            else:
                room.accept(i, network.resources_on(path), color)
                routes.append(Route(i, path, color if instance.family == "pack" else None))
    return Solution(sorted(routes, key=lambda route: route.request))


class _Colors:
    def __init__(self, instance: Instance) -> None:
        self.colors = (1 << min(instance.colors or 0, len(instance.requests))) - 1
        self._spectrum = Spectrum(instance.limits)

    def closed_for(self, request: int) -> Callable[[int], int]:
        return self._spectrum.full.__getitem__

    def accept(self, request: int, resources: Iterable[int], color: int) -> None:
        self._spectrum.take(resources, color)


class _Capacities:
    """One color, which is closed wherever less than the request's size is left."""

    colors = 1

    def __init__(self, instance: Instance) -> None:
        amounts, _ = as_integers([*instance.limits, *instance.sizes])
        self._left, self._sizes = amounts[: len(instance.limits)], amounts[len(instance.limits) :]

    def closed_for(self, request: int) -> Callable[[int], int]:
        left, size = self._left, self._sizes[request]
        return lambda resource: left[resource] < size

    def accept(self, request: int, resources: Iterable[int], color: int) -> None:
        for resource in resources:
            self._left[resource] -= self._sizes[request]
