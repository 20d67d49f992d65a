"""The workspace that a table of a lesson describes."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from quboscope.errors import InputError
from quboscope.formats.contents import Reading
from quboscope.formulations.toml_tables import TableReader
from quboscope.hardware.chips import parse_chip
from quboscope.language.budget import Postponed
from quboscope.lessons.parameters import with_parameters
from quboscope.lessons.steps import Setup
from quboscope.numeric import to_number
from quboscope.problems import get_problem
from quboscope.problems.stated.problem import OWN
from quboscope.words import listing, quote
from quboscope.workspace import Workspace
from quboscope.workspace.files import File, StatedFile, open_file, outside_qubo
from quboscope.workspace.inputs import for_sample, with_example, with_reading, with_sample
from quboscope.workspace.links import code_in, from_link
from quboscope.workspace.own_texts import with_statement

_NUMBER = int | float
_KEYS: dict[str, Any] = {
    "title": str, "link": str, "problem": str, "sample": str, "input": str, "formulation": str, "without": list,
    "counterexample": bool, "matrix": str, "set": dict, "weights": dict, "chip": str, "sampling": dict, "time": _NUMBER,
}  # fmt: skip
_SAMPLING_KEYS: dict[str, Any] = {
    "sampler": str, "reads": int, "seed": int, "chain_strength": _NUMBER, "s": _NUMBER, "s2": _NUMBER, "repair": str,
    "noise": _NUMBER,
}  # fmt: skip
_STEPS_TO_TRY = 40_000  # a model that takes more is left to a worker, and its faults show with its step


def read_setup(reader: TableReader, given: Any, part: str) -> Setup:
    table = reader.table(given, part, _KEYS, [])
    sampling = reader.table(table.get("sampling", {}), part, _SAMPLING_KEYS, [])
    workspace = Workspace()
    if not table.keys() & {"link", "problem", "sample"}:
        raise reader.error("a setup needs a link, a problem or a sample.", part, next(iter(table), "setup"))
    for key, edit in _EDITS.items():
        if key in table:
            try:
                workspace = edit(workspace, table)
            except InputError as error:
                raise reader.error(f"{key} cannot be used. {error}", part, key) from None
    try:
        workspace = replace(workspace, sampling=replace(workspace.sampling, **sampling))
        with suppress(Postponed):
            workspace.case.build(_STEPS_TO_TRY).weights.resolve(table.get("weights"))
    except InputError as error:
        raise reader.error(f"this setup cannot be used. {error}", part, next(iter(table))) from None
    return Setup(workspace, table.get("title", ""))


def _is_text(value: str) -> bool:
    """As opposed to the id of a problem or a formulation."""
    return any(sign in value.strip() for sign in "\n=*+ ")


def _problem(workspace: Workspace, table: Mapping[str, Any]) -> Workspace:
    given = table["problem"]
    if "link" in table:
        raise InputError("The link brings its own.")
    if _is_text(given):
        found = open_file(File(given, "The problem"))
        return with_statement(workspace, found.statement if isinstance(found, StatedFile) else given)
    problem = get_problem(given)
    return Workspace.of(problem) if table.keys() & {"sample", "input"} else for_sample(problem.sample, given)


def _sample(workspace: Workspace, table: Mapping[str, Any]) -> Workspace:
    if not table.keys() & {"link", "problem"}:
        return for_sample(table["sample"])
    return _for_same_problem(workspace, with_sample(workspace, table["sample"]))


def _input(workspace: Workspace, table: Mapping[str, Any]) -> Workspace:
    """Unlike a file that is opened in the sidebar, it never changes the problem."""
    origin = table.get("title") or "The lesson's input"
    reading = open_file(File(table["input"], origin), workspace.problem)
    if not isinstance(reading, Reading):
        raise InputError("It is a problem, a formulation or a workspace, and no input.")
    return _for_same_problem(workspace, with_reading(workspace, reading, origin)[0])


def _for_same_problem(before: Workspace, after: Workspace) -> Workspace:
    if after.problem_id != before.problem_id:
        raise InputError(f"It is no input for {quote(before.problem.title)}.")
    return after


def _formulation(workspace: Workspace, table: Mapping[str, Any]) -> Workspace:
    given = table["formulation"]
    changed = workspace.with_formulation(None, given) if _is_text(given) else workspace.with_formulation(given)
    _ = changed.case.formulation
    return changed


def _without(workspace: Workspace, table: Mapping[str, Any]) -> Workspace:
    names = tuple(map(str, table["without"]))
    terms = workspace.case.whole_formulation.terms
    if terms and (unknown := [name for name in names if name not in terms]):
        raise InputError(f"There is no term {quote(unknown[0])}. The terms are {listing(map(quote, terms))}.")
    return replace(workspace, without=names)


def _counterexample(workspace: Workspace, table: Mapping[str, Any]) -> Workspace:
    if not table["counterexample"]:
        return workspace
    if not (example := workspace.case.formulation.counterexample):
        raise InputError("This formulation has none.")
    return with_example(workspace, example, "Counterexample")


def _settings(workspace: Workspace, table: Mapping[str, Any]) -> Workspace:
    changed = with_parameters(workspace, table["set"])
    is_other_input = not changed.problem.takes_graph and changed.problem_id != OWN
    return replace(changed, origin=table.get("title") or "The lesson's input") if is_other_input else changed


def _weights(workspace: Workspace, table: Mapping[str, Any]) -> Workspace:
    weights = {name: to_number(value, f"Weight {name}") for name, value in table["weights"].items()}
    if min(weights.values(), default=1) <= 0:
        raise InputError("Each must be above zero.")
    return replace(workspace, weights={**workspace.weights, **weights})


# In the order in which they are made.
_EDITS: dict[str, Callable[[Workspace, Mapping[str, Any]], Workspace]] = {
    "link": lambda workspace, table: from_link(code_in(table["link"])),
    "problem": _problem,
    "sample": _sample,
    "input": _input,
    "formulation": _formulation,
    "without": _without,
    "counterexample": _counterexample,
    "set": _settings,
    "matrix": lambda workspace, table: replace(workspace, outside=outside_qubo(File(table["matrix"], "The matrix"))[0]),
    "weights": _weights,
    "time": lambda workspace, table: replace(workspace, annealing=replace(workspace.annealing, time=table["time"])),
    "chip": lambda workspace, table: replace(workspace, chip=parse_chip(table["chip"])),
}
