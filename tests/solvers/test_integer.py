"""Both solvers on models that have nothing to do with networks."""

import itertools
import random
from fractions import Fraction

import pyomo.core as pyo
import pytest

from wavepath.core.budget import Budget
from wavepath.core.errors import InputError, InvalidSolution, NotApplicable
from wavepath.solvers import integer
from wavepath.solvers.integer import solve_integer
from wavepath.solvers.linear import solve_linear
from wavepath.solvers.task import Report

both = pytest.mark.parametrize("solver", ["highs", "cpsat"])


def knapsack(profits, sizes, room):
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(len(profits)), domain=pyo.Binary)
    model.fits = pyo.Constraint(expr=sum(size * model.x[i] for i, size in enumerate(sizes)) <= room)
    model.gain = pyo.Objective(expr=sum(p * model.x[i] for i, p in enumerate(profits)), sense=pyo.maximize)
    return model


@both
@pytest.mark.parametrize("scale", [3 * 10**5, 10**9, 10**17, 10**30])
def test_numbers_that_differ_only_in_their_last_digit_are_told_apart(solver, scale):
    rng = random.Random(scale)
    for _ in range(4):
        profits, sizes = ([scale * rng.randint(1, 2) + rng.randint(-3, 3) for _ in range(7)] for _ in "ps")
        room = 5 * scale
        optimum = max(
            sum(itertools.compress(profits, taken))
            for taken in itertools.product([0, 1], repeat=7)
            if sum(itertools.compress(sizes, taken)) <= room
        )
        answer = solve_integer(knapsack(profits, sizes, room), solver, Budget(threads=1))
        assert (answer.value, answer.bound) == (optimum, optimum)


@both
def test_a_tenth_and_two_tenths_fit_into_three_tenths(solver):
    answer = solve_integer(knapsack([0.1, 0.7], [0.1, 0.2], 0.3), solver, Budget(threads=1))
    assert answer.value == answer.bound == Fraction(8, 10)


@both
def test_an_equation_without_a_whole_solution_is_infeasible(solver):
    model = knapsack([1, 1], [1, 1], 2)
    model.odd = pyo.Constraint(expr=2 * model.x[0] + 2 * model.x[1] == 3)
    assert solve_integer(model, solver, Budget(threads=1)).infeasible


@both
def test_fixed_variables_are_constants_and_an_infeasible_start_is_ignored(solver):
    model = knapsack([5, 4, 3], [2, 2, 1], 3)
    model.x.set_values({0: 1, 1: 1, 2: 1})
    model.x[1].fix(1)
    assert solve_integer(model, solver, Budget(threads=1)).value == 7
    assert [x.value for x in model.x.values()] == [0, 1, 1]


def test_a_continuous_variable_is_for_highs_only():
    model = knapsack([3], [1], 1)
    model.y = pyo.Var(bounds=(0, 0.5))
    model.gain.expr += model.y
    assert solve_integer(model, "highs", Budget(threads=1)).value == Fraction(7, 2)
    with pytest.raises(NotApplicable, match="y is not one"):
        solve_integer(model, "cpsat", Budget())


def test_what_is_not_linear_is_refused_by_name():
    model = knapsack([1, 1], [1, 1], 2)
    model.square = pyo.Constraint(expr=model.x[0] * model.x[1] <= 0)
    with pytest.raises(InputError, match="square is not linear"):
        solve_integer(model, "highs", Budget())
    model.square.deactivate()
    model.special = pyo.SOSConstraint(var=model.x, sos=1)
    with pytest.raises(InputError, match="special is a SOSConstraint"):
        solve_integer(model, "highs", Budget())


def test_a_bound_that_the_start_refutes_is_an_error(monkeypatch):
    monkeypatch.setattr(integer, "reports", lambda *_: (report for report in [Report(bound=-1.0, final=True)]))
    model = knapsack([2, 3], [1, 1], 1)
    model.x.set_values({0: 1, 1: 0})
    with pytest.raises(InvalidSolution, match="refutes"):
        solve_integer(model, "highs", Budget())


def test_the_price_of_a_knapsack_is_the_density_of_the_item_that_is_split():
    model = knapsack([10, 6], [2, 4], 4)
    model.x.domain = pyo.UnitInterval
    value, prices = solve_linear(model, Budget())
    assert (float(value), prices[model.fits]) == pytest.approx((13, -1.5))
