import pytest

from quboscope.problems import formulations_of, problem_ids
from tests.reference import command_arguments

UNSOUND = [(problem, f.name) for problem in problem_ids() for f in formulations_of(problem) if not f.sound]


@pytest.mark.parametrize(("problem", "formulation"), UNSOUND)
def test_counterexample_is_small_and_solve_reproduces_it(command_json, tmp_path, problem, formulation):
    found = command_json("hunt", problem, "--formulation", formulation, "--seconds", 600)
    assert found["found"] is True and found["checked"] > 0
    lists = [found["graph"]["nodes"]] if "graph" in found else [v for v in found["set"].values() if isinstance(v, list)]
    assert max(map(len, lists)) <= 6
    solved = command_json(
        "solve", *command_arguments({"problem": problem, "formulation": formulation, **found}, tmp_path)
    )
    assert solved["verdict"] == found["verdict"] in ("wrong", "tie")
    assert solved["proven"] and solved["condition_met"]


def test_finding_nothing_is_not_called_a_proof(command, command_json):
    status, out, err = command("hunt", "max-cut", "--seconds", 1)
    assert status == 0
    assert out.startswith("None among") and "not a proof" in out
    assert "Trying inputs" in err
    assert command_json("hunt", "max-cut", "--seconds", 0.2).keys() == {"found", "checked", "size"}


def test_seed_repeats_the_hunt(command_json):
    arguments = ["hunt", "knapsack", "--formulation", "one-hot", "--seed", 7]
    assert command_json(*arguments) == command_json(*arguments)


def test_formula_that_never_builds_is_refused(command, tmp_path):
    (tmp_path / "mine.toml").write_text('problem = "max-cut"\nextends = "standard"\n[[terms]]\nsum = "z[1]"')
    status, _, err = command("hunt", "max-cut", "--formulation", tmp_path / "mine.toml")
    assert status == 2
    assert "Line 4, term “term 1”: the name z is unknown" in err
