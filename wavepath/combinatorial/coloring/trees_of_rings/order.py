"""The depth-first order in which the nodes of a tree of rings are processed."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from wavepath.core.network import Network, Path


@dataclass(frozen=True)
class Visit:
    """A node u as the search reaches it. Links are indices into the network's links."""

    node: str
    rings: list[tuple[int, int]]
    """The links (u, u⁻) and (u, u⁺) in each ring on u, with r0 first."""
    closing: int
    """The link (w, w⁻), where w is the first node of r0 in the order. It and (u, u⁻) are the special links of r0."""


def depth_first(network: Network) -> Iterator[Visit]:
    """Start at a node of degree two, and go clockwise round each ring."""
    rings = network.topology.rings
    arcs_per_link = len(network.resources) // len(network.links)
    places: dict[str, list[tuple[Path, int]]] = defaultdict(list)
    for ring in rings:
        for position, node in enumerate(ring):
            places[node].append((ring, position))

    def links_at(ring: Path, position: int) -> tuple[int, int]:
        behind, node, ahead = (ring[(position + step) % len(ring)] for step in (-1, 0, 1))
        return network.steps[node, behind] // arcs_per_link, network.steps[node, ahead] // arcs_per_link

    ring, start = next(places[node][0] for node in network.nodes if len(places[node]) == 1)
    stack = [(ring, start, 0)]
    while stack:
        ring, first, hops = stack.pop()
        position = (first + hops) % len(ring)
        others = [place for place in places[ring[position]] if place[0] is not ring]
        around = [links_at(*place) for place in [(ring, position), *others]]
        yield Visit(ring[position], around, closing=links_at(ring, first)[0])
        if hops + 1 < len(ring):
            stack.append((ring, first, hops + 1))
        stack += [(other, entry, 1) for other, entry in reversed(others)]
