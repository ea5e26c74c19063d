"""Flows from one source: their conservation, and their splitting into paths."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pyomo.core.expr import LinearExpression, MonomialTermExpression

from wavepath.core.network import Path
from wavepath.models.layout import Step

Term = tuple[Any, Any]


def total(terms: Iterable[Term]) -> Any:
    """The sum of coefficient × variable, built far faster than by `sum`."""
    return LinearExpression([x if a == 1 else MonomialTermExpression((a, x)) for a, x in terms])


def conservation(source: str, flow: Mapping[Step, Any], arrivals: Iterable[tuple[str, Term]]) -> dict[str, Any]:
    """At each node, what flows in flows out or ends there. The source's row follows from the others."""
    balance = defaultdict(list)
    for (tail, head), variable in flow.items():
        balance[head].append((1, variable))
        balance[tail].append((-1, variable))
    for node, (amount, variable) in arrivals:
        balance[node].append((-amount, variable))
    return {node: total(terms) == 0 for node, terms in balance.items() if node != source}


def paths_of(source: str, flow: Mapping[Step, int], targets: Iterable[str]) -> Iterator[Path]:
    """A simple path to each target in turn, out of a flow of whole units. Cycles are left behind.

    >>> list(paths_of("s", {("s", "a"): 1, ("a", "t"): 1, ("b", "a"): 1, ("a", "b"): 1}, ["t"]))
    [('s', 'a', 't')]
    """
    tails = defaultdict(list)
    for tail, head in Counter(flow).elements():
        tails[head].append(tail)
    for target in targets:
        path = [target]
        while path[-1] != source:
            tail = tails[path[-1]].pop()
            path = path[: path.index(tail) + 1] if tail in path else [*path, tail]
        yield tuple(reversed(path))
