"""One step of a lesson: its text, the question, the prediction and what the product found."""

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from components.lessons import exhibits
from components.panels import bars
from components.runtime import session
from components.runtime.prose import inline, prose
from components.runtime.safe_text import plain
from components.runtime.scene import Scene, scene_of
from components.runtime.state import History, visit, widget_value
from components.runtime.work import request
from quboscope.hardware.search import DEFAULT_ROUNDS
from quboscope.jobs import lesson_tasks
from quboscope.lessons.outcomes import PLACEHOLDER, Outcome
from quboscope.lessons.steps import Lesson, Step
from quboscope.numeric import show
from quboscope.paths import app_dir
from quboscope.workspace import Workspace

SECONDS = 180.0


@dataclass(frozen=True)
class Here:
    """The open step. It has a history of its own, so trying things leaves the visitor's own work alone."""

    lesson: Lesson
    turn: int
    step: Step
    history: History
    scene: Scene


def here_at(lesson: Lesson, turn: int) -> Here:
    state, step = visit().lessons, lesson.steps[turn - 1]
    state.step_key = step.key
    history = state.histories.setdefault(step.key, History(step.setup.workspace))
    if not history.undo and history.current != step.setup.workspace:  # an attempt that came back after a reload
        history.undo.append(step.setup.workspace)
    scene = scene_of(history.current, partial(session.apply, history=history))
    rounds = DEFAULT_ROUNDS if step.rerun else 0
    return Here(lesson, turn, step, history, replace(scene, history=history, embedding_rounds=rounds))


def open_button(scene: Scene) -> None:
    if st.button("Open in the Workbench", icon=":material/open_in_new:"):
        session.commit(scene.workspace)
        st.switch_page(app_dir() / "pages" / "workbench.py")


def story(here: Here) -> None:
    text = here.step.say
    if PLACEHOLDER.search(text):
        work = request("Working it out", lesson_tasks.story, here.lesson.text, here.turn, seconds=SECONDS)
        text = work.result or PLACEHOLDER.sub("…", text)
        if work.trouble:
            work.show_state()
    prose(text)


def _question(step: Step, guesses: dict[str, str | None]) -> None:
    with st.container(border=True, key="lesson_question"):
        st.markdown(f"**Predict.** {inline(step.question)}")
        with st.container(horizontal=True, vertical_alignment="center"):
            for key, text in step.choices.items():
                st.button(inline(text), key=f"guess_{key}", on_click=guesses.__setitem__, args=(step.key, key))
            st.button("Just show me", type="tertiary", on_click=guesses.__setitem__, args=(step.key, None))


def _answer(step: Step, guess: str | None, outcome: Outcome) -> None:
    with st.container(border=True, key="lesson_answer"):
        if step.question:
            right = " or ".join(inline(step.choices[key]) for key in outcome.right) or plain(outcome.instead)
            said = "" if guess is None else f"You said “{inline(step.choices[guess])}”."
            said = "As you predicted." if guess in outcome.right else said
            st.markdown(f"{inline(step.question)} :primary[**{right}.**] {said}")
        prose(outcome.reveal)


def _slider(here: Here) -> None:
    undone = len(here.history.redo)  # in the key, so that Undo and Redo move the thumb
    name, key = here.step.slider["name"], f"lesson_slider_{here.step.key}_{undone}"
    on_chip, start = name == "chain_strength", here.step.setup.workspace

    def edit(workspace: Workspace) -> Workspace:
        if on_chip:
            return replace(workspace, sampling=replace(workspace.sampling, chain_strength=float(widget_value(key))))
        return workspace.with_settings({name: widget_value(key)})

    def on_change() -> None:
        with session.refusals():
            here.scene.apply(edit)

    workspace, values = here.scene.workspace, here.step.slider["values"]
    now = workspace.sampling.chain_strength if on_chip else workspace.settings.get(name, start.case.instance[name])
    nearest = min(values, key=lambda value: abs(value - (now or 0)))
    label = plain(name.replace("_", " ").capitalize())
    st.container(border=True, key="lesson_slider").select_slider(label, values, nearest, show, key, on_change=on_change)


def draw(here: Here) -> None:
    step, scene, guesses = here.step, here.scene, visit().lessons.guesses
    asking = bool(step.question) and step.key not in guesses
    work = request(
        "Working it out", lesson_tasks.outcome, here.lesson.text, here.turn, seconds=SECONDS, background=asking
    )
    with st.container(key="lesson_text"):
        left, right = st.columns([2, 3] if step.question or step.reveal else [5, 1])
    with left:
        story(here)
    with right:
        if asking:
            _question(step, guesses)
        elif (outcome := work.show_state()) and (step.question or step.reveal):
            _answer(step, guesses.get(step.key), outcome)
    if asking:
        for name in step.pair:
            if (paired := scene_of(step.workspaces[name])).model:
                _ = paired.verdict  # proven while the student thinks
        with st.container(key="lesson_setting"):
            exhibits.setting(scene)
        return
    if step.attempt:
        left.markdown(f":material/touch_app: **Try it.** {inline(step.attempt)}")
    with st.container(key="lesson_exhibits"):
        exhibits.results(step, scene, work.result)
    if step.slider:
        _slider(here)
    elif scene.weights and not step.pair:
        bars.weights_bar(scene)
    if work.result:
        exhibits.tables(work.result)
