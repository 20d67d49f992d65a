"""The live pictures of a lesson's step."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import Any

import streamlit as st

from components.annealing import landscape
from components.annealing.gaps import gap_against_weight
from components.annealing.quantum import quantum
from components.annealing.stage import Stage, play_head
from components.annealing.thermal import thermal
from components.debugger.explanation import explanation_line
from components.hardware import runs
from components.panels import bars, hamiltonian, panels, sampling, side_by_side
from components.panels.all_states import all_states
from components.panels.tables import Cell, badge, table
from components.panels.term_cells import term_to_cells
from components.runtime.safe_text import tell
from components.runtime.scene import Scene, scene_of
from components.weights import ranges
from quboscope.analysis.annealing.landscape import MOST_VARIABLES
from quboscope.analysis.runs.sampler_runs import run_summary
from quboscope.lessons.outcomes import Outcome
from quboscope.lessons.reruns import Rerun
from quboscope.lessons.steps import NARROW_PANELS, Step
from quboscope.views.chip import read_view
from quboscope.views.plotting import VERDICT_PATTERNS
from quboscope.views.run_charts import beside_paper_chart

_HEIGHT = 410
_WIDE: dict[str, Callable[[Scene], None]] = {
    "formula": hamiltonian.formula,
    "states": all_states,
    "cells": term_to_cells,
    "gaps": gap_against_weight,
    "cause": explanation_line,
}


def setting(scene: Scene) -> None:
    """The input and the formula, with nothing that gives the answer away."""
    if scene.model is None:
        bars.verdict_bar(scene)
        return
    if not scene.workspace.problem.takes_graph:
        hamiltonian.formula(scene)
        return
    graph_column, formula_column = st.columns([2, 3])
    with graph_column:
        panels.graph_panel(scene.workspace, {}, "graph_unsolved", board="unsolved", height=_HEIGHT)
    with formula_column:
        hamiltonian.formula(scene)


def _on_chip(scene: Scene, kind: str, about_breaks: bool) -> None:
    """One read of a run through the chip: its breaks on the chip, or its answer on the graph."""
    embedding, _ = found = scene.embedding()
    work = runs.chip_run(scene, embedding) if embedding and embedding.chains else None
    result = work.result[0] if work and work.result else None
    place = 0 if result is None else result.most_broken if about_breaks else result.run.lowest
    if kind == "broken":
        read = read_view(result, place) if result else None
        panels.chip_panel(scene, found, height=_HEIGHT, read=read)
    else:
        shown = sampling.read_shown(scene, result.run, place) if result else {}
        with st.container(key="lesson_rates", height=47, border=False):
            if result:
                st.markdown(f"**{run_summary(result.run)}** {result.chain_break_rate:.1%} of the chains broke.")
        title = "The most broken read" if about_breaks else "The lowest read"
        panels.graph_panel(scene.workspace, shown, title=title, height=_HEIGHT - 55)


def _panel(kind: str, step: Step, scene: Scene, outcome: Outcome | None) -> None:
    if kind == "matrix":
        panels.heatmap_panel(scene.model, scene.weights, height=_HEIGHT)
    elif kind == "chip":
        panels.chip_panel(scene, scene.embedding(), height=_HEIGHT)
    elif kind == "ranges" and not scene.weights:
        tell("info", "This QUBO has no weight, so it has no ranges.")
    elif kind == "ranges":
        ranges.envelope(scene, next(iter(scene.weights)), height=_HEIGHT)
    elif kind == "reads":
        if run := (work := sampling.sampler_run(scene)).show_state():
            sampling.reads_chart(work, run, height=_HEIGHT)
    elif kind == "rerun":
        if outcome and outcome.rerun:
            measure = step.rerun["chart"]
            figure = beside_paper_chart(outcome.rerun.graphs, measure, *outcome.rerun.measures[measure], _ours(measure))
            note = f"The paper's figures are from its Table {step.rerun['table']}."
            panels.chart(figure, "rerun", measure, height=_HEIGHT, note=note)
    else:
        _on_chip(scene, kind, "broken" in step.panels)


def _ours(measure: str) -> str:
    return "here, in simulation" if "reads" in measure else "here"


def _rerun_table(rerun: Rerun) -> None:
    header = [f"{name}: {who}" for name in rerun.measures for who in ("paper", _ours(name))]
    columns = [column for pair in rerun.measures.values() for column in pair]
    rows = [[graph, *(f"{column[k]:g}" for column in columns)] for k, graph in enumerate(rerun.graphs)]
    table("Beside the paper", ["Graph", *header], rows)


def _landscape(scene: Scene, height: int) -> dict[str, Any]:
    if landscape.fits(scene):
        return landscape.landscape(scene, height)
    tell(
        "info", f"The landscape is drawn for 1 to {MOST_VARIABLES} variables. This QUBO has {scene.case.model.size:,}."
    )
    return {}


def _columns(kinds: Sequence[str]) -> list[AbstractContextManager[Any]]:
    widths = [3 if kind in ("ranges", "reads", "rerun", "broken", "landscape") else 2 for kind in kinds]
    return [*st.columns(widths, gap="xsmall")] if kinds else []


def step_panels(step: Step, scene: Scene, outcome: Outcome | None, shown: dict[str, Any] | None = None) -> None:
    """The graph has the ground state, unless something else is to be `shown`. An anneal's charts join the first row."""
    narrow = [kind for kind in step.panels if kind in NARROW_PANELS]
    anneal = next((kind for kind in step.panels if kind in ("thermal", "quantum")), None)
    height = Stage.UPPER if anneal else _HEIGHT
    if anneal and scene.case.model.size:
        controls, head = st.container(horizontal=True, vertical_alignment="bottom"), st.container()
        charts = [anneal, anneal]
        columns = _columns(narrow + charts) if len(narrow) < 2 else _columns(narrow) + _columns(charts)
        stage = Stage(controls, columns[-2], columns[-1], height, height)
        replay = thermal(scene, stage) if anneal == "thermal" else quantum(scene, stage)
        with head:
            play_head(replay)
    else:
        columns = _columns(narrow)
    clicked: dict[str, Any] = {}
    for kind, column in zip(narrow, columns, strict=False):
        with column:
            if kind == "landscape":
                clicked = _landscape(scene, height)
            elif kind != "graph":
                _panel(kind, step, scene, outcome)
    if "graph" in narrow:
        if shown is None and not anneal:
            shown = sampling.shown_state(scene, sampling.sampler_run(scene) if "reads" in step.panels else None)[0]
        with columns[narrow.index("graph")]:
            panels.graph_panel(scene.workspace, clicked or shown or {}, height=height)
    for kind in step.panels:
        if kind in _WIDE:
            _WIDE[kind](scene)


def results(step: Step, scene: Scene, outcome: Outcome | None) -> None:
    if step.pair:
        side_by_side.side_by_side([scene_of(step.workspaces[name]) for name in step.pair])
        return
    is_replay = not {"thermal", "quantum"}.isdisjoint(step.panels)
    if scene.model is None or ("graph" in step.panels and not is_replay):
        bars.verdict_bar(scene)
    if scene.model:
        step_panels(step, scene, outcome)


def tables(outcome: Outcome) -> None:
    if outcome.table:
        header, *rows = outcome.table
        cells: list[list[Cell]] = [[badge(cell) if cell in VERDICT_PATTERNS else cell for cell in row] for row in rows]
        table("Results", header, cells)
    if outcome.rerun:
        _rerun_table(outcome.rerun)
