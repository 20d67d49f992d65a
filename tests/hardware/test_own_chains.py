import random
from collections import defaultdict
from itertools import combinations

import pytest
from dwave.embedding import diagnose_embedding, exceptions

from quboscope.errors import InputError
from quboscope.hardware.chips import Chip
from quboscope.hardware.embedding import Structure
from quboscope.hardware.own_chains import inspect_chains
from quboscope.hardware.policy import Outcome, Search, best_embedding
from quboscope.hardware.search import find_embedding
from quboscope.instances.graph import Graph
from quboscope.workspace import Workspace
from quboscope.workspace.links import from_link, to_link

CELL = Chip("chimera", 1)  # qubits 0 to 3 are each coupled to 4 to 7


def model_of(vertices, edges):
    return Workspace("stable-set", Graph(tuple(vertices), tuple(edges))).case.model


TRIANGLE = model_of("abc", combinations("abc", 2))


def test_a_triangle_takes_four_qubits_of_a_cell():
    found = inspect_chains(TRIANGLE, CELL, {"x[a]": (0, 4), "x[b]": (1,), "x[c]": (5,), "of another model": (0,)})
    assert (found.is_valid, found.qubits, found.longest, found.faults) == (True, 4, 2, ())
    found = inspect_chains(TRIANGLE, CELL, {"x[a]": (0,), "x[b]": (1,), "x[c]": (5,)})
    assert (found.is_valid, found.faults) == (False, ("The coupler between x[a] and x[b] is missing.",))


def test_each_fault_names_its_variables():
    chip = Chip("chimera", 1, killed=(6,))
    assert inspect_chains(TRIANGLE, chip, {"x[b]": (0, 1, 8), "x[c]": (1, 6)}).faults == (
        "The chain of x[b] has qubit 8, which Chimera 1 does not have.",
        "The chain of x[c] has the dead qubit 6.",
        "Qubit 1 is in the chains of x[b] and x[c].",
        "The chain of x[b] is in 2 pieces, which no coupler joins: {0} and {1}.",
        "x[a] has no chain yet.",
        "The coupler between x[b] and x[c] is missing.",
        "The coupler between x[a] and x[b] is missing.",
        "The coupler between x[a] and x[c] is missing.",
    )


def test_wasteful_chains_that_are_put_to_use_come_through_a_link_as_they_are():
    graph, places = Graph((1, 2), ((1, 2),)), {1: (0, 0), 2: (100, 0)}
    begun = Workspace("stable-set", graph, places, chip=CELL).with_own_chains({"x[1]": (0, 4, 1, 5)})
    assert from_link(to_link(begun.with_on_show(by_hand=True))).on_show.by_hand
    with pytest.raises(InputError, match=r"x\[2\] has no chain yet"):
        begun.with_own_chains_in_use()
    opened = from_link(to_link(begun.with_own_chains({"x[2]": (2, 6)}).with_own_chains_in_use()))

    def run(search):
        rounds = 5 if search.rounds is None else search.rounds
        return Outcome(find_embedding(search.structure, search.chip, rounds=rounds, start=search.start))

    first = Search("embed", Structure.of(opened.case.model), CELL, 0, 5, 0)
    assert best_embedding(first, 60, opened.on_show.chains, run)[0].chains == ((0, 1, 4, 5), (2, 6))


def random_chain(chance, chip, among):
    """Mostly a walk on the chip, and now and then with a qubit from anywhere."""
    chain = [chance.choice(among)]
    for _ in range(chance.randrange(4)):
        chain.append(chance.choice(list(chip.ideal[chain[-1]])))
    if chance.random() < 0.1:
        chain.append(chance.randrange(max(chip.ideal) + 20))
    return chain if chance.random() < 0.95 else []


def test_random_chains_get_oceans_diagnosis():
    chance, seen = random.Random(0), defaultdict(int)
    chips = [CELL, Chip("chimera", 2, 0.1), Chip("pegasus", 2, 0.05), Chip("zephyr", 1, dead_couplers=((0, 1),))]
    models = [model_of(range(n), chance.sample(list(combinations(range(n), 2)), n)) for n in (3, 4, 5)]
    for _ in range(1500):
        chip, model = chance.choice(chips), chance.choice(models)
        chains = [random_chain(chance, chip, sorted(chip.ideal)) for _ in model.labels]
        found = inspect_chains(model, chip, dict(zip(model.labels, chains, strict=True)))
        oceans = defaultdict(set)
        for kind, *about in diagnose_embedding(dict(enumerate(chains)), Structure.of(model).graph, chip.working):
            oceans[kind].add(tuple(about))
        for kind in oceans or ["valid"]:
            seen[kind] += 1
        assert found.is_valid == (not oceans) == (not found.faults)
        unplaced = {v for v, chain in enumerate(found.chains) if not chain}
        bad = {(v, qubit) for group in (found.dead, found.absent) for v in group for qubit in group[v]}
        assert oceans[exceptions.MissingChainError] == {(v,) for v in unplaced}
        assert oceans[exceptions.InvalidNodeError] == bad
        assert {qubit for qubit, *_ in oceans[exceptions.ChainOverlapError]} == set(found.shared)
        # Ocean says no more of these variables, and gives a shared qubit to its first chain alone.
        passed_over = unplaced | {v for v, _ in bad}
        assert oceans[exceptions.DisconnectedChainError] == {(v,) for v in set(found.in_pieces) - passed_over}
        if not found.shared:
            missing = {tuple(sorted(pair)) for pair in oceans[exceptions.MissingEdgeError]}
            assert missing == {pair for pair in found.missing if passed_over.isdisjoint(pair)}
    assert len(seen) == 6 and min(seen.values()) >= 20
