"""From one row of a term to its cells of the matrix, step by step."""

import streamlit as st

from components.panels.panels import MAIN
from components.runtime.browser import Event, mount
from components.runtime.scene import Scene
from components.runtime.state import widget_value
from quboscope.views.term_cells import first_term, row_about, term_cells_view, terms_with_rows

_KEY = "term_cells_steps"


def term_to_cells(scene: Scene) -> None:
    model = scene.model
    if model is None or not terms_with_rows(model):
        st.caption("The steps appear once there is a QUBO with a term.")
        return
    choice = _last_choice()
    term = next((term for term in terms_with_rows(model) if term.name == choice.get("term")), None)
    place = min(max(int(choice.get("row", 0)), 0), len(term.rows) - 1) if term else 0
    term = term or first_term(model)
    if choice.get("members") and (selected := row_about(scene.case, term, choice["members"])) is not None:
        place = selected
    mount("term_cells", _KEY, term_cells_view(model, scene.weights, term, place) | {"board": MAIN})


def _last_choice() -> Event:
    """Each of the view's events states the whole choice, so the server need remember nothing."""
    events = (widget_value(_KEY) or {}).get("events")
    return events[-1] if events else {}
