import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.brute_force import brute_force
from tests.combinatorial.admission.cases import CASES
from wavepath.methods.catalog import method_for
from wavepath.methods.solve import solve

SEEDS = st.integers(0, 10**6)


def assert_guarantee(case, instance, optimum):
    name = case.split()[0]
    result = solve(instance, name)
    worst = method_for(name, instance).guarantee.worst(instance, optimum)
    assert min(worst, optimum) <= result.exact_value <= max(worst, optimum)
    assert result.status != "optimal" or result.exact_value == optimum
    if name == "tree-primal-dual":
        assert optimum <= result.exact_bound <= 2 * result.exact_value


@pytest.mark.parametrize("case", CASES)
@settings(max_examples=30)
@given(SEEDS)
def test_the_guarantee_holds_against_brute_force(case, seed):
    instance = CASES[case](random.Random(seed), 7)
    assert_guarantee(case, instance, brute_force(instance))


@pytest.mark.parametrize("case", CASES)
@settings(max_examples=4)
@given(SEEDS)
def test_the_guarantee_holds_against_the_integer_program(case, seed):
    instance = CASES[case](random.Random(seed), 14)
    proven = solve(instance, "highs", threads=1)
    assert proven.status == "optimal"
    assert_guarantee(case, instance, proven.exact_value)
