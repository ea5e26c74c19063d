"""Heaviest sets of intervals on a line of unit segments."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from wavepath.combinatorial.kernels.min_cost_flow import Arc, cheapest_flow


class Interval(NamedTuple):
    """The segments from `start` up to, but without, `end`."""

    start: int
    end: int
    weight: int
    request: int


def total_weight(intervals: Iterable[Interval]) -> int:
    return sum(interval.weight for interval in intervals)


def heaviest_within(intervals: Sequence[Interval], capacities: Sequence[int]) -> list[Interval]:
    """A heaviest set that keeps each segment's capacity.

    Exactly its capacity flows past each segment: through the chosen intervals, or idly along the line.

    >>> [i.request for i in heaviest_within([Interval(0, 2, 3, 0), Interval(0, 1, 2, 1), Interval(1, 2, 2, 2)], [1, 1])]
    [1, 2]
    """
    supplies = [after - before for before, after in zip([0, *capacities], [*capacities, 0], strict=True)]
    arcs = [Arc(start, end, 1, -weight) for start, end, weight, _ in intervals]
    arcs += [Arc(segment, segment + 1, capacity, 0) for segment, capacity in enumerate(capacities)]
    flows = cheapest_flow(supplies, arcs)
    assert flows is not None, "all may flow idly"
    return [interval for interval, flow in zip(intervals, flows, strict=False) if flow]


def disjoint_weight_before(intervals: Iterable[Interval], length: int) -> list[int]:
    """For each point from 0 to `length`, the most weight of disjoint intervals that end by it."""
    best = [0]
    for start, end, weight, _ in sorted(intervals, key=lambda interval: interval.end):
        best += [best[-1]] * (end + 1 - len(best))
        best[end] = max(best[end], best[start] + weight)
    return best + [best[-1]] * (length + 1 - len(best))


def heaviest_disjoint(intervals: Sequence[Interval], length: int) -> list[Interval]:
    """A heaviest set of disjoint intervals."""
    best = disjoint_weight_before(intervals, length)
    chosen, free_until = [], length
    for interval in sorted(intervals, key=lambda interval: -interval.end):
        if interval.end <= free_until and best[interval.start] + interval.weight == best[free_until]:
            chosen.append(interval)
            free_until = interval.start
    return chosen
