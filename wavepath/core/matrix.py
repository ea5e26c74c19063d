"""Square matrices in tables: the nodes' names along the top and down the side."""

from dataclasses import dataclass
from typing import Any

from wavepath.core.mistakes import Location
from wavepath.core.separators import decimal_marks
from wavepath.core.table import TITLE_ROWS, Table, as_name, is_remark
from wavepath.core.vocabulary import Vocabulary


@dataclass(frozen=True)
class Matrix:
    """The cells that are not empty, each with its place, the name of its row and that of its column."""

    corner: object
    names: list[str]
    cells: list[tuple[Location, str, str, Any]]


def matrix_start(table: Table, keys: Vocabulary) -> int | None:
    """The index of a row whose names come again down the first column."""
    for index, (_, cells) in enumerate(table.rows[:TITLE_ROWS]):
        names = {str(as_name(cell)).lower() for cell in cells[1:]}
        side = {str(as_name(below[0])).lower() for _, below in table.rows[index + 1 : index + len(cells) + 1]}
        # Under a header, a row of numbered nodes could look like the top of a matrix.
        if len(names) > 1 and (names == side or (cells[0] is None and 2 * len(names & side) >= len(names))):
            header = table.header(keys)
            return index if header is None or header >= index else None
    return None


def matrix_in(table: Table, keys: Vocabulary) -> Matrix | None:
    """The table as a matrix, if it is one. A dash is an empty cell, and so is an x on the diagonal."""
    if (index := matrix_start(table, keys)) is None:
        return None
    table.note_title(index)
    (top, (corner, *heading)), *below = table.rows[index:]
    body = [(number, cells) for number, cells in below if not is_remark(cells)]
    names = [str(as_name(cell)) for cell in heading]
    waiting = set(names)
    if None in heading or len(waiting) < len(names):
        table.mistakes.add((top,), "every column of a matrix needs a name of its own")
    marks = decimal_marks(cell for _, cells in body for cell in cells[1:])
    found: list[tuple[Location, str, str, Any]] = []
    for number, (first, *cells) in body:
        if (source := str(as_name(first))) not in waiting:
            table.mistakes.add((number,), f'the row "{source}" is repeated, or has no column of its name')
        elif len(cells) > len(names):
            table.mistakes.add((number,), f"{len(cells)} values, but the matrix has {len(names)} columns")
        waiting.discard(source)
        for target, cell in zip(names, cells, strict=False):
            if cell not in (None, 0, "0", "-", "–", "—") and (source, cell) not in ((target, "x"), (target, "X")):
                location = (number, f"column {target}")
                found.append((location, source, target, table.plain(cell, location, marks)))
    if waiting:
        table.mistakes.add((top,), f"the matrix is not square: it has no row for {', '.join(sorted(waiting)):.200}")
    return Matrix(corner, names, found)
