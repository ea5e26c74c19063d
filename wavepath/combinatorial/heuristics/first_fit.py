"""First-fit coloring."""

from collections import defaultdict
from itertools import count

from wavepath.combinatorial.heuristics.spectrum import Router, Spectrum, require_connected
from wavepath.core.instance import Instance
from wavepath.core.network import Path
from wavepath.core.solution import Route, Solution


def first_fit(instance: Instance) -> Solution:
    """Give each request in turn the lowest color that has room for it.

    A request with no path has room wherever some path is open, and takes the shortest one in that color.
    Source: Bian (2008), Section 2.1.

    >>> from wavepath.core.network import Network
    >>> from wavepath.core.request import Request
    >>> triangle = Network([("A", "B"), ("B", "C"), ("C", "A")])
    >>> [(r.path, r.color) for r in first_fit(Instance("min-rpc", triangle, [Request("A", "B")] * 3)).routes]
    [(('A', 'B'), 0), (('A', 'C', 'B'), 0), (('A', 'B'), 1)]
    """
    require_connected(instance)
    spectrum, router = Spectrum(instance.limits), Router(instance.network)
    within_reach: dict[str, list[int]] = defaultdict(list)
    routes = []
    for i, request in enumerate(instance.requests):
        if request.path:
            path, color = request.path, spectrum.first_open(instance.resource_paths[i])
        else:
            ends = router.index[request.source], router.index[request.target]
            path, color = _first_open_path(router, spectrum, *ends, within_reach[request.source])
        spectrum.take(instance.network.resources_on(path), color)
        routes.append(Route(i, path, color))
    return Solution(routes)


def _first_open_path(
    router: Router, spectrum: Spectrum, source: int, target: int, within_reach: list[int]
) -> tuple[Path, int]:
    """Colors only fill up, so `within_reach` keeps, per color, a mask of the nodes that the source may still reach."""
    closed = spectrum.full.__getitem__
    for color in count():
        if color == len(within_reach):
            within_reach.append(-1)
        if within_reach[color] >> target & 1:
            levels = router.levels(source, target, 1 << color, closed)
            if levels[-1]:
                break
            within_reach[color] = sum(1 << node for level in levels for node in level)
    return router.trace(levels, target, closed)
