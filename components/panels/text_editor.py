"""The editor of a formulation or a problem. A text with a fault stays a draft beside the last good one."""

from dataclasses import replace

import streamlit as st

from components.runtime import session
from components.runtime.browser import Event, mount
from components.runtime.downloads import download
from components.runtime.scene import Scene, scene_of
from components.runtime.state import visit, widget_value
from quboscope import limits
from quboscope.errors import FormulaError, InputError
from quboscope.formats import Options, open_source
from quboscope.formats.own_files import is_formulation, is_problem_file
from quboscope.language.functions import Scope
from quboscope.problems.stated.problem import OWN, StatedProblem
from quboscope.views.states import names_view
from quboscope.words import listing
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import for_sample
from quboscope.workspace.own_texts import text_in_use, with_draft_in_use, with_own_formulation, with_own_problem

HEIGHT = 470


def _scope(workspace: Workspace) -> Scope | None:
    """None if the problem refuses the input, which is no fault of the text's."""
    try:
        return workspace.problem.scope(workspace.case.instance)
    except InputError:
        return None


def _tried(workspace: Workspace) -> tuple[Workspace, InputError | None]:
    """Puts the draft to use if it builds. One that stays without an error is still being built."""
    if workspace.draft is None:
        return workspace, None
    try:
        typed = with_draft_in_use(workspace)
        _ = typed.case.formulation
    except InputError as error:
        return workspace, error
    trial = scene_of(typed)
    if trial.model is None and _scope(typed) is not None:
        return workspace, trial.error or (InputError(trial.trouble) if trial.trouble else None)
    return typed, None


def _with_typed(workspace: Workspace, event: Event) -> Workspace:
    text = str(event["text"]).encode(errors="replace").decode()
    return _tried(replace(workspace, draft=None if text == text_in_use(workspace) else text))[0]


def _note(scene: Scene) -> str:
    """It holds the verdict, since the bar for that may have scrolled out of view."""
    workspace, verdict = scene.workspace, scene.verdict.result if scene.model else None
    if workspace.draft is not None:
        return "Building the QUBO…"
    if workspace.problem_id == OWN:
        overridden = f"The sidebar overrides {listing(workspace.settings)}. " if workspace.settings else ""
        return overridden + (verdict.text if verdict else "The link holds this problem.")
    if isinstance(workspace.problem, StatedProblem):
        return "Type to make your own copy of this problem."
    if workspace.text is None:
        return "Type to make your own copy of this formulation."
    return "Your own formulation. It works on every page, and the link holds it."


def text_editor(scene: Scene, note: str = "", height: int = HEIGHT) -> str:
    """Returns the text that it shows. A `note` takes the place of the verdict under it."""
    workspace, error = _tried(scene.workspace)
    if workspace.draft != scene.workspace.draft:
        (scene.history or visit().history).current = workspace
        st.rerun()
    text, is_own = text_in_use(workspace) if workspace.draft is None else workspace.draft, workspace.problem_id == OWN
    if workspace.draft is None and len(text.encode()) > limits.FORMULA_BYTES.most:
        st.caption("This problem is too long to edit here. Change its file, and open that again.")
        return text
    scope, verdict = _scope(workspace), scene.verdict.result if scene.model and is_own and not note else None
    if scope is None and not is_own:
        scope = _scope(for_sample(workspace.problem.sample, workspace.problem_id))
    error = error or (scene.error if isinstance(scene.error, FormulaError) and workspace.draft is None else None)
    data = {
        "text": text,
        "label": "Problem text" if isinstance(workspace.problem, StatedProblem) else "Formulation text",
        "names": names_view(workspace.case, scope or {}),
        "error": error and {"text": str(error), "line": error.line if isinstance(error, FormulaError) else None},
        "keepsModel": scene.model is not None,
        "note": note or _note(scene),
        "kind": verdict.standing if verdict else "right",
    }
    mount("editor", "editor", data, lambda event: scene.apply(lambda old: _with_typed(old, event)), height)
    return text


def _uploaded(workspace: Workspace) -> Workspace:
    file = widget_value("formulation_file")
    if not file:
        return workspace
    text = open_source(file.getvalue(), file.name, Options()).text
    is_problem = is_problem_file(text) or (workspace.problem_id == OWN and not is_formulation(text))
    return with_own_problem(workspace, text, file.name) if is_problem else with_own_formulation(workspace, text)


def file_buttons(workspace: Workspace, text: str) -> None:
    download("Download the text", lambda: text, f"{workspace.problem_id}.toml")
    with st.popover("Upload a text", icon=":material/upload:"):
        upload = {"on_change": session.change, "args": (_uploaded,)}
        st.file_uploader("A formulation's or a problem's TOML file", key="formulation_file", **upload)  # type: ignore[call-overload]
