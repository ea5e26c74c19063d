"""Rows of cells as records: a list under a header, a bare list of pairs, or a square matrix."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from wavepath.core.mistakes import Location, Mistakes, notify
from wavepath.core.separators import decimal_marks, with_decimal_point
from wavepath.core.vocabulary import Vocabulary

# The number of a row, and its cells: stripped text, other values, or None where a cell is empty.
Row = tuple[int, list[Any]]
Record = tuple[Location, dict[str, Any]]

_TITLE_ROWS = 30
_NUMERIC = ("fibers", "capacity", "weight", "demand", "count")


@dataclass(frozen=True)
class Matrix:
    """The cells that are not empty, each with its place, the name of its row and that of its column."""

    corner: object
    names: list[str]
    cells: list[tuple[Location, str, str, Any]]


class Table:
    """`point_is_usual` is false where the file comes from a country in which 1.250 may be over a thousand."""

    def __init__(self, rows: Sequence[Row], mistakes: Mistakes, *, point_is_usual: bool = True) -> None:
        cleaned = ((number, _trimmed([_cleaned(cell) for cell in cells])) for number, cells in rows)
        self.rows = [(number, cells) for number, cells in cleaned if cells]
        margin = min((next(i for i, c in enumerate(cells) if c is not None) for _, cells in self.rows), default=0)
        if margin:
            self.rows = [(number, cells[margin:]) for number, cells in self.rows]
        self.mistakes = mistakes
        self._point_is_usual = point_is_usual

    def header(self, keys: Vocabulary) -> int | None:
        """The index of the first row that names both ends, or a path."""
        for index, (_, cells) in enumerate(self.rows[:_TITLE_ROWS]):
            found = {_column_key(cell, keys): cell for cell in cells}
            if "source" in found and "target" in found:
                # Single letters such as s and t may also be the first pair of nodes.
                letters = {cell for cell in (found["source"], found["target"]) if len(cell) == 1}
                if not letters or letters.isdisjoint(_name(c) for _, below in self.rows[index + 1 :] for c in below):
                    return index
        for index, (_, cells) in enumerate(self.rows[:_TITLE_ROWS]):
            if any(_column_key(cell, keys) in ("path", "ends") for cell in cells):
                return index
        return None

    def records(self, keys: Vocabulary) -> Iterator[Record]:
        """The rows under the header, by proper keys. Without a header, every row is a source and a target."""
        index = self.header(keys)
        if index is None:
            yield from self._pairs(keys)
            return
        self._note_title(index)
        heading, columns = self.rows[index][1], self._columns(self.rows[index], keys)
        body = [(number, cells) for number, cells in self.rows[index + 1 :] if cells != heading and not _remark(cells)]
        numeric = [column for column, key in columns.items() if key in _NUMERIC]
        marks = decimal_marks(cells[column] for _, cells in body for column in numeric if column < len(cells))
        for number, cells in body:
            if len(cells) > len(heading):
                cause = f"{len(cells)} cells, but the header has {len(heading)}; a decimal comma needs quotes"
                self.mistakes.add((number,), cause)
                continue
            record = {}
            for column, key in columns.items():
                if column < len(cells) and (cell := cells[column]) is not None:
                    record[key] = self._plain(cell, (number, key), marks) if key in _NUMERIC else _name(cell)
            yield (number,), record

    def _columns(self, header: Row, keys: Vocabulary) -> dict[int, str]:
        number, cells = header
        columns: dict[int, str] = {}
        others = []
        for column, cell in enumerate(cells):
            if (key := _column_key(cell, keys)) and key in columns.values():
                self.mistakes.add((number,), f'"{cell}" is a second column for {key}')
            elif key:
                columns[column] = key
            elif cell is not None:
                others.append(str(cell))
            elif any(column < len(row) and row[column] is not None for at, row in self.rows if at > number):
                others.append(f"number {column + 1}, which has no heading")
        for other in others:
            # Tables carry notes and lengths too. Only what looks like a slip for a missing column is a mistake.
            if (near := keys.nearest(other, cutoff=0.8)) and near not in (*columns.values(), "ends", "path"):
                self.mistakes.add((number,), f'the column "{other}" is unknown; did you mean {near}?')
        if others:
            notify(self.mistakes.source, f"ignored the column(s) {', '.join(others):.300}")
        return columns

    def _pairs(self, keys: Vocabulary) -> Iterator[Record]:
        rows = [(number, cells) for number, cells in self.rows if not _remark(cells)]
        body = rows[next((i for i, (_, cells) in enumerate(rows[:_TITLE_ROWS]) if len(cells) > 1), 0) :]
        if not body:
            self.mistakes.add(None, "the table is empty")
            return
        number, first = body[0]
        words = {str(cell): keys.find(cell) or keys.nearest(str(cell), 0.8) for cell in first if len(str(cell)) > 2}
        if len(first) != 2 or any(words.values()):
            slips = [f'; is "{cell}" meant as {key}?' for cell, key in words.items() if key and not keys.find(cell)]
            cause = "expected a header with the columns source and target, or a square matrix with the nodes' names"
            self.mistakes.add((number,), f"{cause} along its top and side{''.join(slips)}")
            return
        notify(self.mistakes.source, f"no header, so the first pair of nodes is {_name(first[0])}, {_name(first[1])}")
        for number, cells in body:
            if len(cells) == 2:
                yield (number,), {"source": _name(cells[0]), "target": _name(cells[1])}
            else:
                self.mistakes.add((number,), f"expected a source and a target, but found {len(cells)} cell(s)")

    def _note_title(self, index: int) -> None:
        if any(sum(cell is not None for cell in cells) > 1 for _, cells in self.rows[:index]):
            notify(self.mistakes.source, f"passed over {index} row(s) above the header")

    def matrix_start(self, keys: Vocabulary) -> int | None:
        """The index of a row whose names come again down the first column."""
        for index, (_, cells) in enumerate(self.rows[:_TITLE_ROWS]):
            names = {str(_name(cell)) for cell in cells[1:]}
            side = {str(_name(below[0])) for _, below in self.rows[index + 1 : index + len(cells) + 1]}
            # Under a header, a row of numbered nodes could look like the top of a matrix.
            if len(names) > 1 and (names == side or (cells[0] is None and 2 * len(names & side) >= len(names))):
                header = self.header(keys)
                return index if header is None or header >= index else None
        return None

    def matrix(self, keys: Vocabulary) -> Matrix | None:
        """The table as a matrix, if it is one. Its diagonal is left out where it holds a dash or the like."""
        if (index := self.matrix_start(keys)) is None:
            return None
        self._note_title(index)
        (top, (corner, *heading)), *body = self.rows[index:]
        names = [str(_name(cell)) for cell in heading]
        waiting = set(names)
        if None in heading or len(waiting) < len(names):
            self.mistakes.add((top,), "every column of a matrix needs a name of its own")
        marks = decimal_marks(cell for _, cells in body for cell in cells[1:])
        found = []
        for number, (first, *cells) in body:
            if (source := str(_name(first))) not in waiting:
                self.mistakes.add((number,), f'the row "{source}" is repeated, or has no column of its name')
            elif len(cells) > len(names):
                self.mistakes.add((number,), f"{len(cells)} values, but the matrix has {len(names)} columns")
            waiting.discard(source)
            for target, cell in zip(names, cells, strict=False):
                if cell not in (None, 0, "0", "-", "–", "—") and (source, cell) not in ((target, "x"), (target, "X")):
                    location = (number, f"column {target}")
                    found.append((location, source, target, self._plain(cell, location, marks)))
        if waiting:
            self.mistakes.add((top,), f"the matrix is not square: it has no row for {', '.join(sorted(waiting)):.200}")
        return Matrix(corner, names, found)

    def _plain(self, cell: Any, location: Location, marks: set[str]) -> Any:
        if not isinstance(cell, str) or cell.isdecimal():
            return cell
        with self.mistakes.at(location):
            return with_decimal_point(cell, marks, self._point_is_usual)
        return 1


def _cleaned(cell: Any) -> Any:
    return (cell.strip().strip("\u200b\ufeff") or None) if isinstance(cell, str) else cell


def _trimmed(cells: list[Any]) -> list[Any]:
    while cells and cells[-1] is None:
        cells.pop()
    return cells


def _remark(cells: list[Any]) -> bool:
    return len(cells) == 1 and isinstance(cells[0], str) and cells[0].startswith("#")


def _name(cell: Any) -> Any:
    """Spreadsheets and DataFrames hold the node 7 as 7.0."""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else cell


def _column_key(cell: object, keys: Vocabulary) -> str | None:
    """A heading may carry a unit, as in "Capacity (Gb/s)"."""
    return keys.find(re.split(r"[(\[]", cell.lstrip("#"))[0].rstrip(" :*")) if isinstance(cell, str) else None
