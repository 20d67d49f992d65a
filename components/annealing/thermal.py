"""One thermal run: its settings, each term's energy and the temperature."""

import streamlit as st

from components.annealing.stage import Replay, Stage, timeline
from components.runtime.scene import Scene
from components.runtime.work import request
from quboscope.analysis.annealing.thermal import Cooling
from quboscope.jobs import annealing_tasks
from quboscope.solvers.sampling import MOST_SEED
from quboscope.views.annealing import freezing_words, thermal_replay
from quboscope.views.annealing_charts import temperature_chart, terms_chart

_SECONDS = 60.0
_MOST_SWEEPS = 100_000


def _temperature(label: str) -> float | None:
    return st.number_input(label, value=None, format="%g", placeholder="automatic", step=0.1, width=170)


def thermal(scene: Scene, stage: Stage) -> Replay | None:
    with stage.controls:
        sweeps = st.number_input("Sweeps", 1, _MOST_SWEEPS, Cooling.sweeps, step=100, width=150)
        hot, cold = _temperature("First temperature"), _temperature("Last temperature")
        seed = st.number_input("Run", 0, MOST_SEED, help="The seed. Each number gives another run.", width=130)
    arguments = scene.case, scene.weights, Cooling(sweeps, hot, cold, seed)
    with stage.first:
        run = request("Annealing", annealing_tasks.thermal, *arguments, seconds=_SECONDS).show_state()
        if run is None:
            return None
        figure, note = terms_chart(scene.case.model, run), freezing_words(scene.case, run)
        timeline(figure, "terms", "Each term's energy", note, stage.first_height)
    with stage.second:
        note = "A simulation. A flip that adds ΔE has the chance exp(−ΔE / temperature)."
        timeline(temperature_chart(run), "temperature", "Temperature", note, stage.second_height)
    return thermal_replay(scene.case, run, scene.positions)
