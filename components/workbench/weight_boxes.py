"""The weights as boxes, for the table of all states, from which the sliders are out of sight."""

from functools import partial

import streamlit as st

from components.runtime.bound import number_box
from components.runtime.scene import Scene
from quboscope.numeric import Number
from quboscope.views.all_states import MOST_VARIABLES
from quboscope.workspace import Workspace


def _with_weight(name: str, workspace: Workspace, value: Number) -> Workspace:
    return workspace.with_weights({name: value})


def weight_boxes(scene: Scene) -> None:
    if scene.model is None or scene.model.size > MOST_VARIABLES:
        return
    with st.container(horizontal=True):
        for place, (name, value) in enumerate(scene.weights.items()):
            number_box(f"Weight {name}", f"weight_box_{place}", value, partial(_with_weight, name), width=110)
