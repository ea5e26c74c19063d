"""Optimal multicoloring where the links have an even number of fibers. Source: Bian (2008), Section 4.2.1."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from wavepath.combinatorial.admission.calls import Call, levels_below, top_of
from wavepath.combinatorial.kernels.edge_coloring.bipartite import color_bipartite_edges
from wavepath.combinatorial.kernels.euler import euler_trails
from wavepath.core.network import Network


def color_even_star(network: Network, calls: Sequence[Call]) -> list[int]:
    """A color for each call, using max ⌈load / fibers⌉ of them. Source: Theorem 4.2.3."""
    fibers = [link.fibers for link in network.links]
    return _color_at_hub([call.links for call in calls], len(fibers), _load_bound(calls, fibers))


def color_spider(network: Network, calls: Sequence[Call]) -> list[int]:
    """A color for each call, using ⌈L / k⌉ of them, where k is the links' fibers, less one if that is odd.

    Source: Theorem 4.2.4. The paths at the body are colored as on a star, and the others follow down each leg.
    """
    body = network.topology.hubs[0]
    fibers = network.links[0].fibers // 2 * 2
    count = _load_bound(calls, [fibers] * len(network.links))
    central = [call for call in calls if body in call.nodes]
    first_links = [[arm[0] for arm in call.arms_from(body) if arm] for call in central]
    at_body = _color_at_hub(first_links, len(network.links), count)
    color = {call.request: chosen for call, chosen in zip(central, at_body, strict=True)}

    level = levels_below(network, body)
    used: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for call in sorted(calls, key=lambda call: level[top_of(call, level)]):
        if call.request not in color:
            # Every path so far starts no lower, so a color that fits the top link fits all the links below it.
            top_link = call.links[0 if top_of(call, level) == call.nodes[0] else -1]
            color[call.request] = next(c for c in range(count) if used[top_link][c] < fibers)
        for link in call.links:
            used[link][color[call.request]] += 1
    return [color[call.request] for call in calls]


def _load_bound(calls: Iterable[Call], fibers: Sequence[int]) -> int:
    loads = Counter(link for call in calls for link in call.links)
    return max((-(-load // fibers[link]) for link, load in loads.items()), default=0)


def _color_at_hub(paths: Sequence[Sequence[int]], hub: int, count: int) -> list[int]:
    """Color paths of one or two links with `count` colors. `hub` is a number that no link has.

    Euler trails send half of each link's paths inward and half outward. Each half is cut into at most fibers / 2
    bundles of `count` paths, and an edge coloring between the bundles repeats no color within one.
    """
    inward: Counter[int] = Counter()
    outward: Counter[int] = Counter()
    bundles = {}
    for trail in euler_trails([(links[0], links[1] if len(links) == 2 else hub) for links in paths]):
        for path, tail, head in trail:
            bundles[path] = (tail, inward[tail] // count), (head, outward[head] // count)
            inward[tail] += 1
            outward[head] += 1
    return color_bipartite_edges([bundles[path] for path in range(len(paths))])
