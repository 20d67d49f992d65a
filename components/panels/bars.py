"""The verdict above the panels, and the weights below them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from components.panels.panels import MAIN
from components.runtime import session
from components.runtime.browser import Event, mount
from components.runtime.scene import Scene
from components.runtime.state import visit
from components.runtime.work import Work
from quboscope.analysis.verdicts.knowledge import known_states
from quboscope.analysis.verdicts.verdict import Verdict, with_states
from quboscope.analysis.weights.ranges import Ranges
from quboscope.numeric import typed_number
from quboscope.views.verdicts import ground_views, verdict_view, weights_view
from quboscope.workspace import Workspace
from quboscope.workspace.on_show import tie_mark

Actions = Mapping[str, Callable[[], None]]

_INVITATION = "click in the Workbench's graph panel to add a vertex."


def best_verdict(scene: Scene) -> Verdict | None:
    """The proof's verdict, with the best state that any run has found. They come from different workers."""
    if scene.model is None or scene.verdict.result is None:
        return None
    return with_states(scene.case, scene.weights, scene.verdict.result, known_states(scene.model))


def chosen_tie(scene: Scene, verdict: Verdict) -> int:
    """A lesson's choice lasts for the visit; the visitor's own is part of the workspace."""
    if scene.is_visitors:
        return scene.workspace.on_show.place_of_tie(scene.weights, verdict.answers)
    key, place = visit().panels.chosen_tie
    return place % len(verdict.answers) if key == scene.key else 0


def ground_shown(scene: Scene, board: str = MAIN) -> dict[str, Any]:
    """What the graph panel shows of the verdict. While a new one is on its way, the last one stays, marked stale."""
    last_shown = visit().panels.last_shown
    verdict = best_verdict(scene)
    if verdict:
        shown = ground_views(scene.case, verdict, chosen_tie(scene, verdict), scene.positions)
        last_shown[board] = scene.case.input_key, shown
        return shown
    last_input, last = last_shown.get(board, ("", {}))
    same_input = scene.model and scene.verdict.pending and last_input == scene.case.input_key
    return {**last, "stale": True} if same_input else {}


def verdict_bar(
    scene: Scene, key: str = "verdict", *, board: str = MAIN, actions: Actions | None = None, hint: str = ""
) -> None:
    work: Work[Any] | None = scene.verdict if scene.model else scene.building
    verdict = best_verdict(scene)
    actions, steps = dict(actions or {}), None
    if verdict:
        view = verdict_view(verdict)
        steps = [chosen_tie(scene, verdict), len(verdict.answers), verdict.all_listed]
        if verdict.ran_out_of_time:
            actions["Keep trying"] = scene.allow_more_time
    elif work and work.pending:
        view = {"kind": "pending", "reason": f"{work.label}…", "detail": "The page stays usable meanwhile."}
    elif work and scene.model:
        view = {"kind": "unknown", "reason": f"nothing is proven. {work.trouble}", "detail": ""}
        actions |= {"Keep trying": scene.allow_more_time} if work.job.overran else {"Run again": work.restart}
        if work.cancelled:
            view["detail"] = "A smaller input is quicker to prove. Sampling can find low states without a proof."
    elif scene.workspace.problem.takes_graph and not scene.workspace.graph.vertices:
        view = {"kind": "empty", "reason": _INVITATION, "detail": "Or choose a sample or a file in the sidebar."}
    else:
        view = {"kind": "refused", "reason": scene.trouble, "detail": "Your input is kept."}
        actions |= {"Run again": work.restart} if work and work.cancelled else {}

    def on_event(event: Event) -> None:
        if event["do"] == "step" and verdict:
            panels, place = visit().panels, int(event["place"]) % len(verdict.answers)
            panels.chosen_tie, panels.chosen_read = (scene.key, place), None
            scene.show(tie=tie_mark(scene.weights, verdict.answers[place]) if place else "")
        elif event.get("action") in actions:
            actions[event["action"]]()

    mount(
        "verdict",
        key,
        {"board": board, "verdict": view, "steps": steps, "actions": list(actions), "hint": hint},
        on_event,
    )


def banner(key: str, kind: str, label: str, reason: str, detail: str = "", actions: Actions | None = None) -> None:
    """Looks like the verdict, for a finding that does not follow the sliders."""
    offered = dict(actions or {})
    view = {"kind": kind, "label": label, "reason": reason, "detail": detail}
    data = {"board": key, "verdict": view, "steps": None, "actions": list(offered), "hint": ""}
    mount("verdict", key, data, lambda event: offered.get(event["action"], lambda: None)())


def known_ranges(scene: Scene, foreground: str = "") -> dict[str, Ranges | str]:
    """They colour the sliders' tracks. Only `foreground` is found whatever it costs."""
    found: dict[str, Ranges | str] = {}
    for name in scene.weights:
        if name == foreground or scene.is_quick:
            work = scene.ranges(name, background=name != foreground)
            has_bracket = work.result is not None and work.result.cheat is not None
            found[name] = "Ranges pending…" if work.pending and not has_bracket else work.result or work.trouble
        elif scene.verdict.pending:
            found[name] = "Ranges pending…"
        else:
            found[name] = "Vary it to find its ranges." if foreground else "The Weights page finds the ranges."
    return found


def weights_bar(
    scene: Scene, foreground: str = "", on_tune: Callable[[], None] | None = None, with_ranges: bool = True
) -> None:
    """An exercise does without the ranges and the condition, which would give its answer away."""

    def on_event(event: Event) -> None:
        if event["do"] == "reset":
            scene.apply(lambda workspace: replace(workspace, weights={}))
        elif event["do"] == "tune":
            if on_tune:
                on_tune()
        else:
            value = typed_number(event["text"], f"Weight {event['name']}")
            scene.apply(lambda workspace: workspace.with_weights({event["name"]: value}))

    data = None
    if scene.model:
        ranges = known_ranges(scene, foreground) if with_ranges else {}
        data = weights_view(scene.case, scene.weights, ranges, scene.positions)
        if not with_ranges:
            data["condition"] = None
    mount("weights", "weights", {"board": MAIN, "weights": data, "tunable": on_tune is not None}, on_event)


def switch_to(workspace: Workspace, name: str) -> Callable[[], None]:
    return lambda: session.commit(workspace.with_formulation(name))


def formulation_actions(scene: Scene) -> dict[str, Callable[[], None]]:
    """The obvious next step: from an unsound formulation to its repair, and on the opening sample the other way."""
    if scene.model is None:
        return {}
    workspace, formulation = scene.workspace, scene.case.formulation
    known = {other.name for other in workspace.case.formulations}
    if formulation.repair in known:
        return {"Switch to the repair": switch_to(workspace, formulation.repair)}
    return (
        {"Try Lucas's version": switch_to(workspace, "lucas")}
        if "lucas" in known and workspace.sample and formulation.name
        else {}
    )
