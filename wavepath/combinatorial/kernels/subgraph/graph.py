"""The input of the degree-constrained-subgraph kernel."""

from typing import NamedTuple


class Edge(NamedTuple):
    """`copies` parallel edges of one weight between two different nodes."""

    u: int
    v: int
    weight: int
    copies: int = 1


class Bounds(NamedTuple):
    lower: int
    upper: int
