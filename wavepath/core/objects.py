"""Networks and requests from a caller's Python objects."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from wavepath.core.errors import InputError, unknown
from wavepath.core.network import Link, Network
from wavepath.core.numbers import whole
from wavepath.core.request import Request

if TYPE_CHECKING:
    import networkx as nx

_REQUEST_KEYS = ("source", "target", "path", "weight", "demand", "count")


def network_from_graph(graph: "nx.Graph", direction: str | None = None) -> Network:
    """A network from a networkx graph: edges may carry `fibers` and `capacity`, and nodes `pos`."""
    names = Counter(map(str, graph.nodes))
    if len(names) < len(graph):
        raise InputError(f"two nodes are both written {names.most_common(1)[0][0]}, and node names are text")
    links, faults = [], []
    for u, v, data in graph.edges(data=True):
        try:
            links.append(Link((u, v), data.get("fibers", 1), data.get("capacity", 1)))
        except InputError as error:
            faults.append(f"edge ({u}, {v}): {error}")
    if faults:
        raise InputError.listing("the graph", faults)
    return Network(
        links,
        direction or ("directed" if graph.is_directed() else "undirected"),
        nodes=names,
        coordinates={str(node): (float(at[0]), float(at[1])) for node, at in graph.nodes(data="pos") if at is not None},
        name=str(graph.name),
    )


def requests_from_objects(items: Any) -> list[Request]:
    """Requests from Request objects, pairs of ends, paths, mappings or the rows of a DataFrame."""
    if hasattr(items, "to_dict"):
        items = items.to_dict("records")
    requests, faults = [], []
    for index, item in enumerate(items):
        try:
            requests += _requests(item)
        except InputError as error:
            faults.append(f"requests[{index}]: {error}")
    if faults:
        raise InputError.listing("the requests", faults)
    return requests


def _requests(item: object) -> list[Request]:
    if isinstance(item, Request):
        return [item]
    if isinstance(item, Mapping):
        for key in item.keys() - _REQUEST_KEYS:
            raise InputError(f"key {unknown(str(key), _REQUEST_KEYS)}")
        values = {key: value for key, value in item.items() if key != "count"}
        return [Request(**values)] * whole(item.get("count", 1), "count")
    if isinstance(item, str) or not isinstance(item, Iterable):
        raise InputError(f"expected a pair of ends, a path or a mapping, not {item!r}")
    nodes = tuple(item)
    return [Request(*nodes) if len(nodes) == 2 else Request(path=nodes)]
