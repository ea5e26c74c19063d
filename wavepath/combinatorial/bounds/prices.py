"""The bound that any prices on the resources prove.

An LP solver may suggest the prices, but the bound is worked out here in exact arithmetic, so no error of the solver's
can make it false.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from wavepath.core.instance import Instance
from wavepath.core.network import Network
from wavepath.core.numbers import Number, as_integers, exact
from wavepath.core.problems import PROBLEMS


def usable_limits(instance: Instance) -> Sequence[Number]:
    """The limits, rounded down where they count paths."""
    return instance.limits if PROBLEMS[instance.problem].uses_demands else [*map(math.floor, instance.limits)]


def total_limits(instance: Instance) -> list[Number]:
    """What each resource carries in all colors together; in the cover family, in one color."""
    colors = instance.colors if instance.family == "pack" and instance.colors else 1
    return [limit * colors for limit in usable_limits(instance)]


def distances(network: Network, source: str, lengths: Sequence[int]) -> dict[str, int]:
    """The length of a shortest path to every node that has one."""
    found: dict[str, int] = {}
    heap = [(0, source)]
    while heap:
        distance, node = heapq.heappop(heap)
        if node not in found:
            found[node] = distance
            for head in network.successors[node]:
                if head not in found:
                    heapq.heappush(heap, (distance + lengths[network.steps[node, head]], head))
    return found


def cheapest_routes(instance: Instance, lengths: Sequence[int]) -> list[int]:
    """The least that each request's path can cost. All ends must be connected."""
    costs = [sum(map(lengths.__getitem__, path)) for path in instance.resource_paths]
    by_source = defaultdict(list)
    for i, request in enumerate(instance.requests):
        if request.path is None:
            by_source[request.source].append(i)
    for source, members in by_source.items():
        reach = distances(instance.network, source, lengths)
        for i in members:
            costs[i] = reach[instance.requests[i].target]
    return costs


def priced_bound(instance: Instance, prices: Sequence[Number]) -> Number:
    """The bound, unrounded, from a price of at least 0 on each resource.

    Cover: each color supplies the price of all fibers, and each request takes at least that of its cheapest path.
    Otherwise: an accepted request's weight is at most what it pays plus what it gains over its cheapest path, and all
    payments together are at most the price of all capacity.
    """
    lengths, unit = as_integers(prices)
    supply = sum(length * limit for length, limit in zip(lengths, total_limits(instance), strict=True))
    costs = cheapest_routes(instance, lengths)
    if instance.minimize:
        return Fraction(sum(costs), supply) if supply else 0
    gains = (
        request.weight * unit.denominator - size * cost * unit.numerator
        for request, size, cost in zip(instance.requests, instance.sizes, costs, strict=True)
    )
    return Fraction(supply * unit.numerator + sum(gain for gain in gains if gain > 0), unit.denominator)


def rounded(instance: Instance, bound: Number) -> Number:
    """An exact bound, tightened to the next value that a solution can have."""
    if instance.minimize:
        return math.ceil(bound)
    _, unit = as_integers(request.weight for request in instance.requests)
    return exact(bound // unit * unit)
