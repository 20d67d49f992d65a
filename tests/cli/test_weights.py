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
