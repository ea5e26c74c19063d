"""Many small sets at once, each a row of 64-bit words: map them, group equal ones, and pair disjoint ones."""

from collections.abc import Iterator

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from wavepath.combinatorial.carving_dp.conflicts import Indices
from wavepath.combinatorial.kernels.compiled import kernel

Rows = NDArray[np.uint64]

# Pairs tested between two looks at the clock and the memory.
_BATCH = 1 << 17


def words_for(bits: int) -> int:
    return (bits + 63) // 64


def unpacked(rows: Rows, bits: int) -> NDArray[np.uint8]:
    return np.unpackbits(rows.astype("<u8", copy=False).view(np.uint8), axis=-1, count=bits, bitorder="little")


@kernel
def project(rows: Rows, items: Indices, starts: Indices, related: Indices, column: Indices, words: int) -> Rows:
    """Replace bit i of each row by the columns of all that is related to items[i]. Column −1 is left out."""
    images = np.zeros((len(items), words), np.uint64)
    for i, item in enumerate(items):
        for other in related[starts[item] : starts[item + 1]]:
            if column[other] >= 0:
                images[i, column[other] >> 6] |= np.uint64(1) << np.uint64(column[other] & 63)
    projected = np.zeros((len(rows), words), np.uint64)
    for row in range(len(rows) if words else 0):
        for word in range(rows.shape[1]):
            bits = rows[row, word]
            while bits:
                bit = 64 * word + np.int64(trailing_zeros(bits))
                bits &= bits - np.uint64(1)
                for k in range(words):
                    projected[row, k] |= images[bit, k]
    return projected


@kernel
def representatives(rows: Rows, ranks: Indices) -> Indices:
    """For each row, the index of the first row of highest rank among those equal to it, by hashing."""
    shift = 63
    while 1 << (64 - shift) < 2 * len(rows):
        shift -= 1
    slots = np.full(1 << (64 - shift), -1, np.int32)
    home = np.empty(len(rows), np.int64)
    for row in range(len(rows)):
        code = np.uint64(0)
        for k in range(rows.shape[1]):
            code = (code ^ rows[row, k]) * np.uint64(0x9E3779B97F4A7C15)
            code = (code ^ (code >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
        slot = np.int64(code >> np.uint64(shift))
        k = 0
        while slots[slot] >= 0 and k < rows.shape[1]:
            if rows[slots[slot], k] == rows[row, k]:
                k += 1
            else:
                slot, k = (slot + 1) & (len(slots) - 1), 0
        if slots[slot] < 0 or ranks[row] > ranks[slots[slot]]:
            slots[slot] = row
        home[row] = slot
    for row in range(len(rows)):
        home[row] = slots[home[row]]
    return home


def groups(rows: Rows) -> Indices:
    """For each row, the index of the first that equals it."""
    return representatives(rows, np.zeros(len(rows), np.int64))


class Pairs:
    """The pairs (i, j) with left_keys[i] equal to right_keys[j] and left_sets[i] disjoint from right_sets[j]."""

    def __init__(self, left_keys: Rows, right_keys: Rows, left_sets: Rows, right_sets: Rows) -> None:
        group = groups(np.concatenate([right_keys, left_keys]))
        right_group, left_group = group[: len(right_keys)], group[len(right_keys) :]
        self._order = np.argsort(right_group, kind="stable")
        sizes = np.bincount(right_group, minlength=len(group))
        self._stops = np.cumsum(sizes)[left_group]
        self._starts = self._stops - sizes[left_group]
        self._sets = left_sets, right_sets[self._order]
        self.tests = int(sizes[left_group].sum())

    def batches(self) -> Iterator[tuple[Indices, Indices]]:
        starts, row = self._starts.copy(), 0
        while row < len(starts):
            left, right, row = _disjoint(*self._sets, starts, self._stops, row, min(self.tests + 1, _BATCH))
            yield left, self._order[right]


@kernel
def _disjoint(
    left_sets: Rows, right_sets: Rows, starts: Indices, stops: Indices, row: int, tests: int
) -> tuple[Indices, Indices, int]:
    """Go on from left row `row` for so many tests. `starts` is advanced past what has been tested."""
    left, right = np.empty(tests, np.int64), np.empty(tests, np.int64)
    found = 0
    while row < len(starts) and tests:
        stop = min(stops[row], starts[row] + tests)
        for other in range(starts[row], stop):
            common = np.uint64(0)
            for k in range(left_sets.shape[1]):
                common |= left_sets[row, k] & right_sets[other, k]
            left[found], right[found] = row, other
            found += common == 0
        tests -= stop - starts[row]
        starts[row] = stop
        row += stop == stops[row]
    return left[:found], right[:found], row
