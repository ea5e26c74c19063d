"""A linear program as plain data, with integer coefficients wherever its variables are integers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

# A float stands only for infinity, or in a row or objective that has a continuous variable.
Scalar = int | float


class Column(NamedTuple):
    lower: Scalar
    upper: Scalar
    integer: bool


class Row(NamedTuple):
    """lower ≤ Σ coefficient × column ≤ upper."""

    columns: Sequence[int]
    coefficients: Sequence[Scalar]
    lower: Scalar = -math.inf
    upper: Scalar = math.inf

    def at(self, values: Sequence[Scalar]) -> Scalar:
        return sum(a * values[j] for j, a in zip(self.columns, self.coefficients, strict=True))


@dataclass(frozen=True)
class Program:
    """Minimize `cost` subject to the rows."""

    columns: Sequence[Column]
    rows: Sequence[Row]
    cost: Row

    def integral(self, row: Row) -> bool:
        return all(self.columns[j].integer for j in row.columns)

    def allows(self, values: Sequence[Scalar]) -> bool:
        """Whether the values are feasible: exactly, except where a continuous variable takes part."""
        return all(
            _within(value, column.lower, column.upper) for value, column in zip(values, self.columns, strict=True)
        ) and all(_within(row.at(values), row.lower, row.upper) for row in self.rows)


def _within(value: Scalar, lower: Scalar, upper: Scalar) -> bool:
    slack = 0 if isinstance(value, int) else 1e-6 * (1 + abs(value))
    return lower <= value + slack and value - slack <= upper
