"""Which searches lead to the embedding that is shown: a first one, a mend after each kill, and shorter chains.

Searches stop on a clock and so cannot be repeated. Their result is therefore kept, and the next search starts from it.
The caller runs the searches, since a page has them run by workers and cannot wait.
"""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal

from quboscope.hardware.chips import Chip
from quboscope.hardware.embedding import Embedding, Structure, not_in_time
from quboscope.hardware.search import DEFAULT_SECONDS

BY_HAND = "by hand"  # the method of chains that a user put to use, which no search may improve


@dataclass(frozen=True)
class Search:
    """The arguments of one call of `find_embedding`, and what it is for."""

    purpose: Literal["embed", "improve", "mend"]
    structure: Structure
    chip: Chip
    seed: int
    seconds: float
    rounds: int | None
    start: Embedding | None = None


@dataclass(frozen=True)
class Outcome:
    """How far a search has come. One that `overran` was stopped at its time limit."""

    embedding: Embedding | None
    pending: bool = False
    overran: bool = False

    def on(self, chip: Chip) -> Embedding | None:
        if self.embedding is None and self.overran:
            return not_in_time(chip)
        return self.embedding


@dataclass(frozen=True)
class KeptChains:
    """`key` names the couplers and the chip that they are for. Chains from a file or a link are not yet verified."""

    key: str
    embedding: Embedding
    improved_for: float = field(default=0, compare=False)
    is_verified: bool = field(default=True, compare=False)


def layout_key(structure: Structure, chip: Chip) -> str:
    """It leaves out the killed qubits, since kept chains are mended around them."""
    layout = repr((structure, chip.topology, chip.size, float(chip.dead_share), chip.dead_seed))
    return hashlib.blake2b(layout.encode(), digest_size=8).hexdigest()


def best_embedding(
    first: Search, improve_for: float, kept: KeptChains | None, run: Callable[[Search], Outcome]
) -> tuple[Embedding | None, KeptChains | None]:
    """The best embedding so far on the chip of `first`, or None while there is none; and what to keep from now on."""
    chip = first.chip
    key = layout_key(first.structure, chip)
    usable = kept if kept and kept.key == key and _fits(kept.embedding, first) else None
    if usable is None or not usable.is_verified or _uses(usable.embedding, chip.killed):
        mend = usable and replace(first, purpose="mend", seconds=DEFAULT_SECONDS, rounds=0, start=usable.embedding)
        outcome = run(mend or first)
        found = outcome.on(chip)
        if outcome.pending or not (found and found.chains):
            return found, kept
        if usable and found.chains == usable.embedding.chains:
            found = usable.embedding
        usable = KeptChains(key, found, usable.improved_for if usable else 0)
    if improve_for <= usable.improved_for or usable.embedding.method == BY_HAND:
        return usable.embedding, usable
    outcome = run(replace(first, purpose="improve", seconds=improve_for, rounds=None, start=usable.embedding))
    better = outcome.embedding or usable.embedding
    return better, usable if outcome.pending else KeptChains(key, better, improve_for)


def _fits(embedding: Embedding, search: Search) -> bool:
    qubits = search.chip.ideal
    return len(embedding.chains) == search.structure.size and all(q in qubits for c in embedding.chains for q in c)


def _uses(embedding: Embedding, qubits: tuple[int, ...]) -> bool:
    return any(qubit in chain for chain in embedding.chains for qubit in qubits)
