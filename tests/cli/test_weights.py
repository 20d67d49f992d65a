from fractions import Fraction

import pytest

from tests.reference import CASES, THRESHOLDS, command_arguments


@pytest.mark.parametrize("entry", THRESHOLDS, ids=lambda entry: f"{entry['case']}-{entry['vary']}")
def test_reference_threshold_is_exact_and_proven(entry, command_json, tmp_path):
    found = command_json("weights", *command_arguments(CASES[entry["case"]], tmp_path), "--vary", entry["vary"])
    assert found["proven"] is True
    assert found["threshold_exact"] == entry["threshold"]
    assert found["threshold"] == (entry["threshold"] and Fraction(entry["threshold"]))
    starts, ends = ([segment[key] for segment in found["segments"]] for key in ("from", "to"))
    assert [*starts, None] == [0, *ends]


@pytest.fixture
def stable_set(tmp_path):
    """A triangle: the ground states have three vertices below C = 1/2, two up to C = 1, and then one."""
    return command_arguments(CASES["stable_tie"], tmp_path)


def test_segments_and_breakpoints_have_their_verdicts(command_json, stable_set):
    found = command_json("weights", *stable_set, "--vary", "C")
    segments = [(segment["from"], segment["to"], segment["verdict"]) for segment in found["segments"]]
    assert segments == [(0, 0.5, "wrong"), (0.5, 1, "wrong"), (1, None, "right")]
    assert [(point["at_exact"], point["verdict"]) for point in found["breakpoints"]] == [("1/2", "wrong"), ("1", "tie")]


def test_text_and_table(command, stable_set):
    assert command("weights", *stable_set)[1].startswith("Right exactly for C > 1.")
    assert len(command("weights", *stable_set, "--csv")[1].splitlines()) == 6  # a header, 3 ranges and 2 breakpoints


def test_other_weights_are_held_where_they_are_given(command_json, tmp_path):
    arguments = command_arguments(CASES["k5_corrected"], tmp_path)  # the threshold is 2 at B = 1
    assert command_json("weights", *arguments, "--weight", "B=0.3", "--vary", "A")["threshold_exact"] == "3/5"


def test_infeasible_input_has_no_threshold(command_json, tmp_path):
    found = command_json("weights", *command_arguments(CASES["mst_too_shallow"], tmp_path), "--vary", "A")
    assert ({segment["verdict"] for segment in found["segments"]}, found["threshold"]) == ({"infeasible"}, None)


def test_without_time_nothing_is_claimed(command_json):
    found = command_json("weights", "feedback-vertex-set", "--sample", "figure-2", "--vary", "A", "--seconds", 0.001)
    assert (found["proven"], found["threshold"]) == (False, None)
    assert {segment["verdict"] for segment in found["segments"]} == {"unknown"}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("stable-set --vary A", "Its weights are C"),
        ("stable-set --formulation unit", "no weights. Try --formulation standard"),
    ],
)
def test_missing_weight_is_refused(command, arguments, cause):
    status, _, err = command("weights", *arguments.split(), "--sample", "house")
    assert status == 2
    assert cause in err
