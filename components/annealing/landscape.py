"""The landscape of a small model, and the offer of a smaller input in its place."""

from typing import Any

import streamlit as st

from components.annealing.stage import Stage
from components.panels.panels import MAIN
from components.runtime import session
from components.runtime.browser import Event, mount
from components.runtime.scene import Scene
from components.runtime.state import visit
from components.runtime.work import request
from quboscope.analysis.annealing.every_state import MOST_QUBITS, states_numbered
from quboscope.analysis.annealing.landscape import MOST_VARIABLES
from quboscope.analysis.verdicts.judgement import judge
from quboscope.jobs import annealing_tasks
from quboscope.views.annealing import landscape_view
from quboscope.views.drawing import answer_view
from quboscope.workspace.smaller import with_smaller_input

_SECONDS = 20.0


def fits(scene: Scene) -> bool:
    return 0 < scene.case.model.size <= MOST_VARIABLES


def landscape(scene: Scene, height: int = Stage.UPPER) -> dict[str, Any]:
    """Returns what the graph shows of the state that was clicked."""
    case, model, panels = scene.case, scene.case.model, visit().panels
    work = request("Listing every state", annealing_tasks.landscape, case, scene.weights, _SECONDS, seconds=_SECONDS)
    if work.result:
        panels.last_landscape = case.key, work.result
    key, found = panels.last_landscape  # it stays on the page while the walls at new weights are found
    if work.trouble or found is None or key != case.key:
        work.show_state()
        return {}

    def on_click(event: Event) -> None:
        panels.chosen_state = case.key, int(event["state"]) % 2**model.size

    data = landscape_view(case, found) | {"board": MAIN, "stale": work.result is None}
    data["weights"] = {name: float(value) for name, value in scene.weights.items()}
    mount("landscape", "landscape", data, on_click, height)
    key, number = panels.chosen_state
    if key != case.key:
        return {}
    (judged,) = judge(case, states_numbered([number], model.size), found.optimum)
    energy = model.energy(model.matrix(scene.weights), judged.state)
    return {"answer": answer_view(case, judged, "The clicked state", scene.positions, energy)}


def too_large(scene: Scene) -> None:
    with st.container(border=True, height=Stage.LOWER, vertical_alignment="center"):
        st.markdown("**See every state at once**")
        st.markdown(
            f"The landscape is drawn for up to {MOST_VARIABLES} variables, and quantum annealing is simulated for up "
            f"to {MOST_QUBITS}. This QUBO has {scene.case.model.size:,}."
        )
        st.button("Use a smaller input", on_click=session.change, args=(with_smaller_input, MOST_VARIABLES))
        st.caption("If none is found for this problem, a stable set opens. Undo brings yours back.")
