import io
import json
import subprocess
import sys

import pytest

from quboscope.cli import main
from tests.reference import CASES, command_arguments


@pytest.mark.parametrize("name", CASES)
def test_reference_case_agrees_and_is_proven(name, command_json, tmp_path):
    entry = CASES[name]
    found = command_json("solve", *command_arguments(entry, tmp_path))
    assert {key: found[key] for key in entry["expect"]} == entry["expect"]
    assert found["proven"] is True
    assert found["weights"] == entry["weights"]
    assert (found["value"] is not None and found["value"] == found["optimum"]) == (found["verdict"] == "right")


TRIANGLE = "1 2\n2 3\n3 1\n"


@pytest.fixture
def triangle(tmp_path):
    (tmp_path / "triangle.txt").write_text(TRIANGLE)
    return tmp_path / "triangle.txt"


def test_defaults_are_the_sound_formulation_its_weights_and_an_exact_solver(command_json, triangle):
    found = command_json("solve", "max-clique", triangle)
    assert (found["formulation"], found["condition_met"], found["proven"]) == ("repaired", True, True)
    assert (found["verdict"], found["answer"], found["value"], found["optimum"]) == ("right", [1, 2, 3], 3, 3)


def test_text_for_a_person_has_the_verdict_the_answer_and_the_true_optimum(command):
    status, out, _ = command("solve", "degree-mst", "--sample", "figure-1", "--formulation", "lucas")
    assert status == 0
    assert out.startswith("Wrong: vertex 1 has degree 3; the limit is 2")
    assert "True optimum" in out and "cost 1,000,003" in out


@pytest.mark.parametrize("terminals", ["[1,3]", "1,3", "1, 3", '["1","3"]'])
def test_list_is_json_or_has_commas(command_json, tmp_path, terminals):
    (tmp_path / "path.txt").write_text("source,target,weight\n1,2,0.1\n2,3,0.2\n3,4,5\n")
    assert (
        command_json("solve", "steiner-tree", tmp_path / "path.txt", "--set", f"terminals={terminals}")["value"] == 0.3
    )


def test_set_overrides_the_file(command_json, tmp_path):
    (tmp_path / "items.json").write_text('{"values": [3, 4], "sizes": [2, 3], "capacity": 5}')
    assert command_json("solve", "knapsack", tmp_path / "items.json")["value"] == 7
    assert command_json("solve", "knapsack", tmp_path / "items.json", "--set", "capacity=4")["value"] == 4


def test_format_overrides_detection(command_json, tmp_path):
    (tmp_path / "square.txt").write_text("0 1 1\n1 0 1\n1 1 0\n")
    assert command_json("solve", "max-cut", tmp_path / "square.txt")["variables"] == 3
    assert command_json("solve", "max-cut", tmp_path / "square.txt", "--format", "edge-list")["variables"] == 2


def test_formulation_from_a_file(command_json, triangle, tmp_path):
    (tmp_path / "mine.toml").write_text('problem = "stable-set"\nextends = "standard"\n[weights]\nC = { default = 1 }')
    assert command_json("solve", "stable-set", triangle, "--formulation", tmp_path / "mine.toml")["verdict"] == "tie"


def test_graph_on_standard_input_and_arguments_from_sys_argv(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", io.StringIO(TRIANGLE))
    monkeypatch.setattr(sys, "argv", ["quboscope", "solve", "max-cut", "-", "--json"])
    assert main() == 0
    assert json.loads(capsys.readouterr().out)["value"] == 2


@pytest.mark.parametrize("solver", ["sa", "tabu", "pimc"])
def test_sampler_gives_rates_and_no_verdict(command_json, triangle, solver):
    arguments = ["solve", "colouring", triangle, "--solver", solver, "--reads", 30, "--seed", 5]
    found = command_json(*arguments)
    assert (found["verdict"], found["proven"], found["reads"]) == ("unknown", False, 30)
    assert (found["energy"], found["value"], found["optimum"]) == (0, 0, 0)
    assert 0 < found["optimal_rate"] <= found["feasible_rate"] <= 1
    assert command_json(*arguments) == found != command_json(*arguments[:-1], 6)


def test_run_on_a_chip_adds_the_rate_of_broken_chains(command_json, triangle):
    found = command_json("solve", "colouring", triangle, "--solver", "sa", "--reads", 30, "--on", "chimera:3")
    assert 0 <= found["chain_break_rate"] <= 1
    assert (found["reads"], found["verdict"]) == (30, "right")


def test_time_limit_gives_unknown_and_still_succeeds(command_json):
    found = command_json("solve", "feedback-vertex-set", "--sample", "Shrikhande", "--seconds", 0.05)
    assert (found["verdict"], found["proven"]) == ("unknown", False)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("max-cliq FILE", "Did you mean max-clique?"),
        ("max-clique", "needs a graph"),
        ("max-clique nowhere.txt", "Cannot read nowhere.txt"),
        ("max-clique FILE --formulation best", "has no formulation “best”"),
        ("max-clique FILE --formulation nowhere.toml", "Cannot read nowhere.toml"),
        ("max-clique FILE --weight A", "--weight takes NAME=VALUE"),
        ("max-clique FILE --weight A=nan", "Weight A must be a number"),
        ("max-clique FILE --weight A=-1", "above zero"),
        ("max-cut FILE --weight A=1", "It has none"),
        ("max-clique FILE --set size=3", "has no parameter “size”"),
        ("steiner-tree FILE --set terminals=1,9", "“9” is not a vertex"),
        ("steiner-tree FILE --set terminals=[[1,", "not valid JSON"),
        ("knapsack --set values=1,2", "sizes is missing"),
        ("knapsack FILE --format dimacs", "DIMACS"),
        ("max-cut FILE --format nonsense", "nonsense"),
        ("max-cut FILE --solver magic", "invalid choice"),
        ("max-cut FILE --solver sa --reads 0", "The number of reads"),
        ("max-cut FILE --solver exact --on chimera:2", "needs one of the samplers"),
        ("max-cut FILE --on moon:2", "moon"),
        ("max-cut FILE --seed -1", "The seed"),
        ("max-cut FILE --seconds 0", "above zero"),
        ("max-cut FILE --colour red", "Unrecognized arguments"),
        ("", "required"),
    ],
)
def test_bad_input_exits_with_2_and_its_cause(command, triangle, arguments, cause):
    status, out, err = command("solve", *(triangle if a == "FILE" else a for a in arguments.split()), "--json")
    assert (status, out) == (2, "")
    assert cause.lower() in err.lower()


def test_program_reports_its_exit_status_without_a_traceback():
    done = subprocess.run([sys.executable, "-m", "quboscope", "solve", "sudoku"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("quboscope: There is no problem “sudoku”")


@pytest.mark.parametrize(
    ("problem", "file", "optimum"),
    [
        ("dominating-set", "bremen_subgraph_20.gr", 9),
        ("dominating-set", "karate.gml", 4),
        ("max-clique", "karate.gml", 5),
        ("knapsack", "f1_l-d_kp_10_269", 295),
    ],
)
def test_public_instance_is_proven(command_json, corpus, problem, file, optimum):
    found = command_json("solve", problem, corpus / file)
    assert (found["verdict"], found["proven"], found["value"]) == ("right", True, optimum)
