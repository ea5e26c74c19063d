"""The clique number ω: the most paths that pairwise share a resource."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from wavepath.combinatorial.kernels.bitsets import members, union, users_of_resources
from wavepath.combinatorial.kernels.dense_matching import largest_matching
from wavepath.core.budget import Budget

# The search holds about paths² / 2 bytes: 200 MB here. With more paths it is not tried.
_MOST_PATHS = 20_000


@dataclass(frozen=True)
class Clique:
    members: tuple[int, ...]
    """Indices of paths that pairwise share a resource, in ascending order."""
    proven: bool
    """Whether no clique is larger."""


def largest_clique(paths: Sequence[tuple[int, ...]], budget: Budget, steps: int | None = None) -> Clique:
    """A largest set of paths that pairwise share a resource, or the best found when the budget ends.

    The result is never smaller than the load. Branch and bound proves it, with two bounds: a greedy coloring, and a
    matching of disjoint paths. The second is exact on a union of two cliques, which is all that rings leave open.
    `steps` limits the branches, for callers that need the same answer on every machine.

    >>> largest_clique([(0, 1), (1, 2), (2, 0), (3,)], Budget())
    Clique(members=(0, 1, 2), proven=True)
    """
    load = Counter(chain.from_iterable(paths))
    if not load:
        return Clique((0,) if paths else (), proven=True)
    busiest = max(load, key=load.__getitem__)
    # A path in a clique larger than the load meets at least that many others.
    reach = [sum(load[resource] - 1 for resource in path) for path in paths]
    hopeful = sorted((i for i in range(len(paths)) if reach[i] >= load[busiest]), key=reach.__getitem__)
    larger, proven = 0, False
    if len(hopeful) <= _MOST_PATHS:
        larger, proven = _search([paths[i] for i in hopeful], load[busiest], budget, steps)
    if larger:
        return Clique(tuple(sorted(hopeful[vertex] for vertex in members(larger))), proven)
    return Clique(tuple(i for i, path in enumerate(paths) if busiest in path), proven)


def _search(paths: Sequence[tuple[int, ...]], size: int, budget: Budget, steps: int | None) -> tuple[int, bool]:
    """The largest clique of more than `size` paths (0 for none), and whether the search was completed."""
    users = users_of_resources(paths)
    meets = []  # each path meets itself
    for path in paths:
        if budget.expired:
            return 0, False
        meets.append(union(users[resource] for resource in path))
    best = taken = 0
    stack = [iter([(0, (1 << len(paths)) - 1)])]
    while stack:
        branch = next(stack[-1], None)
        if branch is None:
            stack.pop()
            continue
        if budget.expired or taken == steps:
            return best, False
        taken += 1
        chosen, candidates = branch
        forced, candidates = _reduce(meets, candidates, size - chosen.bit_count())
        chosen |= forced
        if chosen.bit_count() > size:
            best, size = chosen, chosen.bit_count()
        stack.append(_branches(meets, chosen, candidates, size - chosen.bit_count()))
    return best, True


def _uncolored(meets: Sequence[int], candidates: int, colors: int) -> int:
    """What a greedy coloring with so many colors leaves over. Every larger clique holds one of these vertices."""
    for _ in range(colors):
        fitting = candidates
        while fitting:
            vertex = fitting.bit_length() - 1
            candidates ^= 1 << vertex
            fitting ^= fitting & meets[vertex]
    return candidates


def _reduce(meets: Sequence[int], candidates: int, size: int) -> tuple[int, int]:
    """Vertices to take and vertices still open, keeping a largest clique if it has more than `size` vertices."""
    while weak := union(1 << v for v in members(candidates) if (meets[v] & candidates).bit_count() <= size):
        candidates ^= weak
    if not _uncolored(meets, candidates, size):
        return 0, 0
    # Nemhauser and Trotter: a largest matching in two copies of the complement settles part of the vertices, and no
    # clique holds more than half of the rest.
    shift = len(meets)
    apart = {vertex: candidates & ~meets[vertex] for vertex in members(candidates)}
    doubled = {v: others << shift for v, others in apart.items()} | {v + shift: others for v, others in apart.items()}
    forced = largest_matching(doubled).avoidable & candidates
    candidates &= ~(forced | union(apart[vertex] for vertex in members(forced)))
    if forced.bit_count() + candidates.bit_count() // 2 <= size:
        return 0, 0
    return forced, candidates


def _branches(meets: Sequence[int], chosen: int, candidates: int, size: int) -> Iterator[tuple[int, int]]:
    """Take each vertex in turn that could lead to more than `size` further ones, those with few neighbors first."""
    pivots = _uncolored(meets, candidates, size)
    for vertex in sorted(members(pivots), key=lambda v: (meets[v] & candidates).bit_count()):
        if candidates >> vertex & 1:
            around = meets[vertex] & candidates
            yield chosen | 1 << vertex, around ^ 1 << vertex
            # Whatever meets only neighbors of this vertex could be joined by it, and so is done with too.
            candidates &= union(meets[other] for other in members(candidates ^ around))
