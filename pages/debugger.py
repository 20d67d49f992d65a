"""Where is my formulation wrong?"""

import streamlit as st

from components import bars
from components.debugging import checking, contrasting, editing, explaining, hunting, probing
from components.scene import scene_of

TABS = {
    "Edit": editing.edit,
    "Explain": explaining.explain,
    "Hunt": hunting.hunt,
    "Probe": probing.probe_state,
    "Compare": contrasting.compare,
    "Check a matrix": checking.check,
}

scene = scene_of()
bars.verdict_bar(scene, actions=bars.formulation_actions(scene))
with st.container(key="cause_line"):
    explaining.explanation_line(scene, always=True)
hunting.wanted_hunt(scene.workspace)
for (title, draw), tab in zip(TABS.items(), st.tabs(list(TABS), key="debugger_tab", on_change="rerun"), strict=True):
    with tab:
        if tab.open and (scene.model or title in ("Edit", "Hunt")):
            draw(scene)
        elif tab.open:
            st.caption("This needs a QUBO. The message above says why there is none yet.")
