"""Which step is open. The address holds it, so that each step has a link of its own."""

import streamlit as st

from components.runtime.page_state import OWN_LESSON, Place
from components.runtime.safe_text import plain
from components.runtime.state import visit
from quboscope.lessons import built_in_lesson, outlines
from quboscope.lessons.steps import Lesson, Step

_OWN = "own"


def lesson_numbered(number: int) -> Lesson | None:
    return visit().lessons.own.lesson if number == OWN_LESSON else built_in_lesson(number)


def _outlines() -> dict[int, tuple[str, int]]:
    """A text of the visitor's own comes first. It has a step even while it cannot be read, for its editor."""
    own = visit().lessons.own
    if own.text is None:
        return outlines()
    return {OWN_LESSON: (own.lesson.title, len(own.lesson.steps)) if own.lesson else ("", 1), **outlines()}


def _places() -> list[Place]:
    return [(number, turn) for number, (_, steps) in _outlines().items() for turn in range(1, steps + 1)]


def _address(place: Place) -> dict[str, str]:
    return {"lesson": _OWN if place[0] == OWN_LESSON else str(place[0]), "step": str(place[1])}


def own_address(turn: int) -> dict[str, str]:
    code = visit().lessons.own.code
    return _address((OWN_LESSON, turn)) | ({"text": code} if code else {})


def go_to(place: Place) -> None:
    wanted = own_address(place[1]) if place[0] == OWN_LESSON else _address(place)
    kept = {name: value for name, value in st.query_params.items() if name != "text"}
    st.query_params.from_dict(kept | wanted)


def current() -> Place:
    """Without one in the address, the step that this visit last saw."""
    state, places = visit().lessons, _places()
    asked = {"lesson": st.query_params.get("lesson"), "step": st.query_params.get("step", "1")}
    place = next((place for place in places if _address(place) == asked), None)
    if place is None:
        place = state.place if state.place in places else places[0]
        if asked["lesson"] == _OWN and state.own.text is not None:
            place = OWN_LESSON, 1
        elif asked["lesson"] is not None and "text" not in st.query_params:
            st.warning("The link names a step that the lessons do not have. Choose one in the sidebar.")
        go_to(place)
    state.place, state.step_key = place, ""
    return place


def _label(step: Step, is_open: bool) -> str:
    label = f":primary[**{plain(step.title)}**]" if is_open else plain(step.title)
    if step.key in visit().lessons.solved:
        return f"{label} :green[✓ solved]"
    return f"{label} :gray[· exercise]" if step.exercise else label


def contents(place: Place) -> None:
    def entry(label: str, target: Place, key: str) -> None:
        st.button(label, key, on_click=go_to, args=(target,), type="tertiary", width="stretch", wrap=True)

    with st.sidebar, st.container(key="lesson_list"):
        for number, (title, _) in _outlines().items():
            prefix = "" if number == OWN_LESSON else f"{number}. "
            entry(f"**{prefix}{plain(title) or 'Untitled'}**", (number, 1), f"lesson_{number}")
            lesson = lesson_numbered(number) if number == place[0] else None
            for turn, step in enumerate(lesson.steps if lesson else (), 1):
                entry(_label(step, turn == place[1]), (number, turn), f"step_{turn}")


def arrows(place: Place) -> None:
    """They never lead from the visitor's own lesson into the others."""
    every = [other for other in _places() if (other[0] == OWN_LESSON) == (place[0] == OWN_LESSON)]
    for label, icon, by in (("Back", "arrow_back", -1), ("Next", "arrow_forward", 1)):
        target = every.index(place) + by
        st.button(
            label,
            key=f"lesson_{label}",
            icon=f":material/{icon}:",
            disabled=not 0 <= target < len(every),
            on_click=go_to,
            args=(every[target % len(every)],),
        )
