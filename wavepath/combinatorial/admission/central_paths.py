"""Weighted call control on a tree when all paths pass one node. Source: Bian (2008), Section 4.1.5.

A path is an edge between its two ends, and the limits on an end are nested: those of the links up to the center.
The source joins each link's node to every path on the link. Here a link hands its load on to the link above, which
admits the same sets of paths, with a graph of linear size.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from wavepath.combinatorial.admission.calls import Call
from wavepath.combinatorial.kernels.subgraph.graph import Bounds, Edge
from wavepath.combinatorial.kernels.subgraph.heaviest import heaviest_subgraph
from wavepath.core.instance import Instance


def heaviest_through(center: str, calls: Sequence[Call], capacities: Sequence[int]) -> list[Call]:
    """The most weight, among calls that all contain `center`."""
    load = Counter(link for call in calls for link in call.links)
    overloaded = [link for link in load if load[link] > capacities[link]]
    # Nodes 0 and 1 take the ends that meet no overloaded link.
    node_of = {link: node for node, link in enumerate(overloaded, 2)}
    degrees = [Bounds(0, len(calls))] * 2 + [Bounds(0, capacities[link]) for link in overloaded]

    edges = []
    above: dict[int, int] = {}
    for call in calls:
        arms = [[node_of[link] for link in reversed(arm) if link in node_of] for arm in call.arms_from(center)]
        for arm in arms:
            above.update(pairwise(arm))
        u, v = (arm[0] if arm else unlimited for unlimited, arm in enumerate(arms))
        edges.append(Edge(u, v, call.weight))

    for node, parent in above.items():
        # The link's unused capacity goes to a relay, which must then send the used capacity up.
        capacity, relay = degrees[node].upper, len(degrees)
        degrees[node] = Bounds(capacity, capacity)
        degrees.append(degrees[node])
        edges += [Edge(node, relay, 0, capacity), Edge(relay, parent, 0, capacity)]

    taken = heaviest_subgraph(degrees, edges)
    assert taken is not None, "all capacity may stay unused"
    return [call for call, copies in zip(calls, taken, strict=False) if copies]


def common_node(instance: Instance) -> str | None:
    """A node that every path contains, if there is one."""
    return min(set(instance.network.nodes).intersection(*(r.path for r in instance.requests if r.path)), default=None)
