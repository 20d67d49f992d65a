"""The sidebar, which is the same on every page but Lessons."""

import streamlit as st

from components import session, sharing
from components.sidebar import choosing, edge_lists, sources


def draw() -> None:
    workspace = session.workspace()
    sources.input_tabs(workspace)
    choosing.problem_choice(workspace)
    choosing.formulation_choice(workspace)
    with st.container(key="parameters"):
        choosing.parameter_controls(workspace)
    edge_lists.edge_list_boxes(workspace)
    sharing.controls(workspace)
