"""The landscape, and the frames of an anneal, as data for the page."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from quboscope.analysis.annealing import landscape
from quboscope.analysis.annealing.evolution import Evolution
from quboscope.analysis.annealing.thermal import ThermalRun
from quboscope.analysis.verdicts.judgement import Judged
from quboscope.case import Case
from quboscope.instances.graph import Positions
from quboscope.numeric import show, to_number
from quboscope.views.annealing_charts import GRADE_COLOURS, grade_name
from quboscope.views.drawing import answer_view


def landscape_view(case: Case, found: landscape.Landscape) -> dict[str, Any]:
    knows_purpose = case.problem.knows_purpose
    return {
        "parts": found.parts,
        "grades": found.grades,
        "walls": list(found.walls.items()),
        "key": [[grade_name(grade, knows_purpose), colour] for grade, colour in GRADE_COLOURS.items()],
        "labels": case.model.labels,
    }


def _replay(
    case: Case, frames: list[dict[str, Any]], shown: Sequence[Judged], title: str, positions: Sequence[Positions]
) -> dict[str, Any]:
    """An answer that several frames show is sent once."""
    distinct = {judged.answer: judged for judged in shown}
    places = {answer: place for place, answer in enumerate(distinct)}
    return {
        "frames": [frame | {"answer": places[judged.answer]} for frame, judged in zip(frames, shown, strict=True)],
        "answers": [answer_view(case, judged, title, positions) for judged in distinct.values()],
    }


def thermal_replay(case: Case, run: ThermalRun, positions: Sequence[Positions]) -> dict[str, Any]:
    """A frame's `spots` are states of the landscape, each with its probability."""
    frames = []
    for frame, (sweep, judged) in enumerate(zip(run.sweeps, run.answers, strict=True)):
        energy = show(sum(term[frame] for term in run.terms))
        spots = []
        if case.model.size <= landscape.MOST_VARIABLES:
            spots = [[sum(1 << int(variable) for variable in np.flatnonzero(judged.state)), 1]]
        words = f"Sweep {sweep:,} · temperature {_temperature(run, frame)} · energy {energy}"
        frames.append({"place": sweep / run.sweeps[-1], "text": f"{sweep:,}", "words": words, "spots": spots})
    return _replay(case, frames, run.answers, "This sweep", positions)


def quantum_replay(case: Case, evolution: Evolution, positions: Sequence[Positions]) -> dict[str, Any]:
    frames = []
    for frame, moment in enumerate(evolution.moments):
        s = frame / (len(evolution.moments) - 1)
        chances = [f"{grade_name(g, case.problem.knows_purpose)} {p:.1%}" for g, p in moment.by_grade.items() if p]
        spots = [[state, round(chance, 4)] for state, chance in moment.likely]
        text = f"s = {s:.2f}"
        frames.append({"place": s, "text": text, "words": " · ".join([text, *chances]), "spots": spots})
    return _replay(case, frames, [moment.likeliest for moment in evolution.moments], "A likeliest state", positions)


def freezing_words(case: Case, run: ThermalRun) -> str:
    penalties = [energies for term, energies in zip(case.model.terms, run.terms, strict=True) if not term.is_cost]
    if not penalties:
        return "This QUBO has no penalties."
    if run.frozen is None:
        return "The penalties were still changing near the end of the run."
    sweep, temperature = run.sweeps[run.frozen], _temperature(run, run.frozen)
    after = "The run ends with a rule still broken." if run.answers[-1].violations else "No later frame changes them."
    return f"The penalties freeze by sweep {sweep:,}, at temperature {temperature}. {after}"


def _temperature(run: ThermalRun, frame: int) -> str:
    return show(to_number(f"{run.temperatures[frame]:.3g}", "The temperature"))
