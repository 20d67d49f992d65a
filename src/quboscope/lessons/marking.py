"""Marks an attempt at an exercise. The verdict and the hunt decide, and a wrong attempt gets its counterexample."""

from dataclasses import dataclass, replace
from typing import Literal

from quboscope.analysis.debugging.hunt import Counterexample, Hunt, Reach, hunt
from quboscope.analysis.verdicts.verdict import Verdict
from quboscope.errors import InputError
from quboscope.hardware.own_chains import inspect_chains
from quboscope.instances.graph import Graph
from quboscope.lessons.answers import OtherExercise, answer_in
from quboscope.lessons.facts import FACTS, Results, value_text
from quboscope.lessons.outcomes import Facts
from quboscope.lessons.steps import Exercise, Step
from quboscope.numeric import show
from quboscope.views.verdicts import named_weights
from quboscope.words import count, listing, sentence
from quboscope.workspace import Workspace
from quboscope.workspace.edits import with_case_input

Grade = Literal["right", "wrong", "undecided", "other"]

SECONDS = 30.0
_MOST_FAULTS = 2
_TOO_SPECIAL = (
    "It is right on this input, but it must also build on others, with other names and sizes. On one of those:"
)


@dataclass(frozen=True)
class Mark:
    """The grade "other" is for a workspace that is no attempt at this exercise.

    `verdict` is the evidence, and is about `workspace`: the attempt, or the input that the hunt found.
    """

    grade: Grade
    reason: str
    workspace: Workspace | None = None
    verdict: Verdict | None = None
    hunted: bool = False
    detail: str = ""
    reveal: str = ""


def mark(step: Step, attempt: Workspace, seconds: float = SECONDS) -> Mark:
    """`seconds` is the time for each proof, and for the hunt."""
    exercise = step.exercise
    assert exercise is not None
    try:
        answer = answer_in(exercise.kind, step.setup.workspace, attempt)
        results = Results(answer, seconds)
        found = _mark_chains(answer) if exercise.kind == "embed" else _mark_verdict(exercise, answer, results.verdict)
    except OtherExercise as error:
        return Mark("other", str(error))
    except InputError as error:
        return Mark("wrong", str(error))
    if found.grade == "right":
        found = _within_bounds(exercise, results, found)
    if found.grade == "right":
        found = _hunted(exercise, answer, found, seconds)
    return replace(found, reveal=_reveal(step.starting_from(answer))) if found.grade == "right" else found


def _reveal(step: Step) -> str:
    """A fact that cannot be worked out is the lesson's fault, and leaves the mark alone."""
    try:
        return Facts(step).filled(step.reveal)
    except InputError as error:
        return f"The lesson's explanation cannot be shown. {error}"


def _mark_verdict(exercise: Exercise, answer: Workspace, verdict: Verdict) -> Mark:
    at = f"At {named_weights(weights)}, " if (weights := answer.resolved_weights()) else ""
    words = sentence(at + verdict.reason)
    fails = verdict.kind in ("wrong", "tie")
    if exercise.kind == "break" and verdict.kind == "infeasible":
        return Mark("wrong", f"No QUBO could be right here, since {verdict.reason}", answer, verdict)
    if not fails and not verdict.is_right:
        return Mark("undecided", words, answer, verdict)
    if exercise.kind == "break":
        lead = "The QUBO fails on this input." if fails else "The QUBO is right on this input."
        return Mark("right" if fails else "wrong", f"{lead} {words}", answer, verdict)
    if exercise.kind == "penalty" and (misfit := answer.case.model.misfit):
        return Mark("wrong", sentence(misfit), answer, verdict if fails else None)
    return Mark("wrong" if fails else "right", words, answer, verdict)


def _mark_chains(answer: Workspace) -> Mark:
    found = inspect_chains(answer.case.model, answer.chip, answer.own_chains)
    if not found.is_valid:
        more = len(found.faults) - _MOST_FAULTS
        rest = f"{count(more, 'more fault')} after these." if more > 0 else ""
        return Mark("wrong", " ".join(found.faults[:_MOST_FAULTS]), detail=rest)
    return Mark("right", f"This is an embedding, with {count(found.qubits, 'qubit')}.")


def _within_bounds(exercise: Exercise, results: Results, found: Mark) -> Mark:
    values = results.weights
    measured = []
    for words, bounds, sign in (("at least", exercise.at_least, 1), ("at most", exercise.at_most, -1)):
        for name, bound in bounds.items():
            is_fact = name in FACTS and name not in results.weights
            if name not in values and not is_fact:
                return replace(found, grade="wrong", reason=f"The exercise needs a weight {name}, and there is none.")
            try:
                value = values[name] if name in values else FACTS[name].of(results)
            except InputError as error:
                return replace(found, grade="undecided", reason=f"The bound on {name} cannot be checked. {error}")
            subject = f"{FACTS[name].heading}:" if is_fact else f"{name} is"
            if value is None or isinstance(value, str):
                return replace(found, grade="undecided", reason=f"{found.reason} {subject} not known.")
            asked = value_text(float(bound)) if isinstance(value, float) else show(bound)
            if sign * (round(value - bound, 9) if isinstance(value, float) else value - bound) < 0:
                miss = f"{subject} {value_text(value)}, and the exercise asks for {words} {asked}."
                return replace(found, grade="wrong", reason=miss, detail=found.reason)
            if name not in values:
                measured.append(f"{subject} {value_text(value)}.")
    return replace(found, detail=" ".join(dict.fromkeys(measured)))


def _hunted(exercise: Exercise, answer: Workspace, found: Mark, seconds: float) -> Mark:
    """A penalty must hold on other inputs too."""
    problem = answer.problem
    if exercise.kind != "penalty" or not exercise.hunt or not (problem.takes_graph or problem.parameters):
        return found
    has_weights = bool(answer.graph.edge_weights or answer.graph.vertex_weights)
    try:
        result = hunt(
            replace(answer.case, graph=None, settings={}), 0, seconds, reach=Reach(exercise.hunt, has_weights)
        )
    except InputError as error:  # it builds on none of the inputs
        result = Hunt(error=str(error))
    if example := result.found:
        workspace = with_case_input(answer, example.case, example.weights, "Found by the hunt")
        reason = f"It is right on this input, but not {_in_words(example)}: {example.verdict.reason}"
        return Mark("wrong", reason, workspace, example.verdict, hunted=True)
    if result.error:
        return replace(found, grade="wrong", reason=f"{_TOO_SPECIAL} {result.error}")
    if not result.checked:
        return replace(found, grade="undecided", reason=f"{found.reason} The hunt could judge no other input.")
    tried = f"{count(result.checked, 'small input')}, which is no proof for all"
    return replace(found, detail=f"{found.detail} The hunt found no counterexample among {tried}.".strip())


def _in_words(example: Counterexample) -> str:
    graph, given = example.case.graph, [f"{name} = {_data_text(v)}" for name, v in example.case.settings.items()]
    at = f" at {named_weights(example.weights)}" if example.weights else ""
    return f"for {listing([*([] if graph is None else [_data_text(graph)]), *given])}{at}"


def _data_text(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_data_text, value))}]"
    if not isinstance(value, Graph):
        return str(value)
    joint = "→" if value.directed else "–"
    parts = [f"edges {', '.join(f'{u}{joint}{v}' for u, v in value.edges)}" if value.edges else "no edge"]
    for noun, weights in (("edge", value.edge_weights), ("vertex", value.vertex_weights)):
        parts += [f"{noun} weights {_data_text(weights)}"] if weights else []
    return f"a graph of {count(len(value.vertices), 'vertex')} ({'; '.join(parts)})"
