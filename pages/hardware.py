"""How does this QUBO fit on a chip, and what do the chains cost?"""

from functools import partial
from typing import Any

import streamlit as st

from components.hardware import chips, qpu, runs
from components.hardware.by_hand import chains_by_hand
from components.panels import panels
from components.runtime.scene import Scene, ready_scene
from quboscope.workspace import Workspace

HEIGHT = 600


def embedding_and_run(scene: Scene, top: Any) -> None:
    best, search = found = scene.embedding(improve_for=scene.workspace.sampling.improve_for)
    embedding = best if best and best.chains and not (search and search.pending) else None
    run = runs.wanted_run(scene, embedding)
    shown, read = runs.shown_read(scene, run)
    with top:
        runs.cause_bar(scene, embedding, run, search)

    with st.container(key="panels"):
        chip_column, graph_column = st.columns([2, 1], gap="xsmall")
    with chip_column:
        values = runs.programmed_values(scene, embedding)
        panels.chip_panel(scene, found, height=HEIGHT, killable=True, values=values, read=read)
    with graph_column:
        panels.graph_panel(scene.workspace, shown, height=HEIGHT)

    st.subheader("A run through the chip", anchor=False)
    runs.run_controls(scene.workspace)
    with st.container(key="run_details"):
        runs.run_details(scene, run)
    with st.container(key="run_charts"):
        if best and best.chains:
            reads_column, lengths_column = st.columns([2, 1], gap="xsmall")
            with reads_column:
                runs.reads_chart(run, search)
            with lengths_column:
                chips.chain_lengths(best)
    with st.container(key="strength_section"):
        if embedding:
            runs.strength_sweep(scene, embedding, run.result[0].chain_strength if run and run.result else None)
    with st.container(key="topologies"):
        chips.topologies(scene, unasked=best is not None)
    qpu.real_qpu(scene)


if scene := ready_scene():
    top = st.container(key="cause_section")
    chips.chip_controls(scene.workspace)
    if scene.workspace.on_show.by_hand:
        chains_by_hand(scene, on_use=partial(scene.apply, Workspace.with_own_chains_in_use))
    else:
        embedding_and_run(scene, top)
