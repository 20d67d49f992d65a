import json

import dimod
import dwave.graphs
import pytest
from dwave.embedding import is_valid_embedding


@pytest.fixture
def wheel(tmp_path):
    file = tmp_path / "wheel.txt"
    file.write_text("".join(f"0 {v}\n{v} {v % 5 + 1}\n" for v in range(1, 6)))
    return file


@pytest.mark.parametrize("topology", ["chimera", "pegasus", "zephyr"])
def test_chains_embed_the_model_that_build_writes(command_json, command, wheel, topology):
    found = command_json("embed", "dominating-set", wheel, "--on", f"{topology}:4")
    model = dimod.BQM.from_serializable(json.loads(command("build", "dominating-set", wheel, "--to", "bqm-json")[1]))
    assert set(found["chains"]) == set(model.variables)
    assert is_valid_embedding(found["chains"], list(model.quadratic), getattr(dwave.graphs, f"{topology}_graph")(4))
    lengths = [len(chain) for chain in found["chains"].values()]
    assert (found["found"], found["qubits"], found["max_chain"]) == (True, sum(lengths), max(lengths))


def test_a_chip_that_is_too_small_is_a_result_and_not_an_error(command, command_json, wheel):
    assert command_json("embed", "dominating-set", wheel, "--on", "chimera:1")["found"] is False
    assert "cannot fit" in command("embed", "dominating-set", wheel, "--on", "chimera:1")[1]


def test_weak_chains_break_in_a_run_through_the_chip(command_json, wheel):
    def break_rate(strength):
        flags = "--solver", "sa", "--on", "chimera:4", "--chain-strength", strength
        return command_json("solve", "dominating-set", wheel, *flags)["chain_break_rate"]

    assert break_rate(0.02) > 0.2 > 0.02 > break_rate(8)
