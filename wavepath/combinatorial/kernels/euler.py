"""Euler trails of a multigraph."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

_OUTSIDE = -1


class Step(NamedTuple):
    edge: int
    tail: int
    head: int


def euler_trails(edges: Sequence[tuple[int, int]]) -> Iterator[list[Step]]:
    """Split the edges into trails: one ends at each node of odd degree, and each other component is one circuit.

    Nodes are numbers from 0.

    >>> [[step.edge for step in trail] for trail in euler_trails([(0, 1), (1, 2), (3, 4), (4, 3)])]
    [[0, 1], [2, 3]]
    """
    unused: defaultdict[int, list[Step]] = defaultdict(list, {_OUTSIDE: []})

    def add(edge: int, u: int, v: int) -> None:
        unused[u].append(Step(edge, u, v))
        unused[v].append(Step(edge, v, u))

    for edge, (u, v) in enumerate(edges):
        add(edge, u, v)
    for edge, node in enumerate([node for node, steps in unused.items() if len(steps) % 2], len(edges)):
        add(edge, _OUTSIDE, node)

    exits = {node: iter(steps) for node, steps in unused.items()}
    walked: set[int] = set()
    for start in exits:
        for is_real, trail in groupby(_circuit(start, exits, walked), key=lambda step: step.edge < len(edges)):
            if is_real:
                yield list(trail)


def _circuit(node: int, exits: dict[int, Iterator[Step]], walked: set[int]) -> list[Step]:
    """Hierholzer's walk over all that is left of the node's component."""
    pending: list[Step] = []
    finished: list[Step] = []
    while True:
        if step := next((step for step in exits[node] if step.edge not in walked), None):
            walked.add(step.edge)
            pending.append(step)
            node = step.head
        elif pending:
            finished.append(pending.pop())
            node = finished[-1].tail
        else:
            return finished[::-1]
