"""Heaviest edge-disjoint paths on a ring, in any direction, with fixed or free routes.

Source: Wan and Liu (1998), as surveyed in Bian (2008), Section 2.2.5.

Cut the ring between its last and first node. At most one path passes the cut in each lane: the one lane of an
undirected ring, or each way round a directed one. Once those are chosen, what is left is a chain.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from wavepath.combinatorial.admission.calls import whole_weights
from wavepath.combinatorial.admission.intervals import Interval, disjoint_weight_before, heaviest_disjoint, total_weight
from wavepath.combinatorial.admission.ring import Ring
from wavepath.core.instance import Instance
from wavepath.core.network import Path
from wavepath.core.solution import Route, Solution

_NOBODY = -1


@dataclass
class _Lane:
    """A route that passes the cut is kept as the interval that it leaves free."""

    length: int
    passing: list[Interval] = field(default_factory=list)
    avoiding: list[Interval] = field(default_factory=list)

    def openings(self) -> list[tuple[int, Interval]]:
        """Each way to use the cut, with a bound on the lane's weight, the best first.

        The bound is too high only if it counts a request on both of its routes.
        """
        bounded = []
        ways = sorted([Interval(0, self.length, 0, _NOBODY), *self.passing])
        for start, group in groupby(ways, key=lambda way: way.start):
            best = disjoint_weight_before((i for i in self.avoiding if i.start >= start), self.length)
            bounded += [(way.weight + best[way.end], way) for way in group]
        return sorted(bounded, reverse=True)

    def fill(self, opening: Interval, used: Collection[int]) -> list[Interval]:
        inside = [
            i for i in self.avoiding if opening.start <= i.start and i.end <= opening.end and i.request not in used
        ]
        return heaviest_disjoint(inside, self.length)


def heaviest_disjoint_on_ring(instance: Instance) -> Solution:
    """The most weight, where no link carries more than one path."""
    ring = Ring(instance.network.topology.order)
    lanes = _Lane(len(ring.nodes) - 1), _Lane(len(ring.nodes) - 1)
    paths: dict[tuple[int, bool], Path] = {}
    for i, weight in enumerate(whole_weights(instance)):
        for path in _open_routes(instance, ring, i):
            clockwise = ring.is_clockwise(path)
            passes = clockwise != (ring.place[path[0]] < ring.place[path[-1]])
            lane = lanes[clockwise and instance.network.direction != "undirected"]
            (lane.passing if passes else lane.avoiding).append(Interval(*ring.span(path[0], path[-1]), weight, i))
            paths[i, passes] = path

    passing, avoiding = _best_pair_of_openings(*lanes)
    chosen = [(i.request, True) for i in passing if i.request != _NOBODY] + [(i.request, False) for i in avoiding]
    return Solution(Route(request, paths[request, passes]) for request, passes in chosen)


def _open_routes(instance: Instance, ring: Ring, index: int) -> Iterator[Path]:
    request, steps = instance.requests[index], instance.network.steps
    for path in [request.path] if request.path else ring.routes(request.source, request.target):
        if all(step in steps and instance.limits[steps[step]] >= 1 for step in pairwise(path)):
            yield path


def _best_pair_of_openings(one: _Lane, other: _Lane) -> tuple[list[Interval], list[Interval]]:
    """The routes that pass the cut and those that avoid it."""
    most = -1
    best: tuple[list[Interval], list[Interval]] = [], []
    other_openings = other.openings()
    for bound, opening in one.openings():
        for other_bound, other_opening in other_openings:
            if bound + other_bound <= most:
                break
            used = {opening.request, other_opening.request}
            passing, avoiding = [opening, other_opening], one.fill(opening, used) + other.fill(other_opening, used)
            if (weight := total_weight(passing + avoiding)) > most:
                most, best = weight, (passing, avoiding)
    return best
