"""Tucker's coloring of paths on a ring."""

from collections.abc import Sequence
from itertools import count

from wavepath.combinatorial.coloring.chain import color_intervals
from wavepath.core.network import Network, Path


def color_ring(network: Network, paths: Sequence[Path]) -> list[int]:
    """Color paths on a ring with at most 2L − 1 colors. Where links have directions, the two are colored apart.

    Source: Bian (2008), Section 2.2.1, after Tucker.

    >>> sorted(color_ring(Network(zip("abc", "bca")), [("a", "b", "c"), ("b", "c", "a"), ("c", "a", "b")]))
    [0, 1, 2]
    """
    place = {node: position for position, node in enumerate(network.topology.order)}
    arcs: dict[bool, dict[int, tuple[int, int]]] = {True: {}, False: {}}
    for index, path in enumerate(paths):
        clockwise = (place[path[0]] + 1) % len(place) == place[path[1]]
        first = path[0] if clockwise else path[-1]
        arcs[clockwise or network.direction == "undirected"][index] = place[first], len(path) - 1
    colors: dict[int, int] = {}
    for alike in filter(None, arcs.values()):
        colors.update(zip(alike, _color_arcs(list(alike.values()), len(place)), strict=True))
    return [colors[index] for index in range(len(paths))]


def _color_arcs(arcs: Sequence[tuple[int, int]], links: int) -> list[int]:
    """Open the ring where a (start, length) arc starts: at most L − 1 pass that node, and the rest lie on a chain."""
    cut = arcs[0][0]
    intervals = [((start - cut) % links, (start - cut) % links + length) for start, length in arcs]
    on_chain = color_intervals([(start, end) for start, end in intervals if end <= links], fibers=[1] * links)
    swept, fresh = iter(on_chain), count(max(on_chain) + 1)
    return [next(swept if end <= links else fresh) for _, end in intervals]
