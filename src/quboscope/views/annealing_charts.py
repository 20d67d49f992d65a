"""The charts of the Annealing page. Those that the play head crosses run from 0 to 1."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from quboscope.analysis.annealing.evolution import Evolution
from quboscope.analysis.annealing.levels import GapAtWeight, Levels
from quboscope.analysis.annealing.thermal import ThermalRun
from quboscope.model.qubo import Model
from quboscope.numeric import show, to_number
from quboscope.views.palette import group_colour
from quboscope.views.plotting import Figure, axis, figure, literal, log_axis, upright_line

GRADE_COLOURS = {"optimal": "optimal", "feasible": "feasible", "infeasible": "infeasible", "not graded": "unknown"}
_TERM_GROUPS = (1, 5, 3, 4, 6, 8, 9, 7)  # of the palette's groups, those that show as thin lines on white
_MOST_LEVELS_DRAWN = 24
_GROUND_STATES = {
    True: ("ground states optimal", "@right", "circle"),
    False: ("a ground state is wrong", "@wrong", "x"),
    None: ("optimum not known", "@unknown", "square"),
}


def grade_name(grade: str, knows_purpose: bool) -> str:
    """A bare matrix has no rules to break, and no answer to be right about."""
    if knows_purpose:
        return "feasible, not optimal" if grade == "feasible" else grade
    return {"optimal": "at the minimum", "feasible": "above it"}.get(grade, grade)


def _line(name: str, x: Sequence[float], y: Sequence[float], colour: str, **style: Any) -> dict[str, Any]:
    look = {"line": {"color": colour, "width": 2} | style, "hovertemplate": "%{y:.4g}"}
    return {"type": "scatter", "mode": "lines", "name": literal(name), "x": list(x), "y": list(y)} | look


def _against_sweeps(run: ThermalRun, lines: list[dict[str, Any]], y: dict[str, Any], legend: bool) -> Figure:
    total = run.sweeps[-1]
    ticks = sorted({round(total * part / 4) for part in range(5)})
    x = axis("sweep", range=[0, 1], tickvals=[t / total for t in ticks], ticktext=[f"{t:,}" for t in ticks])
    shapes = []
    if run.frozen is not None:
        band = {"type": "rect", "x0": run.sweeps[run.frozen] / total, "x1": 1, "yref": "paper", "y0": 0, "y1": 1}
        label = {"text": "frozen", "textposition": "middle right", "font": {"color": "@muted"}}
        shapes = [band | {"fillcolor": "@plot", "line": {"width": 0}, "layer": "below", "label": label}]
        shapes.append(upright_line(run.sweeps[run.frozen] / total, "@muted", "dot", 1.5))
    return figure(lines, x, y, shapes=shapes, showlegend=legend)


def _shares(run: ThermalRun) -> list[float]:
    return [sweep / run.sweeps[-1] for sweep in run.sweeps]


def terms_chart(model: Model, run: ThermalRun) -> Figure:
    """Costs are dashed, and penalties solid."""
    lines = []
    for place, (term, energies) in enumerate(zip(model.terms, run.terms, strict=True)):
        colour = group_colour(_TERM_GROUPS[place % len(_TERM_GROUPS)])
        dash = "dot" if term.is_cost else "solid"
        lines.append(_line(term.name, _shares(run), [float(energy) for energy in energies], colour, dash=dash))
    return _against_sweeps(run, lines, axis("energy", exponentformat="power"), legend=True)


def temperature_chart(run: ThermalRun) -> Figure:
    line = _line("temperature", _shares(run), run.temperatures, "@ink")
    ticks = [float(f"{value:.2g}") for value in np.geomspace(run.temperatures[0], run.temperatures[-1], 4)]
    y = log_axis("temperature", tickvals=ticks, ticktext=[show(to_number(tick, "A tick")) for tick in ticks])
    return _against_sweeps(run, [line], y, legend=False)


def probability_chart(evolution: Evolution, knows_purpose: bool) -> Figure:
    places = np.linspace(0, 1, len(evolution.moments)).tolist()
    bands = []
    for grade, colour in GRADE_COLOURS.items():
        chances = [moment.by_grade[grade] for moment in evolution.moments]
        if any(chances):
            band = _line(grade_name(grade, knows_purpose), places, chances, f"@{colour}")
            bands.append(band | {"stackgroup": "all", "hovertemplate": "%{y:.1%}"})
    y = axis("probability", range=[0, 1], tickformat=".0%")
    return figure(bands, axis("s", range=[0, 1]), y, showlegend=True)


def levels_chart(levels: Levels) -> Figure:
    """The levels that end as ground states, the one that sets the gap, and a few above."""
    places, heights = list(levels.heights), np.array(list(levels.heights.values())).T.tolist()
    lines, named = [], set()
    for level, height in enumerate(heights):
        if level < levels.tied:
            name, colour = "ends as a ground state", "@ink"
        elif level == levels.tied:
            name, colour = "first level above", "@positive"
        else:
            name, colour = "higher", "@line"
        if level < _MOST_LEVELS_DRAWN or level == levels.tied:
            lines.append(_line(name, places, height, colour) | {"showlegend": name not in named})
            named.add(name)
    if levels.least_gap is not None and levels.least_gap_at is not None:
        gap = _line("least gap", [levels.least_gap_at] * 2, [0, levels.least_gap], "@answer", width=3)
        lines.append(gap | {"mode": "lines+markers", "cliponaxis": False})
    return figure(lines, axis("s", range=[0, 1]), axis("above lowest"), showlegend=True)


def gaps_chart(gaps: Sequence[GapAtWeight], name: str, now: float) -> Figure:
    """Only values with right ground states are joined, since the gap jumps where the ground states change."""
    traces = []
    for right, (words, colour, symbol) in _GROUND_STATES.items():
        if any(gap.right is right for gap in gaps):
            traces.append(
                {
                    "type": "scatter",
                    "mode": "lines+markers" if right else "markers",
                    "name": words,
                    "x": [float(gap.value) for gap in gaps],
                    "y": [gap.least_gap if gap.right is right else None for gap in gaps],
                    "marker": {"color": colour, "symbol": symbol, "size": 8},
                    "line": {"color": colour},
                    "hovertemplate": f"{literal(name)} = %{{x}}: gap %{{y:.3g}}<extra></extra>",
                }
            )
    shapes = [upright_line(now, "@selection")]
    return figure(traces, log_axis(name), log_axis("least gap"), shapes=shapes, showlegend=True)
