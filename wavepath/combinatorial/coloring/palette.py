"""Sets of colors, and the first-fit steps that the algorithms share."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, count, filterfalse

Colors = dict[int, int]
"""The color of each path that has one."""


def colors_of(colors: Colors, *groups: Iterable[int]) -> set[int]:
    """W_P: the colors on these paths, of which some may have none."""
    return {colors[path] for path in chain(*groups) if path in colors}


def multi_colors(colors: Colors, *groups: Iterable[int]) -> set[int]:
    """The colors that two of these colored paths share. No path may be listed twice."""
    return {color for color, paths in Counter(map(colors.__getitem__, chain(*groups))).items() if paths > 1}


def colors_outside(taken: set[int], first: Iterable[int] = ()) -> Iterator[int]:
    """The colors that are not taken, smallest first, after some taken ones that are to be used again.

    >>> spare = colors_outside({0, 2}, first={2})
    >>> next(spare), next(spare), next(spare)
    (2, 1, 3)
    """
    return chain(sorted(first), filterfalse(taken.__contains__, count()))


def color_distinctly(colors: Colors, paths: Iterable[int], palette: Iterator[int]) -> None:
    """Give each of these paths that has no color the next of the palette."""
    for path in paths:
        if path not in colors:
            colors[path] = next(palette)
