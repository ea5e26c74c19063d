"""A narrow tree for any connected graph: greedy merging or a sweep, then annealing.

The work is bounded by a count and not by a clock, so a seed always gives the same tree.
"""

import heapq

import numpy as np

from wavepath.combinatorial.decomposition.annealing import Nets, anneal, joint_boundary, leaf_boundaries
from wavepath.combinatorial.decomposition.indexed import Indexed
from wavepath.combinatorial.decomposition.plane import Ints
from wavepath.combinatorial.decomposition.settings import Settings
from wavepath.combinatorial.decomposition.tree import Forest, Merges, links_of
from wavepath.combinatorial.decomposition.union_find import find, singletons
from wavepath.combinatorial.kernels.compiled import kernel

_GREED = (0.0, 0.5, 0.8)
_HEATS = (1.0, 0.3)
_WORK_PER_ITEM, _MOST_WORK = 100_000, 60_000_000
_SMOOTHINGS = 300


def narrow_tree(block: Indexed, goal: int, settings: Settings, start: Merges | None = None) -> tuple[Merges, int]:
    """A tree and its width, from the given start or from two of its own. The search stops at the goal."""
    nets = _nets(block)
    rng = np.random.default_rng(settings.seed)
    work = min(_WORK_PER_ITEM * block.items, _MOST_WORK)

    def annealed(merges: Merges) -> tuple[Merges, int]:
        for done, heat in enumerate(_HEATS):
            settings.progress("annealing", done, len(_HEATS))
            tree = np.array(merges)
            width = anneal(nets, tree, goal, work, heat, int(rng.integers(2**32)))
            merges = _sorted(tree)
        return merges, width

    if start is not None:
        return annealed(start)
    trees = (_merge_greedily(nets, greed, rng.random(len(nets.weight))) for greed in _GREED)
    merged = annealed(_sorted(min(trees, key=lambda tree: anneal(nets, tree, goal, 0, 0.0, 0))))
    if merged[1] > goal and (swept := _sweep(nets, rng, 2 * merged[1])):
        return min(merged, annealed(swept), key=lambda found: found[1])
    return merged


def _sweep(nets: Nets, rng: np.random.Generator, widest: int) -> Merges | None:
    """Take in the items one by one, along the slowest mode of a random walk. None if that is hopelessly wide."""
    items, sizes = len(nets.net_from) - 1, np.diff(nets.item_from)
    pull = nets.weight[nets.nets].astype(float)
    mass = np.add.reduceat(pull, nets.net_from[:-1])
    # Items are numbered along a depth-first search, which already varies slowly.
    place = np.linspace(-1, 1, items) + rng.normal(size=items) / 100
    for _ in range(_SMOOTHINGS):
        centers = np.add.reduceat(place[nets.items], nets.item_from[:-1]) / sizes
        place = np.add.reduceat(pull * centers[nets.nets], nets.net_from[:-1]) / mass
        place -= np.average(place, weights=mass)
        place /= abs(place).max() or 1
    order = np.argsort(place, kind="stable")
    rank = np.argsort(order)[nets.items]
    opened, closed = (
        np.bincount(end.reduceat(rank, nets.item_from[:-1]), nets.weight, items) for end in (np.minimum, np.maximum)
    )
    if np.cumsum(opened - closed).max() > widest:
        return None
    return list(zip([int(order[0]), *range(items, 2 * items - 2)], order[1:].tolist(), strict=True))


def _nets(block: Indexed) -> Nets:
    members, weights = zip(*block.nets(), strict=True)
    sizes, items = [len(net) for net in members], np.array([item for net in members for item in net])
    nets = np.repeat(np.arange(len(sizes)), sizes)[np.argsort(items, kind="stable")]
    return Nets(np.array(weights), np.cumsum([0, *sizes]), items, np.cumsum([0, *np.bincount(items)]), nets)


def _sorted(children: Ints) -> Merges:
    """The same tree with children before parents, an order that rotations spoil."""
    forest = Forest(len(children) + 1)
    forest.graft(links_of([(a, b) for a, b in children.tolist()]), range(len(children) + 1))
    return forest.merges()


@kernel
def _merge_greedily(nets: Nets, greed: float, jitter: Ints) -> Ints:
    """Again and again, merge all the sets that one net touches.

    The net is that whose union is narrowest, less `greed` times its widest part: with no greed all sets grow alike,
    and with much a large one swallows its neighbors. A net is rated anew only when its turn comes.
    """
    weight, leaves = nets.weight, len(nets.net_from) - 1
    parts, mark = nets.item_from[1:] - nets.item_from[:-1], np.zeros(len(weight), np.int64)
    boundary, up = leaf_boundaries(nets), singletons(2 * leaves)
    merges, seen = np.empty((leaves - 1, 2), np.int64), np.zeros(2 * leaves, np.bool_)
    heap = [(-np.inf, net) for net in range(len(weight))]
    unit = weight.sum() / len(weight)
    while len(boundary) < 2 * leaves - 1:
        rating, chosen = heapq.heappop(heap)
        if parts[chosen] == 1:
            continue
        sets, union, widest = [], 0, 0
        for at in range(nets.item_from[chosen], nets.item_from[chosen + 1]):
            part = find(up, nets.items[at])
            if not seen[part]:
                seen[part] = True
                sets.append(part)
                width = 0
                for net in boundary[part]:
                    mark[net] += 1
                    width += weight[net]
                    union += weight[net] * ((mark[net] == 1) - (mark[net] == parts[net]))
                widest = max(widest, width)
        for part in sets:
            seen[part] = False
            for net in boundary[part]:
                mark[net] = 0
        current = union - greed * widest + jitter[chosen] * unit / 2
        if current > rating + union / 16:  # without the allowance, a hub's nets would all be rated after every merge
            heapq.heappush(heap, (current, chosen))
            continue
        grown = sets.pop()
        for part in sets:
            merges[len(boundary) - leaves, 0], merges[len(boundary) - leaves, 1] = grown, part
            up[grown] = up[part] = len(boundary)
            boundary.append(joint_boundary(boundary[grown], boundary[part], parts, mark))
            grown = len(boundary) - 1
    return merges
