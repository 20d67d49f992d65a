"""The sidebar, which is the same on every page but Lessons."""

import streamlit as st

from components.runtime import session
from components.sidebar import edge_lists, files, outside, problem_choice, sharing, sources


def draw(page: str) -> None:
    files.follow_the_worker()
    workspace = session.workspace()
    with st.sidebar:
        sources.input_tabs(workspace)
        problem_choice.problem_choice(workspace)
        problem_choice.formulation_choice(workspace)
        outside.outside_controls(workspace)
        with st.container(key="parameters"):
            problem_choice.parameter_controls(workspace)
        # What an edit adds or removes stands below the item tables, so that they never move under the pointer.
        with st.container(key="about_the_sample"):
            if not workspace.problem.takes_graph:
                sources.sample_note(workspace)
            problem_choice.sample_button(workspace)
        edge_lists.edge_list_boxes(workspace)
        sharing.controls(workspace, page)
