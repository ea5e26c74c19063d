"""Routing on a tree of rings. A request's rings are given by its ends: it only chooses a way round each of them."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from wavepath.combinatorial.coloring.ring_loading import detours_for_least_load
from wavepath.core.instance import Instance
from wavepath.core.network import Network, Path

Crossing = tuple[int, int]
"""The positions on a ring at which a request enters and leaves it."""


def cut_one_link(instance: Instance) -> tuple[Network, list[Path]]:
    """The tree that is left without the last link of each ring, and the routes on it. They at most double the load."""
    network = instance.network
    cut = {frozenset((ring[-1], ring[0])) for ring in network.topology.rings}
    tree = Network([link for link in network.links if frozenset(link.ends) not in cut], network.direction)
    return tree, _route(instance, lambda ring, crossings: set())


def route_with_least_load(instance: Instance) -> list[Path]:
    """Routes that give each undirected ring its least possible load, beside the paths that are fixed."""
    loads, steps = instance.loads, instance.network.steps

    def detours(ring: Path, crossings: Sequence[Crossing]) -> set[int]:
        background = [loads[steps[link]] for link in pairwise((*ring, ring[0]))]
        return detours_for_least_load([(min(ends), max(ends)) for ends in crossings], background)

    return _route(instance, detours)


def _route(instance: Instance, detours: Callable[[Path, Sequence[Crossing]], set[int]]) -> list[Path]:
    """`detours` says which crossings of a ring go over its last link."""
    rings = instance.network.topology.rings
    itineraries = []
    crossings: list[list[Crossing]] = [[] for _ in rings]
    for legs in _legs(instance):
        itineraries.append([(ring, len(crossings[ring])) for ring, _ in legs])
        for ring, crossing in legs:
            crossings[ring].append(crossing)
    over_last_link = [detours(ring, its) for ring, its in zip(rings, crossings, strict=True)]
    paths = []
    for request, itinerary in zip(instance.requests, itineraries, strict=True):
        nodes = [request.source]
        for ring, index in itinerary:
            nodes += _walk(rings[ring], *crossings[ring][index], index in over_last_link[ring])
        paths.append(request.path or tuple(nodes))
    return paths


def _legs(instance: Instance) -> Iterator[list[tuple[int, Crossing]]]:
    """For each request, its rings in order with their crossings; none if its path is fixed."""
    rings = instance.network.topology.rings
    # Each node's home is the first ring that holds it. Rings come after the one that they hang on.
    home = {rings[0][0]: (0, 0)}
    home |= {node: (index, place) for index, ring in enumerate(rings) for place, node in enumerate(ring) if place}
    for request in instance.requests:
        if request.path:
            yield []
            continue
        (ring, place), (far_ring, far_place) = home[request.source], home[request.target]
        up, down = [], []
        while ring != far_ring:
            if ring > far_ring:
                up.append((ring, (place, 0)))
                ring, place = home[rings[ring][0]]
            else:
                down.append((far_ring, (0, far_place)))
                far_ring, far_place = home[rings[far_ring][0]]
        yield up + ([(ring, (place, far_place))] if place != far_place else []) + down[::-1]


def _walk(ring: Path, start: int, end: int, over_last_link: bool) -> list[str]:
    """The nodes after `start`, up to `end`."""
    step = 1 if (start < end) != over_last_link else -1
    return [ring[(start + step * hops) % len(ring)] for hops in range(1, (end - start) * step % len(ring) + 1)]
