import json
import random
from itertools import combinations

import dwave.graphs
import minorminer
import pytest

from quboscope.cli import main
from quboscope.errors import InputError
from quboscope.hardware.chips import Chip
from quboscope.hardware.own_chains import inspect_chains
from quboscope.hardware.pasted_chains import chains_text, read_chains
from quboscope.instances.graph import Graph
from quboscope.workspace import Workspace

CELL = Chip("chimera", 1)
CHAINS = {"x[a]": (0, 4), "x[b]": (1,), "x[c]": (5,)}


def clique(vertices, problem="stable-set"):
    return Workspace(problem, Graph(tuple(vertices), tuple(combinations(vertices, 2)))).case.model


TRIANGLE = clique("abc")
SPELLINGS = [
    "{'x[a]': [0, 4], 'x[b]': [1], 'x[c]': [5]}",
    '{"x[a]": [0, 4], "x[b]": [1], "x[c]": [5]}',
    'embedding = {\n    "a": (0, 4),\n    "b": (1,),\n    "c": (5,),\n}',
    '{"a": (0, 4), "x[b]": (1,), "c": 5,}',
    "{0: [0, 4], 1: [1], 2: [5]}",
    "{3: {5}, 1: frozenset({0, 4}), 2: [np.int64(1)]}",
    "[[0, 4], [1], [5]]",
    "({'a': [0, 4], 'b': [1], 'c': [5]}, 1)",
    "{'embedding': {'a': (0, 4, 4), 'b': (1,), 'c': (5,)}, 'chain_strength': 1.4}",
    "{'a': [(0, 0, 0, 0), (0, 0, 1, 0)], 'b': [(0, 0, 0, 1)], 'c': [(0, 0, 1, 1)]}",
    "a: 0, 4\n\nb: [1]\r\nx[c]: 5\n",
]


@pytest.mark.parametrize("text", SPELLINGS)
def test_each_spelling_gives_the_same_chains(text):
    assert read_chains(text, TRIANGLE, CELL).chains == CHAINS


def test_numbers_are_vertices_where_all_of_them_can_be():
    model = clique([1, 2, 3])
    pasted = read_chains("{1: [0], 2: [4]}", model, CELL)
    assert pasted.chains == {"x[1]": (0,), "x[2]": (4,)}
    assert pasted.note == "Read 2 chains. “1” stands for x[1], and so on."
    assert read_chains("{0: [0], 2: [4]}", model, CELL).chains == {"x[1]": (0,), "x[3]": (4,)}


def test_a_pair_names_a_variable_with_two_indices():
    chains = read_chains("{('b', 2): [3]}", clique("abc", "hamiltonian-cycle"), CELL).chains
    assert chains == {"x[b,2]": (3,)}


def test_what_is_copied_out_is_read_back_whatever_the_labels():
    model = clique(["St. John's", 'a "b", c', "x: {y}", "Łódź", "chains"])
    chains = {label: (qubit,) for qubit, label in enumerate(model.labels)}
    assert read_chains(chains_text(model, chains | {"gone": (7,)}), model, CELL).chains == chains


@pytest.mark.parametrize(
    ("chip", "options"),
    [
        (Chip("chimera", 3), {"coordinates": True}),
        (Chip("pegasus", 3), {"coordinates": True}),
        (Chip("pegasus", 3), {"nice_coordinates": True}),
        (Chip("zephyr", 2), {"coordinates": True}),
    ],
)
def test_minorminers_embedding_in_coordinates_is_an_embedding(chip, options):
    target = getattr(dwave.graphs, f"{chip.topology}_graph")(chip.size, **options)
    printed = repr(minorminer.find_embedding(list(combinations("abcdef", 2)), target, random_seed=1, tries=1))
    model = clique("abcdef")
    assert inspect_chains(model, chip, read_chains(printed, model, chip).chains).is_valid


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_what_the_command_prints_is_read_on_its_own_chip_alone(flags, tmp_path, capsys):
    (tmp_path / "triangle.txt").write_text("a b\nb c\na c\n")
    assert main(["embed", "stable-set", str(tmp_path / "triangle.txt"), "--on", "chimera:1", *flags]) == 0
    printed = capsys.readouterr().out
    assert inspect_chains(TRIANGLE, CELL, read_chains(printed, TRIANGLE, CELL).chains).is_valid
    with pytest.raises(InputError, match="are for Chimera 1, but the chip is Pegasus 2"):
        read_chains(printed, TRIANGLE, Chip("pegasus", 2))


REFUSALS = {
    " ": "Nothing was pasted",
    "{}": "holds no chains",
    "{'a': [0, 4], 'b': [1": "may be cut off",
    '{"a": [0, 4], "b": [1': "JSON is damaged",
    "{'a' [0]}": "a colon or a bracket",
    "{'x[d]': [0]}": r"no variable “x\[d\]”",
    "{0: [0], 3: [1]}": "no variable “3”.*from 0 to 2",
    "{'a': [0], 'x[a]': [1]}": r"x\[a\] twice",
    "{'a': [0.5]}": "qubit of “a” must be a whole number",
    "{'a': [-1]}": "qubit of “a” must be a whole number",
    "{'a': [(0, 1, 0, 0)]}": r"Chimera 1 has no qubit with the coordinates “\(0, 1, 0, 0\)”",
    "{'a': {'b': 1}}": "is a dictionary",
    "a: 0\na: 4": "Line 2: “a” has a chain already",
    "a: 0\nb is 1": "Line 2 is not a chain",
    "__import__('os').getcwd()": "Line 1 is not a chain",
}


@pytest.mark.parametrize("text", REFUSALS)
def test_a_refusal_names_its_cause(text):
    with pytest.raises(InputError, match=REFUSALS[text]):
        read_chains(text, TRIANGLE, CELL)


def test_a_damaged_text_is_read_or_refused_and_never_crashes():
    chance, refused = random.Random(0), 0
    for _ in range(3000):
        text = list(chance.choice([*SPELLINGS, json.dumps({"chip": "chimera:1", "chains": CHAINS})]))
        for _ in range(chance.randint(1, 3)):
            text[chance.randrange(len(text))] = chance.choice(["", *"[](){}:;,'\"-. 9", "None", "true", "1e999"])
        try:
            assert set(read_chains("".join(text), TRIANGLE, CELL).chains) <= set(CHAINS)
        except InputError:
            refused += 1
    assert 0 < refused < 3000
