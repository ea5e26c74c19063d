"""The nine problems, and the three families that they fall into."""

from dataclasses import dataclass
from typing import Literal

from wavepath.core.errors import InputError, unknown

Family = Literal["cover", "pack", "admit"]
Routing = Literal["shortest", "free"]


@dataclass(frozen=True)
class Problem:
    """What a problem's name stands for.

    family: `cover` all requests with the fewest colors, `pack` the most weight into given colors, or `admit` the
        most weight into the links, without colors.
    routing: what happens by default to a request with no path.
    limit: the attribute of a link that says how much it carries.
    uses_demands: whether a request takes its demand on a link, or one unit.
    """

    family: Family
    routing: Routing
    limit: Literal["fibers", "capacity"] = "fibers"
    uses_demands: bool = False


PROBLEMS: dict[str, Problem] = {
    "min-pc": Problem("cover", "shortest"),
    "min-pmc": Problem("cover", "shortest"),
    "min-rpc": Problem("cover", "free"),
    "max-pc": Problem("pack", "shortest"),
    "max-pmc": Problem("pack", "shortest"),
    "max-rpc": Problem("pack", "free"),
    "call-control": Problem("admit", "shortest", "capacity"),
    "ufp": Problem("admit", "free", "capacity", uses_demands=True),
    "medp": Problem("admit", "free"),
}

COVER, PACK, ADMIT = (
    tuple(name for name, problem in PROBLEMS.items() if problem.family == family)
    for family in ("cover", "pack", "admit")
)


def problem_named(name: str) -> Problem:
    if not isinstance(name, str) or name not in PROBLEMS:
        raise InputError(f"problem: {unknown(str(name), PROBLEMS)}")
    return PROBLEMS[name]
