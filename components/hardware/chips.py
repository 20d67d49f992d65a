"""Choosing a chip, and the same QUBO on all three topologies."""

from dataclasses import replace
from typing import Any

import streamlit as st

from components.panels.panels import chart, chip_panel
from components.panels.sampling import sampling_number
from components.panels.tables import table
from components.runtime import session
from components.runtime.bound import bound, number_box
from components.runtime.on_demand import ask_button, is_wanted
from components.runtime.scene import Scene
from quboscope.hardware.chips import PRESETS, SIZES, Chip, parse_chip
from quboscope.hardware.embedding import Embedding
from quboscope.numeric import Number
from quboscope.views.run_charts import chain_histogram
from quboscope.words import count
from quboscope.workspace import Workspace

_MOST_COUPLERS_UNASKED = 600


def _with_chip(workspace: Workspace, **changes: Any) -> Workspace:
    """Qubit numbers mean something else on another chip, so the killed ones come back to life."""
    chip = workspace.chip
    is_same = (changes.get("topology", chip.topology), changes.get("size", chip.size)) == (chip.topology, chip.size)
    return replace(workspace, chip=replace(chip if is_same else replace(chip, killed=()), **changes))


def _revived(workspace: Workspace) -> Workspace:
    return _with_chip(workspace, killed=())


def _without_chains(workspace: Workspace) -> Workspace:
    return workspace.with_on_show(chains=None)


def _with_mode(workspace: Workspace, by_hand: bool) -> Workspace:
    return workspace.with_on_show(by_hand=by_hand)


def _with_layout(workspace: Workspace, name: str | None) -> Workspace:
    chip = parse_chip(name or workspace.chip.topology)
    return _with_chip(workspace, topology=chip.topology, size=chip.size)


def chip_controls(workspace: Workspace) -> None:
    chip = workspace.chip
    preset = next((name for name, (_, *layout) in PRESETS.items() if layout == [chip.topology, chip.size]), None)

    def whole_number(label: str, name: str, width: int) -> None:
        def edit(old: Workspace, number: int) -> Workspace:
            return _with_chip(old, **{name: number})

        number_box(label, f"chip_{name}_{chip.topology}", getattr(chip, name), edit, whole=True, width=width)

    def with_dead(old: Workspace, percent: Number) -> Workspace:
        return _with_chip(old, dead_share=float(percent / 100))

    # Narrow gaps, so that the button that revives qubits does not wrap the row and move the chip under the pointer.
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        titles: dict[str, Any] = {
            "options": list(PRESETS),
            "format_func": lambda name: PRESETS[name][0],
            "placeholder": "Custom",
        }
        bound(st.selectbox, "Layout of", "preset", preset, _with_layout, width=160, **titles)
        titles = {"options": list(SIZES), "format_func": str.capitalize}
        bound(st.selectbox, "Topology", "topology", chip.topology, _with_layout, width=125, **titles)
        whole_number("Size", "size", width=70)
        number_box("Dead qubits, %", "chip_dead_share", round(100 * chip.dead_share, 9), with_dead, width=110)
        whole_number("Their seed", "dead_seed", width=90)
        if not workspace.on_show.by_hand:
            _search_controls(workspace)
        if chip.killed:
            st.button(f"Revive {count(len(chip.killed), 'qubit')}", on_click=session.change, args=(_revived,))
        st.space("stretch")
        bound(st.toggle, "Chains by hand", "by_hand", workspace.on_show.by_hand, _with_mode)


def _search_controls(workspace: Workspace) -> None:
    about = "After the first embedding, minorminer restarts and refines for this long. 0 keeps the first."
    sampling_number("Improve for, s", workspace, "improve_for", whole=True, help=about, width=120)
    about = "Drops these chains and searches again, with the seed of the run below."
    st.button("Embed afresh", on_click=session.change, args=(_without_chains,), help=about)


def chain_lengths(embedding: Embedding) -> None:
    note = f"{count(len(embedding.chains), 'chain')} on {count(embedding.qubits, 'qubit')}. Method: {embedding.method}."
    chart(chain_histogram(embedding), "chain_lengths", "Chain lengths", note=note)


def topologies(scene: Scene, unasked: bool) -> None:
    assert scene.model is not None
    st.subheader("On all three topologies", anchor=False)
    if not is_wanted("topologies", scene.case, unasked and scene.model.couplers <= _MOST_COUPLERS_UNASKED):
        ask_button("Embed on all three", "topologies", scene.case)
        return
    rows = []
    for topology, column in zip(SIZES, st.columns(len(SIZES), gap="xsmall"), strict=True):
        chip = scene.workspace.chip if topology == scene.workspace.chip.topology else parse_chip(topology)
        embedding, _ = found = scene.embedding(chip)
        with column:
            chip_panel(scene, found, f"chip_{topology}", chip=chip, title=chip.title, height=440)
        rows.append(_row(chip, embedding))
    table("Topologies", ["Chip", "Qubits on the chip", "Couplers at a qubit", "Qubits used", "Longest chain"], rows)


def _row(chip: Chip, embedding: Embedding | None) -> list[str]:
    used = [f"{embedding.qubits:,}", f"{embedding.longest:,}"] if embedding and embedding.chains else ["–", "–"]
    return [chip.title, f"{len(chip.ideal):,}", str(max(degree for _, degree in chip.ideal.degree)), *used]
