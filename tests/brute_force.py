"""Optima by trying everything, from the problem definitions alone."""

from collections import Counter
from itertools import pairwise

import networkx as nx


def brute_force(instance):
    """The optimum, or None if a min- problem is infeasible. Fit for about ten requests."""
    options = [_paths(instance, request) for request in instance.requests]
    if not instance.problem.startswith("min-"):
        return _most_weight(instance, options, instance.colors if instance.problem.startswith("max-") else 1)
    if not all(options):
        return None
    return next(k for k in range(len(options) + 1) if _most_weight(instance, options, k, take_all=True) is not None)


def _paths(instance, request):
    """Every path of the request, as a list of (resource, limit)."""
    direction = instance.network.direction
    graph = nx.DiGraph()
    graph.add_nodes_from(instance.network.nodes)
    for link in instance.network.links:
        u, v = link.ends
        limit = link.capacity if instance.problem in ("call-control", "ufp") else link.fibers
        graph.add_edge(u, v, use=((u, v), limit))
        if direction != "directed":
            graph.add_edge(v, u, use=((v, u) if direction == "bidirected" else (u, v), limit))
    paths = [request.path] if request.path else nx.all_simple_paths(graph, request.source, request.target)
    return sorted(([graph.edges[step]["use"] for step in pairwise(path)] for path in paths), key=len)


def _most_weight(instance, options, colors, take_all=False):
    weights = [0 if take_all else request.weight for request in instance.requests]
    used = Counter()
    best = None

    def extend(i, weight, opened):
        nonlocal best
        if best is not None and weight + sum(weights[i:]) <= best:
            return
        if i == len(options):
            best = weight
            return
        size = instance.requests[i].demand if instance.problem == "ufp" else 1
        for color in range(min(colors, opened + 1)):
            for path in options[i]:
                if all(used[resource, color] + size <= limit for resource, limit in path):
                    for resource, _ in path:
                        used[resource, color] += size
                    extend(i + 1, weight + weights[i], max(opened, color + 1))
                    for resource, _ in path:
                        used[resource, color] -= size
        if not take_all:
            extend(i + 1, weight, opened)

    extend(0, 0, 0)
    return best
