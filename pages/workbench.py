"""What does this problem look like as a QUBO, and is its ground state right?"""

import streamlit as st

from components.panels import all_states, bars, hamiltonian, panels, sampling, side_by_side, term_cells
from components.runtime.progress import is_first_paint
from components.runtime.safe_text import tell
from components.runtime.scene import scene_of
from components.weights import tuning
from components.workbench import exports, own_problem, weight_boxes

scene = scene_of()
_ = scene.model and scene.verdict  # first in the queue, since it is what the visitor waits for
found = scene.embedding() if scene.model else None
run = sampling.wanted_run(scene)
shown, state = sampling.shown_state(scene, run)

actions = bars.formulation_actions(scene)
if sampling.chosen_read(run) is not None:
    actions = {"Back to the ground state": lambda: sampling.choose_read(run, None)}
fresh = scene.workspace.sample == "figure-1" and not scene.workspace.weights and "Try Lucas's version" in actions
bars.verdict_bar(scene, actions=actions, hint="Drag A down until the answer breaks." * fresh)

with st.container(key="panels"):
    graph_column, matrix_column, chip_column = st.columns(3, gap="xsmall")
with graph_column:
    panels.graph_panel(scene.workspace, shown, editable=True)
with matrix_column:
    panels.heatmap_panel(scene.model, scene.weights)
with chip_column:
    panels.chip_panel(scene, found)
bars.weights_bar(scene, on_tune=tuning.starter(scene))
tuning.tuning(scene)
own_problem.own_problem(scene)

if scene.model and found and not is_first_paint():
    with st.container(key="notes"):
        if scene.case.notes:
            tell("info", " ".join(scene.case.notes))
    hamiltonian.hamiltonian(scene, state)
    with (section := st.expander("From a term to its cells", key="term_cells", on_change="rerun")):
        if section.open:
            term_cells.term_to_cells(scene)
    with (section := st.expander("All states", key="all_states", on_change="rerun")):
        if section.open:
            weight_boxes.weight_boxes(scene)
            all_states.all_states(scene)
    sampling.samples(scene, run)
    with (section := st.expander("Two formulations side by side", key="side_by_side", on_change="rerun")):
        if section.open and (other := side_by_side.other_scene(scene, "beside")):
            side_by_side.side_by_side([scene, other])
    with (section := st.expander("Export", key="export", on_change="rerun")):
        if section.open:
            exports.exports(scene, found[0])
