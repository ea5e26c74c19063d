"""Excel workbooks (xlsx)."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from wavepath.core import limits
from wavepath.core.errors import InputError
from wavepath.core.matrix import matrix_start
from wavepath.core.mistakes import Mistakes, notify, numbered
from wavepath.core.table import Table
from wavepath.core.vocabulary import LINK_KEYS, REQUEST_KEYS, Vocabulary
from wavepath.formats.encoding import decode
from wavepath.formats.xml import parse_xml

_SHEET_NAMES = Vocabulary("links network edges topology fibers fibres", "requests demands traffic lightpaths matrix")
_KEYS = {"links": LINK_KEYS, "requests": REQUEST_KEYS}
_CELL = re.compile(rb"<(?:\w{1,20}:)?c\s([^<>]*+)>")
_ADDRESS = re.compile(rb"""\br\s*=\s*["']([A-Za-z]{1,7})(\d{1,10})""")
# A cell that holds an error, or a formula whose value was never stored.
_NO_VALUE = re.compile(
    rb"""<c\s(?:[^<>]{0,99}?\bt="e"[^<>]*+>|[^<>]*+><f\b[^<>]*+>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>)"""
)


class Workbook:
    """The sheets that are not empty, as tables."""

    def __init__(self, content: bytes, source: str) -> None:
        self._source = source
        try:
            tables = {name: self._table(name, rows) for name, rows in _sheets(content, source)}
        except InputError:
            raise
        except (KeyboardInterrupt, SystemExit, MemoryError):
            raise
        # The readers of zip and xlsx raise errors of many kinds on a damaged file, and Rust's panic is no Exception.
        except BaseException as error:
            raise InputError(f"{source}: this is not a readable xlsx workbook: {error}") from None
        self._tables = {name: table for name, table in tables.items() if table.rows}

    def _table(self, name: str, rows: list[list[Any]]) -> Table:
        return Table(list(enumerate(rows, 1)), Mistakes(f"{self._source}, sheet {name}", numbered("row")))

    def has(self, what: str) -> bool:
        """Whether a sheet is named for `links` or `requests`, beside another sheet."""
        return len(self._tables) > 1 and what in map(_SHEET_NAMES.find, self._tables)

    def sheet(self, what: str) -> Table:
        """The sheet of `links` or `requests`: the one so named, or else the only one that could be it."""
        keys, tables = _KEYS[what], self._tables
        if len(tables) == 1:
            return next(iter(tables.values()))
        names = [name for name in tables if _SHEET_NAMES.find(name) == what] or [
            name
            for name, table in tables.items()
            if not _SHEET_NAMES.find(name) and (table.header(keys), matrix_start(table, keys)) != (None, None)
        ]
        if len(names) != 1:
            cause = f"cannot tell which sheet holds the {what} ({', '.join(names or tables) or 'all are empty'})"
            raise InputError(f"{self._source}: {cause}: give that sheet alone the name {what}")
        notify(self._source, f"read the {what} from the sheet {names[0]}")
        return tables[names[0]]


def _sheets(content: bytes, source: str) -> Iterator[tuple[str, list[list[Any]]]]:
    from python_calamine import CalamineWorkbook

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
        limits.within(limits.FILE_BYTES, unpacked, f"bytes in {source} once it is unpacked")
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError(f"{source}: this archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV")
        sheets = {name: archive.read(part) for name, part in _parts(archive, source).items()}
    # The reader fills the whole rectangle up to the farthest cell, however few cells there are.
    limits.within(limits.CELLS, sum(map(_area, sheets.values())), f"cells up to the farthest one in {source}")
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for name, sheet in sheets.items():
        rows: list[list[Any]] = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        # The reader shows these as empty, and an empty cell would silently count as 1.
        for row, column in filter(None, (_position(cell[0]) for cell in _NO_VALUE.finditer(sheet))):
            rows += [[] for _ in range(row - len(rows))]
            rows[row - 1] += [None] * (column - len(rows[row - 1]))
            rows[row - 1][column - 1] = "an error, or a formula never calculated"
        yield name, rows


def _parts(archive: zipfile.ZipFile, source: str) -> dict[str, str]:
    """Each worksheet's name, and its file in the archive."""
    book, relations = (
        parse_xml(decode(archive.read(part), source), source)
        for part in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
    )
    targets = {
        relation.attributes["id"]: posixpath.join("/xl", relation.attributes["target"]).lstrip("/")
        for relation in relations.children
        if relation.attributes["type"].endswith("/worksheet")
    }
    sheets = (sheet.attributes for sheet in book.descendants("sheet"))
    return {sheet["name"]: targets.pop(sheet["id"]) for sheet in sheets if sheet["id"] in targets}


def _position(cell: bytes) -> tuple[int, int] | None:
    if (address := _ADDRESS.search(cell)) is None:
        return None
    column = 0
    for letter in address[1].upper():
        column = 26 * column + letter - ord("A") + 1
    return int(address[2]), column


def _area(sheet: bytes) -> int:
    """Cells that end in "/" hold only a style."""
    rows = columns = 0
    for cell in _CELL.finditer(sheet):
        if not cell[1].endswith(b"/") and (position := _position(cell[1])):
            rows, columns = max(rows, position[0]), max(columns, position[1])
    return rows * columns
