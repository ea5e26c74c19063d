"""For a simple graph that is not planar: a large planar subgraph, and lower bounds on the width."""

import heapq
from collections import deque

import networkx as nx
import rustworkx as rx

from wavepath.combinatorial.decomposition.indexed import Indexed

_EDGE_VISITS = 1_500_000  # the work allowed for planarity tests, each of which visits every edge


def planar_edges(block: Indexed) -> list[int]:
    """The edges of a connected spanning planar subgraph, which is maximal unless the graph is large.

    Edges are offered in runs, and a run that spoils planarity is halved. Heavy edges and those on short cycles come
    first: an edge that leaps across a drawing lies on none.
    """
    graph = nx.from_edgelist(block.edges)
    order = sorted(range(len(block.edges)), key=lambda i: (_girth_at(graph, *block.edges[i]), -block.weights[i]))
    forest = nx.utils.UnionFind()
    kept: list[int] = []
    others: list[int] = []
    for i in order:
        u, v = block.edges[i]
        (others if forest[u] == forest[v] else kept).append(i)
        forest.union(u, v)
    planar = rx.PyGraph()
    planar.extend_from_edge_list([block.edges[i] for i in kept])
    runs = deque([others])
    for _ in range(_EDGE_VISITS // len(block.edges)):
        if not runs:
            break
        run = runs.popleft()
        edges = [block.edges[i] for i in run]
        planar.add_edges_from_no_data(edges)
        if rx.is_planar(planar):
            kept += run
            continue
        planar.remove_edges_from(edges)
        if len(run) > 1:
            runs.extendleft([run[len(run) // 2 :], run[: len(run) // 2]])
    return kept


def lower_bound(block: Indexed) -> int:
    """A lower bound on the width of a connected graph with more than three items."""
    if block.kind == "branch":
        # Treewidth is at least the least degree of any minor, and less than 3/2 branchwidth (Robertson, Seymour 1991).
        return -(-2 * (_least_degree_of_a_minor(block) + 1) // 3)
    # Some two leaves share their neighbor.
    degree = block.leaf_widths()
    adjacent = (degree[u] + degree[v] - 2 * weight for (u, v), weight in zip(block.edges, block.weights, strict=True))
    return min(sum(heapq.nsmallest(2, degree.values())), *adjacent)


def _girth_at(graph: nx.Graph, u: int, v: int) -> int:
    """The length of the shortest cycle through an edge, counting all above 4 as 5."""
    u, v = sorted((u, v), key=graph.degree)
    near = [w for w in graph[u] if w != v][:8]  # a sample is enough, and keeps dense graphs quick
    if any(w in graph[v] for w in near):
        return 3
    far = set(graph[v]) - {u}
    return 4 if any(not far.isdisjoint(graph[w]) for w in near) else 5


def _least_degree_of_a_minor(block: Indexed) -> int:
    """The best that is met while contracting a node of least degree into its neighbor of least degree."""
    around = {node: set(others) for node, others in nx.from_edgelist(block.edges).adjacency()}
    heap = sorted((len(others), node) for node, others in around.items())
    best = 0
    while len(around) > best + 1:
        degree, node = heapq.heappop(heap)
        if degree != len(around.get(node, ())):
            continue
        best = max(best, degree)
        others = around.pop(node)
        into = min(others, key=lambda other: len(around[other]))
        for other in others:
            around[other].remove(node)
            if other != into:
                around[other].add(into)
                around[into].add(other)
        for other in others:
            heapq.heappush(heap, (len(around[other]), other))
    return best
