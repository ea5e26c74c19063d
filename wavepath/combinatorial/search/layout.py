"""An instance and its solutions as arrays."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from wavepath.combinatorial.search.jit import Flags, Ints, Longs
from wavepath.core.instance import Instance
from wavepath.core.numbers import as_integers
from wavepath.core.routing import shortest_paths
from wavepath.core.solution import Route, Solution

WAITING = -1
# Sums of scaled numbers stay below 2 to this power.
_BITS = 62
# Free paths may have any length while they fit into this many entries together.
_PATH_ENTRIES = 2**22


class Graph(NamedTuple):
    """The steps out of node v are first[v] to first[v + 1] − 1."""

    first: Ints
    tail: Ints
    head: Ints
    resource: Ints


class Layout(NamedTuple):
    """`backward` is `forward` with its steps reversed. `limit` is per resource, and the rest is per request."""

    forward: Graph
    backward: Graph
    limit: Longs
    source: Ints
    target: Ints
    size: Longs
    weight: Longs
    fixed: Flags

    @property
    def sized(self) -> bool:
        return bool((self.size != 1).any())


class Routes(NamedTuple):
    """Per request: its color or WAITING, and its resources, path[:hops]. A fixed path stays there while it waits."""

    color: Ints
    hops: Ints
    path: Ints

    def copy(self) -> "Routes":
        return Routes(self.color.copy(), self.hops.copy(), self.path.copy())


def layout_of(instance: Instance) -> Layout:
    """Numbers too long for 64 bits are cut: sizes round up and limits down, so what fits here fits exactly."""
    network, requests = instance.network, instance.requests
    index = {node: i for i, node in enumerate(network.nodes)}
    steps = [(index[u], index[v], resource) for (u, v), resource in network.steps.items()]
    amounts, _ = as_integers([*instance.sizes, *instance.limits])
    sizes, limits = amounts[: len(requests)], amounts[len(requests) :]
    total = sum(sizes)
    if len(set(sizes)) == 1 and total:
        sizes, limits, total = [1] * len(sizes), [limit // sizes[0] for limit in limits], len(sizes)
    shift = _excess_bits(sizes)
    sizes = [-(-size >> shift) for size in sizes]
    ample = sum(sizes)
    weights, _ = as_integers(request.weight for request in requests)
    weight_shift = _excess_bits(weights)
    return Layout(
        _graph(len(index), steps),
        _graph(len(index), ((v, u, resource) for u, v, resource in steps)),
        np.array([ample if limit >= total else limit >> shift for limit in limits], np.int64),
        np.array([index[request.source] for request in requests], np.int32),
        np.array([index[request.target] for request in requests], np.int32),
        np.array(sizes, np.int64),
        np.array([-(-weight >> weight_shift) for weight in weights], np.int64),
        np.array([request.path is not None for request in requests], np.bool_),
    )


def _excess_bits(values: Sequence[int]) -> int:
    return max(0, sum(values).bit_length() - _BITS)


def _graph(nodes: int, steps: Iterable[tuple[int, int, int]]) -> Graph:
    tail, head, resource = np.array(sorted(steps), np.int32).reshape(-1, 3).T.copy()
    return Graph(np.searchsorted(tail, np.arange(nodes + 1)).astype(np.int32), tail, head, resource)


def routes_of(instance: Instance, solution: Solution) -> Routes:
    """The colors are renumbered from 0, keeping their order."""
    network, requests = instance.network, instance.requests
    paths, color = list(instance.resource_paths), np.full(len(requests), WAITING, np.int32)
    rank = {old: new for new, old in enumerate(sorted({route.color or 0 for route in solution.routes}))}
    for route in solution.routes:
        way = 1 if route.path[0] == requests[route.request].source else -1
        paths[route.request], color[route.request] = network.resources_on(route.path[::way]), rank[route.color or 0]
    path = np.zeros((len(paths), max(*map(len, paths), _longest_free_path(instance))), np.int32)
    for row, resources in zip(path, paths, strict=True):
        row[: len(resources)] = resources
    return Routes(color, np.array([len(resources) for resources in paths], np.int32), path)


def _longest_free_path(instance: Instance) -> int:
    if instance.fixed:
        return 0
    simple, affordable = len(instance.network.nodes) - 1, _PATH_ENTRIES // len(instance.requests)
    if simple <= affordable:
        return simple
    pairs = ((request.source, request.target) for request in instance.requests if request.path is None)
    return max(affordable, *map(len, shortest_paths(instance.network, pairs).values()))


def solution_of(instance: Instance, routes: Routes) -> Solution:
    resources, placed = instance.network.resources, np.flatnonzero(routes.color != WAITING)
    colors = np.unique(routes.color[placed], return_inverse=True)[1]
    found = []
    for i, color in zip(placed.tolist(), colors.tolist(), strict=True):
        path = [instance.requests[i].source]
        for resource in routes.path[i, : routes.hops[i]].tolist():
            tail, head = resources[resource][:2]
            path.append(head if tail == path[-1] else tail)
        found.append(Route(i, path, None if instance.family == "admit" else color))
    return Solution(found)
