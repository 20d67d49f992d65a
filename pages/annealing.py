"""How does a sampler find the ground state, and why do the weights matter to it?"""

import streamlit as st

from components.annealing import gaps, landscape, quantum, thermal
from components.annealing.controls import kind_switch
from components.annealing.stage import Stage, play_head
from components.panels import bars, panels
from components.runtime.safe_text import tell
from components.runtime.scene import ready_scene

scene = ready_scene()
if scene and not scene.case.model.size:
    tell("info", "This QUBO has no variables, so there is nothing to anneal.")
elif scene:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind_switch(scene)
        controls = st.container(horizontal=True, vertical_alignment="bottom")
    head = st.container()
    main_column, graph_column = st.columns([3, 2], gap="xsmall")
    left, right = st.columns(2, gap="xsmall")
    if landscape.fits(scene):
        stage = Stage(controls, left, right)
        with main_column:
            shown = landscape.landscape(scene)
    else:
        stage, shown = Stage(controls, main_column, left, Stage.UPPER), {}
        with right:
            landscape.too_large(scene)
    replay = quantum.quantum(scene, stage) if scene.workspace.annealing.is_quantum else thermal.thermal(scene, stage)
    with head:
        play_head(replay)
    with graph_column:
        panels.graph_panel(scene.workspace, shown, height=Stage.UPPER)
    bars.weights_bar(scene)
    gaps.gap_against_weight(scene)
