"""Every solver and bound against brute force."""

import pytest
from hypothesis import Phase, given, settings

from tests.brute_force import brute_force
from tests.strategies import small_instances
from wavepath.core.problems import ADMIT, COVER, PACK
from wavepath.methods.solve import solve


@pytest.mark.parametrize("family", [COVER, PACK, ADMIT], ids=["cover", "pack", "admit"])
def test_the_solvers_agree_with_brute_force_and_the_lp_lies_on_the_right_side(family):
    @settings(phases=[Phase.generate])
    @given(small_instances(family))
    def agree(instance):
        optimum = brute_force(instance)
        for method in ("highs", "cpsat", "exact"):
            result = solve(instance, method, threads=1)
            assert (result.status, result.exact_value) == ("infeasible" if optimum is None else "optimal", optimum), (
                result
            )
        if optimum is not None:
            relaxed = solve(instance, "lp")
            assert (relaxed.status, relaxed.value) == ("no-solution", None)
            assert relaxed.exact_bound <= optimum if instance.minimize else relaxed.exact_bound >= optimum

    agree()
