"""Keeps the workspace in the page's link, and saves it as a file or as a step of a lesson."""

from dataclasses import replace

import streamlit as st

from components.runtime import session, streamlit_internals
from components.runtime.browser import mount
from components.runtime.downloads import download
from components.runtime.page_state import OWN_LESSON
from components.runtime.safe_text import tell
from components.runtime.state import visit
from quboscope.errors import InputError
from quboscope.instances.graph import Graph
from quboscope.lessons.writing import with_step
from quboscope.paths import app_dir
from quboscope.workspace import Workspace, input_group
from quboscope.workspace.inputs import opening_workspace
from quboscope.workspace.links import from_link, to_link
from quboscope.workspace.on_show import OnShow
from quboscope.workspace.saved_files import can_be_opened_again, to_file

_MOST_REMEMBERED = 20
_TOO_LARGE_FOR_A_LINK = "This workspace is too large for a link, so a reload would lose it. Save it as a file."
_TOO_LARGE_FOR_A_FILE = (
    "This workspace is too large for a link, and its file is past the 20 MB that can be opened. Keep your input files."
)


def follow_link() -> None:
    """Opens the workspace in the address, unless this visit put it there and has not gone Back to it.

    A rerun can cross with a change of the address, and then it brings an older one that must not undo the change.
    """
    state, code = visit().sidebar.link, st.query_params.get("w")
    if streamlit_internals.came_by_history():
        state.written.clear()
        if code is None and state.opened_plain == streamlit_internals.page_id():
            session.commit(opening_workspace())
    first_visit = not session.has_begun()
    if first_visit and code is None:
        state.opened_plain = streamlit_internals.page_id()
    if code and hash(code) not in state.written:
        state.written.append(hash(code))
        try:
            linked = from_link(code)
        except InputError as error:
            session.notify("error", str(error))
            return
        if first_visit:
            session.amend(linked)
        session.commit(linked)


def _current_input_only(workspace: Workspace) -> Workspace:
    lean = replace(workspace, parameters={input_group(workspace.problem): workspace.settings})
    return lean if workspace.problem.takes_graph else replace(lean, graph=Graph(), positions={})


def _link(workspace: Workspace) -> tuple[str | None, bool]:
    """Also says whether it is whole. The inputs of other problems are left out if they would make it too long."""
    state = visit().sidebar.link
    last = state.last_link
    if last is None or last[0] is not workspace:
        whole = to_link(workspace)
        last = state.last_link = workspace, whole or to_link(_current_input_only(workspace)), bool(whole)
    return last[1], last[2]


def _warn_of_size(workspace: Workspace) -> None:
    """Finding out whether the file would open means writing it, so the answer is kept with its workspace."""
    state = visit().sidebar.link
    last = state.last_size_check
    if last is None or last[0] is not workspace:
        last = state.last_size_check = workspace, can_be_opened_again(workspace)
    tell("warning", _TOO_LARGE_FOR_A_LINK if last[1] else _TOO_LARGE_FOR_A_FILE)


def _needs_no_link(workspace: Workspace) -> bool:
    """The opening sample has none, until there is more on show than its first chains."""
    kept = workspace.on_show.chains
    is_opening = workspace.sample == opening_workspace().sample and not (kept and kept.improved_for)
    return is_opening and "w" not in st.query_params and workspace.with_on_show(chains=None) == opening_workspace()


def _noted_link(workspace: Workspace) -> str | None:
    state, (code, _) = visit().sidebar.link, _link(workspace)
    if code and hash(code) not in state.settings_of:
        latest = dict(list(state.settings_of.items())[-_MOST_REMEMBERED:])
        state.settings_of = latest | {hash(code): hash(to_link(replace(workspace, on_show=OnShow())))}
    if code and hash(code) not in state.written:
        state.written[:] = [*state.written[-_MOST_REMEMBERED:], hash(code)]
    return code


def keep_link() -> None:
    """A change by the user is a step for the Back button. What is merely on show is left to `amend_link`."""
    workspace = session.workspace()
    if _needs_no_link(workspace):
        visit().sidebar.link.last_settings = None
        return
    state, code = visit().sidebar.link, _noted_link(workspace)
    # A change of page empties the address. Filling it again is no step either, or Back would stop at the empty one.
    in_address = state.settings_of.get(hash(st.query_params["w"])) if "w" in st.query_params else state.last_settings
    state.last_settings = state.settings_of.get(hash(code))
    if code is None:
        st.query_params.pop("w", None)
        with st.container(horizontal=True, vertical_alignment="center"):
            _warn_of_size(workspace)
            _save_button(workspace, "save_large")
    elif in_address != state.last_settings:
        st.query_params["w"] = code


def amend_link() -> None:
    """After the page, which may have found the chains that it shows."""
    workspace = session.workspace()
    code = None if _needs_no_link(workspace) else _noted_link(workspace)
    mount("address", "address", {"code": code, "page": streamlit_internals.page_id()})


def _save_button(workspace: Workspace, key: str) -> None:
    history = visit().history  # the page may yet add its chains
    download("Save workspace", lambda: to_file(history.current or workspace), "quboscope-workspace.json", key=key)


def _panels_like(page: str, workspace: Workspace) -> tuple[str, ...]:
    anneal = "quantum" if workspace.annealing.is_quantum else "thermal"
    own = {"Weights": ("ranges", "graph"), "Annealing": ("graph", anneal), "Hardware": ("chip", "graph")}
    return own.get(page, ("graph", "matrix"))


def _add_to_lesson(workspace: Workspace, page: str) -> None:
    """Makes the workspace the last step of the visitor's own lesson, and goes to that lesson's editor."""
    state = visit().lessons
    try:
        state.own.take(with_step(state.own.text, workspace, _panels_like(page, workspace)))
    except InputError as error:
        tell("error", str(error))
        return
    state.own.editing = state.own.is_edited = True
    state.place = (OWN_LESSON, len(state.own.lesson.steps) if state.own.lesson else 1)
    st.switch_page(app_dir() / "pages" / "lessons.py")


def controls(workspace: Workspace, page: str) -> None:
    _save_button(workspace, "save")
    if st.button("Add to a lesson", icon=":material/school:", help="Makes all of this a step of your own lesson."):
        _add_to_lesson(workspace, page)
    code, whole = _link(workspace)
    if code and whole:
        st.caption("The address in your browser holds all of this. Copy it to share it.")
    elif code:
        st.caption(
            "The address holds this problem's input. Another problem's is too large for it; the file keeps both."
        )
