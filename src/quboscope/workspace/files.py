"""The one way to open a file, for the pages, the command line and the Python API."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from quboscope import limits
from quboscope.errors import InputError
from quboscope.formats import Options, open_source, read_source
from quboscope.formats.contents import Reading
from quboscope.formats.disk import file_bytes
from quboscope.formats.own_files import is_formulation, is_lesson, is_problem_file, is_workspace
from quboscope.formats.programs import read_program
from quboscope.formats.qubos.pauli import is_pauli_sum
from quboscope.formats.summary import summary_text
from quboscope.hardware.chips import Chip, parse_chip
from quboscope.instances.outside import OutsideQubo
from quboscope.instances.program import Program
from quboscope.instances.scaling import rescaled
from quboscope.problems import get_problem, problem_ids
from quboscope.problems.file_inputs import hinted, read_for, settings_for
from quboscope.problems.problem import Problem
from quboscope.problems.stated.polynomial_text import is_polynomial
from quboscope.problems.stated.problem import OWN, Wording, stated_problem
from quboscope.words import count
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import with_reading, with_second_graph
from quboscope.workspace.own_texts import with_own_formulation, with_own_problem
from quboscope.workspace.saved_files import from_file

_MOST_EDGES_FOR_CHIMERA = 60
_A_LESSON = "This is a lesson. Open it on the Lessons page, or give it to `quboscope mark`."
_LOOSE_FORMATS = ("edge-list", "adjlist", "items")  # nearly any text passes for one of these


@dataclass(frozen=True)
class File:
    """A file's bytes or a pasted text, with the user's overrides. The name only lends its suffix to the detection."""

    data: bytes | str
    name: str
    options: Options = field(default_factory=Options)


@dataclass(frozen=True)
class FormulationText:
    text: str


@dataclass(frozen=True)
class StatedFile:
    """A problem of the user's own."""

    statement: Wording
    format: str
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Opened:
    """The workspace after a file was opened in it. Unless the file was one of our own, `reading` is what it held."""

    workspace: Workspace
    reading: Reading | None = None
    message: str = ""  # what was understood, with the notes


def file_at(path: str, options: Options | None = None) -> File:
    """Only the command line and the Python API name files."""
    return File(file_bytes(path), path, options or Options())


def open_file(
    file: File, problem: Problem | None = None, may_differ: bool = False
) -> Workspace | FormulationText | StatedFile | Reading:
    """A saved workspace, a formulation, a stated problem or an input, which is read as the problem needs it.

    If the input `may_differ` from what the problem takes, one that is plainly of another kind is read as what it is.
    """
    if (problem and not may_differ) or file.options.format:
        return _open_text(file, problem, may_differ)
    try:
        found = read_program(file.data, file.name)
    except InputError:
        with suppress(InputError):  # a dictionary that is no polynomial may be a graph
            other = _open_text(file, problem, may_differ)
            if not isinstance(other, Reading) or other.qubo is not None or other.format not in _LOOSE_FORMATS:
                return other
        raise
    if found and (found.format in ("mps", "cqm") or not _is_qubo(found.program)):
        return StatedFile(found.program, found.format, tuple(found.notes))
    return _open_text(file, problem, may_differ)


def _is_qubo(program: Program) -> bool:
    has_only_bits = all(variable.is_bit for variable in program.variables)
    return has_only_bits and not program.constraints and all(len(set(term)) <= 2 for term in program.objective)


def _open_text(
    file: File, problem: Problem | None, may_differ: bool
) -> Workspace | FormulationText | StatedFile | Reading:
    source = open_source(file.data, file.name, hinted(file.options, problem) if problem else file.options)
    if is_workspace(source.text):
        return from_file(source.text)
    if is_lesson(source.text):
        raise InputError(_A_LESSON)
    if is_formulation(source.text):
        return FormulationText(source.text)
    if is_problem_file(source.text):
        return StatedFile(source.text, "problem")
    if not file.options.format and is_polynomial(source.text) and not is_pauli_sum(source.text):
        return StatedFile(source.text, "polynomial")
    return read_for(problem, source) if problem and may_differ else read_source(source)


def outside_qubo(file: File) -> tuple[OutsideQubo, list[str]]:
    """A QUBO that was made elsewhere, in any of its formats. Also returns notes."""
    problem = get_problem("qubo")
    reading = open_file(file, problem, may_differ=True)
    if not isinstance(reading, Reading):
        raise InputError(f"{file.name} holds no QUBO: it is a problem, a formulation or a workspace.")
    if reading.qubo is None and "matrix" not in reading.settings:
        raise InputError(f"{file.name} holds no QUBO: it was read as {reading.format}.")
    matrix = problem.prepare(None, {"matrix": reading.qubo or reading.settings["matrix"]})["matrix"]
    return OutsideQubo(matrix, file.name), list(reading.notes)


def named_problem(name: str) -> tuple[Workspace, list[str]]:
    """A built-in problem by its id, or the user's own by the path of its file. Also returns notes."""
    if name in problem_ids() or not (Path(name).is_file() or name == "-" or re.search(r"[./\\]", name)):
        return Workspace.of(get_problem(name)), []
    file = file_at(name)
    if found := read_program(file.data, file.name):
        return Workspace.of(stated_problem(found.program)), list(found.notes)
    text = open_source(file.data, file.name).text
    if is_workspace(text):
        return _as_saved(from_file(text))
    if is_lesson(text):
        raise InputError(_A_LESSON)
    if is_formulation(text):
        raise InputError(f"{name} is a formulation, not a problem. Name its problem, and give it as the formulation.")
    if not is_problem_file(text) and (len(text) > limits.FORMULA_BYTES.most or not re.search(r"[*=+]", text)):
        kinds = "a problem file, an LP, MPS or CQM file, or a polynomial"
        raise InputError(f"{name} is not {kinds}. To solve a built-in problem on it, name that problem first.")
    return Workspace.of(stated_problem(text)), []


def with_file(
    workspace: Workspace, file: File, as_second_graph: bool = False, tell: Callable[[str], None] = lambda _: None
) -> Opened:
    """As a page opens a file: the problem changes if it must, and a graph is laid out. `tell` hears of each step."""
    tell("reading the text")
    found = open_file(file, workspace.problem, may_differ=True)
    if isinstance(found, Workspace):
        return Opened(found)
    if isinstance(found, FormulationText):
        return _with_word_on_draft(with_own_formulation(workspace, found.text))
    if isinstance(found, StatedFile):
        opened = _with_word_on_draft(with_own_problem(workspace, found.statement, file.name))
        return replace(opened, message=opened.message or " ".join(found.notes))
    if found.graph is not None:
        tell(f"placing {count(len(found.graph.vertices), 'vertex')}")
    if as_second_graph and "other" in workspace.settings:
        changed, notes = with_second_graph(workspace, found), list[str]()
    else:
        changed, notes = with_reading(workspace, found, file.name)
    return Opened(on_a_fitting_chip(changed), found, " ".join([summary_text(found), *notes, *found.notes]))


def _with_word_on_draft(workspace: Workspace) -> Opened:
    if workspace.draft is None:
        return Opened(workspace)
    where = "under the Workbench's panels" if workspace.problem_id == OWN else "on the Debugger's Edit tab"
    return Opened(workspace, message=f"The text has a fault, so it is a draft. It is marked in the editor {where}.")


def on_a_fitting_chip(workspace: Workspace) -> Workspace:
    """Chimera is the easiest chip to read, but only small graphs embed on it quickly."""
    large = workspace.problem.takes_graph and len(workspace.graph.edges) > _MOST_EDGES_FOR_CHIMERA
    return replace(workspace, chip=parse_chip("pegasus")) if large and workspace.chip == Chip() else workspace


def opened_for(problem: Problem, path: str, options: Options) -> tuple[Workspace, list[str]]:
    """As a command opens a file: the problem stays. Also returns notes.

    A saved workspace brings its formulation and weights only if it is for the same problem.
    """
    found = open_file(file_at(path, options), problem)
    if isinstance(found, FormulationText):
        raise InputError(f"{path} is a formulation, not an input. Give it as the formulation.")
    if isinstance(found, StatedFile):
        raise InputError(f"{path} states a problem, and is no input. Give it in the place of the problem.")
    if isinstance(found, Reading):
        return workspace_for(problem, found)
    if (found.problem_id, found.problem.as_stated) != (problem.id, problem.as_stated):
        data = {group: values for group, values in found.parameters.items() if group != OWN}
        return replace(
            found.with_formulation(None), problem_id=problem.id, statement=problem.as_stated, parameters=data
        ), []
    return _as_saved(found)


def _as_saved(saved: Workspace) -> tuple[Workspace, list[str]]:
    """Without the weights that it kept from an earlier text."""
    names = (
        saved.case.model.weights.names if saved.problem_id == OWN or saved.outside else saved.case.formulation.weights
    )
    notes = [] if saved.draft is None else ["The workspace holds a draft of its formula; the last good text is used."]
    return replace(saved, weights={name: value for name, value in saved.weights.items() if name in names}), notes


def workspace_for(problem: Problem, reading: Reading) -> tuple[Workspace, list[str]]:
    """Unlike a page's, it is not laid out, and no missing parameter is made up."""
    settings, unused = settings_for(problem, reading)
    workspace = replace(Workspace.of(problem), positions=rescaled(reading.positions)).with_settings(settings)
    return replace(workspace, graph=reading.graph or workspace.graph), [*reading.notes, *unused]


def with_named_formulation(workspace: Workspace, name: str | None) -> Workspace:
    """`name` is a built-in formulation's, or the path of a TOML file."""
    if not name:
        return workspace
    if name.lower().endswith(".toml") or Path(name).name != name:
        return workspace.with_formulation(None, open_source(file_bytes(name), name).text)
    return workspace.with_formulation(name)
