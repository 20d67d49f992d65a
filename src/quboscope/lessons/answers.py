"""What a student may change in each kind of exercise. All else is the lesson's, whatever a saved workspace holds."""

import ast
import re
from dataclasses import replace
from typing import Any

from quboscope.errors import InputError
from quboscope.formulations.writing import standalone_text
from quboscope.language.syntax import Expression
from quboscope.lessons.steps import Kind
from quboscope.problems.stated.problem import OWN, StatedProblem
from quboscope.problems.stated.problem_file import ProblemFile
from quboscope.words import quote
from quboscope.workspace import Workspace, input_group
from quboscope.workspace.on_show import OnShow
from quboscope.workspace.own_texts import with_draft_in_use

_EXTENDS = re.compile(r"""^\s*["']?extends["']?\s*=""", re.MULTILINE)


class OtherExercise(InputError):
    """The workspace is about another problem, input or QUBO than the exercise is."""


def starting_point(kind: Kind, given: Workspace) -> Workspace:
    """What the student is handed. Raises InputError if this kind of exercise cannot be set on that workspace."""
    start = replace(given, on_show=OnShow(), before_hunt=None, set_aside=(), draft=None)
    if kind == "weight" and given.case.is_built and not given.case.model.weights.names:
        raise InputError("this QUBO has no weight to find.")
    if kind in ("penalty", "break") and given.outside is not None:
        raise InputError("this kind of exercise needs a formulation, and the setup has a matrix in its place.")
    if kind == "break" and not (given.problem.takes_graph or given.problem.parameters):
        raise InputError("this problem has no graph or data that could be changed.")
    if kind in ("matrix", "break") and not given.problem.knows_purpose:
        raise InputError("this kind of exercise needs a problem to judge by, and the setup has a bare QUBO.")
    return _with_room_for_a_penalty(start) if kind == "penalty" else start


def _with_room_for_a_penalty(given: Workspace) -> Workspace:
    """A term that is switched off is emptied, or the editor would show the solution."""
    if isinstance(given.problem, StatedProblem):
        wording = given.problem.wording
        is_own_text = given.problem_id == OWN and isinstance(wording, ProblemFile)
        if not is_own_text or given.without or not any(rule.penalty for rule in wording.constraints):
            raise InputError('the problem must be given as a text, with penalty = "0" in a constraint.')
        return replace(given, formulation_id=None)
    missing = [term for name, term in given.case.whole_formulation.terms.items() if name in given.without]
    if not missing:
        return given
    emptied = {term.name: replace(term, sum=Expression("0", term.sum.part)) for term in missing}
    whole = replace(given.case.whole_formulation, source="")
    text = standalone_text(replace(whole, terms={**whole.terms, **emptied}))
    return replace(given, formulation_id=None, text=text, without=())


def answer_in(kind: Kind, start: Workspace, attempt: Workspace) -> Workspace:
    """The lesson's workspace with the student's part of `attempt`. Raises InputError if that is not allowed."""
    if attempt.problem_id != start.problem_id or (kind != "penalty" and _statement(attempt) != _statement(start)):
        raise OtherExercise(f"The exercise is about {quote(start.problem.title)}, and this is another problem.")
    if kind == "penalty":
        _check_givens(start, attempt)
    if kind != "break" and _input(attempt) != _input(start):
        raise OtherExercise("The input is not the exercise's.")
    if kind == "matrix":
        if attempt.outside is None:
            raise OtherExercise("No matrix has been loaded.")
        return replace(start, outside=replace(attempt.outside, scale=None), weights={})
    if kind == "penalty":
        own = {name: getattr(attempt, name) for name in ("formulation_id", "text", "statement", "without", "weights")}
        return replace(start, **own)
    if _formulation(attempt) != _formulation(start):
        raise OtherExercise("The formulation is not the exercise's.")
    if kind == "weight":
        return replace(start, weights=attempt.weights)
    if kind == "embed":
        return replace(start, own_chains=attempt.own_chains)
    if attempt.weights and attempt.weights != start.weights:
        raise OtherExercise("The weights are not the exercise's.")
    drawing = {name: getattr(attempt, name) for name in ("graph", "positions", "other_positions", "origin", "sample")}
    return replace(start, parameters={input_group(start.problem): attempt.settings}, **drawing)


def _statement(workspace: Workspace) -> object:
    return workspace.problem.as_stated


def _input(workspace: Workspace) -> tuple[Any, ...]:
    instance = workspace.case.instance
    return instance.graph, dict(instance.values)


def _formulation(workspace: Workspace) -> tuple[Any, ...]:
    return workspace.case.whole_formulation.name, workspace.text, set(workspace.without), workspace.outside


def _meaning(*expressions: Expression | None) -> tuple[str, ...]:
    """The same for two texts that differ in spacing alone."""
    return tuple(ast.dump(expression.tree) if expression else "" for expression in expressions)


def _givens(workspace: Workspace) -> dict[str, object]:
    """The parts of a text that say what is asked, as opposed to how it is penalised."""
    if not isinstance(workspace.problem, StatedProblem):
        formulation = workspace.case.whole_formulation
        return {
            "The line “answer”": _meaning(formulation.answer),
            "What is under [[requires]]": _meaning(*(remark.test for remark in formulation.requires)),
        }
    wording = workspace.problem.wording
    if not isinstance(wording, ProblemFile):
        return {}
    return {
        "The objective": (wording.maximises, _meaning(wording.objective)),
        "The kind of graph": (wording.graph, wording.graph_weights),
        "The number of constraints": len(wording.constraints),
        "What is under [[requires]]": _meaning(*(remark.test for remark in wording.requires)),
        **{f"The rule {quote(rule.name)}": _meaning(*rule.musts) for rule in wording.constraints},
        **{f"The helper {name}": (h.parameters, _meaning(h.body)) for name, h in wording.helpers.items()},
        **{f"The variable {v.name}": (v.spin, _meaning(v.over, v.low, v.high)) for v in wording.variables},
    }


def _check_givens(start: Workspace, attempt: Workspace) -> None:
    theirs = _givens(attempt)
    if changed := [name for name, given in _givens(start).items() if theirs.get(name) != given]:
        raise OtherExercise(f"{changed[0]} is not as the exercise gave it. Write penalties, and leave the rest.")
    if attempt.outside is not None:
        raise OtherExercise("A matrix stands in the place of the formulation.")
    if attempt.draft is not None:
        _ = with_draft_in_use(attempt).case.model  # raises its fault
        raise InputError("The text was still a draft when it was saved.")
    is_borrowed = attempt.text is None or bool(_EXTENDS.search(attempt.text))
    if start.text is not None and not _EXTENDS.search(start.text) and is_borrowed:
        raise InputError("This takes its terms from a built-in formulation. Write your own.")
    if isinstance(start.problem, StatedProblem) and isinstance(attempt.problem, StatedProblem):
        written = {rule.name for rule in attempt.problem.wording.constraints if rule.penalty}
        for rule in start.problem.wording.constraints:
            if rule.penalty and (rule.name not in written or attempt.formulation_id == "derived"):
                raise InputError(f"The penalty for {quote(rule.name)} was derived for you. Write one of your own.")
