"""Large coefficients, written digit by digit so that a solver of limited precision still tells them apart."""

import math
from collections.abc import Sequence
from dataclasses import replace

from wavepath.core.errors import TooLarge
from wavepath.solvers.program import Column, Program, Row, Scalar


def largest(row: Row) -> Scalar:
    return max(map(abs, row.coefficients), default=0)


def split(row: Row, base: int) -> tuple[Row, Row]:
    """The quotients and the remainders of the coefficients."""
    return (
        Row(row.columns, [a // base for a in row.coefficients]),
        Row(row.columns, [a % base for a in row.coefficients]),
    )


def extent(row: Row, columns: Sequence[Column]) -> tuple[int, int]:
    """The least and the most that a row of remainders can sum to."""
    terms = [(a, columns[j]) for j, a in zip(row.columns, row.coefficients, strict=True) if a]
    least, most = sum(a * column.lower for a, column in terms), sum(a * column.upper for a, column in terms)
    if least == -math.inf or most == math.inf:
        raise TooLarge("an integer variable with a coefficient of so many digits needs bounds on both sides")
    return int(least), int(most)


def with_term(row: Row, column: int, coefficient: int, upper: Scalar = math.inf) -> Row:
    return Row([*row.columns, column], [*row.coefficients, coefficient], upper=upper)


def with_small_rows(program: Program, limit: int) -> Program:
    """The same program, with further columns, in which no integer row has a coefficient above the limit.

    With a = Bq + r and b = BQ + R, the row ax ≤ b holds exactly if some integer carry t has qx + t ≤ Q and
    rx − Bt ≤ R, as in long addition. The first of these is split again while it is too large.
    """
    columns, rows = list(program.columns), []
    for given in program.rows:
        if largest(given) <= limit or not program.integral(given):
            rows.append(given)
            continue
        for row in _upper_sides(given):
            while largest(row) > limit:
                quotients, remainders = split(row, limit)
                whole, rest = divmod(row.upper, limit)
                least, most = extent(remainders, columns)
                rows.append(with_term(remainders, len(columns), -limit, rest))
                row = with_term(quotients, len(columns), 1, whole)
                columns.append(Column(least // limit, most // limit + 1, integer=True))
            rows.append(row)
    return replace(program, columns=columns, rows=rows)


def _upper_sides(row: Row) -> list[Row]:
    negated = Row(row.columns, [-a for a in row.coefficients], upper=-row.lower)
    return [side for side in (row._replace(lower=-math.inf), negated) if side.upper != math.inf]
