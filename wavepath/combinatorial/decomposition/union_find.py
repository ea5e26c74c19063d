"""Disjoint sets for compiled code, in an array that maps each element to its parent."""

import numpy as np

from wavepath.combinatorial.decomposition.plane import Index, Ints
from wavepath.combinatorial.kernels.compiled import kernel


@kernel
def singletons(count: int) -> Ints:
    up = np.empty(count, Index)
    for element in range(count):
        up[element] = element
    return up


@kernel
def find(up: Ints, element: int) -> int:
    while up[element] != element:
        up[element] = up[up[element]]
        element = up[element]
    return element
