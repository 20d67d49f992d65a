import pytest

from tests.reference import CASES, command_arguments


@pytest.mark.parametrize("name", CASES)
def test_reference_case_agrees_and_is_proven(name, command_json, tmp_path):
    entry = CASES[name]
    found = command_json("solve", *command_arguments(entry, tmp_path))
    assert {key: found[key] for key in entry["expect"]} == entry["expect"]
    assert found["proven"] is True
    assert found["weights"] == entry["weights"]
    assert (found["value"] is not None and found["value"] == found["optimum"]) == (found["verdict"] == "right")
