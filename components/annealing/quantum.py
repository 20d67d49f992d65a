"""Exact quantum annealing: its time, the flow of probability and the lowest levels."""

import streamlit as st

from components.annealing.controls import setting
from components.annealing.stage import Replay, Stage, timeline
from components.runtime.safe_text import tell
from components.runtime.scene import Scene
from components.runtime.work import request
from quboscope.analysis.annealing.every_state import MOST_QUBITS
from quboscope.analysis.annealing.levels import Levels
from quboscope.analysis.annealing.quantum import DEFAULT_SECONDS, IDEAL, caveats
from quboscope.jobs import annealing_tasks
from quboscope.views.annealing import quantum_replay
from quboscope.views.annealing_charts import levels_chart, probability_chart


def _gap_words(levels: Levels) -> str:
    if levels.least_gap is None:
        return levels.note or "The least gap is not known yet."
    words = f"The least gap is {levels.least_gap:.3g}, at s = {levels.least_gap_at:.2f}."
    if levels.tied > 1:
        words += f" It is measured to the first level above the {levels.tied:,} that end as ground states."
    return words


def _levels(scene: Scene, height: int) -> None:
    arguments = scene.case, scene.weights, DEFAULT_SECONDS
    work = request("Finding the levels", annealing_tasks.levels, *arguments, seconds=DEFAULT_SECONDS)
    levels = work.show_state()
    if levels and levels.heights:
        timeline(levels_chart(levels), "levels", "The lowest levels of H(s)", _gap_words(levels), height)
    elif levels:
        tell("info", levels.note)


def quantum(scene: Scene, stage: Stage) -> Replay | None:
    size = scene.case.model.size
    if size > MOST_QUBITS:
        with stage.first:
            words = f"Exact quantum annealing takes up to {MOST_QUBITS} variables, and this QUBO has {size:,}."
            tell("info", f"{words} Each variable doubles the work. Use a smaller input, or watch thermal annealing.")
        return None
    with stage.controls:
        setting(scene, "Anneal time T", "time", width=130)
        st.caption("H(s) = −(1 − s) ΣX + s·E, with s = t/T. E is the energy over the largest Ising coefficient.")
    arguments = scene.case, scene.weights, float(scene.workspace.annealing.time), DEFAULT_SECONDS
    with stage.first:
        work = request("Evolving the state", annealing_tasks.evolution, *arguments, seconds=DEFAULT_SECONDS)
        if evolution := work.show_state():
            figure, note = probability_chart(evolution, scene.case.problem.knows_purpose), [IDEAL, *caveats(evolution)]
            timeline(figure, "probability", "Where the probability flows", " ".join(note), stage.first_height)
    with stage.second:
        _levels(scene, stage.second_height)
    return quantum_replay(scene.case, evolution, scene.positions) if evolution else None
