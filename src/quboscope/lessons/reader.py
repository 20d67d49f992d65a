"""A lesson's TOML text, checked. It may come from anyone's link, so it passes the same guards as a formula."""

import re
import threading
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any, get_args

from quboscope import limits
from quboscope.analysis.debugging.hunt import LARGEST
from quboscope.analysis.verdicts.verdict import Kind as VerdictKind
from quboscope.case import digest
from quboscope.errors import FormulaError, InputError
from quboscope.formats import open_source
from quboscope.formats.own_files import is_lesson
from quboscope.formulations.toml_tables import TableReader
from quboscope.formulations.toml_text import read_toml
from quboscope.lessons.answers import starting_point
from quboscope.lessons.facts import FACTS
from quboscope.lessons.outcomes import COMPARISONS, PLACEHOLDER, is_number_fact
from quboscope.lessons.reruns import check_plan
from quboscope.lessons.setups import read_setup
from quboscope.lessons.steps import NARROW_PANELS, WIDE_PANELS, Exercise, Kind, Lesson, Setup, Step
from quboscope.numeric import Number, is_number, to_number
from quboscope.problems.stated.problem import OWN
from quboscope.words import listing, quote, suggestion

FORMAT = 1

_TEXTS = ("title", "say", "question", "decides", "right", "reveal", "attempt")
_STEP_KEYS: dict[str, Any] = {
    **dict.fromkeys(_TEXTS, str), **dict.fromkeys(("panels", "pair", "table"), list),
    **dict.fromkeys(("setup", "setups", "choices", "rerun", "slider", "exercise"), dict),
}  # fmt: skip
_EXERCISE_KEYS = {"kind": str, "task": str, "hint": str, "at_least": dict, "at_most": dict, "hunt": int}
_RERUN_KEYS = {"paper": str, "table": int, "graphs": list, "chart": str, "sampled": bool}
_SHARE_A_PLACE = ({"chip", "broken"}, {"graph", "read"}, {"thermal", "quantum"})
_MOST_SIDE_BY_SIDE = 3
_MOST_CHOICES = 8
_MOST_KEPT = 32
_VERDICTS = (*get_args(VerdictKind), "right so far", "minimum found")
# What TOML makes of \beta, \frac, \rho, \times and \neq between double quotes.
_SWALLOWED_BACKSLASH = re.compile(r"[\x08\x0c]|\r[a-z]|\$[^$]*(?:\t[a-z]|\n(?:eq?|u|ot|abla|otin)\b)[^$]*\$")
_DEFAULT_PANELS = {None: ("graph", "matrix"), "weight": ("graph", "matrix")}


def lesson_text(data: bytes, name: str) -> str:
    """A lesson's file as text, in whichever encoding it was saved."""
    text = open_source(data, name).text
    if not is_lesson(text):
        raise InputError(f"{name} is no lesson, since it has no [[steps]].")
    limits.LESSON_BYTES.check(len(text.encode(errors="replace")))
    return text


def read_lesson(text: str) -> Lesson:
    """A class opens one link at one moment, so the first visitor reads it and the others wait for the result."""
    with _lock_for(text):
        return _read(text)


@lru_cache(maxsize=_MOST_KEPT)
def _lock_for(text: str) -> threading.Lock:
    return threading.Lock()


@lru_cache(maxsize=_MOST_KEPT)
def _read(text: str) -> Lesson:
    limits.LESSON_BYTES.check(len(text.encode(errors="replace")))
    content, reader = read_toml(text), TableReader(text)
    top = reader.table(content, "lesson", {"format": int, "title": str, "steps": list}, ["title", "steps"])
    if top.get("format", FORMAT) != FORMAT:
        raise FormulaError(f"This is lesson format {top['format']}; this QUBOscope reads format {FORMAT}.")
    if not top["steps"]:
        raise FormulaError("A lesson needs at least one step, under [[steps]].")
    limits.LESSON_STEPS.check(len(top["steps"]))
    steps: list[Step] = []
    setups = 0
    for number, given in enumerate(top["steps"], 1):
        reader.start_at("steps", number)
        table = reader.table(given, f"step {number}", _STEP_KEYS, ["title"])
        setups += len(table.get("setups", "a"))
        limits.LESSON_SETUPS.check(setups, at_least=True)
        steps.append(_StepReader(reader, table, f"step {number}").step(steps[-1] if steps else None))
    return Lesson(top["title"], tuple(steps), text)


class _StepReader:
    def __init__(self, reader: TableReader, table: dict[str, Any], part: str) -> None:
        self.reader, self.table, self.part = reader, table, part

    def error(self, cause: str, key: str) -> FormulaError:
        return self.reader.error(cause, self.part, key)

    def step(self, before: Step | None) -> Step:
        own = self._setups()
        if not own and before is None:
            raise self.error("the first step needs a setup, which says what it shows.", "title")
        setups = own or (before.setups if before else {})
        exercise = self._exercise(next(iter(setups.values())))
        step = Step(
            key=digest(self.part, self.table, before.key if before and not own else ""),
            setups=setups,
            **{key: self.table[key].strip() for key in _TEXTS if key in self.table},
            choices=self._choices(),
            panels=self._panels(exercise),
            pair=self._names("pair", setups),
            table=self._names("table", FACTS),
            rerun=self._rerun(),
            exercise=exercise,
        )
        if step.pair and (len(step.pair) != 2 or exercise):
            raise self.error("pair names two setups, in a step that has no exercise.", "pair")
        self._check_question(step)
        texts = {key: getattr(step, key) for key in _TEXTS} | {"choices": " ".join(step.choices.values())}
        for key, text in (texts | ({"task": exercise.task, "hint": exercise.hint} if exercise else {})).items():
            self._check_text(step, key, text)
        return self._ready_to_start(replace(step, slider=self._slider(step)))

    def _setups(self) -> dict[str, Setup]:
        if "setup" in self.table and "setups" in self.table:
            raise self.error("a step has setup or setups, but not both.", "setups")
        tables = {"a": self.table["setup"]} if "setup" in self.table else self.table.get("setups", {})
        for name in tables:
            if not re.fullmatch(r"[a-z]\w{0,19}", name, re.ASCII) or name in (*COMPARISONS, "rerun"):
                raise self.error(f"{quote(name)} cannot name a setup. Use a letter, as in setups.a.", name)
        return {name: read_setup(self.reader, table, self.part) for name, table in tables.items()}

    def _names(self, key: str, known: Mapping[str, Any] | tuple[str, ...]) -> tuple[str, ...]:
        names = tuple(dict.fromkeys(map(str, self.table.get(key, []))))
        for name in names:
            if name not in known:
                hint = suggestion(name, known) or f" The choices are {listing(known, len(known))}."
                raise self.error(f"{quote(name)} is unknown in {key}.{hint}", key)
        return names

    def _panels(self, exercise: Exercise | None) -> tuple[str, ...]:
        if "panels" not in self.table:
            return _DEFAULT_PANELS.get(exercise.kind if exercise else None, ())
        panels = self._names("panels", NARROW_PANELS + WIDE_PANELS)
        for rivals in _SHARE_A_PLACE:
            if rivals <= set(panels):
                raise self.error(f"a step shows {listing(sorted(rivals), last='or')}, but not both.", "panels")
        if len(set(panels) & set(NARROW_PANELS)) > _MOST_SIDE_BY_SIDE:
            raise self.error(f"at most {_MOST_SIDE_BY_SIDE} of {listing(NARROW_PANELS, 9)} fit in a step.", "panels")
        if "rerun" in panels and ("rerun" not in self.table or exercise):
            raise self.error("the panel rerun needs the key rerun, in a step that has no exercise.", "panels")
        if exercise and exercise.kind != "weight" and (narrow := [name for name in panels if name in NARROW_PANELS]):
            raise self.error(f"this kind of exercise has its own panels in the place of {narrow[0]}.", "panels")
        return panels

    def _rerun(self) -> dict[str, Any]:
        if "rerun" not in self.table:
            return {}
        plan = self.reader.table(self.table["rerun"], self.part, _RERUN_KEYS, ["paper", "table", "graphs", "chart"])
        try:
            check_plan(plan)
        except InputError as error:
            raise self.error(str(error), "rerun") from None
        return plan

    def _is_number(self, step: Step, path: str, key: str) -> bool:
        try:
            return is_number_fact(step, path)
        except InputError as error:
            raise self.error(str(error), key) from None

    def _choices(self) -> dict[str, str]:
        choices = self.table.get("choices", {})
        if any(isinstance(words, dict | list) for words in choices.values()):
            raise self.error('a choice is a key and its words. Put a decimal key in quotes: "0.5" = "Half".', "choices")
        return {key: str(words) for key, words in choices.items()}

    def _check_text(self, step: Step, key: str, text: str) -> None:
        if _SWALLOWED_BACKSLASH.search(text):
            cause = "a formula has lost a backslash. Double each one, or put the text between single quotes."
            raise self.error(cause, key)
        for path in PLACEHOLDER.findall(text):
            if key not in ("say", "reveal"):
                raise self.error(f"a fact such as {{{path}}} is filled in only in say and reveal.", key)
            self._is_number(step, path, key)

    def _check_question(self, step: Step) -> None:
        if not (step.question or step.choices or step.decides or step.right):
            return
        if step.exercise:
            raise self.error("a step has a question or an exercise, but not both.", "exercise")
        if not step.question or not 2 <= len(step.choices) <= _MOST_CHOICES or bool(step.decides) == bool(step.right):
            cause = f"a question needs its text, 2 to {_MOST_CHOICES} choices, and either decides or right."
            raise self.error(cause, "question" if step.question else "title")
        if step.right and step.right not in step.choices:
            raise self.error(f"right must be one of the choices' keys, {listing(step.choices, last='or')}.", "right")
        if not step.decides:
            return
        if self._is_number(step, step.decides, "decides"):
            if not all(map(is_number, step.choices)):
                raise self.error(f"{step.decides} is a number, so the key of each choice must be one.", "choices")
            for key in step.choices:
                self._number(key, "a choice's key", "choices")
            return
        owner, _, fact = step.decides.partition(".")
        if owner in step.setups and fact != "verdict":
            raise self.error(f"{step.decides} is a sentence, and cannot decide between choices.", "decides")
        keys = _VERDICTS if owner in step.setups else tuple(step.setups)
        if not step.choices.keys() <= set(keys):
            raise self.error(f"for {step.decides}, the choices' keys are among {listing(keys)}.", "choices")

    def _slider(self, step: Step) -> dict[str, Any]:
        if "slider" not in self.table:
            return {}
        slider = self.reader.table(self.table["slider"], self.part, {"name": str, "values": list}, ["name", "values"])
        workspace, name = step.setup.workspace, slider["name"]
        names = [key for key, value in workspace.case.instance.values.items() if type(value) in (int, Fraction)]
        if step.exercise:
            raise self.error("a step has a slider or an exercise, but not both.", "slider")
        if name not in (*names, "chain_strength"):
            moves = listing([*names, "chain_strength"], last="or")
            raise self.error(f"here a slider moves {moves}. The weights have sliders without this key.", "slider")
        values = sorted({self._number(value, "each of a slider's values", "slider") for value in slider["values"]})
        if len(values) < 2:
            raise self.error("a slider needs two values or more.", "slider")
        return {"name": name, "values": values}

    def _number(self, value: Any, what: str, key: str) -> Number:
        try:
            return to_number(value, what)
        except InputError as error:
            raise self.error(str(error), key) from None

    def _exercise(self, setup: Setup) -> Exercise | None:
        if "exercise" not in self.table:
            return None
        table = self.reader.table(self.table["exercise"], self.part, _EXERCISE_KEYS, ["kind", "task"])
        if table["kind"] not in get_args(Kind):
            raise self.error(f"an exercise's kind is {listing(get_args(Kind), last='or')}.", "kind")
        if not 0 <= table.get("hunt", 0) <= LARGEST:
            raise self.error(f"hunt must be from 0 to {LARGEST}.", "hunt")
        bounds: dict[str, Any] = {key: self._bounds(key, table.get(key, {}), setup) for key in ("at_least", "at_most")}
        has_own_data = setup.workspace.problem_id == OWN and not setup.workspace.problem.takes_graph
        return Exercise(**{"hunt": 0 if has_own_data else Exercise.hunt, **table, **bounds})

    def _bounds(self, key: str, table: dict[str, Any], setup: Setup) -> dict[str, Number]:
        case = setup.workspace.case
        weights = case.model.weights.names if case.is_built else case.formulation.weights
        known = [*weights, *(name for name, fact in FACTS.items() if fact.kind != "text")]
        for name in table:
            if name not in known:
                hint = suggestion(name, known) or f" The choices are {listing(known, len(known))}."
                raise self.error(f"{quote(name)} is no weight, and no fact that is a number.{hint}", key)
        bounds = {name: self._number(value, f"the bound on {name}", key) for name, value in table.items()}
        if any(name not in weights and FACTS[name].kind == "share" and bound > 1 for name, bound in bounds.items()):
            raise self.error("a share is at most 1. Write 90% as 0.9.", key)
        return bounds

    def _ready_to_start(self, step: Step) -> Step:
        if step.exercise is None:
            return step
        try:
            return step.starting_from(starting_point(step.exercise.kind, step.setup.workspace))
        except InputError as error:
            raise self.error(str(error), "kind") from None
