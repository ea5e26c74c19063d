"""The arguments that several commands share."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wavepath.core.errors import InputError

if TYPE_CHECKING:
    from wavepath.core.instance import Instance
    from wavepath.core.request import Request

InstanceFile = Annotated[
    Path | None, typer.Argument(metavar="[INSTANCE]", help="An instance file.", show_default=False)
]
Problem = Annotated[str | None, typer.Option(metavar="P", help="The problem, such as min-pc or ufp.")]
NetworkSource = Annotated[
    str | None,
    typer.Option("--network", metavar="FILE_OR_NAME", help="A network file, or a name such as sndlib/polska."),
]
RequestsFile = Annotated[
    str | None, typer.Option("--requests", metavar="FILE", help="The requests; without it, the network's own demands.")
]
Colors = Annotated[int | None, typer.Option(metavar="W", help="The number of colors, for the max- problems.")]
Routing = Annotated[str | None, typer.Option(metavar="R", help="shortest or free, for requests with no path.")]
Direction = Annotated[str | None, typer.Option(metavar="D", help="undirected, bidirected or directed.")]
Plugins = Annotated[
    list[Path] | None, typer.Option("--plugin", metavar="FILE", help="A Python file with your own methods. Repeatable.")
]


def instance_from(
    file: Path | None,
    problem: str | None,
    network: str | None,
    requests: str | None,
    colors: int | None,
    routing: str | None,
    direction: str | None,
) -> "Instance":
    """The instance in a file, with the options overriding its keys; or one put together from the options."""
    from wavepath.formats.instances import assemble, load

    if file is not None and network:
        raise InputError(f"give either the instance file {file} or --network, not both")
    if file is not None and requests:
        if not problem:
            raise InputError(f"--requests takes only the network from {file}, so it needs --problem too")
        network = str(file)
    elif file is not None:
        return load(file, problem=problem, colors=colors, routing=routing, direction=direction)
    if not problem or not network:
        raise InputError("give an instance file, or --problem and --network with --requests")
    return assemble(problem, network, requests, colors=colors, routing=routing, direction=direction)


def how_read(instance: "Instance") -> str:
    """One line that lets a user see a wrong direction or routing at once."""
    network = instance.network
    unreachable = set(instance.unreachable)
    kinds = Counter(
        "with unconnected ends" if index in unreachable else _routing_of(request)
        for index, request in enumerate(instance.requests)
    )
    routes = ", ".join(f"{number} {kind}" for kind, number in kinds.items())
    colors = f" with {instance.colors} color(s)" if instance.family == "pack" else ""
    links = f"{len(network.links)} {network.direction} links ({network.topology})"
    requests = f"{len(instance.requests)} requests" + (f" ({routes})" if routes else "")
    return f"read as {instance.problem}{colors}: {len(network.nodes)} nodes, {links}, {requests}"


def _routing_of(request: "Request") -> str:
    if request.path is None:
        return "routed freely"
    return "on shortest paths" if request.derived else "on given paths"


def instance_and_file(files: list[Path], network: str | None, what: str) -> tuple[Path | None, Path]:
    """Split `INSTANCE FILE`, where --network takes the place of the first."""
    if len(files) != (1 if network else 2):
        raise InputError(f"give an instance file, or else --problem, --network and --requests, and then {what}")
    return None if network else files[0], files[-1]
