"""Erlebach's greedy coloring of a tree of rings."""

from collections.abc import Sequence

from wavepath.combinatorial.coloring.trees_of_rings.order import depth_first
from wavepath.combinatorial.heuristics.spectrum import Spectrum
from wavepath.core.network import Network, Path


def color_first_fit_in_depth(network: Network, paths: Sequence[Path]) -> list[int]:
    """First-fit, taking the paths as a depth-first search reaches them: at most 4L colors, or 8L if bidirected.

    Source: Bian (2008), Section 2.2.1.
    """
    rank = {visit.node: position for position, visit in enumerate(depth_first(network))}
    spectrum = Spectrum([1] * len(network.resources))
    colors = [0] * len(paths)
    for index in sorted(range(len(paths)), key=lambda index: min(map(rank.__getitem__, paths[index]))):
        resources = network.resources_on(paths[index])
        colors[index] = spectrum.first_open(resources)
        spectrum.take(resources, colors[index])
    return colors
