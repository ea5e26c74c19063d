"""Heaviest matching in exact integers."""

from collections.abc import Sequence

_LARGEST_NATIVE_WEIGHT = 2**120  # rustworkx keeps its dual variables in 128 bits


def heaviest_matching(edges: Sequence[tuple[int, int, int]]) -> list[int]:
    """The positions of a heaviest set of disjoint edges `(u, v, weight)`. Edges may be parallel.

    >>> heaviest_matching([(0, 1, 2), (1, 2, 3), (2, 3, 1), (3, 2, 2)])
    [0, 3]
    """
    number: dict[int, int] = {}
    heaviest: dict[frozenset[int], int] = {}
    for position, (u, v, weight) in enumerate(edges):
        if weight > 0:
            pair = frozenset((number.setdefault(u, len(number)), number.setdefault(v, len(number))))
            if weight > edges[heaviest.setdefault(pair, position)][2]:
                heaviest[pair] = position
    simple = [(u, v, edges[position][2]) for (u, v), position in heaviest.items()]
    return sorted(heaviest[frozenset(pair)] for pair in _blossom_algorithm(simple))


def _blossom_algorithm(edges: list[tuple[int, int, int]]) -> set[tuple[int, int]]:
    if all(weight < _LARGEST_NATIVE_WEIGHT for _, _, weight in edges):
        import rustworkx as rx

        graph: rx.PyGraph[None, int] = rx.PyGraph()
        graph.extend_from_weighted_edge_list(edges)
        return rx.max_weight_matching(graph, weight_fn=int)

    import networkx as nx

    slow_graph = nx.Graph()
    slow_graph.add_weighted_edges_from(edges)
    return set(nx.max_weight_matching(slow_graph))
