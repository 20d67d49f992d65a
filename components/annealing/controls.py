"""The boxes that set an anneal. They are part of the workspace, so a link shows the same run."""

from dataclasses import replace
from typing import Any

import streamlit as st

from components.runtime.bound import bound, number_box
from components.runtime.scene import Scene
from quboscope.numeric import Number
from quboscope.workspace import Workspace

_KINDS = {False: "Thermal", True: "Quantum"}


def _with(workspace: Workspace, **changes: Any) -> Workspace:
    return replace(workspace, annealing=replace(workspace.annealing, **changes))


def kind_switch(scene: Scene) -> None:
    options: dict[str, Any] = {"options": list(_KINDS), "format_func": _KINDS.get, "required": True}
    shown = scene.workspace.annealing.is_quantum
    bound(st.segmented_control, "Annealing", "annealing", shown, lambda old, on: _with(old, is_quantum=on), **options)


def setting(scene: Scene, label: str, name: str, whole: bool = False, **options: Any) -> None:
    def edit(old: Workspace, number: Number | None) -> Workspace:
        return _with(old, **{name: number if whole or number is None else float(number)})

    shown = getattr(scene.workspace.annealing, name)
    number_box(label, f"annealing_{name}", shown, edit, whole, history=scene.history, **options)
