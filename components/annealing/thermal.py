"""One thermal run: its settings, each term's energy and the temperature."""

from dataclasses import replace

from components.annealing.controls import setting
from components.annealing.stage import Replay, Stage, timeline
from components.runtime.safe_text import tell
from components.runtime.scene import Scene
from components.runtime.work import request
from quboscope.analysis.annealing.settings import DEFAULT_TIME
from quboscope.analysis.annealing.thermal import MOST_VARIABLES
from quboscope.jobs import annealing_tasks
from quboscope.views.annealing import freezing_words, thermal_replay
from quboscope.views.annealing_charts import temperature_chart, terms_chart

_SECONDS = 60.0


def thermal(scene: Scene, stage: Stage) -> Replay | None:
    with stage.controls:
        setting(scene, "Sweeps", "sweeps", whole=True, width=110, help="A sweep tries as many flips as there are bits.")
        setting(scene, "First temperature", "hot", placeholder="automatic", width=140)
        setting(scene, "Last temperature", "cold", placeholder="automatic", width=140)
        setting(scene, "Run", "seed", whole=True, width=90, help="The seed. Each number gives another run.")
    if (size := scene.case.model.size) > MOST_VARIABLES:
        with stage.first:
            tell("info", f"A run is replayed for up to {MOST_VARIABLES:,} variables, and this QUBO has {size:,}.")
        return None
    arguments = scene.case, scene.weights, replace(scene.workspace.annealing, time=DEFAULT_TIME, is_quantum=False)
    with stage.first:
        run = request("Annealing", annealing_tasks.thermal, *arguments, seconds=_SECONDS).show_state()
        if run is None:
            return None
        figure, note = terms_chart(scene.case.model, run), freezing_words(scene.case, run)
        timeline(figure, "terms", "Each term's energy", note, stage.first_height)
    with stage.second:
        note = "A simulation. A flip that adds ΔE has the chance exp(−ΔE / temperature)."
        if run.temperatures[-1] > run.temperatures[0]:
            note = f"This run heats up, so it is no anneal. {note}"
        timeline(temperature_chart(run), "temperature", "Temperature", note, stage.second_height)
    return thermal_replay(scene.case, run, scene.positions)
