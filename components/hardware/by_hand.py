"""Chains by hand: click qubits or paste an embedding, and see what is still missing."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from components.runtime.browser import Event, mount
from components.runtime.safe_text import plain, tell
from components.runtime.scene import Scene
from quboscope.hardware.embedding import Embedding, Structure, cannot_fit
from quboscope.hardware.own_chains import OwnChains, inspect_chains, to_chain
from quboscope.hardware.pasted_chains import chains_text, read_chains
from quboscope.hardware.policy import BY_HAND
from quboscope.views.own_chains import own_chains_view
from quboscope.words import count

_MOST_VARIABLES = 5_000
_MOST_COUPLERS = 50_000


def _found(scene: Scene) -> tuple[Embedding | None, str]:
    """The search's embedding, even while the user's own is in use; or else why there is none."""
    kept = scene.workspace.on_show.chains
    if kept and kept.embedding.method == BY_HAND:
        scene = replace(scene, workspace=scene.workspace.with_on_show(chains=None), is_visitors=False)
    embedding, work = scene.embedding()
    if embedding is None:
        return None, (work and work.trouble) or "The search is still running."
    return (embedding, "") if embedding.chains else (None, embedding.failure)


def chains_by_hand(scene: Scene, offers_found: bool = True, on_use: Callable[[], None] | None = None) -> None:
    """An exercise turns `offers_found` off, as it gives the answer away. `on_use` adds a button for valid chains."""
    model, workspace = scene.model, scene.workspace
    if model is None or not model.size:
        tell("info", scene.trouble or "There are no variables to embed yet.")
        return
    if model.size > _MOST_VARIABLES or model.couplers > _MOST_COUPLERS:
        sizes = f"{count(model.size, 'variable')} and {count(model.couplers, 'coupler')}"
        tell("info", f"This QUBO has {sizes}. Chains by hand take up to {_MOST_VARIABLES:,} and {_MOST_COUPLERS:,}.")
        return
    found, why_not = _found(scene) if offers_found else (None, "")

    def change(chains: OwnChains) -> None:
        scene.apply(lambda old: old.with_own_chains(chains))

    def on_event(event: Event) -> None:
        if event["do"] == "change":
            change({label: to_chain(label, qubits) for label, qubits in event["chains"]})
        elif event["do"] == "paste":
            pasted = read_chains(event["text"], model, workspace.chip)
            change(dict.fromkeys(model.labels, ()) | dict(pasted.chains))
            st.toast(plain(pasted.note))
        elif event["do"] == "found" and found:
            change(dict(zip(model.labels, found.chains, strict=True)))
        elif event["do"] == "use" and on_use:
            on_use()

    inspection = inspect_chains(model, workspace.chip, workspace.own_chains)
    refusal = None if inspection.is_valid else cannot_fit(Structure.of(model), workspace.chip)
    data = own_chains_view(model, inspection, workspace.positions) | {
        "board": "by_hand",
        "text": chains_text(model, workspace.own_chains),
        "impossible": refusal.failure if refusal else "",
        "found": {"whyNot": why_not} if offers_found else None,
        "usable": on_use is not None,
    }
    mount("by_hand", "chains_by_hand", data, on_event)
