"""Unsplittable flow on a chain of one capacity, within a factor of 3.

Source: Bar-Noy, Bar-Yehuda, Freund, Naor and Schieber (2001), as surveyed in Bian (2008), Section 2.2.4.
"""

from collections.abc import Sequence

from wavepath.combinatorial.admission.calls import calls_of
from wavepath.combinatorial.admission.chains import lay_out
from wavepath.combinatorial.admission.intervals import Interval, heaviest_disjoint, total_weight
from wavepath.core.instance import Instance
from wavepath.core.numbers import as_integers


def better_of_wide_and_narrow(instance: Instance) -> list[int]:
    """Requests above half the capacity never share a link, and are solved exactly. The others are solved within 2."""
    line, intervals = lay_out(instance.network, calls_of(instance))
    capacity, *demands = as_integers([instance.limits[0], *instance.sizes])[0]
    wide = [i for i in intervals if demands[i.request] <= capacity < 2 * demands[i.request]]
    narrow = [i for i in intervals if 0 < 2 * demands[i.request] <= capacity]
    stack = _subtract_weights(narrow, demands, capacity)
    better = max(heaviest_disjoint(wide, len(line)), _unwind(stack, demands, capacity, len(line)), key=total_weight)
    return [i.request for i in better] + [request for request, demand in enumerate(demands) if demand == 0]


def _subtract_weights(intervals: Sequence[Interval], demands: Sequence[int], capacity: int) -> list[Interval]:
    """By right ends, stack each interval that has weight left, and charge all that meet its end by their demand.

    An interval with weight r left and demand d sets the price r / (capacity − d). Exact fractions would grow with
    every step, so prices are rounded up, on a scale at which all errors together stay below one unit of weight.
    """
    scale = 2 * len(intervals) * capacity + 1
    price_until = [0]  # the prices set by intervals that end by each point
    stack = []
    for interval in sorted(intervals, key=lambda interval: interval.end):
        price_until += [price_until[-1]] * (interval.end + 1 - len(price_until))
        demand = demands[interval.request]
        left = scale * interval.weight - demand * (price_until[-1] - price_until[interval.start])
        if left > 0:
            stack.append(interval)
            price_until[-1] += -(-left // (capacity - demand))
    return stack


def _unwind(stack: Sequence[Interval], demands: Sequence[int], capacity: int, length: int) -> list[Interval]:
    """From the last stacked to the first, accept what fits."""
    used = [0] * length
    kept = []
    for interval in reversed(stack):
        start, end, _, request = interval
        # All that is kept ends no earlier, so the last segment is the fullest.
        if used[end - 1] + demands[request] <= capacity:
            kept.append(interval)
            used[start:end] = [amount + demands[request] for amount in used[start:end]]
    return kept
