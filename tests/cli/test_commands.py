import json
import subprocess
import sys
from pathlib import Path

import pytest

TIGHT = Path(__file__).parents[1] / "data" / "tight" / "tree-of-rings-3l.yaml"


def test_help_imports_no_solver_pandas_or_numba():
    command = [sys.executable, "-X", "importtime", "-m", "wavepath", "--help"]
    output = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip().split(".")[0] for line in output.stderr.splitlines()}
    assert "typer" in imported and "solve" in output.stdout
    assert not imported & {"pyomo", "highspy", "ortools", "pandas", "numba", "numpy", "matplotlib", "networkx"}


def test_solve_prints_the_result_and_says_how_it_read_the_instance(wavepath_command):
    status, output, errors = wavepath_command("solve", TIGHT, "--json")
    result = json.loads(output)
    assert status == 0 and "undirected links" in errors
    assert [result[key] for key in ("format", "problem", "method", "status", "value", "bound")] == [
        1,
        "min-pc",
        "exact",
        "optimal",
        6,
        6,
    ]
    assert sorted(route["color"] for route in result["routes"]) == list(range(6))


def test_solve_takes_a_named_network_and_a_table_of_requests(wavepath_command, tmp_path):
    (tmp_path / "r.csv").write_text("source,target\n" + "Gdansk,Warsaw\n" * 5)
    source = ["--problem", "max-pc", "--network", "sndlib/polska", "--requests", tmp_path / "r.csv", "--colors", 3]
    status, output, _ = wavepath_command("solve", *source, "--method", "greedy", "--routes", tmp_path / "routes.csv")
    assert status == 0 and "value 3" in output
    assert len((tmp_path / "routes.csv").read_text().splitlines()) >= 4


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda result: result["routes"][0].update(color=result["routes"][1]["color"]), "carries 2"),
        (lambda result: result["routes"].pop(), "request 5: it has no route"),
        (lambda result: result.update(value=5), "states the value 5, but its routes give 6"),
        (lambda result: result.update(bound=7), "bound 7 is beaten"),
        (lambda result: result.update(problem="medp"), "a result for medp"),
        (lambda result: result.update(status="infeasible", routes=[], value=None), "the instance has a solution"),
    ],
)
def test_check_rejects_a_result_that_was_tampered_with(wavepath_command, tmp_path, change, fault):
    result = json.loads(wavepath_command("solve", TIGHT, "--method", "first-fit", "--json")[1])
    file = tmp_path / "result.json"
    file.write_text(json.dumps(result))
    assert wavepath_command("check", TIGHT, file)[:2] == (0, "valid: value 6\n")
    change(result)
    file.write_text(json.dumps(result))
    status, output, _ = wavepath_command("check", TIGHT, file)
    assert status == 1 and fault in output


def test_methods_says_what_applies_and_why_the_others_do_not(wavepath_command):
    applying, others = wavepath_command("methods", TIGHT)[1].split("does not apply")
    assert "tree-of-rings-3l" in applying and "ring-tucker" not in applying
    assert "needs a ring, but the network is a tree of rings of degree 4" in others
    assert "[alg3.1]" in wavepath_command("methods")[1]


def test_export_writes_a_model(wavepath_command, tmp_path):
    assert wavepath_command("export", TIGHT, tmp_path / "model.mps")[0] == 0
    assert (tmp_path / "model.mps").read_text().rstrip().endswith("ENDATA")


def test_example_lists_and_prints_scenarios(wavepath_command):
    assert "quickstart" in wavepath_command("example")[1]
    assert wavepath_command("example", "quickstart")[1] == (TIGHT.parents[3] / "scenarios/quickstart.yaml").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "missing.yaml"], "missing.yaml"),
        (["solve"], "give an instance file"),
        (["solve", TIGHT, "--network", "sndlib/polska"], "not both"),
        (["solve", TIGHT, "--method", "frist-fit"], "did you mean first-fit"),
        (["solve", TIGHT, "--method", "ring-tucker"], "needs a ring"),
        (["solve", TIGHT, "--method", "dsatur", "--confirm"], "no options"),
        (["solve", TIGHT, "--time-limit", "-1"], "time limit"),
        (["solve", TIGHT, "--routes", "no/such/folder.csv"], "cannot write"),
        (["solve", TIGHT, "--plugin", TIGHT], "failed to load"),
        (["export", TIGHT, "model.txt"], ".lp"),
        (["example", "quick\x1b[2Jstart"], "\\x1b[2J"),
        (["run", TIGHT], "cases is missing"),
    ],
)
def test_a_mistake_gives_a_message_and_status_2(wavepath_command, arguments, message):
    status, output, errors = wavepath_command(*arguments)
    assert (status, output) == (2, "") and message in errors


def test_solve_gives_status_1_when_a_plugin_fails_or_breaks_its_word(wavepath_command, tmp_path):
    (tmp_path / "p.py").write_text(
        "import wavepath as wp\n"
        "print('chatter')\n"
        "wp.method('crash', problem='min-pc')(lambda instance: 1 / 0)\n"
        "wp.method('boast', problem='min-pc', guarantee=lambda L: L)(lambda i: wp.solve(i, 'dsatur').solution)\n"
    )
    status, _, errors = wavepath_command("solve", TIGHT, "--plugin", tmp_path / "p.py", "--method", "crash")
    assert status == 1 and "ZeroDivisionError: division by zero (p.py, line 3)" in errors
    status, output, errors = wavepath_command(
        "solve", TIGHT, "--plugin", tmp_path / "p.py", "--method", "boast", "--json"
    )
    assert (status, json.loads(output)["value"]) == (1, 6) and "violated" in errors
