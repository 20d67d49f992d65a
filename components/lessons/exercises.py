"""A step that is an exercise: its task, the place to work on it, and its mark."""

from dataclasses import replace
from typing import Any

import streamlit as st

from components.hardware.by_hand import chains_by_hand
from components.lessons import exhibits
from components.lessons.steps import SECONDS, Here, story
from components.panels import bars, hamiltonian, panels, text_editor
from components.runtime import session
from components.runtime.downloads import download
from components.runtime.prose import inline, prose
from components.runtime.safe_text import tell
from components.runtime.state import visit, widget_value
from components.runtime.work import Work, request
from components.sidebar.edge_lists import edge_list_boxes
from quboscope.jobs import lesson_tasks
from quboscope.lessons.answers import answer_in
from quboscope.lessons.marking import Mark
from quboscope.lessons.setups import with_pasted_input
from quboscope.lessons.steps import Exercise
from quboscope.views.verdicts import ground_views
from quboscope.workspace import Workspace
from quboscope.workspace.files import File, outside_qubo
from quboscope.workspace.own_texts import text_in_use
from quboscope.workspace.saved_files import to_file

_HEIGHT = 400
_SHORT_TEXT = 12  # lines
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
    if state.checked.get(key) != workspace:
        return None
    return request("Marking", lesson_tasks.mark_attempt, here.lesson.text, here.turn, workspace, seconds=SECONDS)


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


def _paste_box(here: Here, label: str, example: str, is_matrix: bool) -> None:
    key = f"pasted_{here.step.key}"

    def edit(workspace: Workspace) -> Workspace:
        if is_matrix:
            return replace(workspace, outside=outside_qubo(File(widget_value(key), "Your matrix"))[0], weights={})
        return replace(with_pasted_input(workspace, widget_value(key), "Your input"), weights=workspace.weights)

    def on_change() -> None:
        with session.refusals():
            if widget_value(key).strip():
                here.scene.apply(edit)

    about = "It is read when you leave the box, or press Ctrl+Enter."
    options: dict[str, Any] = {"placeholder": example, "help": about, "persist_state": "session"}
    st.text_area(label, key=key, on_change=on_change, height=_HEIGHT - 30 if is_matrix else 140, **options)


def _penalty(here: Here, mark: Mark | None) -> None:
    is_short = text_in_use(here.step.setup.workspace).count("\n") <= _SHORT_TEXT
    height = _HEIGHT - 100 if is_short else text_editor.HEIGHT
    left, right = st.columns([5, 2], gap="xsmall")
    with left:
        text_editor.text_editor(here.scene, here.history, "The text gives a QUBO.", height)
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
            _paste_box(here, "Your input", "A table of items, in any format that the sidebar reads", is_matrix=False)


def _matrix(here: Here, mark: Mark | None) -> None:
    scene = here.scene
    left, middle, right = st.columns(3, gap="xsmall")
    with left:
        _paste_box(here, "The QUBO that your code printed", "{(1, 1): -1, (1, 2): 2, (2, 2): -1}", is_matrix=True)
    with middle:
        model = scene.model if scene.workspace.outside else None
        panels.heatmap_panel(model, scene.weights, title="Your matrix", fixed=True, height=_HEIGHT)
    with right:
        panels.graph_panel(scene.workspace, _evidence(mark), height=_HEIGHT)


def draw(here: Here, exercise: Exercise) -> None:
    with st.container(key="lesson_text"):
        left, right = st.columns([2, 3])
    with left:
        story(here)
    with right:
        _task(here, exercise)
    work = _marking(here)
    _mark_bar(here, work)
    scene, mark = here.scene, work.result if work else None
    with st.container(key="lesson_trouble"):
        if scene.model is None and exercise.kind != "penalty":
            tell("info", scene.trouble or "Building the QUBO…")
        if mark and mark.grade == "right" and here.step.reveal:
            outcome = request("Working it out", lesson_tasks.outcome, here.lesson.text, here.turn, seconds=SECONDS)
            if found := outcome.show_state():
                prose(found.reveal)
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
