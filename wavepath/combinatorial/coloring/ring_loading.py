"""The ring loading problem with unit demands, solved exactly."""

import heapq
from collections.abc import Sequence

from wavepath.combinatorial.coloring.chain import Interval, interval_loads


def detours_for_least_load(intervals: Sequence[Interval], background: Sequence[int]) -> set[int]:
    """The intervals to send the other way round a ring, so that its largest load is least.

    `background` is the load that each link has anyway. If k intervals take the detour and d(e) of them held link e,
    its load goes from l(e) to l(e) + k − 2d(e). For a given k and target load that is a covering problem, which a
    greedy sweep solves.

    Only two values of k need trying. Take a smallest set of detours that meets the target. Any two of its intervals
    overlap, or both could return at no cost, so some links lie in all of them. One of these links is within 1 of the
    target, or the interval that starts last and the one that ends first could return. So k ≤ max l − target + 1.

    >>> len(detours_for_least_load([(0, 1)] * 4, background=[0, 0, 0]))
    2
    """
    loads = [own + other for own, other in zip(interval_loads(intervals, len(background)), background, strict=True)]
    starting: list[list[tuple[int, int]]] = [[] for _ in loads]
    for index, (start, end) in enumerate(intervals):
        starting[start].append((-end, index))
    peak = max(loads)
    best: set[int] = set()
    too_low, reached = -1, peak
    while reached - too_low > 1:
        target = (too_low + reached) // 2
        for k in (peak - target, peak - target + 1):
            detours = _fewest_covering(starting, [-((target - load - k) // 2) for load in loads])
            if detours is not None and len(detours) <= k:
                best, reached = detours, target
                break
        else:
            too_low = target
    return best


def _fewest_covering(starting: Sequence[list[tuple[int, int]]], needed: Sequence[int]) -> set[int] | None:
    """The fewest intervals that cover each link as often as needed: always take the one that reaches farthest."""
    taken = set()
    available: list[tuple[int, int]] = []
    ending = [0] * (len(needed) + 1)
    covering = 0
    for link, need in enumerate(needed):
        covering -= ending[link]
        for interval in starting[link]:
            heapq.heappush(available, interval)
        while covering < need:
            if not available or -available[0][0] <= link:
                return None
            minus_end, index = heapq.heappop(available)
            taken.add(index)
            ending[-minus_end] += 1
            covering += 1
    return taken
