"""The integer program as an LP or MPS file."""

import json
import tempfile
from pathlib import Path
from typing import Any

import pyomo.repn.plugins

from wavepath.core.network import Network

# How a comment starts, by the file's suffix.
COMMENTS = {".lp": "\\", ".mps": "*"}


def model_text(model: Any, network: Network, suffix: str) -> str:
    """Nodes are called n0, n1, …, since the formats allow few characters in a name. Comments give their names."""
    pyomo.repn.plugins.load()
    numbers = {node: f"n{i}" for i, node in enumerate(network.nodes)}

    def label(component: Any) -> str:
        index = component.index()
        parts = index if isinstance(index, tuple) else () if index is None else (index,)
        return "_".join([component.parent_component().local_name, *(numbers.get(part, str(part)) for part in parts)])

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, f"model{suffix}")
        model.write(str(file), io_options={"labeler": label}, int_marker=suffix == ".mps")
        body = file.read_text()
    legend = (f"{COMMENTS[suffix]} {number} is {json.dumps(node[:20])}\n" for node, number in numbers.items())
    return "".join(legend) + body
