"""The model in the user's hands."""

import itertools
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pyomo.core as pyo
import pytest

from wavepath.core.errors import InputError, TooLarge
from wavepath.core.instance import Instance
from wavepath.core.network import Link, Network
from wavepath.core.request import Request
from wavepath.methods import formulate as module
from wavepath.methods.formulate import export, formulate, solve_model
from wavepath.methods.solve import solve

STORED = Path(__file__).parents[1] / "data" / "models"
both = pytest.mark.parametrize("solver", ["highs", "cpsat"])


def triangle(problem, names="ABC", direction="undirected"):
    a, b, c = names
    network = Network([Link((a, b), 2, 1.5), Link((b, c)), Link((c, a))], direction)
    requests = [Request(path=[a, b, c], weight=2.5, demand=0.5), Request(a, c, weight=3), Request(b, c)]
    return Instance(problem, network, requests, colors=2)


def disjoint(problem="min-pc", count=4):
    return Instance(problem, Network(itertools.pairwise(range(count + 1))), [Request(i, i + 1) for i in range(count)])


def all_colors_differ(model):
    model.alone = pyo.Constraint(model.colors, rule=lambda m, c: sum(m.assign[r, c] for r in m.requests) <= 1)
    return model


@both
def test_an_added_constraint_may_need_more_colors_than_any_heuristic_used(solver):
    result = solve_model(all_colors_differ(formulate(disjoint())), solver)
    assert (result.status, result.value) == ("optimal", 4)


@both
def test_an_added_constraint_may_tell_colors_apart(solver):
    model = formulate(disjoint())
    model.assign[0, 3].fix(1)
    result = solve_model(model, solver)
    assert (result.status, result.value, {route.color for route in result.routes}) == ("optimal", 1, {3})


def test_too_few_colors_are_infeasible_only_if_the_user_chose_them(monkeypatch):
    assert solve_model(all_colors_differ(formulate(disjoint(), colors=3))).status == "infeasible"
    monkeypatch.setattr(module, "_ROOMY_VARIABLES", 0)
    result = solve_model(all_colors_differ(formulate(disjoint())))
    assert (result.status, result.bound) == ("no-solution", None) and "colors=" in result.message


@both
def test_a_cycle_beside_the_path_does_not_satisfy_a_constraint(solver):
    network = Network([Link(ends, 2) for ends in [("s", "t"), ("t", "u"), ("u", "v"), ("v", "t")]])
    model = formulate(Instance("medp", network, [Request("s", "t")]))
    model.detour = pyo.Constraint(expr=model.flow[0, "u", "v"] >= model.accept[0])
    result = solve_model(model, solver)
    assert (result.status, result.value) == ("optimal", 0)


@both
def test_weights_that_no_float_tells_apart_stay_exact_and_the_model_stays_as_it_was(solver):
    weights = [10**20 + Fraction(n, 3) for n in (1, 2, 0)]
    model = formulate(Instance("medp", Network([("A", "B")]), [Request("A", "B", weight=w) for w in weights]))
    for each in (model, model, model.clone()):
        result = solve_model(each, solver)
        assert (result.status, result.exact_value) == ("optimal", weights[1])
    assert model.objective.active


def test_another_objective_is_never_called_optimal_for_the_problem():
    model = formulate(disjoint("medp"))
    model.objective.expr = model.accept[0] - model.accept[1] - model.accept[2] - model.accept[3]
    result = solve_model(model)
    assert (result.status, result.value, result.bound) == ("feasible", 1, None)
    assert result.details == {"objective": 1, "objective_bound": 1}


@both
@pytest.mark.parametrize(("problem", "status"), [("min-pc", "infeasible"), ("max-rpc", "optimal"), ("ufp", "optimal")])
def test_no_requests_and_unreachable_ends_have_models_too(solver, problem, status):
    network = Network([("A", "B")], nodes="ABC")
    assert solve_model(formulate(Instance(problem, network, [], colors=1)), solver).value == 0
    assert solve_model(formulate(Instance(problem, network, [Request("A", "C")], colors=1)), solver).status == status


def test_mistakes_are_named(tmp_path):
    with pytest.raises(InputError, match=r"made by wavepath\.formulate"):
        solve_model(pyo.ConcreteModel())
    with pytest.raises(InputError, match="did you mean cpsat"):
        solve_model(formulate(disjoint()), "cp-sat")
    with pytest.raises(InputError, match=r"\.lp or \.mps"):
        export(disjoint(), tmp_path / "model.txt")
    with pytest.raises(InputError, match="cannot be written"):
        export(disjoint(), tmp_path / "absent" / "model.lp")


def test_a_model_past_the_limit_is_refused_before_it_is_built():
    instance = Instance("min-rpc", Network(itertools.combinations(range(50), 2)), [Request(0, 1)] * 1000)
    for build in (formulate, lambda given: solve(given, "highs")):
        with pytest.raises(TooLarge, match="2,000,000"):
            build(instance)


@pytest.mark.parametrize("problem", ["min-pc", "min-rpc", "max-pc", "max-rpc", "call-control", "ufp", "medp"])
def test_the_formulation_is_the_stored_one(problem, tmp_path):
    export(triangle(problem), tmp_path / "model.lp")
    assert (tmp_path / "model.lp").read_text() == (STORED / f"{problem}.lp").read_text()


def test_a_solver_that_reads_the_files_finds_the_optimum_whatever_the_nodes_are_called(tmp_path):
    names, files, optima = ["a\nEnd", "*\\ x <= 1", "Zürich: e1"], [], []
    for problem, suffix in itertools.product(["min-rpc", "max-rpc", "ufp"], [".lp", ".mps"]):
        instance = triangle(problem, names, "bidirected")
        files.append(tmp_path / f"{problem}{suffix}")
        export(instance, files[-1])
        optima.append(solve(instance, "exact").value)
    read = (
        "import sys, highspy\nfor file in sys.argv[1:]:\n"
        " h = highspy.Highs(); h.silent(); h.readModel(file); h.run(); print(h.getObjectiveValue())"
    )
    printed = subprocess.run([sys.executable, "-c", read, *files], capture_output=True, text=True, check=True).stdout
    assert [float(line) for line in printed.split()] == pytest.approx(optima)
