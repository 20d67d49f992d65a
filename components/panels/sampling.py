"""A sampler's controls, its run, and the choice of one of its reads."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from components.panels.bars import best_verdict, chosen_tie, ground_shown
from components.panels.panels import chart
from components.runtime.bound import bound, number_box
from components.runtime.downloads import download
from components.runtime.on_demand import ask_button, is_wanted
from components.runtime.scene import Scene
from components.runtime.state import visit, widget_value
from components.runtime.work import Work, request
from quboscope.analysis.runs.sampler_runs import Run, learn_from, run_summary
from quboscope.jobs import tasks
from quboscope.model.decoder import States
from quboscope.numeric import Number
from quboscope.solvers.sampling import SAMPLERS
from quboscope.views.drawing import answer_view
from quboscope.views.exports.results import samples_csv
from quboscope.views.plotting import message_figure
from quboscope.views.run_charts import energy_histogram
from quboscope.workspace import Workspace

RUN_SECONDS = 600.0
_UNASKED_EFFORT = 1_000_000  # reads times matrix cells; a longer run waits for its button


def with_sampling(workspace: Workspace, **changes: Any) -> Workspace:
    return replace(workspace, sampling=replace(workspace.sampling, **changes))


def sampling_choice(label: str, workspace: Workspace, name: str, titles: Mapping[str, str], width: int) -> None:
    def edit(old: Workspace, choice: str) -> Workspace:
        return with_sampling(old, **{name: choice})

    options: dict[str, Any] = {
        "options": list(titles),
        "format_func": lambda choice: titles[choice].capitalize(),
        "width": width,
    }
    bound(st.selectbox, label, name, getattr(workspace.sampling, name), edit, **options)


def sampling_number(label: str, workspace: Workspace, name: str, whole: bool = False, **options: Any) -> None:
    def edit(old: Workspace, number: Number | None) -> Workspace:
        return with_sampling(old, **{name: number if whole or number is None else float(number)})

    number_box(label, name, getattr(workspace.sampling, name), edit, whole, **({"width": 90} | options))


def sampling_controls(workspace: Workspace) -> None:
    sampling_choice("Sampler (a simulation)", workspace, "sampler", SAMPLERS, width=210)
    sampling_number("Reads", workspace, "reads", whole=True)
    sampling_number("Seed", workspace, "seed", whole=True)


def is_cheap(scene: Scene, runs: int = 1) -> bool:
    assert scene.model is not None
    return runs * scene.workspace.sampling.reads * len(scene.model.heads) <= _UNASKED_EFFORT


def _run_key(scene: Scene) -> tuple[Any, ...]:
    sampling = scene.workspace.sampling
    return scene.case, scene.weights, sampling.sampler, sampling.reads, sampling.seed


def sampler_run(scene: Scene) -> Work[Run]:
    work = request("Sampling", tasks.sample, *_run_key(scene), seconds=RUN_SECONDS, patient=False)
    if work.result:
        learn_from(scene.case, scene.weights, work.result)
    return work


def wanted_run(scene: Scene) -> Work[Run] | None:
    return sampler_run(scene) if scene.model and is_wanted("run", _run_key(scene), is_cheap(scene)) else None


def chosen_read(work: Work[Any] | None) -> int | None:
    key, place = visit().panels.chosen_read or ("", 0)
    return place if work and work.result and key == work.job.key else None


def choose_read(work: Work[Any] | None, place: int | None) -> None:
    visit().panels.chosen_read = None if work is None or place is None else (work.job.key, place)


def read_or_lowest(work: Work[Any], run: Run) -> int:
    place = chosen_read(work)
    return run.lowest if place is None else place


def read_shown(scene: Scene, run: Run, place: int) -> dict[str, Any]:
    title = f"{'Simulated read' if run.sampler in SAMPLERS else 'QPU read'} {place + 1}"
    return {"answer": answer_view(scene.case, run.reads[place], title, scene.positions, run.energies[place])}


def shown_state(scene: Scene, work: Work[Run] | None) -> tuple[dict[str, Any], States | None]:
    """The read that the visitor put on the graph, or else the ground state."""
    place = chosen_read(work)
    if work and work.result and place is not None:
        return read_shown(scene, work.result, place), work.result.reads[place].state
    verdict = best_verdict(scene)
    return ground_shown(scene), verdict.answers[chosen_tie(scene, verdict)].state if verdict else None


def read_picker(scene: Scene, work: Work[Any], run: Run) -> None:
    """Any read by its number; a click on the histogram picks a bar's lowest."""
    place, key = chosen_read(work), f"read_{work.job.key}_{chosen_read(work)}"

    def picked() -> None:
        number = widget_value(key)
        choose_read(work, None if number is None else number - 1)

    shown, hint = None if place is None else place + 1, f"1 to {len(run.reads):,}"
    st.number_input("Show read", 1, len(run.reads), shown, key=key, on_change=picked, placeholder=hint, width=170)
    st.button("Show the lowest", on_click=choose_read, args=(work, run.lowest))
    download("Reads (CSV)", lambda: samples_csv(scene.case, run), "samples.csv")


def reads_chart(work: Work[Any], run: Run, key: str = "histogram", height: int = 340) -> None:
    note, hint = run_summary(run), "Click a bar to put its lowest read on the graph."
    figure = energy_histogram(run)
    chart(
        figure,
        key,
        "Energies of the reads",
        lambda event: choose_read(work, event["point"]),
        note=note,
        hint=hint,
        height=height,
    )


def awaited_reads_chart(words: str) -> None:
    """Holds the chart's place, so that the page has no hole and does not jump."""
    chart(message_figure(words), "histogram", "Energies of the reads")


def samples(scene: Scene, work: Work[Run] | None) -> None:
    st.subheader("Samples", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sampling_controls(scene.workspace)
        if work is None:
            ask_button("Run the sampler", "run", _run_key(scene), type="primary")
        elif work.result:
            read_picker(scene, work, work.result)
    with st.container(key="reads_chart", height=345 if work else "content", border=False):
        if work and work.pending and work.result is None:
            awaited_reads_chart(f"{work.label}…")
        elif work and (run := work.show_state()):
            reads_chart(work, run)
