"""The table of all states, beside the problem's rule and a picture of one state."""

import streamlit as st

from components.panels.panels import graph_panel
from components.runtime import session
from components.runtime.browser import Event, mount
from components.runtime.scene import Scene
from components.runtime.state import visit
from components.runtime.work import request
from quboscope.jobs import state_tasks
from quboscope.views.all_states import MOST_VARIABLES, all_states_view
from quboscope.views.drawing import answer_view
from quboscope.views.rule import rule_view
from quboscope.workspace.smaller import with_smaller_input

_SECONDS = 20.0
_PICTURE_HEIGHT = 310


def all_states(scene: Scene) -> None:
    case, model, panels = scene.case, scene.model, visit().panels
    if model is None:
        st.caption("The table appears once there is a QUBO.")
        return
    if model.size > MOST_VARIABLES:
        _too_large(scene, model.size)
        return
    table = request("Judging every state", state_tasks.judged_states, case, seconds=_SECONDS).show_state()
    if table is None:
        return

    def on_click(event: Event) -> None:
        panels.chosen_state = case.key, int(event["state"]) % len(table.states)

    view = all_states_view(case, scene.weights, table)
    key, number = panels.chosen_state
    if key != case.key:
        number = min(view["rows"], key=lambda row: row["rank"])["number"]
    table_column, rule_column = st.columns([11, 4], gap="xsmall")
    with table_column:
        mount("all_states", "all_states_table", view | {"chosen": number}, on_click)
    with rule_column:
        mount("rule", "all_states_rule", rule_view(case))
        shown = {"answer": answer_view(case, table.states[number], "Its answer", scene.positions)}
        graph_panel(scene.workspace, shown, "row_picture", title="The marked row", board="row", height=_PICTURE_HEIGHT)


def _too_large(scene: Scene, size: int) -> None:
    def use_smaller() -> None:
        with session.refusals():
            scene.apply(lambda workspace: with_smaller_input(workspace, MOST_VARIABLES))

    st.markdown(
        f"Each variable doubles the table, so it is made for up to {MOST_VARIABLES} variables, "
        f"which have {2**MOST_VARIABLES} states. This QUBO has {size:,} variables."
    )
    st.button("Use a smaller input", key="all_states_smaller", on_click=use_smaller)
    st.caption("If none is found for this problem, a stable set opens. Undo brings yours back.")
