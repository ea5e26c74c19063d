"""The odd-set bound, for fixed paths on undirected links.

A path through a node takes two of the links there. So links at one node with f fibers in all let at most ⌊f/2⌋ paths
of one color pass between them, which says more than the load does if f is odd.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from wavepath.core.instance import Instance
from wavepath.core.numbers import Number

# Every subset of this many links is tried.
_FEW_LINKS = 8


def odd_set_bound(instance: Instance) -> int:
    """The colors that the densest set found needs."""
    if instance.network.direction != "undirected":
        return 0
    turns: dict[str, dict[int, Counter[int]]] = defaultdict(lambda: defaultdict(Counter))
    for request, path in zip(instance.requests, instance.resource_paths, strict=True):
        for node, (one, other) in zip((request.path or ())[1:], pairwise(path), strict=False):
            turns[node][one][other] += 1
            turns[node][other][one] += 1
    sets = (found for between in turns.values() if len(between) > 2 for found in _dense_sets(between, instance.limits))
    return max((-(-paths // (fibers // 2)) for paths, fibers in sets if fibers > 1), default=0)


def _dense_sets(between: Mapping[int, Counter[int]], fibers: Sequence[Number]) -> Iterator[tuple[int, Number]]:
    """The paths inside, and the fibers of, each set that is left as the least used link goes, then of all subsets."""
    degree = {link: others.total() for link, others in between.items()}
    while len(degree) > _FEW_LINKS:
        yield sum(degree.values()) // 2, sum(fibers[link] for link in degree)
        weakest = min(degree, key=lambda link: degree[link] / fibers[link])
        del degree[weakest]
        for other in between[weakest].keys() & degree.keys():
            degree[other] -= between[weakest][other]
    subsets: list[tuple[tuple[int, ...], int, Number]] = [((), 0, 0)]
    for link in degree:
        joins = between[link].__getitem__
        subsets += [((*s, link), paths + sum(map(joins, s)), count + fibers[link]) for s, paths, count in subsets]
    for _, paths, count in subsets:
        yield paths, count
