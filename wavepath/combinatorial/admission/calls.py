"""Call control in whole numbers: the form of an instance that the algorithms of this folder share."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from wavepath.core.instance import Instance
from wavepath.core.network import Network, Path
from wavepath.core.numbers import as_integers
from wavepath.core.solution import Route, Solution


@dataclass(frozen=True)
class Call:
    """A request on its fixed path. `links` are the resources between its `nodes`."""

    request: int
    nodes: Path
    links: tuple[int, ...]
    weight: int

    def arms_from(self, node: str) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The links from one of the call's nodes out to each end."""
        split = self.nodes.index(node)
        return self.links[:split][::-1], self.links[split:]


def calls_of(instance: Instance) -> list[Call]:
    rows = zip(instance.requests, instance.resource_paths, whole_weights(instance), strict=True)
    return [Call(i, request.path or (), links, weight) for i, (request, links, weight) in enumerate(rows)]


def whole_weights(instance: Instance) -> Sequence[int]:
    return as_integers([request.weight for request in instance.requests])[0]


def capacities_of(instance: Instance) -> list[int]:
    """How many paths each resource carries over all colors, capped at its load."""
    colors = instance.colors if instance.family == "pack" and instance.colors else 1
    return [min(math.floor(limit) * colors, load) for limit, load in zip(instance.limits, instance.loads, strict=True)]


def weight_of(calls: Iterable[Call]) -> int:
    return sum(call.weight for call in calls)


def accept_in_order(calls: Iterable[Call], room: list[int]) -> list[Call]:
    """Accept each call that still fits, and take its share from `room`."""
    kept = []
    for call in calls:
        if all(room[link] for link in call.links):
            kept.append(call)
            for link in call.links:
                room[link] -= 1
    return kept


def levels_below(network: Network, root: str) -> dict[str, int]:
    """Each node's distance from the root of a tree, the nearest first."""
    import networkx as nx

    return dict(nx.single_source_shortest_path_length(network.graph, root))


def top_of(call: Call, level: dict[str, int]) -> str:
    """The call's node nearest to the root."""
    return min(call.nodes, key=level.__getitem__)


def group_by_top(calls: Iterable[Call], level: dict[str, int]) -> defaultdict[str, list[Call]]:
    groups = defaultdict(list)
    for call in calls:
        groups[top_of(call, level)].append(call)
    return groups


def solution_of(calls: Sequence[Call], colors: Iterable[int] | None = None) -> Solution:
    """The calls on their paths, each with its color if there are any."""
    pairs = zip(calls, [None] * len(calls) if colors is None else colors, strict=True)
    return Solution(Route(call.request, call.nodes, color) for call, color in pairs)
