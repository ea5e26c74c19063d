"""Drop the states that another state makes needless."""

from typing import Any

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from wavepath.combinatorial.carving_dp.conflicts import Indices
from wavepath.combinatorial.carving_dp.rows import Rows, groups, representatives
from wavepath.combinatorial.kernels.compiled import kernel
from wavepath.core.budget import Budget

# int64, or Python's integers where a sum could overflow.
Weights = NDArray[Any]

_BATCH = 1 << 14
# Keeping a needless state costs only time, so the search for a better one may give up.
_MOST_VISITS = 400


def _ranks(weights: Weights) -> Indices:
    return np.unique(weights, return_inverse=True)[1].astype(np.int64) if weights.dtype == object else weights


def heaviest_alike(keys: Rows, weights: Weights) -> Indices:
    """One heaviest state for each key."""
    return np.flatnonzero(representatives(keys, _ranks(weights)) == np.arange(len(keys)))


def undominated(blocked: Rows, promised: Rows, weights: Weights, budget: Budget) -> Indices:
    """The states to keep. One goes if another blocks no more, and is heavier, or as heavy with the same promises."""
    ranks = _ranks(weights)
    group = groups(promised)
    order = np.lexsort((np.bitwise_count(blocked).sum(axis=1, dtype=np.uint16), -ranks))
    if not group.any():
        return order[_minimal(blocked[order], group, np.arange(len(order)), budget)]
    by_group = order[np.argsort(group[order], kind="stable")]
    kept = np.zeros(len(order), np.bool_)
    kept[by_group] = _minimal(blocked[by_group], group[by_group], np.arange(len(order)), budget)
    order = order[kept[order]]
    return order[_minimal(blocked[order], np.zeros(len(order), np.int64), ranks[order], budget)]


def _minimal(sets: Rows, group: Indices, tier: Indices, budget: Budget) -> NDArray[np.bool_]:
    """Which sets contain no set from an earlier tier of their group. Groups and tiers are runs of equal numbers."""
    kept = np.zeros(len(sets), np.bool_)
    # A node of the trie: (first child << 32) + the bit it branches on, or 0 in a leaf; then what its sets share.
    trie = np.empty((2 * len(sets), 1 + sets.shape[1]), np.uint64)
    progress = np.zeros(2, np.int64)
    for start in range(0, len(sets), _BATCH):
        budget.check()
        _sweep(sets, group, tier, start, min(start + _BATCH, len(sets)), trie, progress, kept)
    return kept


@kernel
def _sweep(
    sets: Rows, group: Indices, tier: Indices, start: int, stop: int, trie: Rows, progress: Indices, kept: NDArray[Any]
) -> None:
    """Decide these rows. `progress` carries the size of the trie and the first row not yet offered to it."""
    size, entered = progress[0], progress[1]
    stack = np.empty(_MOST_VISITS + 2, np.int64)
    for row in range(start, stop):
        if row and group[row] != group[row - 1]:
            size, entered = 0, row
        while tier[entered] != tier[row]:
            if kept[entered]:
                size = _insert(trie, size, sets, entered)
            entered += 1
        kept[row] = size == 0 or not _holds_subset(trie, sets, row, stack)
    progress[0], progress[1] = size, entered


@kernel
def _holds_subset(trie: Rows, sets: Rows, row: int, stack: Indices) -> bool:
    stack[0], height = 0, 1
    for _ in range(_MOST_VISITS):
        if height == 0:
            break
        height -= 1
        node, excess = stack[height], np.uint64(0)
        for k in range(sets.shape[1]):
            excess |= trie[node, 1 + k] & ~sets[row, k]
        if excess == 0:
            child, bit = divmod(np.int64(trie[node, 0]), 1 << 32)
            if child == 0:
                return True
            stack[height], stack[height + 1] = child, child + 1
            height += 1 + _has(sets, row, bit)
    return False


@kernel
def _insert(trie: Rows, size: int, sets: Rows, row: int) -> int:
    """Add a set, and return the new number of nodes."""
    words, node = sets.shape[1], np.int64(0)
    while size and trie[node, 0]:
        for k in range(words):
            trie[node, 1 + k] &= sets[row, k]
        child, bit = divmod(np.int64(trie[node, 0]), 1 << 32)
        node = child + _has(sets, row, bit)
    leaf = 0
    if size:
        word = 0
        while word < words and trie[node, 1 + word] == sets[row, word]:
            word += 1
        if word == words:
            return size
        bit = 64 * word + np.int64(trailing_zeros(trie[node, 1 + word] ^ sets[row, word]))
        leaf, sibling = size + _has(sets, row, bit), size + 1 - _has(sets, row, bit)
        trie[node, 0], trie[sibling, 0] = (size << 32) + bit, 0
        for k in range(words):
            trie[sibling, 1 + k] = trie[node, 1 + k]
            trie[node, 1 + k] &= sets[row, k]
    trie[leaf, 0] = 0
    for k in range(words):
        trie[leaf, 1 + k] = sets[row, k]
    return size + 2 if size else 1


@kernel
def _has(sets: Rows, row: int, bit: np.int64) -> int:
    return int(np.int64(sets[row, bit >> 6]) >> (bit & 63) & 1)
