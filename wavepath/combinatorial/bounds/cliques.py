"""Cliques: fixed paths that pairwise share a resource of one fiber, so that a color holds at most one of them."""

from collections.abc import Iterator, Sequence

from wavepath.combinatorial.bounds.bottlenecks import Bottleneck
from wavepath.combinatorial.kernels.bitsets import members, union, users_of_resources
from wavepath.combinatorial.kernels.clique import largest_clique
from wavepath.core.budget import Budget
from wavepath.core.instance import Instance

_STEPS = 50


def _narrow_paths(instance: Instance) -> list[tuple[int, ...]]:
    return [tuple(e for e in path if instance.limits[e] == 1) for path in instance.resource_paths]


def large_clique(instance: Instance, budget: Budget, steps: int = _STEPS) -> tuple[int, ...]:
    """The largest that a search of so many steps finds."""
    return largest_clique(_narrow_paths(instance), budget, steps).members


def cliques_above(instance: Instance, chosen: Sequence[int], size: int, budget: Budget) -> Iterator[Bottleneck]:
    """Maximal cliques that each hold more than `size` of the chosen requests."""
    paths, left = _narrow_paths(instance), list(chosen)
    users = users_of_resources(paths)
    while len(found := largest_clique([paths[i] for i in left], budget, _STEPS).members) > size:
        clique, candidates = [], (1 << len(paths)) - 1
        others = sorted(members(candidates), key=lambda i: -instance.requests[i].weight)
        for i in [*(left[at] for at in found), *others]:
            if candidates >> i & 1:
                clique.append(i)
                candidates &= union(users[e] for e in paths[i]) & ~(1 << i)
        yield Bottleneck(1, clique)
        dropped = set(sorted(clique[: len(found)], key=lambda i: -len(paths[i]))[: len(found) - size])
        left = [i for i in left if i not in dropped]
