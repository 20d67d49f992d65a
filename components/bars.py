"""The verdict above the panels, and the weights below them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from components import session
from components.browser import Event, mount
from components.panels import MAIN
from components.scene import Scene
from components.work import Work
from quboscope.analysis.ranges import Ranges
from quboscope.analysis.verdict import Verdict
from quboscope.problems import formulations_of
from quboscope.views.verdicts import ground_views, verdict_view, weights_view
from quboscope.workspace import Workspace

Actions = Mapping[str, Callable[[], None]]

_QUICK_PROOF = 3.0  # seconds; after a slower one, the ranges are only found on the Weights page


def chosen_tie(scene: Scene, verdict: Verdict) -> int:
    key, place = st.session_state.get("chosen_tie", ("", 0))
    return int(place) % len(verdict.answers) if key == scene.key else 0


def ground_shown(scene: Scene, board: str = MAIN) -> dict[str, Any]:
    """What the graph panel shows of the verdict. While a new one is on its way, the last one stays, marked stale."""
    last = session.kept(f"last_shown_{board}", dict[str, Any])
    verdict = scene.verdict.result if scene.model else None
    if verdict:
        shown = ground_views(scene.case, verdict, chosen_tie(scene, verdict), scene.positions)
        last.update(input=scene.case.input_key, shown=shown)
        return shown
    same_input = scene.model and scene.verdict.pending and last.get("input") == scene.case.input_key
    return {**last["shown"], "stale": True} if same_input else {}


def verdict_bar(
    scene: Scene, key: str = "verdict", *, board: str = MAIN, actions: Actions | None = None, hint: str = ""
) -> None:
    work: Work[Any] | None = scene.verdict if scene.model else scene.building
    verdict = scene.verdict.result if scene.model else None
    actions, steps = dict(actions or {}), None
    if verdict:
        view = verdict_view(verdict)
        steps = [chosen_tie(scene, verdict), len(verdict.answers)]
        if verdict.kind == "unknown" and "ran out" in verdict.reason:
            actions["Keep trying"] = scene.allow_more_time
    elif work and work.pending:
        view = {"kind": "pending", "reason": f"{work.label}…", "detail": "The page stays usable meanwhile."}
    elif work and scene.model:
        view = {"kind": "unknown", "reason": f"nothing is proven. {work.trouble}", "detail": ""}
        actions |= {"Keep trying": scene.allow_more_time} if work.job.overran else {"Run again": work.restart}
    else:
        view = {"kind": "refused", "reason": scene.trouble, "detail": "Your input is kept."}
        actions |= {"Run again": work.restart} if work and work.cancelled else {}

    def on_event(event: Event) -> None:
        if event["do"] == "step":
            st.session_state.chosen_tie, st.session_state.chosen_read = (scene.key, event["place"]), None
        elif event["action"] in actions:
            actions[event["action"]]()

    mount(
        "verdict",
        key,
        {"board": board, "verdict": view, "steps": steps, "actions": list(actions), "hint": hint},
        on_event,
    )


def known_ranges(scene: Scene, foreground: str = "") -> dict[str, Ranges | str]:
    """They colour the sliders' tracks. Only `foreground` is found whatever it costs."""
    quick = session.kept("quick_cases", dict[str, bool])
    verdict = scene.verdict
    if verdict.result:
        quick.clear()
        quick[scene.case.key] = verdict.result.kind != "unknown" and verdict.job.duration < _QUICK_PROOF
    found: dict[str, Ranges | str] = {}
    for name in scene.weights:
        if name == foreground or quick.get(scene.case.key):
            work = scene.ranges(name, background=name != foreground)
            found[name] = "Ranges pending…" if work.pending else work.result or work.trouble
        else:
            found[name] = "Ranges pending…" if verdict.pending else "The Weights page finds the ranges."
    return found


def weights_bar(scene: Scene, foreground: str = "") -> None:
    def on_event(event: Event) -> None:
        workspace = session.workspace()
        if event["do"] == "reset":
            session.commit(replace(workspace, weights={}))
        else:
            session.commit(workspace.with_weights({event["name"]: event["text"]}))

    data = (
        weights_view(scene.case, scene.weights, known_ranges(scene, foreground), scene.positions)
        if scene.model
        else None
    )
    mount("weights", "weights", {"board": MAIN, "weights": data}, on_event)


def switch_to(workspace: Workspace, name: str) -> Callable[[], None]:
    return lambda: session.commit(workspace.with_formulation(name))


def formulation_actions(scene: Scene) -> dict[str, Callable[[], None]]:
    """The obvious next step: from an unsound formulation to its repair, and on the opening sample the other way."""
    if scene.model is None:
        return {}
    workspace, formulation = scene.workspace, scene.case.formulation
    known = {other.name for other in formulations_of(workspace.problem_id)}
    if formulation.repair in known:
        return {"Switch to the repair": switch_to(workspace, formulation.repair)}
    return (
        {"Try Lucas's version": switch_to(workspace, "lucas")}
        if "lucas" in known and workspace.sample and formulation.name
        else {}
    )
