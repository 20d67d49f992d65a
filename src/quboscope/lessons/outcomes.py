"""Fills in the results that a step quotes, and works out which prediction is the right one."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from quboscope.errors import InputError
from quboscope.lessons.facts import FACTS, Results, Value, value_text
from quboscope.lessons.reruns import Rerun, fact_names, rerun
from quboscope.lessons.steps import Step
from quboscope.numeric import to_number
from quboscope.words import listing, quote, suggestion

PLACEHOLDER = re.compile(r"\{([a-z]\w*\.[a-z]\w{2,})\}")  # but not the x_{i.j} of a formula

COMPARISONS = ("most", "least", "growth")


@dataclass(frozen=True)
class Outcome:
    """`right` has the keys of the right choices. If there are none, `instead` says what is true.

    `table` has its header first.
    """

    right: tuple[str, ...]
    instead: str
    reveal: str
    table: list[list[str]]
    rerun: Rerun | None


def is_number_fact(step: Step, path: str) -> bool:
    """Whether a path such as a.qubits stands for a number. Raises InputError if it stands for nothing."""
    owner, _, fact = path.partition(".")
    if owner == "rerun" and step.rerun:
        if fact not in fact_names(step.rerun):
            raise InputError(
                f"{quote(path)} is unknown. The facts of this rerun are {listing(fact_names(step.rerun))}."
            )
        return True
    if owner not in (*step.setups, *COMPARISONS):
        example = f"{next(iter(step.setups))}.{owner if owner in FACTS else 'optimum'}"
        raise InputError(f"{quote(path)} names no setup of this step. Write a setup and a fact, as in {example}.")
    if fact not in FACTS:
        hint = suggestion(fact, FACTS) or f" The facts are {listing(FACTS, len(FACTS))}."
        raise InputError(f"there is no fact {quote(fact)}.{hint}")
    if owner in COMPARISONS and (len(step.setups) < 2 or FACTS[fact].kind == "text"):
        raise InputError(f"{owner} compares a number between two setups or more.")
    return FACTS[fact].kind != "text" and owner not in ("most", "least")


class Facts:
    def __init__(self, step: Step, repeated: Rerun | None = None) -> None:
        self._results = {name: Results(workspace) for name, workspace in step.workspaces.items()}
        self._repeated = repeated

    def value(self, path: str) -> Value:
        """`a.qubits` is a fact of setup a, and `most.qubits` or `least.qubits` is the name of a setup.

        `growth.qubits` is the last setup's over the first's.
        """
        owner, fact = path.split(".")
        if owner == "rerun":
            return self._repeated.facts[fact] if self._repeated else None
        if owner in self._results:
            return FACTS[fact].of(self._results[owner])
        found = {name: self.value(f"{name}.{fact}") for name in self._results}
        values = {name: Fraction(value) for name, value in found.items() if value is not None}
        if len(values) < len(found):
            return None
        if owner == "growth":
            first, *_, last = values.values()
            return round(last / first, 2) if first else None
        best = (max if owner == "most" else min)(values.values())
        return listing((name for name, value in values.items() if value == best), len(values))

    def filled(self, text: str) -> str:
        """A result may quote a label, whose signs must not be taken for the text's own markup."""
        filled = PLACEHOLDER.sub(lambda found: re.sub(r"[$*`\\]", r"\\\g<0>", value_text(self.value(found[1]))), text)
        return filled[:1].upper() + filled[1:] if PLACEHOLDER.match(text) else filled


def _right_choices(step: Step, decided: Value) -> tuple[str, ...]:
    owner, _, fact = step.decides.partition(".")
    if decided is None:
        return ()
    if isinstance(decided, str):
        named = re.split(", | and ", decided) if owner in COMPARISONS else [decided]
        return tuple(key for key in step.choices if key in named)
    distances = {key: abs(to_number(key, "A choice") - Fraction(decided)) for key in step.choices}
    is_exact = owner in step.setups and FACTS[fact].kind == "exact"
    return tuple(key for key, distance in distances.items() if distance == (0 if is_exact else min(distances.values())))


def work_out(step: Step, on_progress: Callable[[str, float], object] = lambda text, share: None) -> Outcome:
    repeated = rerun(step.rerun, on_progress) if step.rerun else None
    facts = Facts(step, repeated)
    rows = [
        [setup.title or name, *(value_text(facts.value(f"{name}.{fact}")) for fact in step.table)]
        for name, setup in step.setups.items()
    ]
    table = [["", *(FACTS[fact].heading for fact in step.table)], *rows] if step.table else []
    if not step.decides:
        return Outcome((step.right,) if step.right else (), "", facts.filled(step.reveal), table, repeated)
    decided = facts.value(step.decides)
    instead = "That could not be worked out" if decided is None else f"None of these: {value_text(decided)}"
    is_worth_saying = not step.reveal and is_number_fact(step, step.decides)
    reveal = f"It is {value_text(decided)}." if is_worth_saying else facts.filled(step.reveal)
    return Outcome(_right_choices(step, decided), instead, reveal, table, repeated)
