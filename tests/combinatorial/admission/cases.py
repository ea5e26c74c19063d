"""Random instances for each method, under shuffled labels, with the awkward cases mixed in."""

from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx

from wavepath.core.instance import Instance
from wavepath.core.network import DIRECTIONS, Link, Network
from wavepath.core.request import Request

EQUAL = [[1], [1], [Fraction(3, 2)]]
WEIGHTED = [[1], [0, 1, 2, 3, 5], range(10, 15), range(1, 100), [Fraction(n, 10) for n in (1, 2, 3, 7)]]
CAPACITIES = [[1], [1, 2], [1, 3], [0, 1, 2, 3, Fraction(5, 2), 10**6]]


def chain(rng, n):
    return list(pairwise(range(rng.randint(2, n))))


def ring(rng, n):
    return list(pairwise([*range(rng.randint(3, n)), 0]))


def star(rng, n):
    return [(0, leaf) for leaf in range(1, rng.randint(2, n))]


def double_star(rng, n):
    return [(0, 1), *((rng.randrange(2), leaf) for leaf in range(2, rng.randint(2, n)))]


def spider(rng, n):
    return [(rng.choice([0, node - 1]), node) for node in range(1, rng.randint(2, n))]


def tree(rng, n, depth=99):
    level, links = [0], []
    for node in range(1, rng.randint(2, n)):
        parent = rng.choice([above for above in range(node) if level[above] < depth])
        level.append(level[parent] + 1)
        links.append((parent, node))
    return links


def mesh(rng, n):
    return rng.sample(list(combinations(range(max(4, n // 2)), 2)), max(5, n // 2))


def build(rng, n, shape, problem, *, limits, weights, directions=("undirected",), demands=(1,), given=0, keep=None):
    """Up to `n` nodes and about as many requests, a share `given` of which have a fixed path."""
    links = shape(rng, n)
    name = dict(enumerate(map(str, rng.sample(range(n + 4), n + 4))))
    direction = rng.choice(directions)
    amounts = rng.choice(limits)
    links = [(name[u], name[v])[:: rng.choice([1, 1, -1])] for u, v in links]
    if direction == "directed":
        links += [link[::-1] for link in links if rng.random() < 0.7]
    rng.shuffle(links)
    key = "capacity" if problem in ("call-control", "ufp") else "fibers"
    network = Network([Link(link, **{key: rng.choice(amounts)}) for link in links], direction, nodes=["alone"])
    graph, values = nx.DiGraph(list(network.steps)), rng.choice(weights)
    requests = []
    for _ in range(rng.choice([0, n // 2, *[n + n // 4] * 8])):
        ends = rng.sample(list(graph), 2)
        paths = [path for path in nx.all_simple_paths(graph, *ends) if not keep or keep(path, name[0])]
        if paths:
            path = rng.choice(paths) if rng.random() < given else None
            requests.append(Request(*ends, path, weight=rng.choice(values), demand=rng.choice(demands)))
    return Instance(problem, network, requests, colors=rng.randint(1, 3) if problem.startswith("max") else None)


def _case(shape, problem="call-control", limits=CAPACITIES, weights=WEIGHTED, **options):
    return lambda rng, n: build(rng, n, shape, problem, limits=limits, weights=weights, **options)


ONE, ANY_FIBERS, EVEN, UNIFORM_EVEN = [[1]], [[1], [1, 2, 3]], [[2], [2, 4]], [[2], [2], [4]]

CASES = {
    "chain-greedy": _case(chain, weights=EQUAL, directions=DIRECTIONS),
    "chain-greedy max-pc": _case(chain, "max-pc", ANY_FIBERS, EQUAL, directions=DIRECTIONS),
    "chain-flow": _case(chain, directions=DIRECTIONS),
    "chain-flow max-pc": _case(chain, "max-pc", ANY_FIBERS, directions=DIRECTIONS),
    "chain-local-ratio": _case(
        chain,
        "ufp",
        [[0], [4], [6], [Fraction(9, 2)]],
        directions=DIRECTIONS,
        demands=[0, Fraction(1, 2), 1, 2, 2, 3, 5],
    ),
    "star-matching": _case(star, directions=DIRECTIONS),
    "short-paths": _case(mesh, directions=DIRECTIONS, given=1, keep=lambda path, _: len(path) <= 3),
    "double-star": _case(double_star, weights=EQUAL),
    "depth-2": _case(lambda rng, n: tree(rng, n, 2)),
    "depth-3": _case(lambda rng, n: tree(rng, n, 3)),
    "spider": _case(spider, weights=EQUAL),
    "central-paths": _case(tree, keep=lambda path, center: center in path),
    "tree-matching": _case(tree, "medp", ONE),
    "tree-matching closed links": _case(tree, limits=[[0, 1, 1, Fraction(3, 2)]]),
    "tree-primal-dual": _case(tree, weights=EQUAL),
    "ring-disjoint-paths": _case(ring, "medp", ONE, directions=DIRECTIONS),
    "ring-disjoint-paths mixed": _case(ring, "medp", ONE, directions=DIRECTIONS, given=0.5),
    "ring-disjoint-paths closed links": _case(ring, "ufp", [[0, 1, 1, 1]], directions=DIRECTIONS, given=0.3),
    "ring-cut": _case(ring, "max-rpc", ONE),
    "ring-cut-or-match": _case(ring, "max-rpc", ONE),
    "even-star min-pmc": _case(star, "min-pmc", EVEN),
    "even-star max-pmc": _case(star, "max-pmc", EVEN),
    "even-spider min-pmc": _case(spider, "min-pmc", UNIFORM_EVEN),
    "even-spider max-pmc": _case(spider, "max-pmc", UNIFORM_EVEN, EQUAL),
    "odd-spider": _case(spider, "min-pmc", [[3], [5]]),
    "iterative-greedy rings": _case(ring, "max-rpc", ONE, directions=DIRECTIONS, given=0.2),
    "iterative-greedy spiders": _case(spider, "max-pmc", ANY_FIBERS, EQUAL),
    "iterative-greedy trees": _case(lambda rng, n: tree(rng, n, 3), "max-pmc", ANY_FIBERS),
}
