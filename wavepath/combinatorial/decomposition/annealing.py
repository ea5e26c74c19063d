"""Narrow a binary tree by rotations, each of which changes the width of one link only."""

from typing import NamedTuple

import numpy as np

from wavepath.combinatorial.decomposition.plane import Ints
from wavepath.combinatorial.kernels.compiled import kernel


class Nets(NamedTuple):
    """Weighted sets of items, as `Indexed.nets` gives them. A set's boundary is the nets that it splits."""

    weight: Ints
    item_from: Ints  # net -> where its items begin in `items`
    items: Ints
    net_from: Ints  # item -> where its nets begin in `nets`
    nets: Ints


@kernel
def leaf_boundaries(nets: Nets) -> list[Ints]:
    return [nets.nets[nets.net_from[item] : nets.net_from[item + 1]] for item in range(len(nets.net_from) - 1)]


@kernel
def joint_boundary(one: Ints, other: Ints, parts: Ints, mark: Ints) -> Ints:
    """The boundary of two sets that merge. `parts` counts the sets that each net touches; `mark` is all zeros."""
    joint, size = np.empty(len(one) + len(other), np.int64), 0
    for net in one:
        mark[net] = 1
    for net in other:
        parts[net] -= mark[net]
        if not mark[net]:
            joint[size] = net
            size += 1
    for net in one:
        mark[net] = 0
        if parts[net] > 1:
            joint[size] = net
            size += 1
    return joint[:size]


@kernel
def anneal(nets: Nets, merges: Ints, goal: int, work: int, heat: float, seed: int) -> int:
    """Rewrite the children in `merges` to the narrowest tree met, with the same root, and give its width.

    Stops at the goal, or after visiting `work` nets.
    """
    np.random.seed(seed)
    weight, leaves = nets.weight, len(merges) + 1
    parts, mark = nets.item_from[1:] - nets.item_from[:-1], np.zeros(len(weight), np.int64)
    boundary, children = leaf_boundaries(nets), merges.copy()
    for i in range(len(merges)):
        boundary.append(joint_boundary(boundary[merges[i, 0]], boundary[merges[i, 1]], parts, mark))
    cut = np.zeros(len(boundary), np.int64)
    for node in range(len(cut)):
        for net in boundary[node]:
            cut[node] += weight[net]
    best, unit = cut.max(), cut[:leaves].sum() / leaves
    scratch = np.empty(len(weight) + 1, np.int64)
    done = stamp = 0
    while done < work and best > goal:
        temperature = heat * unit * (1 - done / work)
        for top in range(len(children)):
            side, inner = divmod(np.random.randint(4), 2)
            node, uncle = children[top, side], children[top, 1 - side]
            done += 8
            if node < leaves:
                continue
            # The node keeps one child and trades the other for its sibling. A net then crosses its link if it
            # touches one of those two, and also the traded child or the outside.
            kept, traded = children[node - leaves, inner], children[node - leaves, 1 - inner]
            stamp += 1
            for part in (traded, leaves + top):
                for net in boundary[part]:
                    mark[net] = stamp
            size = width = 0
            for part in (kept, uncle):
                for net in boundary[part]:
                    scratch[size] = net
                    crosses = mark[net] == stamp
                    size, width, mark[net] = size + crosses, width + crosses * weight[net], 0
            done += 2 * size
            if width <= cut[node] or width <= min(best, cut[node] - temperature * np.log(np.random.random())):
                children[top, 1 - side], children[node - leaves, 1 - inner] = traded, uncle
                boundary[node], cut[node] = scratch[:size].copy(), width
        if cut.max() < best:
            best = cut.max()
            for i in range(len(merges)):
                merges[i, 0], merges[i, 1] = children[i, 0], children[i, 1]
    return int(best)
