"""Which requests share variables. A bundle or a commodity is known by the number of its first request."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass

from wavepath.core.errors import TooLarge
from wavepath.core.instance import Instance

MOST_VARIABLES = 2_000_000

Groups = dict[int, list[int]]


@dataclass(frozen=True)
class Layout:
    """bundles: requests that are counted together, since nothing tells them apart.
    commodities: bundles without a path that share one flow, since they share their source.
    colors: how many colors the model has; None in the admit family.
    """

    instance: Instance
    bundles: Groups
    commodities: Groups
    colors: int | None

    @property
    def layers(self) -> list[tuple[int, ...]]:
        """The last part of a variable's index: its color, or nothing."""
        return [()] if self.colors is None else [(color,) for color in range(self.colors)]

    @property
    def variables(self) -> int:
        each = len(self.bundles) + len(self.commodities) * len(self.instance.network.steps) + self.instance.minimize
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
    return Layout(instance, bundles, grouped(free, lambda i: (requests[i].source, sizes[i])), colors)
