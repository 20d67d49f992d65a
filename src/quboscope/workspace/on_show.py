"""What the pages show beside the input and its settings, so that a link or a file shows the same again."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from quboscope.analysis.verdicts.judgement import Judged
from quboscope.case import digest
from quboscope.errors import InputError
from quboscope.hardware.embedding import Embedding
from quboscope.hardware.policy import KeptChains
from quboscope.model.weights import Weights
from quboscope.numeric import to_whole

_LONGEST_WORDS = 60


@dataclass(frozen=True)
class OnShow:
    """`tie` is the mark of the tied answer that was stepped to. With `by_hand`, the user's own chains are on show."""

    chains: KeptChains | None = None
    tie: str = ""
    by_hand: bool = False

    def place_of_tie(self, weights: Weights, answers: Sequence[Judged]) -> int:
        """The first answer, unless the chosen one is among these at the same weights."""
        marks = (tie_mark(weights, judged) for judged in answers) if self.tie else ()
        return next((place for place, mark in enumerate(marks) if mark == self.tie), 0)


def tie_mark(weights: Weights, judged: Judged) -> str:
    """It names the answer and not its place, since a solver may list ties in another order."""
    return digest([f"{name}={value}" for name, value in weights.items()], sorted(map(str, judged.answer)))


def on_show_data(shown: OnShow) -> dict[str, Any]:
    data: dict[str, Any] = {"tied_answer": shown.tie} if shown.tie else {}
    if shown.by_hand:
        data["by_hand"] = True
    if kept := shown.chains:
        chains = [list(chain) for chain in kept.embedding.chains]
        data["embedding"] = {"for": kept.key, "method": kept.embedding.method, "chains": chains}
    return data


def on_show_of(data: dict[str, Any], improved_for: float) -> OnShow:
    """Saved chains count as improved, so that every page shows them as they were."""
    kept = None
    if (saved := data.get("embedding")) is not None:
        chains = tuple(tuple(to_whole(qubit, "A qubit", 0) for qubit in chain) for chain in saved["chains"])
        if not all(chains):
            raise InputError("A chain has no qubits.")
        kept = KeptChains(_words(saved["for"]), Embedding(chains, _words(saved["method"])), improved_for, False)
    by_hand = data.get("by_hand", False)
    if not isinstance(by_hand, bool):
        raise InputError("Its by_hand is neither true nor false.")
    return OnShow(kept, _words(data.get("tied_answer", "")), by_hand)


def _words(text: str) -> str:
    return text.encode().decode()[:_LONGEST_WORDS]
