"""Optimal coloring on a chain, with any number of fibers on each link."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from wavepath.combinatorial.kernels.edge_coloring.bipartite import color_bipartite_edges
from wavepath.core.network import Network, Path

Interval = tuple[int, int]
"""The links from `start` up to, but without, `end`."""


def interval_loads(intervals: Sequence[Interval], links: int) -> list[int]:
    changes = [0] * (links + 1)
    for start, end in intervals:
        changes[start] += 1
        changes[end] -= 1
    return list(accumulate(changes[:links]))


def color_intervals(intervals: Sequence[Interval], fibers: Sequence[int]) -> list[int]:
    """Color intervals with w = max ⌈load / fibers⌉ colors, so that no link has more of one color than fibers.

    A sweep strings the intervals on threads, each interval on a thread that is idle at its start. Threads begin in
    bundles of w when none is idle, and end in bundles of w where the fibers become fewer. As edges from their first
    bundle to their last, the threads form a bipartite graph, whose edge coloring gives every bundle each color once.
    With one fiber there is one bundle, and this is the classical greedy sweep.

    Source: Bian (2008), Sections 2.2.1 and 2.2.3.

    >>> len(set(color_intervals([(0, 2), (1, 3), (1, 2), (2, 3)], fibers=[1, 3, 1])))
    2
    """
    loads = interval_loads(intervals, len(fibers))
    width = max((-(-load // count) for load, count in zip(loads, fibers, strict=True) if load), default=0)
    starting: list[list[int]] = [[] for _ in range(len(fibers) + 1)]
    released: list[list[int]] = [[] for _ in starting]
    for index, (start, _) in enumerate(intervals):
        starting[start].append(index)

    thread_of = [0] * len(intervals)
    last_bundle: dict[int, int] = {}
    idle: list[int] = []
    begun = ended = 0
    for link, count in enumerate([*fibers, 0]):
        idle += released[link]
        while begun - ended > count:
            last_bundle |= {idle.pop(): ended for _ in range(width)}
            ended += 1
        for index in starting[link]:
            if not idle:
                idle += range(begun * width, (begun + 1) * width)
                begun += 1
            thread_of[index] = idle.pop()
            released[intervals[index][1]].append(thread_of[index])
    colors = color_bipartite_edges([(thread // width, last_bundle[thread]) for thread in range(begun * width)])
    return [colors[thread] for thread in thread_of]


def color_chain(network: Network, paths: Sequence[Path]) -> list[int]:
    """Color paths on a chain optimally. Where links have directions, the two are colored apart."""
    colors: dict[int, int] = {}
    for order in (network.topology.order, network.topology.order[::-1]):
        place = {node: position for position, node in enumerate(order)}
        intervals = {}
        for index, path in enumerate(paths):
            start, end = place[path[0]], place[path[-1]]
            if index not in colors and (start < end or network.direction == "undirected"):
                intervals[index] = min(start, end), max(start, end)
        steps = network.steps
        fibers = [network.resources[steps[step]].fibers if step in steps else 0 for step in pairwise(order)]
        colors.update(zip(intervals, color_intervals(list(intervals.values()), fibers), strict=True))
    return [colors[index] for index in range(len(paths))]
