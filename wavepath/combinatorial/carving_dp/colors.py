"""What more than one color adds to the tables. Item path * colors + color is that path in that color."""

from collections.abc import Sequence

import numpy as np

from wavepath.combinatorial.carving_dp.conflicts import Lists
from wavepath.combinatorial.carving_dp.rows import Rows

# The step that joins the last two tables. Step link * colors + color opens the table of that link in that color.
JOIN = -1


def steps_in_color(schedule: Sequence[int], links: int, colors: int) -> list[int]:
    """The schedule with a leaf for each color. A lone link joins its sibling one color at a time."""
    steps: list[int] = []
    for node, following in zip(schedule, [*schedule[1:], 0], strict=True):
        if node >= links:
            steps.append(JOIN)
            continue
        others = [step for color in range(1, colors) for step in (node * colors + color, JOIN)]
        if following >= links and others:
            steps += [node * colors, JOIN, *others[:-1]]
        else:
            steps += [node * colors, *others]
    return steps


def rival_items(neighbors: Lists, colors: int) -> Lists:
    """An item rules out its path's neighbors in the same color, and its own path in the other colors."""
    if colors == 1:
        return neighbors
    lists = [
        np.concatenate([others * colors + color, np.delete(path * colors + np.arange(colors), color)])
        for path, others in enumerate(np.split(neighbors.entries, neighbors.starts[1:-1]))
        for color in range(colors)
    ]
    return Lists(np.cumsum([0, *map(len, lists)]), np.concatenate(lists))


def in_order_of_color(keys: Rows, colors: int) -> Rows:
    """Rename the colors of each row so that their blocks rise by size, and then by a checksum."""
    blocks = keys.reshape(len(keys), colors, -1)
    sizes = np.bitwise_count(blocks).sum(axis=2, dtype=np.uint64)
    order = np.argsort((sizes << np.uint64(32)) + blocks.sum(axis=2) % np.uint64(2**32 - 5), axis=1)
    return np.take_along_axis(blocks, order[:, :, None], axis=1).reshape(keys.shape)
