"""The width of a decomposition, from its definition. Nothing here is shared with the code that builds one."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from wavepath.core.errors import InvalidSolution


def checked_width(
    kind: str, nodes: int, edges: Sequence[tuple[int, int]], weights: Sequence[int], tree: Iterable[tuple[int, int]]
) -> int:
    """The width of a tree whose node i is the leaf of edge i (branch) or of node i (carving).

    >>> checked_width("carving", 3, [(0, 1), (1, 2)], [5, 2], [(0, 3), (1, 3), (2, 3)])
    7
    """
    # Either way a leaf holds some things, and a link pays for each thing that is held on both of its sides.
    if kind == "branch":
        held, price = [Counter(set(edge)) for edge in edges], [1] * nodes
    else:
        held, price = [Counter() for _ in range(nodes)], list(weights)
        for i, edge in enumerate(edges):
            for end in set(edge):
                held[end][i] = 1
    holders = Counter(thing for things in held for thing in things)
    shared = {leaf: {thing: 1 for thing in things if holders[thing] > 1} for leaf, things in enumerate(held)}
    cost = {leaf: sum(price[thing] for thing in things) for leaf, things in shared.items()}
    width = 0
    for node, parent in _upward(tree, len(held)):
        width = max(width, cost[node])
        small, large = sorted((shared.pop(node), shared.get(parent, {})), key=len)
        cost[parent] = cost.get(parent, 0) + cost[node]
        for thing, times in small.items():
            if thing in large:
                cost[parent] -= price[thing]
            large[thing] = large.get(thing, 0) + times
            if large[thing] == holders[thing]:
                cost[parent] -= price[thing]
                del large[thing]
        shared[parent] = large
    return width


def _upward(tree: Iterable[tuple[int, int]], leaves: int) -> list[tuple[int, int]]:
    """Each link as (child, parent), children first, after checking the shape of the tree."""
    around = defaultdict(list)
    for one, other in tree:
        around[one].append(other)
        around[other].append(one)
    if leaves < 2 and not around:
        return []
    if any(len(around[node]) != (1 if 0 <= node < leaves else 3) for node in {*around, *range(leaves)}):
        raise InvalidSolution("the decomposition has a leaf whose degree is not 1, or an inner node's is not 3")
    order, parent = [0], {0: 0}
    for node in order:
        for child in around[node]:
            if child not in parent:
                parent[child] = node
                order.append(child)
    if not len(order) == len(around) == 2 * leaves - 2:
        raise InvalidSolution("the decomposition is not a tree")
    return [(node, parent[node]) for node in reversed(order[1:])]
