"""The paths on one node as the edges of a multigraph, and the way back from its edge coloring."""

from collections.abc import Callable, Iterable, Sequence

from wavepath.combinatorial.coloring.palette import Colors, colors_of, colors_outside, multi_colors
from wavepath.combinatorial.kernels.edge_coloring.partial import Edges

Multigraph = dict[int, tuple[int, int]]
"""The two ends of each path's edge."""


def paths_on_links(paths: Sequence[Iterable[int]], links: int) -> list[list[int]]:
    on: list[list[int]] = [[] for _ in range(links)]
    for index, path in enumerate(paths):
        for link in path:
            on[link].append(index)
    return on


def multigraph_of(branches: Iterable[Iterable[int]]) -> Multigraph:
    """Vertex i stands for the paths on branch i of a node. A path on only that branch leads to a spare vertex, ~i.

    >>> multigraph_of([[7, 8], [8]])
    {7: (0, -1), 8: (0, 1)}
    """
    graph: Multigraph = {}
    for vertex, paths in enumerate(branches):
        for path in paths:
            graph[path] = (graph[path][0], vertex) if path in graph else (vertex, ~vertex)
    return graph


def color_by_f1(
    colors: Colors, graph: Multigraph, color_edges: Callable[[Edges], list[int]], left_out: Iterable[int] = ()
) -> None:
    """Edge-color the graph with virtual colors, and map those to real ones by f1, keeping the colors given so far.

    The colored paths must all meet in one vertex. Each passes its real color on to its virtual color, unless that is
    a multi-color: such a pair counts as having a virtual color of its own, and may be `left_out` of the graph.

    Source: Bian (2008), Sections 3.1 and 3.3.
    """
    virtual = dict(zip(graph, color_edges(list(graph.values())), strict=True))
    colored = [path for path in graph if path in colors]
    shared = multi_colors(colors, colored)
    f1 = {virtual[path]: colors[path] for path in colored if colors[path] not in shared}
    spare = colors_outside(colors_of(colors, colored, left_out))
    for path, mu in virtual.items():
        if path not in colors:
            if mu not in f1:
                f1[mu] = next(spare)
            colors[path] = f1[mu]
