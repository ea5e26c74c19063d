"""Time limits as people write them."""

import math
import numbers
import re

from wavepath.core.errors import InputError

_UNITS = {"": 1, "ms": 0.001, "s": 1, "sec": 1, "second": 1, "m": 60, "min": 60, "minute": 60, "h": 3600, "hour": 3600}


def seconds_in(duration: object) -> float:
    """The seconds in a time limit such as 30, "500ms", "30s", "2m" or "1h". None is no limit.

    >>> seconds_in("1.5 min")
    90.0
    """
    if duration is None:
        return math.inf
    seconds = math.nan
    if isinstance(duration, numbers.Real) and not isinstance(duration, bool):
        seconds = float(duration)
    elif found := re.fullmatch(r"(\d+\.?\d*|\.\d+)\s*([a-z]*)", str(duration).strip().lower()):
        unit = found[2] if found[2] in _UNITS else found[2].removesuffix("s")
        seconds = float(found[1]) * _UNITS.get(unit, math.nan)
    if not seconds > 0:
        raise InputError(f'a time limit is a positive time such as 30, 500ms, 30s, 2m or 1h, not "{duration}"')
    return seconds
