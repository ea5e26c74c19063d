"""Heaviest edge-disjoint paths on an undirected tree, by a matching at each node.

Source: Garg, Vazirani and Yannakakis (1997), as surveyed in Bian (2008), Section 2.2.5.
"""

from collections.abc import Sequence
from functools import cache

from wavepath.combinatorial.admission.calls import Call, group_by_top, levels_below
from wavepath.combinatorial.kernels.matching import heaviest_matching
from wavepath.core.network import Network

_Matching = list[tuple[Call, int]]  # calls, each with its gain


def heaviest_disjoint_on_tree(network: Network, calls: Sequence[Call], capacities: Sequence[int]) -> list[Call]:
    """The most weight, where no link carries more than one path.

    The calls whose top is a node compete for the links just below it, as the edges of a matching. A call gains its
    weight, less what the matchings at the nodes that it passes lose by leaving its next link free.
    """
    # Every other node may need a matching per link, so the busiest one is the root.
    level = levels_below(network, max(network.nodes, key=lambda node: len(network.successors[node])))
    topped_by = group_by_top((call for call in calls if all(capacities[link] for link in call.links)), level)
    upper_end = [min(link.ends, key=level.__getitem__) for link in network.links]
    gains: dict[str, _Matching] = {}

    @cache
    def matching(node: str, reserved: int | None) -> _Matching:
        if reserved is not None and not any(reserved in call.links for call, _ in matching(node, None)):
            return matching(node, None)
        allowed = [(call, gain) for call, gain in gains[node] if reserved not in call.links]
        return [allowed[i] for i in heaviest_matching([(*_first_links(call, node), gain) for call, gain in allowed])]

    @cache
    def loss(link: int) -> int:
        free, reserved = (sum(gain for _, gain in matching(upper_end[link], which)) for which in (None, link))
        return free - reserved

    def passed(call: Call, top: str) -> list[int]:
        return [link for arm in call.arms_from(top) for link in arm[1:]]

    for node in reversed(level):
        gains[node] = [(call, call.weight - sum(map(loss, passed(call, node)))) for call in topped_by[node]]

    kept = []
    taken_from_above: dict[str, int] = {}
    for node in level:
        for call, _ in matching(node, taken_from_above.get(node)):
            kept.append(call)
            taken_from_above.update((upper_end[link], link) for link in passed(call, node))
    return kept


def _first_links(call: Call, top: str) -> tuple[int, int]:
    """A call that ends at its top joins its one first link to a spare node of that link's own."""
    first = [arm[0] for arm in call.arms_from(top) if arm]
    return first[0], first[1] if len(first) == 2 else ~first[0]
