"""A lecturer's own lesson: its link, its file and its editor."""

import re
from urllib.parse import urlencode

import streamlit as st

from components.lessons import navigation
from components.runtime import session, streamlit_internals
from components.runtime.browser import mount
from components.runtime.downloads import download
from components.runtime.page_state import OWN_LESSON
from components.runtime.safe_text import tell
from components.runtime.state import visit, widget_value
from quboscope import limits
from quboscope.errors import FormulaError, InputError
from quboscope.lessons.reader import lesson_text
from quboscope.lessons.vocabulary import vocabulary
from quboscope.lessons.writing import EXAMPLE
from quboscope.words import count
from quboscope.workspace.links import unpacked

_HEIGHT = 400
_TOO_LONG = "This lesson is too long for a link. Save it, and share the file."


def follow_link() -> None:
    """Opens the lesson in the address, unless this visit put it there and has not gone Back to it."""
    own, code = visit().lessons.own, st.query_params.get("text")
    if code and (hash(code) not in own.codes or streamlit_internals.came_by_history()):
        try:
            own.take(unpacked(code, limits.LESSON_BYTES, "lesson"))
            own.codes.add(hash(code))
        except InputError as error:
            tell("error", str(error))


def _show(text: str, editing: bool) -> None:
    """Goes to the first step that is new, so that the writer sees what was typed."""
    state = visit().lessons
    before = [step.key for step in state.own.lesson.steps] if state.own.lesson else []
    state.own.take(text)
    state.own.editing = editing or state.own.error is not None
    keys = [step.key for step in state.own.lesson.steps] if state.own.lesson else []
    stays = min(state.place[1], len(keys)) if state.place[0] == OWN_LESSON and editing else 1
    changed = [turn for turn, key in enumerate(keys, 1) if key not in before] if editing else []
    navigation.go_to((OWN_LESSON, changed[0] if changed else max(stays, 1)))


def _open(text: str, is_edited: bool = False) -> None:
    own = visit().lessons.own
    if own.replaced == text:
        own.replaced = None
    if own.is_edited and own.text != text:
        own.replaced = own.text
    own.is_edited = is_edited
    _show(text, editing=is_edited)


def _on_upload() -> None:
    if file := widget_value("lesson_file"):
        with session.refusals():
            _open(lesson_text(file.getvalue(), file.name))


def _write(text: str) -> None:
    own = visit().lessons.own
    own.is_edited |= own.text not in (None, text)
    session.clear_notices()
    _show(text, editing=True)


def _stop_editing() -> None:
    visit().lessons.own.editing = False


def controls() -> None:
    own = visit().lessons.own
    with st.sidebar, st.container(horizontal=True, key="lesson_tools"):
        label = "Write a lesson" if own.text is None else "Edit the lesson"
        st.button(label, key="write_lesson", on_click=_write, args=(EXAMPLE if own.text is None else own.text,))
        with st.popover("Open one"):
            st.file_uploader("A lesson's TOML file", key="lesson_file", on_change=_on_upload)
        if own.replaced is not None:
            st.button("Back to the one that I wrote", icon=":material/undo:", on_click=_open, args=(own.replaced, True))


def editor() -> None:
    own = visit().lessons.own
    assert own.text is not None
    text, error = own.text, own.error
    if own.code is None:
        tell("warning", _TOO_LONG)
    if not own.editing and error is None:
        return
    note = (
        f"It has {count(len(own.lesson.steps), 'step')}. The one that you change is shown below." if own.lesson else ""
    )
    data = {
        "text": text,
        "label": "Lesson text",
        "names": vocabulary(),
        "error": error and {"text": str(error), "line": error.line if isinstance(error, FormulaError) else None},
        "keepsModel": False,
        "note": note,
        "kind": "right",
    }
    mount("editor", "lesson_editor", data, lambda event: _write(str(event["text"])), _HEIGHT)
    with st.container(horizontal=True, vertical_alignment="center"):
        name = re.sub(r"\W+", "-", own.lesson.title if own.lesson else "").strip("-").lower()[:60] or "lesson"
        download("Save the lesson", lambda: text, f"{name}.toml", key="save_lesson")
        with st.popover("Link for students", icon=":material/link:", disabled=bool(error) or own.code is None):
            st.caption("The link holds the whole lesson. It opens on any QUBOscope, under that server's address.")
            st.code(f"{st.context.url}?{urlencode(navigation.own_address(1))}", language=None)
        st.button("Close the editor", on_click=_stop_editing, disabled=bool(error))
        st.caption("To add a step, set it up on another page and press **Add to a lesson** in the sidebar.")
    st.divider()
