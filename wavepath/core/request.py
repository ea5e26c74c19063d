"""Requests for a connection."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from wavepath.core.errors import InputError, unknown
from wavepath.core.network import Network, Path
from wavepath.core.numbers import Number, amount


@dataclass(frozen=True, init=False)
class Request:
    """A connection to set up: its two ends, or its whole path.

    In an instance, `path` is None only if the method must choose it or the ends are not connected. `derived` tells a
    path that the instance filled in from one that was given.

    >>> Request(path=["A", "B", "C"], weight=2).target
    'C'
    """

    source: str
    target: str
    path: Path | None
    weight: Number
    demand: Number
    derived: bool = field(init=False, compare=False, repr=False)

    def __init__(
        self,
        source: object = None,
        target: object = None,
        path: Iterable[object] | None = None,
        weight: Number | float = 1,
        demand: Number | float = 1,
    ) -> None:
        if isinstance(path, str):
            raise InputError(f'a path is a list of nodes, not the text "{path}"')
        nodes = None if path is None else tuple(map(str, path))
        start, end = _ends(source, target, nodes)
        vars(self).update(
            source=start,
            target=end,
            path=nodes,
            weight=amount(weight, "weight"),
            demand=amount(demand, "demand"),
            derived=False,
        )

    def _along(self, path: Path | None) -> "Request":
        """This request with a path that its instance derived, or without one."""
        request = object.__new__(Request)
        vars(request).update(vars(self), path=path, derived=path is not None)
        return request


def _ends(source: object, target: object, path: Path | None) -> tuple[str, str]:
    if path is None:
        if source is None or target is None:
            raise InputError("a request needs a source and a target, or a path")
        if str(source) == str(target):
            raise InputError(f"source and target are both {source}")
        return str(source), str(target)
    if len(path) < 2:
        raise InputError(f"a path needs at least two nodes, but has {len(path)}")
    if len(set(path)) < len(path):
        seen: set[str] = set()
        for node in path:
            if node in seen:
                raise InputError(f"the path passes {node} twice")
            seen.add(node)
    for role, named, end in (("source", source, path[0]), ("target", target, path[-1])):
        if named is not None and str(named) != end:
            raise InputError(f"the {role} is {named}, but the path has {end} at that end")
    return path[0], path[-1]


def misfit(request: Request, network: Network) -> str | None:
    """Why a request does not belong to a network, if it does not."""
    given = None if request.derived else request.path
    for node in given or (request.source, request.target):
        if node not in network.successors:
            return f"node {unknown(node, network.nodes)}"
    for u, v in pairwise(given or ()):
        if (u, v) not in network.steps:
            return f"no link leads from {u} to {v}" if network.direction == "directed" else f"no link joins {u} and {v}"
    return None
