"""Path multicoloring on stars and spiders with several fibers per link."""

from wavepath.combinatorial.admission.calls import calls_of, capacities_of, solution_of
from wavepath.combinatorial.admission.short_paths import heaviest_short_paths
from wavepath.combinatorial.admission.trees import most_on_spider
from wavepath.combinatorial.multifiber.even_fibers import color_even_star, color_spider
from wavepath.core.instance import Instance
from wavepath.core.problems import COVER, PACK
from wavepath.core.solution import Solution
from wavepath.methods.catalog import method
from wavepath.methods.conditions import UNWEIGHTED, condition
from wavepath.methods.guarantee import OPTIMAL, Formula

_EVEN = condition(
    "an even number of fibers on every link",
    lambda instance: all(fibers % 2 == 0 for fibers in instance.limits),
    "some link has an odd number",
)
_ODD = condition(
    "an odd number of fibers, at least 3",
    lambda instance: all(fibers % 2 == 1 and fibers >= 3 for fibers in instance.limits),
    "the links have 1 or an even number",
)
_UNIFORM = condition(
    "the same number of fibers on every link", lambda instance: len(set(instance.limits)) == 1, "the numbers differ"
)


@method(
    "even-star",
    aliases="alg4.6",
    problem=COVER + PACK,
    topology="star",
    direction="undirected",
    requires=[_EVEN],
    guarantee=OPTIMAL,
    source="Bian (2008), Sections 4.2.1 and 4.2.2",
    cost="one bipartite edge coloring, after `star-matching` for most weight",
)
def even_star(instance: Instance) -> Solution:
    """Orient the paths along Euler trails and color a bipartite graph of bundles, with max ⌈L(e)/μ(e)⌉ colors."""
    calls = calls_of(instance)
    if not instance.minimize:
        calls = heaviest_short_paths(calls, capacities_of(instance))
    return solution_of(calls, color_even_star(instance.network, calls))


@method(
    "even-spider",
    aliases="alg4.7",
    problem=COVER + PACK,
    topology="spider",
    direction="undirected",
    requires=[_UNIFORM, _EVEN, UNWEIGHTED],
    guarantee=OPTIMAL,
    source="Bian (2008), Sections 4.2.1 and 4.2.2",
    cost="one bipartite edge coloring and a sweep, after `spider` for most weight",
)
def even_spider(instance: Instance) -> Solution:
    """Color the paths at the body as on an even star, then sweep down each leg, with ⌈L/k⌉ colors."""
    calls = calls_of(instance)
    if not instance.minimize:
        calls = most_on_spider(instance.network, calls, capacities_of(instance))
    return solution_of(calls, color_spider(instance.network, calls))


@method(
    "odd-spider",
    problem=COVER,
    topology="spider",
    direction="undirected",
    requires=[_UNIFORM, _ODD],
    guarantee=Formula(lambda L, k: -(-L // (k - 1)), "⌈L/(k − 1)⌉"),
    source="Bian (2008), Section 4.2.1",
    cost="one bipartite edge coloring and a sweep",
)
def odd_spider(instance: Instance) -> Solution:
    """Leave one fiber of every link dark, and run `even-spider` on the others."""
    calls = calls_of(instance)
    return solution_of(calls, color_spider(instance.network, calls))
