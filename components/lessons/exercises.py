"""A step that is an exercise: its task, the place to work on it, and its mark."""

from dataclasses import replace
from typing import Any

import streamlit as st

from components.hardware.by_hand import chains_by_hand
from components.lessons import exhibits
from components.lessons.steps import SECONDS, Here, story
from components.panels import bars, hamiltonian, panels, text_editor
from components.runtime import session
from components.runtime.bound import bound, refusal_of
from components.runtime.downloads import download
from components.runtime.prose import inline, prose
from components.runtime.safe_text import tell
from components.runtime.state import visit, widget_value
from components.runtime.work import Work, request
from components.sidebar.edge_lists import edge_list_boxes
from quboscope.formulations.toml_text import read_toml
from quboscope.jobs import lesson_tasks
from quboscope.lessons.answers import answer_in
from quboscope.lessons.marking import Mark
from quboscope.lessons.parameters import parameters_text, with_parameters
from quboscope.lessons.steps import Exercise
from quboscope.views.verdicts import ground_views
from quboscope.workspace import Workspace
from quboscope.workspace.edits import marked_as_edited
from quboscope.workspace.files import File, outside_qubo
from quboscope.workspace.links import to_link
from quboscope.workspace.own_texts import text_in_use
from quboscope.workspace.saved_files import to_file

_HEIGHT = 400
_SHORT_TEXT = 12  # lines
_INPUT_BOX = "exercise_input"
_WHEN_READ = "It is read when you leave the box, or press Ctrl+Enter."
_LOOKS = {
    "right": ("right", "Solved:"),
    "wrong": ("wrong", "Not yet:"),
    "other": ("wrong", "Not yet:"),
    "undecided": ("unknown", "Cannot tell:"),
}


def _task(here: Here, exercise: Exercise) -> None:
    state, history = visit().lessons, here.history

    def from_workbench() -> None:
        with session.refusals():
            session.record(history, answer_in(exercise.kind, here.step.setup.workspace, session.workspace()))

    with st.container(border=True, key="lesson_question"):
        st.markdown(f"**Exercise.** {inline(exercise.task)}")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                "Check my answer", "check_answer", type="primary", on_click=state.to_check.add, args=(here.step.key,)
            )
            if exercise.hint:
                with st.popover("Hint"):
                    prose(exercise.hint)
            download(
                "Save my answer", lambda: to_file(history.current or here.scene.workspace), f"step-{here.turn}.json"
            )
            about = "Takes your answer from the workspace of the other pages."
            st.button("Take it from the Workbench", type="tertiary", on_click=from_workbench, help=about)


def _marking(here: Here) -> Work[Mark] | None:
    """A press is about the workspace of the run that follows it, since an edit may have come with it."""
    state, key, workspace = visit().lessons, here.step.key, here.scene.workspace
    if key in state.to_check:
        state.checked[key] = workspace
        state.to_check.discard(key)
    return _mark_of(here, workspace) if state.checked.get(key) == workspace else None


def _mark_of(here: Here, attempt: Workspace) -> Work[Mark]:
    return request("Marking", lesson_tasks.mark_attempt, here.lesson.text, here.turn, attempt, seconds=SECONDS)


def _unread(here: Here, exercise: Exercise) -> str:
    """Why the box holds another input than the one that would be marked."""
    box = "edge_list_False" if here.scene.workspace.problem.takes_graph else _INPUT_BOX
    return refusal_of(box) if exercise.kind == "break" else ""


def _warn_the_writer(here: Here) -> None:
    state = visit().lessons
    if state.own.editing and here.lesson is state.own.lesson:
        untouched = _mark_of(here, here.step.setup.workspace).result
        if untouched and untouched.grade == "right":
            tell("warning", f"This exercise is solved as it is handed out. {untouched.reason}")


def _mark_bar(here: Here, work: Work[Mark] | None) -> None:
    solved = visit().lessons.solved
    if work is None:
        bars.banner("verdict_mark", "unknown", "Not checked:", "press “Check my answer” when you are ready.")
    elif work.pending:
        bars.banner("verdict_mark", "pending", "Marking…", "")
    elif work.result is None:
        bars.banner("verdict_mark", "unknown", "Not marked:", work.trouble, actions={"Run again": work.restart})
    else:
        bars.banner("verdict_mark", *_LOOKS[work.result.grade], work.result.reason, work.result.detail)
        if work.result.grade == "right" and here.step.key not in solved:
            solved.add(here.step.key)
            st.rerun()  # for the tick in the sidebar


def _evidence(mark: Mark | None) -> dict[str, Any]:
    """The ground state that the mark rests on. Nothing is shown before the check."""
    if mark is None or mark.workspace is None or mark.verdict is None:
        return {}
    workspace = mark.workspace
    return ground_views(workspace.case, mark.verdict, 0, (workspace.positions, workspace.other_positions))


def _matrix_box(here: Here) -> None:
    key = f"pasted_{here.step.key}"

    def on_change() -> None:
        with session.refusals():
            outside = None  # the matrix before must not be marked in the place of a text that cannot be read
            try:
                if widget_value(key).strip():
                    outside, _ = outside_qubo(File(widget_value(key), "Your matrix"))
            finally:
                here.scene.apply(lambda workspace: replace(workspace, outside=outside, weights={}))

    example = "{(1, 1): -1, (1, 2): 2, (2, 2): -1}"
    options: dict[str, Any] = {"placeholder": example, "help": _WHEN_READ, "persist_state": "session"}
    st.text_area("The QUBO that your code printed", key=key, on_change=on_change, height=_HEIGHT - 30, **options)


def _input_box(here: Here) -> None:
    def edit(workspace: Workspace, text: str) -> Workspace:
        return marked_as_edited(with_parameters(workspace, read_toml(text)))

    shown = parameters_text(here.scene.workspace)
    bound(st.text_area, "Your input", _INPUT_BOX, shown, edit, history=here.history, height=150, help=_WHEN_READ)


def _penalty(here: Here, mark: Mark | None) -> None:
    is_short = text_in_use(here.step.setup.workspace).count("\n") <= _SHORT_TEXT
    height = _HEIGHT - 100 if is_short else text_editor.HEIGHT
    left, right = st.columns([5, 2], gap="xsmall")
    with left:
        text_editor.text_editor(here.scene, "The text gives a QUBO.", height)
    with right:
        if mark and mark.hunted and mark.workspace:
            panels.graph_panel(mark.workspace, _evidence(mark), "graph_hunted", title="Counterexample", height=height)
        else:
            panels.graph_panel(here.scene.workspace, _evidence(mark), height=height)


def _break(here: Here, mark: Mark | None) -> None:
    workspace = here.scene.workspace
    drawn = workspace.problem.takes_graph
    left, right = st.columns(2, gap="xsmall")
    with left:
        panels.graph_panel(workspace, _evidence(mark), editable=drawn, history=here.history, height=_HEIGHT)
    with right:
        if here.scene.model:
            hamiltonian.formula(here.scene)
        if drawn:
            edge_list_boxes(workspace, here.history)
        else:
            _input_box(here)


def _matrix(here: Here, mark: Mark | None) -> None:
    scene = here.scene
    left, middle, right = st.columns(3, gap="xsmall")
    with left:
        _matrix_box(here)
    with middle:
        model = scene.model if scene.workspace.outside else None
        panels.heatmap_panel(model, scene.weights, title="Your matrix", fixed=True, height=_HEIGHT)
    with right:
        panels.graph_panel(scene.workspace, _evidence(mark), height=_HEIGHT)


def draw(here: Here, exercise: Exercise) -> None:
    with st.container(key="lesson_warning"):
        _warn_the_writer(here)
    with st.container(key="lesson_text"):
        left, right = st.columns([2, 3])
    with left:
        story(here)
    with right:
        _task(here, exercise)
    work = _marking(here)
    if unread := _unread(here, exercise):
        work = None
        bars.banner("verdict_mark", "unknown", "Not checked:", "what you typed cannot be read.", unread)
    else:
        _mark_bar(here, work)
    scene, mark = here.scene, work.result if work else None
    with st.container(key="lesson_trouble"):
        if scene.model is None and exercise.kind != "penalty":
            tell("info", scene.trouble or "Building the QUBO…")
        if mark:
            prose(mark.reveal)
    with st.container(key="lesson_exhibits"):
        if exercise.kind == "embed" and scene.model:
            chains_by_hand(scene, offers_found=False)
        elif place := {"penalty": _penalty, "break": _break, "matrix": _matrix}.get(exercise.kind):
            place(here, mark)
        if scene.model:
            exhibits.step_panels(here.step, scene, None, _evidence(mark))
    if scene.weights and (
        exercise.kind == "weight" or (exercise.kind == "penalty" and scene.case.problem.has_objective)
    ):
        bars.weights_bar(scene, with_ranges=False)
    if here.history.undo or here.history.redo:
        visit().lessons.attempts[here.step.key] = to_link(scene.workspace) or ""
