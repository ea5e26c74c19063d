"""Text for the terminal. Users' names pass through here, so nothing is read as markup or as a control code."""

import sys
from collections.abc import Iterable, Sequence

from wavepath.core.mistakes import printable


def say(text: str) -> None:
    """A result, on standard output."""
    print(printable(text))


def note(text: str) -> None:
    """Progress, a notice or an error, on standard error."""
    print(printable(text), file=sys.stderr)


def show_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    columns = (Column(header, no_wrap=index == 0, overflow="fold") for index, header in enumerate(headers))
    table = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in rows:
        table.add_row(*(Text(printable(cell)) for cell in row))
    # Lines that go to a file or a pipe are not wrapped, so that they can be searched.
    console = Console(width=None if sys.stdout.isatty() else 1000)
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))
