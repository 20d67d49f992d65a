"""The sidebar, which is the same on every page."""

import streamlit as st

from components import choosing, loading, session, sharing


def draw() -> None:
    workspace = session.workspace()
    loading.input_tabs(workspace)
    choosing.problem_choice(workspace)
    choosing.formulation_choice(workspace)
    with st.container(key="parameters"):
        choosing.parameter_controls(workspace)
    loading.edge_list_boxes(workspace)
    sharing.controls(workspace)
