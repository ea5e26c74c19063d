"""The course of a run, as an auction.

A request's worth starts just above the price of its cheapest path. It rises whenever the request is tried, so those
that are hard to place come to outbid the others. Where requests may be refused, none bids more than its weight.
"""

from collections.abc import Iterator

import numpy as np

from wavepath.combinatorial.search.board import HIGHEST_TOLL
from wavepath.combinatorial.search.jit import Floats
from wavepath.combinatorial.search.moves import Rules, Walk

# Worths become tolls of 16 bits, which sets their scale.
_MEAN_PRICE, _HIGHEST_WORTH = 1000, HIGHEST_TOLL / 2
# As shares of the worth.
_OPENING_MARGIN, _LEAST_BUMP = 0.05, 2e-4
_FIRST_TEMPERATURE, _LAST_TEMPERATURE = 0.06, 0.015


def cover_stages(
    walk: Walk, rules: Rules, cheapest: Floats, stages: int, tries: float, random: np.random.Generator
) -> Iterator[Rules]:
    """Set up each stage of a run that has `tries` moves per request, and whose cheapest paths cost `cheapest`."""
    scale = min(_MEAN_PRICE / cheapest.mean(), _HIGHEST_WORTH / cheapest.max())
    opening = _open(walk, scale, cheapest)
    pace, heat = _draw(random, 0.3, 1.5), _draw(random, 1, 2)
    walk.bump[:] = max(pace / tries, _LEAST_BUMP) * _blend(opening)
    for temperature in np.geomspace(_FIRST_TEMPERATURE, _LAST_TEMPERATURE, stages):
        yield rules._replace(temperature=heat * temperature * opening.mean(), lifting=0.3)
        raised = walk.worth - opening
        # Bids that outgrow the prices would drown them.
        excess = max(raised.mean() / opening.mean(), raised.max() / _HIGHEST_WORTH, 1)
        walk.worth[:] = opening + raised / excess


def packing_stages(
    walk: Walk, rules: Rules, cheapest: Floats, stages: int, tries: float, random: np.random.Generator
) -> Iterator[Rules]:
    """As `cover_stages`. The pace ranges widely: slow is best when nearly all requests fit, and fast otherwise."""
    scale = _HIGHEST_WORTH / 2 / walk.layout.weight.max()
    walk.ceiling[:] = scale * walk.layout.weight
    opening = _open(walk, scale * random.uniform(0.7, 0.95), cheapest)
    pace, heat, last_charge = _draw(random, 5, 80), _draw(random, 0.7, 2.5), _draw(random, 0.15, 0.6)
    for stage, temperature in enumerate(np.geomspace(_FIRST_TEMPERATURE, _LAST_TEMPERATURE, stages), 1):
        walk.bump[:] = pace / tries * _blend(walk.worth)
        if stage < stages:
            charge = last_charge ** (stage / stages)
            yield rules._replace(temperature=heat * temperature * walk.worth.mean(), charge=charge, lifting=0.2)
        else:
            # In the end only weight counts, so whatever still fits comes in.
            walk.worth[:] = walk.ceiling
            yield rules._replace(temperature=0.0, charge=0.0)
        walk.worth[:] = opening + (walk.worth - opening) * 0.3 ** (1 / stages)


def _draw(random: np.random.Generator, low: float, high: float) -> float:
    """No one setting suits every instance, so each run draws its own, evenly on a logarithmic scale."""
    return float(low * (high / low) ** random.random())


def _open(walk: Walk, scale: float, cheapest: Floats) -> Floats:
    walk.lengths[:] *= scale
    price = np.minimum(scale * cheapest * walk.layout.size, walk.ceiling)
    walk.worth[:] = np.minimum(price + _OPENING_MARGIN * (price + price.mean()), walk.ceiling)
    return walk.worth.copy()


def _blend(worth: Floats) -> Floats:
    """Bids rise in proportion to worth, but also from next to nothing."""
    return 0.9 * worth + 0.1 * float(worth.mean())
