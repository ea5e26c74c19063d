"""Smooth prices on the resources, which steer paths away from where room is scarce.

They approach the duals of the flow LP. Each round sends every request along its cheapest path and averages the loads
into those so far (the Frank–Wolfe method); a price is exponential in its resource's average load.
"""

import math
from collections.abc import Callable

import numpy as np

from wavepath.combinatorial.search.dijkstra import Tree, grow, new_tree
from wavepath.combinatorial.search.jit import Floats, Longs, entry
from wavepath.combinatorial.search.layout import Layout, Routes

_SOURCES_PER_CALL = 128
_FEWEST_ROUNDS, _MOST_ROUNDS = 4, 4000


class Market:
    """Routes all requests at given prices. With `colors`, a request stays out if its path costs more than it weighs."""

    def __init__(self, layout: Layout, routes: Routes, colors: int | None) -> None:
        self._layout, self._routes, self._colors = layout, routes, colors
        source = np.where(layout.fixed, -1, layout.source)
        order = np.argsort(source, kind="stable")
        starts = np.unique(source[order], return_index=True)[1]
        self._batches = np.split(order, starts[_SOURCES_PER_CALL::_SOURCES_PER_CALL])
        trees = len(np.unique(layout.source[~layout.fixed]))
        self.work_per_round = 20_000 + trees * tree_work(layout) + 10 * len(order) + 2 * int(routes.hops.sum())

    def rounds_for(self, work: float) -> int:
        return min(int(work / self.work_per_round), _MOST_ROUNDS)

    def respond(self, prices: Floats, check: Callable[[], None]) -> tuple[Floats, Floats]:
        """The load on each resource, and the price of each request's cheapest path per unit of size."""
        layout = self._layout
        loads, cheapest = np.zeros(len(prices)), np.zeros(len(layout.size))
        tree, flow = new_tree(layout.forward), np.zeros(len(layout.forward.first))
        for batch in self._batches:
            check()
            route_all(layout, self._routes, batch, prices, self._colors is not None, tree, flow, loads, cheapest)
        return loads, cheapest

    def prices(self, rounds: int, check: Callable[[], None]) -> Floats:
        """Per unit of size: in weight if there are `colors`, otherwise only in proportion."""
        layout = self._layout
        supply = np.maximum(layout.limit, 1e-3) * float(self._colors or 1)
        typical = 1.0 if self._colors is None else self._typical_price(check)
        sharpness = min(1.25 * math.sqrt(rounds), 60.0)
        prices, usage, average = np.full(len(supply), typical), np.zeros(len(supply)), np.zeros(len(supply))
        if rounds < _FEWEST_ROUNDS:
            return prices
        for done in range(rounds):
            asked = self.respond(prices, check)[0] / supply
            usage += 2 / (done + 2) * ((asked if self._colors is None else np.minimum(asked, 2)) - usage)
            if self._colors is None:
                prices = np.exp(sharpness * (usage / usage.max() - 1)) / supply
                prices = 0.05 + prices / prices.mean()
            else:
                prices = typical * (0.01 + np.exp(sharpness * (usage - 1)))
            if done >= rounds // 2:
                average += prices if self._colors is None else np.log(prices)
        average /= rounds - rounds // 2
        return average if self._colors is None else np.exp(average)

    def _typical_price(self, check: Callable[[], None]) -> float:
        """The weight per unit of a resource if all requests took paths of fewest hops."""
        layout = self._layout
        hops = self.respond(np.ones(len(layout.limit)), check)[1]
        return float(layout.weight.sum()) / max(float(hops @ layout.size), 1.0)


def tree_work(layout: Layout) -> int:
    """The work of one shortest-path tree, in the units of WORK_PER_EFFORT."""
    return 40 * len(layout.forward.first) + 6 * len(layout.forward.head)


@entry
def route_all(
    layout: Layout,
    routes: Routes,
    requests: Longs,
    prices: Floats,
    optional: bool,
    tree: Tree,
    flow: Floats,
    loads: Floats,
    cheapest: Floats,
) -> None:
    """Add the requests, whose free ones come grouped by source, to `loads`."""
    graph, root, reached = layout.forward, -1, 0
    for i in range(len(requests)):
        request = requests[i]
        size, path = layout.size[request], routes.path[request, : routes.hops[request]]
        if layout.fixed[request]:
            for resource in path:
                cheapest[request] += prices[resource]
            if not optional or size * cheapest[request] < layout.weight[request]:
                for resource in path:
                    loads[resource] += size
            continue
        if layout.source[request] != root:
            root = layout.source[request]
            reached = grow(tree, graph, prices, root)
            flow[:] = 0.0
        if tree.distance[layout.target[request]] < np.inf:
            cheapest[request] = tree.distance[layout.target[request]]
            if not optional or size * cheapest[request] < layout.weight[request]:
                flow[layout.target[request]] += size
        if i + 1 == len(requests) or layout.source[requests[i + 1]] != root:
            for position in range(reached - 1, 0, -1):
                node = tree.order[position]
                loads[graph.resource[tree.via[node]]] += flow[node]
                flow[graph.tail[tree.via[node]]] += flow[node]
