from dataclasses import replace

import networkx as nx
import numpy as np

from quboscope.hardware.chips import Chip
from quboscope.hardware.embedding import Embedding, Structure, verified
from quboscope.hardware.policy import BY_HAND, KeptChains, Outcome, Search, best_embedding
from quboscope.hardware.search import find_embedding

PETERSEN = Structure(10, *np.array(nx.petersen_graph().edges).T)


def embedded(killed=(), improve_for=0, kept=None, outcome=None, seed=0):
    """The embedding, what is kept, and the searches. An improvement makes a few rounds, to be off the clock."""
    purposes = []

    def run(search):
        purposes.append(search.purpose)
        rounds = 9 if search.rounds is None else search.rounds
        return outcome or Outcome(find_embedding(search.structure, search.chip, search.seed, 30, rounds, search.start))

    first = Search("embed", PETERSEN, Chip("chimera", 4, killed=killed), seed, 30, 0)
    return *best_embedding(first, improve_for, kept, run), purposes


def is_valid(embedding, killed=()):
    return verified(dict(enumerate(embedding.chains)), PETERSEN, Chip("chimera", 4, killed=killed), "")


def test_only_the_kill_of_a_used_qubit_moves_the_kept_chains():
    whole, kept, _ = embedded()
    used = {qubit for chain in whole.chains for qubit in chain}
    assert embedded((min(set(range(128)) - used),), kept=kept, seed=5) == (whole, kept, [])
    mended, _, purposes = embedded((min(used),), kept=kept)
    assert purposes == ["mend"] and is_valid(mended, (min(used),))


def test_an_improved_embedding_is_kept_and_not_improved_again():
    shorter, kept, purposes = embedded(improve_for=1)
    assert purposes == ["embed", "improve"]
    assert embedded(kept=kept) == embedded(improve_for=1, kept=kept) == (shorter, kept, [])


def test_saved_chains_are_verified_before_they_are_shown():
    whole, kept, _ = embedded()
    assert embedded(kept=replace(kept, is_verified=False), seed=3) == (whole, kept, ["mend"])
    for chains in ([(0,)] * 10, [(qubit,) for qubit in range(10)], [(10**6,)] * 10, [(0,)]):
        assert is_valid(embedded(kept=KeptChains(kept.key, Embedding(tuple(chains)), 0, False))[0])


def test_a_search_without_a_result_is_a_failure_only_once_it_has_overrun():
    assert embedded(improve_for=1, outcome=Outcome(None, pending=True))[0] is None
    assert "time allowed" in embedded(improve_for=1, outcome=Outcome(None, overran=True))[0].failure


def test_chains_made_by_hand_are_never_improved():
    whole, kept, _ = embedded()
    own = replace(whole, method=BY_HAND)
    for is_verified, purposes in ((True, []), (False, ["mend"])):
        shown, _, asked = embedded(improve_for=600, kept=KeptChains(kept.key, own, 0, is_verified))
        assert (shown, asked) == (own, purposes)
