"""Routes that spread the load, for methods that color fixed paths."""

import heapq
import math
from collections.abc import Mapping, Sequence

from wavepath.core.budget import Budget
from wavepath.core.instance import Instance
from wavepath.core.network import Path
from wavepath.core.routing import shortest_paths


def balanced_paths(instance: Instance, budget: Budget | None = None) -> list[Path]:
    """Each request's fixed path or, in turn, the path that adds least to the sum of load³ / fibers² over resources.

    Once a `budget` has run out, the remaining requests take paths of fewest hops.
    """
    network, fibers, loads = instance.network, instance.limits, list(instance.loads)
    steps = {u: [(v, network.steps[u, v]) for v in heads] for u, heads in network.successors.items()}

    def cost(resource: int) -> float:
        return float((3 * loads[resource] * (loads[resource] + 1) + 1) / fibers[resource] ** 2)

    costs = [cost(resource) for resource in range(len(loads))]
    paths: list[Path] = []
    for request in instance.requests:
        if budget and budget.expired:
            break
        paths.append(request.path or _cheapest_path(steps, costs, request.source, request.target))
        if request.path is None:
            for resource in network.resources_on(paths[-1]):
                loads[resource] += 1
                costs[resource] = cost(resource)
    rest = instance.requests[len(paths) :]
    shortest = shortest_paths(network, ((r.source, r.target) for r in rest if r.path is None))
    return paths + [request.path or shortest[request.source, request.target] for request in rest]


def _cheapest_path(
    steps: Mapping[str, list[tuple[str, int]]], costs: Sequence[float], source: str, target: str
) -> Path:
    distance, parent = {source: 0.0}, {}
    queue = [(0.0, source)]
    while queue[0][1] != target:
        spent, node = heapq.heappop(queue)
        if spent == distance[node]:
            for head, resource in steps[node]:
                if (total := spent + costs[resource]) < distance.get(head, math.inf):
                    distance[head], parent[head] = total, node
                    heapq.heappush(queue, (total, head))
    path = [target]
    while path[-1] != source:
        path.append(parent[path[-1]])
    return tuple(reversed(path))
