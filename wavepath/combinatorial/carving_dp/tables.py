"""The dynamic program.

An item is a path in one color, and a leaf is a link in one color. The table of a subtree has a state for each way to
choose disjoint items among those that touch its leaves, and remembers only the chosen items that are still open: those
whose path goes on outside.

Invariant: some optimum agrees with one state of every table that is waiting. A state X may therefore be dropped for a
state Y that blocks no item outside which X leaves free,
- if Y is heavier, since then no optimum agrees with X;
- if Y is as heavy and makes the same promises, that is, chooses the same items among those that an earlier table has
  touched. Exchanging X for Y then keeps the optimum, and no other table sees it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from wavepath.combinatorial.carving_dp.colors import JOIN, in_order_of_color, rival_items, steps_in_color
from wavepath.combinatorial.carving_dp.conflicts import Conflicts, Indices, Lists, Overflow
from wavepath.combinatorial.carving_dp.dominance import Weights, heaviest_alike, undominated
from wavepath.combinatorial.carving_dp.rows import Pairs, Rows, project, unpacked, words_for
from wavepath.core.budget import Budget


@dataclass(frozen=True)
class _Table:
    """States over the leaves from `start` to before `stop`. Bit i of a state says whether open[i] is chosen."""

    start: int
    stop: int
    open: Indices
    states: Rows
    weights: Weights


class Tables:
    """One run over a schedule.

    memory: the bytes that the tables may take. most_tests: the pairs of states that all joins together may test.
    """

    def __init__(
        self,
        conflicts: Conflicts,
        weights: Sequence[int],
        colors: int,
        schedule: Sequence[int],
        budget: Budget,
        memory: float,
        most_tests: float = math.inf,
    ) -> None:
        self._users, self._colors, self._budget = conflicts.users, colors, budget
        self._memory, self._most_tests = memory, most_tests
        items = len(weights) * colors
        self._held = 16 * colors * (len(conflicts.neighbors.entries) + items)
        self._weights = np.repeat(np.array(weights, np.int64 if 2 * sum(weights) < 2**63 else object), colors)
        self._reserve(items, 0)
        self._steps = steps_in_color(schedule, len(conflicts.users), colors)
        self._itself = Lists(np.arange(items + 1), np.arange(items))
        self._rivals = rival_items(conflicts.neighbors, colors)
        # The first and the last leaf on each item's path, in any color.
        position = {link: i * colors for i, link in enumerate(node for node in schedule if node < len(self._users))}
        self._first = np.repeat([min(position[link] for link in links) for links in conflicts.links], colors)
        self._last = (
            np.repeat([max(position[link] for link in links) for links in conflicts.links], colors) + colors - 1
        )
        # An item that some table never chooses is in no solution that the invariant speaks of.
        self._possible = np.ones(items, np.bool_)
        # Scratch space, which is −1 between calls.
        self._column = np.full(items, -1)
        self._waiting: list[_Table] = []
        # For each step, where its states came from: the items of a leaf, or the pairs of rows of a join.
        self._history: list[NDArray[np.int32]] = []
        self.tests = self.most_states = 0

    def solve(self) -> list[int]:
        """The items of an optimum."""
        for step in self._steps:
            self._budget.check()
            table, history = self._join(*self._waiting[-2:]) if step == JOIN else self._leaf(step)
            for child in [self._waiting.pop(), self._waiting.pop()] if step == JOIN else []:
                self._held -= child.states.nbytes + child.weights.nbytes
            self._held += table.states.nbytes + table.weights.nbytes + history.nbytes
            self._waiting.append(table)
            self._history.append(history)
            self.most_states = max(self.most_states, len(table.states))
        return self._trace_back(int(self._waiting[0].weights.argmax()))

    def _trace_back(self, row: int) -> list[int]:
        chosen, rows = set(), [row]
        for step, history in zip(reversed(self._steps), reversed(self._history), strict=True):
            source = history[rows.pop()].tolist()
            if step == JOIN:
                rows += source
            elif source >= 0:
                chosen.add(source)
        return sorted(chosen)

    def _leaf(self, leaf: int) -> tuple[_Table, NDArray[np.int32]]:
        """A state for each item on the link, and one for none."""
        link, color = divmod(leaf, self._colors)
        items = np.array(self._users[link]) * self._colors + color
        live = np.flatnonzero(self._possible[items])
        states = np.zeros((len(live) + 1, words_for(len(items))), np.uint64)
        states[np.arange(len(live)), live >> 6] = np.uint64(1) << (live & 63).astype(np.uint64)
        weights = np.zeros(len(states), self._weights.dtype)
        weights[:-1] = self._weights[items[live]]
        start = self._waiting[-1].stop if self._waiting else 0
        return _Table(start, start + 1, items, states, weights), np.append(items[live], -1).astype(np.int32)

    def _join(self, left: _Table, right: _Table) -> tuple[_Table, NDArray[np.int32]]:
        start, stop = left.start, right.stop
        touched = np.union1d(left.open, right.open)
        still_open = touched[~self._within(touched, start, stop)]
        promises = still_open[self._first[still_open] < start]
        outside, columns, blocks = self._outside(still_open, start, stop)
        words = blocks * words_for(int(columns.max(initial=-1)) // blocks + 1)
        self._reserve(len(left.states) + len(right.states), words + words_for(len(touched)))
        pairs, added = self._pairs(left, right)
        left_keys, right_keys = (
            np.hstack([self._project(table, self._rivals, outside, columns, words), self._chosen(table, promises)])
            for table in (left, right)
        )

        def merged(parts: list[NDArray[np.int32]]) -> tuple[NDArray[np.int32], Rows, Weights]:
            rows = np.concatenate(parts)
            parts.clear()
            keys = left_keys.take(rows[:, 0], axis=0)
            keys |= right_keys.take(rows[:, 1], axis=0)
            if blocks > 1:
                keys = in_order_of_color(keys, blocks)
            weights = left.weights[rows[:, 0]] + added[rows[:, 1]]
            best = heaviest_alike(keys, weights)
            return rows[best], keys[best], weights[best]

        parts, count, merge_at = [], 0, 1 << 18
        for batch in pairs.batches():
            self._budget.check()
            parts.append(np.stack(batch, axis=1, dtype=np.int32))
            count += len(parts[-1])
            self._reserve(count + len(left.states) + len(right.states), left_keys.shape[1])
            if count > merge_at:
                parts = [merged(parts)[0]]
                count = len(parts[0])
                merge_at = max(merge_at, 2 * count)
        rows, keys, weights = merged(parts)
        kept = undominated(keys[:, :words].copy(), keys[:, words:].copy(), weights, self._budget)
        rows = rows[kept]
        states = self._chosen(left, still_open)[rows[:, 0]] | self._chosen(right, still_open)[rows[:, 1]]
        self._possible[still_open] &= unpacked(np.bitwise_or.reduce(states), len(still_open)).astype(np.bool_)
        return _Table(start, stop, still_open, states, weights[kept]), rows

    def _pairs(self, left: _Table, right: _Table) -> tuple[Pairs, Weights]:
        """The pairs of states that agree on the shared items and do not clash, and the weight each right one adds."""
        shared = np.intersect1d(left.open, right.open, assume_unique=True)
        new = self._without(right.open, shared)
        keys = self._chosen(right, shared)
        blocked = self._project(left, self._rivals, new, np.arange(len(new)), words_for(len(new)))
        pairs = Pairs(self._chosen(left, shared), keys, blocked, self._chosen(right, new))
        self.tests += pairs.tests
        if self.tests > self._most_tests:
            raise Overflow
        added = right.weights.copy()
        rows, columns = np.nonzero(unpacked(keys, len(shared)))
        np.subtract.at(added, rows, self._weights[shared[columns]])
        return pairs, added

    def _within(self, items: Indices, start: int, stop: int) -> NDArray[np.bool_]:
        within: NDArray[np.bool_] = (self._first[items] >= start) & (self._last[items] < stop)
        return within

    def _outside(self, still_open: Indices, start: int, stop: int) -> tuple[Indices, Indices, int]:
        """The untouched items that a state may block, their columns, and the number of blocks that these form.

        While no other table waits and every link is there in all colors, the colors outside can be renamed at will.
        Each color then gets a block of whole words, so that states which differ only by such names can be merged.
        """
        starts, entries = self._rivals
        lists = [entries[starts[item] : starts[item + 1]] for item in still_open.tolist()]
        near = np.unique(self._without(np.concatenate([still_open, *lists]), still_open))
        near = near[self._possible[near] & ~self._within(near, start, stop)]
        if start or stop % self._colors or not len(near):
            return near, np.arange(len(near)), 1
        rank, color = np.divmod(np.arange(len(near)), self._colors)
        return near, color * 64 * words_for(len(near) // self._colors) + rank, self._colors

    def _without(self, items: Indices, others: Indices) -> Indices:
        self._column[others] = 0
        rest = items[self._column[items] < 0]
        self._column[others] = -1
        return rest

    def _chosen(self, table: _Table, items: Indices) -> Rows:
        """Which of these items each state chooses."""
        return self._project(table, self._itself, items, np.arange(len(items)), words_for(len(items)))

    def _project(self, table: _Table, relation: Lists, items: Indices, columns: Indices, words: int) -> Rows:
        self._column[items] = columns
        rows = project(table.states, table.open, *relation, self._column, words)
        self._column[items] = -1
        return rows

    def _reserve(self, rows: int, words: int) -> None:
        """Stop unless there is room to sort, hash and search so many rows of so many words."""
        per_row = 96 + 40 * words + (120 if self._weights.dtype == object else 0)
        if self._held + rows * per_row > self._memory or rows >= 2**31:
            raise Overflow
