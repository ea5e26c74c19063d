"""Networks and requests from a caller's Python objects."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from wavepath.core.draft import graph_draft
from wavepath.core.errors import InputError
from wavepath.core.mistakes import Mistakes, notify, numbered
from wavepath.core.network import Network
from wavepath.core.records import requests_from
from wavepath.core.request import Request
from wavepath.core.table import Table
from wavepath.core.tabular import network_in, requests_in


def network_from_graph(graph: Any, direction: str | None = None) -> Network:
    """A network from a DataFrame, or a networkx graph whose edges may carry `fibers` and `capacity`."""
    if _is_frame(graph):
        return network_in(_table(graph, "the table of links")).network(direction)
    if not hasattr(graph, "is_multigraph"):
        raise InputError(f"expected a networkx graph or a DataFrame, not {type(graph).__name__}")
    names = Counter(map(str, graph.nodes))
    if len(names) < len(graph):
        raise InputError(f"two nodes are both written {names.most_common(1)[0][0]}, and node names are text")
    mistakes = Mistakes("the graph")
    draft = graph_draft(
        (((f"node {node}",), str(node), data) for node, data in graph.nodes(data=True)),
        (((f"edge ({u}, {v})",), str(u), str(v), data) for u, v, data in graph.edges(data=True)),
        mistakes,
        labelled=False,
    )
    mistakes.check()
    draft.name, draft.direction = str(graph.name), "directed" if graph.is_directed() else None
    return draft.network(direction)


def requests_from_objects(items: Any, network: Network | None = None, problem: str | None = None) -> list[Request]:
    """Requests from a DataFrame, or from Request objects, pairs of ends, paths and mappings."""
    if _is_frame(items):
        return requests_in(_table(items, "the table of requests"), network, problem)
    if isinstance(items, str | Mapping) or not isinstance(items, Iterable):
        raise InputError(f"requests must be a list or a DataFrame, not {type(items).__name__}")
    mistakes = Mistakes("the requests")
    requests = requests_from(((("requests", i), item) for i, item in enumerate(items)), mistakes, network)
    mistakes.check()
    return requests


def _is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def _table(frame: Any, source: str) -> Table:
    """Rows are numbered as by `iloc`. The index counts only where it makes the frame a square matrix."""
    heading = [str(column) for column in frame.columns]
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    if len(heading) == len(rows) and set(heading) == set(map(str, frame.index)):
        heading = [frame.index.name, *heading]
        rows = [[str(name), *row] for name, row in zip(frame.index, rows, strict=True)]
    if gaps := int(frame.select_dtypes("number").isna().to_numpy().sum()):
        notify(source, f"{gaps} NaN value(s) count as empty cells")
    return Table([(-1, heading), *enumerate(rows)], Mistakes(source, _place))


def _place(location: tuple[str | int, ...]) -> str:
    return "the header" if location[0] == -1 else numbered("row")(location)
