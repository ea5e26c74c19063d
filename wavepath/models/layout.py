"""Which requests share variables. A bundle or a commodity is known by the number of its first request."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from wavepath.combinatorial.bounds.bottlenecks import Bottleneck
from wavepath.combinatorial.bounds.parts import binding_resources
from wavepath.core.errors import TooLarge
from wavepath.core.instance import Instance

MOST_VARIABLES = 2_000_000

Step = tuple[str, str]
Groups = dict[int, list[int]]


@dataclass(frozen=True)
class Layout:
    """bundles: requests that are counted together, since nothing tells them apart.
    commodities: bundles without a path that share one flow, since they share their source.
    colors: how many colors the model has; None in the admit family.
    resources: those that need a row, if not all do.
    arcs: the steps that each commodity may take, if not all. Only the flow LP leaves any out.
    tightened: whether to add the parity rows, which hold for paths of size 1 on undirected links.
    cuts: further rows for each color, which every solution keeps.
    """

    instance: Instance
    bundles: Groups
    commodities: Groups
    colors: int | None
    resources: frozenset[int] | None = None
    arcs: Mapping[int, Collection[Step]] | None = None
    tightened: bool = False
    cuts: Sequence[Bottleneck] = ()

    def steps_of(self, commodity: int) -> Collection[Step]:
        return self.instance.network.steps if self.arcs is None else self.arcs[commodity]

    @property
    def layers(self) -> list[tuple[int, ...]]:
        """The last part of a variable's index: its color, or nothing."""
        return [()] if self.colors is None else [(color,) for color in range(self.colors)]

    @property
    def variables(self) -> int:
        each = len(self.bundles) + sum(len(self.steps_of(k)) for k in self.commodities) + self.instance.minimize
        return each * (1 if self.colors is None else self.colors)

    def check_size(self) -> None:
        if self.variables > MOST_VARIABLES:
            raise TooLarge(
                f"the model needs at least {self.variables:,} variables, and the limit is {MOST_VARIABLES:,}; "
                "exact and local-search work without it"
            )


def grouped(members: Iterable[int], key: Callable[[int], Hashable]) -> Groups:
    groups = defaultdict(list)
    for member in members:
        groups[key(member)].append(member)
    return {group[0]: group for group in groups.values()}


def plain_layout(instance: Instance, colors: int | None) -> Layout:
    """Every request by itself."""
    bundles = {i: [i] for i in range(len(instance.requests))}
    return Layout(instance, bundles, {i: [i] for i in bundles if instance.requests[i].path is None}, colors)


def merged_layout(instance: Instance, colors: int | None, first: Iterable[int] = ()) -> Layout:
    """Identical requests in bundles, and one flow for each source and size. The requests in `first` lead.

    Nothing is lost: a flow of whole units from one source splits into paths.
    """
    requests, sizes = instance.requests, instance.sizes

    def likeness(i: int) -> Hashable:
        where = frozenset(instance.resource_paths[i]) or (requests[i].source, requests[i].target)
        return where, sizes[i], instance.minimize or requests[i].weight

    bundles = grouped(dict.fromkeys([*first, *range(len(requests))]), likeness)
    free = [i for i in bundles if requests[i].path is None]
    commodities = grouped(free, lambda i: (requests[i].source, sizes[i]))
    tightened = bool(free) and colors is None and instance.network.direction == "undirected" and set(sizes) == {1}
    # In a cover, even a slack row is what marks a color as used.
    resources = frozenset(binding_resources(instance)) if instance.fixed and not instance.minimize else None
    return Layout(instance, bundles, commodities, colors, resources, tightened=tightened)


def flow_layout(instance: Instance) -> Layout:
    """A fractional flow may mix sizes, so each source has just one."""
    bundles = merged_layout(instance, None).bundles
    free = [i for i in bundles if instance.requests[i].path is None]
    return Layout(instance, bundles, grouped(free, lambda i: instance.requests[i].source), None)
