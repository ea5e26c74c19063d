"""Seeded instances with long, winding paths."""

import random

import networkx as nx

from wavepath.core.instance import Instance
from wavepath.core.network import Network
from wavepath.core.request import Request
from wavepath.generators.traffic import random_paths

GRAPHS = {
    "grid": nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 5)),
    "dodecahedron": nx.dodecahedral_graph(),
    "petersen": nx.petersen_graph(),
    "k6": nx.complete_graph(6),
    "tree": nx.balanced_tree(3, 3),
    "two parts": nx.disjoint_union(nx.wheel_graph(7), nx.cycle_graph(8)),
}


def winding(graph, count, seed, *, colors=None, direction="undirected", weights=range(1, 30), lengths=(2, 6)):
    """Random walks, which cross a cut as often as they like."""
    rng = random.Random(seed)
    network = Network([rng.sample(edge, 2) for edge in graph.edges], direction)
    walks = random_paths(network, 8 * count, max_length=lengths[1], rng=rng)
    paths = [walk.path for walk in walks if len(walk.path) > lengths[0]][:count]
    requests = [Request(path=path, weight=rng.choice(weights)) for path in paths]
    return Instance("max-pc" if colors else "medp", network, requests, colors=colors)
