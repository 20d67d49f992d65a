"""The files in format_2 never change, since every later release must open them whole."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from quboscope.errors import InputError
from quboscope.hardware.chips import Chip
from quboscope.hardware.embedding import Embedding
from quboscope.hardware.policy import KeptChains
from quboscope.instances.graph import Graph
from quboscope.workspace import OwnText, Workspace
from quboscope.workspace.links import from_link, to_link
from quboscope.workspace.on_show import OnShow
from quboscope.workspace.saved_data import from_data, to_data
from quboscope.workspace.saved_files import from_file, to_file

FORMAT_2 = Path(__file__).parent / "format_2"
EDGE = Workspace("stable-set", Graph((1, 2), ((1, 2),)), {1: (0, 0), 2: (100, 0)})
SAVED = {
    "on-show": replace(
        EDGE,
        chip=Chip("chimera", 2, killed=(1,)),
        on_show=OnShow(KeptChains("0123456789abcdef", Embedding(((0,), (2, 4)), "mended")), "a mark"),
        origin="Found by the hunt",
        before_hunt=replace(EDGE, weights={"C": Fraction(7, 3)}, origin="mine.txt"),
    ),
    "own-problem": Workspace(
        "own", statement="5*x1 + 7*x1*x2*x3 - 3*x2", draft="5*x1 +", set_aside=(OwnText("max-cut", None, "sum ="),)
    ),
}


@pytest.mark.parametrize("name", SAVED)
def test_files_and_links_of_format_2_open_whole(name):
    assert from_file((FORMAT_2 / f"{name}.json").read_text(encoding="utf-8")) == SAVED[name]
    assert from_link((FORMAT_2 / f"{name}.link").read_text(encoding="utf-8").strip()) == SAVED[name]


@pytest.mark.parametrize("chains", [[[]], [[-1]], [["a"]], 7, [None]])
def test_damaged_chains_are_refused(chains):
    with pytest.raises(InputError, match="damaged"):
        from_data(to_data(EDGE) | {"embedding": {"for": "", "method": "", "chains": chains}})


def test_own_chains_are_saved_with_their_faults_and_with_labels_of_other_models():
    workspace = EDGE.with_own_chains({"x[1]": (4, 0), "x[2]": (0, 99_999), "y[gone]": (7,)})
    assert to_data(workspace)["own_chains"] == {"x[1]": [0, 4], "x[2]": [0, 99_999], "y[gone]": [7]}
    assert from_file(to_file(workspace)) == from_link(to_link(workspace)) == workspace != EDGE
    assert workspace.with_own_chains({"x[1]": (), "x[2]": ()}).own_chains == {"y[gone]": (7,)}
    assert "own_chains" not in to_data(EDGE)


@pytest.mark.parametrize("chain", [[-1], ["a"], [0.5], [True], [[0]], [None], [10**9], "04", 7])
def test_damaged_own_chains_are_refused(chain):
    for saved in ({"x[1]": chain}, [chain]):
        with pytest.raises(InputError, match="damaged"):
            from_data(to_data(EDGE) | {"own_chains": saved})


def test_chains_give_way_before_the_link_does():
    scattered = Embedding(tuple((pow(7, qubit, 1_000_003),) for qubit in range(9000)))
    assert from_link(to_link(EDGE.with_on_show(chains=KeptChains("", scattered)))) == EDGE
