"""The estimated work of a tree, and rotations that lower it.

A join meets at most one pair of states for each set of disjoint paths among those that cross its two cuts. With d(p)
the number of those paths that meet p, the number of such sets is estimated as the product of (d(p) + 2)^(1/(d(p) + 1)).
That is exact when the paths fall into groups that share one link each. All figures here are its natural logarithm.
"""

import math

import numpy as np
from numpy.typing import NDArray

from wavepath.combinatorial.carving_dp.conflicts import Conflicts, Indices, Lists
from wavepath.combinatorial.carving_dp.trees import post_order
from wavepath.combinatorial.kernels.compiled import kernel

Floats = NDArray[np.float64]

# A cut is a sorted array with one entry for each crossing path: path * _PATH + the number of its links below the cut.
_PATH = 1 << 32


def rotate(
    conflicts: Conflicts, tree: Indices, temperatures: Floats, rng: np.random.Generator
) -> tuple[Indices, Floats]:
    """Anneal a tree, with one sweep for each temperature. Returns the new tree and the estimate of each join."""
    tree = tree.copy()
    links = len(conflicts.users)
    joins = np.array([node - links for node in post_order(tree) if node >= links], np.int64)
    lengths = np.array([len(each) for each in conflicts.links], np.int64)
    shape = (len(temperatures), len(tree))
    moves, slack = rng.integers(0, 4, shape), rng.exponential(1.0, shape) * temperatures[:, None]
    return tree, _anneal(tree, joins, *Lists.of(conflicts.users), *conflicts.neighbors, lengths, moves, slack)


@kernel
def _anneal(
    tree: Indices,
    joins: Indices,
    user_starts: Indices,
    users: Indices,
    starts: Indices,
    neighbors: Indices,
    lengths: Indices,
    moves: Indices,
    slack: Floats,
) -> Floats:
    links = len(tree) + 1
    marked = np.zeros(len(lengths), np.uint8)
    cuts = [np.empty(0, np.int64) for _ in range(2 * links - 1)]
    for link in range(links):
        cuts[link] = np.empty(user_starts[link + 1] - user_starts[link], np.int64)
        for i in range(len(cuts[link])):
            cuts[link][i] = users[user_starts[link] + i] * _PATH + 1
    work = np.zeros(len(tree))
    for row in joins:
        cuts[links + row], work[row] = _join(cuts[tree[row, 0]], cuts[tree[row, 1]], starts, neighbors, lengths, marked)
    for sweep in range(len(moves)):
        for upper in range(len(tree)):
            # ((kept, lifted), sunk) becomes ((kept, sunk), lifted).
            side, inner = moves[sweep, upper] >> 1, moves[sweep, upper] & 1
            if tree[upper, side] < links:
                side = 1 - side
            lower = tree[upper, side] - links
            if lower < 0:
                continue
            kept, lifted, sunk = tree[lower, inner], tree[lower, 1 - inner], tree[upper, 1 - side]
            cut, below = _join(cuts[kept], cuts[sunk], starts, neighbors, lengths, marked)
            _, above = _join(cut, cuts[lifted], starts, neighbors, lengths, marked)
            if np.logaddexp(below, above) <= np.logaddexp(work[lower], work[upper]) + slack[sweep, upper]:
                tree[lower, 1 - inner], tree[upper, 1 - side] = sunk, lifted
                cuts[links + lower], work[lower], work[upper] = cut, below, above
    return work


@kernel
def _join(
    first: Indices, second: Indices, starts: Indices, neighbors: Indices, lengths: Indices, marked: NDArray[np.uint8]
) -> tuple[Indices, float]:
    """The cut above two cuts, and the estimate of their join."""
    both = np.empty(len(first) + len(second), np.int64)
    i = j = size = 0
    while i < len(first) or j < len(second):
        if j == len(second) or (i < len(first) and first[i] < second[j]):
            entry = first[i]
            i += 1
        else:
            entry = second[j]
            j += 1
        if marked[entry // _PATH]:
            both[size - 1] += entry % _PATH
        else:
            marked[entry // _PATH] = 1
            both[size] = entry
            size += 1
    estimate = 0.0
    for k in range(size):
        path, degree = both[k] // _PATH, 0
        for other in neighbors[starts[path] : starts[path + 1]]:
            degree += marked[other]
        estimate += math.log(degree + 2) / (degree + 1)
    crossing = 0
    for k in range(size):
        path = both[k] // _PATH
        marked[path] = 0
        if both[k] % _PATH < lengths[path]:
            both[crossing] = both[k]
            crossing += 1
    return both[:crossing], estimate
