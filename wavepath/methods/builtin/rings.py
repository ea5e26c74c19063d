"""Most weight on rings."""

from functools import partial

from wavepath.combinatorial.admission.ring_disjoint import heaviest_disjoint_on_ring
from wavepath.combinatorial.admission.ring_packing import best_cut, best_pairs
from wavepath.core.instance import Instance
from wavepath.core.problems import ADMIT, PACK
from wavepath.core.result import Outcome
from wavepath.core.solution import Solution, objective
from wavepath.methods.builtin.call_control import ONE_PATH_PER_LINK, UNIT_DEMANDS
from wavepath.methods.catalog import method
from wavepath.methods.conditions import FREE_ROUTES, SINGLE_FIBER
from wavepath.methods.guarantee import OPTIMAL, Ratio

_max_rpc_method = partial(
    method,
    problem=PACK,
    topology="ring",
    direction="undirected",
    requires=[FREE_ROUTES, SINGLE_FIBER],
    source="Bian (2008), Section 4.3",
)


@method(
    "ring-disjoint-paths",
    problem=ADMIT,
    topology="ring",
    requires=[UNIT_DEMANDS, ONE_PATH_PER_LINK],
    guarantee=OPTIMAL,
    source="Wan and Liu (1998); Bian (2008), Section 2.2.5",
    cost="one sweep of the requests per node, and one per choice of paths that may beat the best",
)
def ring_disjoint_paths(instance: Instance) -> Solution:
    """Try each path over one link, and fill the chain that it leaves with the heaviest disjoint paths."""
    return heaviest_disjoint_on_ring(instance)


@_max_rpc_method("ring-cut", guarantee=Ratio(2), cost="one minimum-cost flow per link")
def ring_cut(instance: Instance) -> Solution:
    """Cut each link in turn, solve the chain exactly, and keep the best: the first half of `ring-cut-or-match`."""
    return best_cut(instance)


@_max_rpc_method("ring-match", cost="O(n²) comparisons and one matching of at most w edges")
def ring_match(instance: Instance) -> Solution:
    """Give each color one request, or two that do not cross: the second half of `ring-cut-or-match`."""
    return best_pairs(instance)


@_max_rpc_method("ring-cut-or-match", aliases="alg4.8", guarantee=Ratio(1.5), cost="`ring-cut` and `ring-match`")
def ring_cut_or_match(instance: Instance) -> Outcome:
    """Keep the better of `ring-cut` and `ring-match`."""
    cut, pairs = best_cut(instance), best_pairs(instance)
    lead = objective(instance, cut) - objective(instance, pairs)
    winner = "tie" if lead == 0 else "ring-cut" if lead > 0 else "ring-match"
    return Outcome(pairs if lead < 0 else cut, details={"better_half": winner})
