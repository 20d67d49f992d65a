"""What the Workbench shows below its panels: the Hamiltonian and an annealing run."""

from dataclasses import replace
from typing import Any

import streamlit as st

from components.bars import chosen_tie, ground_shown
from components.bound import bound
from components.panels import chart
from components.safe_text import tell
from components.scene import Scene
from components.work import Work, request
from quboscope.analysis.runs import Run, run_summary
from quboscope.exports.results import samples_csv
from quboscope.jobs import tasks
from quboscope.model.decoder import States
from quboscope.solvers.sampling import MOST_READS, MOST_SEED, SAMPLERS
from quboscope.views.drawing import answer_view
from quboscope.views.hamiltonian import hamiltonian_latex, helpers_latex
from quboscope.views.run_charts import energy_histogram
from quboscope.workspace import Workspace

RUN_SECONDS = 600.0
_UNASKED_EFFORT = 1_000_000  # reads times matrix cells; a longer run waits for its button


def with_sampling(name: str) -> Any:
    def edit(workspace: Workspace, value: Any) -> Workspace:
        return replace(workspace, sampling=replace(workspace.sampling, **{name: value}))

    return edit


def sampling_controls(workspace: Workspace) -> None:
    sampling = workspace.sampling
    names = {"options": list(SAMPLERS), "format_func": lambda name: SAMPLERS[name].capitalize(), "width": 220}
    bound(st.selectbox, "Sampler (a simulation)", "sampler", sampling.sampler, with_sampling("sampler"), **names)
    bound(
        st.number_input,
        "Reads",
        "reads",
        sampling.reads,
        with_sampling("reads"),
        min_value=1,
        max_value=MOST_READS,
        step=100,
        width=140,
    )
    bound(
        st.number_input,
        "Seed",
        "seed",
        sampling.seed,
        with_sampling("seed"),
        min_value=0,
        max_value=MOST_SEED,
        width=140,
    )


def is_wanted(name: str, key: object, unasked: bool = False) -> bool:
    """Whether a piece of work is cheap enough to start unasked, or was asked for with exactly these settings."""
    return unasked or st.session_state.get(f"wanted_{name}") == repr(key)


def ask_button(label: str, name: str, key: object, **options: Any) -> None:
    st.button(
        label, key=f"ask_{name}", on_click=st.session_state.__setitem__, args=(f"wanted_{name}", repr(key)), **options
    )


def _run_key(scene: Scene) -> tuple[Any, ...]:
    sampling = scene.workspace.sampling
    return scene.case, scene.weights, sampling.sampler, sampling.reads, sampling.seed


def annealing(scene: Scene) -> Work[Run] | None:
    if scene.model is None:
        return None
    cheap = scene.workspace.sampling.reads * len(scene.model.heads) <= _UNASKED_EFFORT
    if not is_wanted("run", _run_key(scene), cheap):
        return None
    return request("Sampling", tasks.sample, *_run_key(scene), seconds=RUN_SECONDS, patient=False)


def chosen_read(work: Work[Any] | None) -> int | None:
    key, place = st.session_state.get("chosen_read") or ("", 0)
    return int(place) if work and work.result and key == work.job.key else None


def choose_read(work: Work[Any], place: int | None) -> None:
    st.session_state.chosen_read = None if place is None else (work.job.key, place)


def shown_state(scene: Scene, run: Work[Run] | None) -> tuple[dict[str, Any], States | None]:
    """The read that the visitor put on the graph, or else the ground state."""
    place = chosen_read(run)
    if run and run.result and place is not None:
        read, energy = run.result.reads[place], run.result.energies[place]
        return {
            "answer": answer_view(scene.case, read, f"Simulated read {place + 1}", scene.positions, energy),
            "sampled": True,
        }, read.state
    verdict = scene.verdict.result if scene.model else None
    return ground_shown(scene), verdict.answers[chosen_tie(scene, verdict)].state if verdict else None


def hamiltonian(scene: Scene, state: States | None, heading: str = "Hamiltonian") -> None:
    formulation = scene.case.formulation
    st.subheader(heading, anchor=False)
    about = [f"Source: {formulation.source}." * bool(formulation.source), formulation.about]
    tell("caption", " ".join([*about, "Energies are those of the state on the graph." * (state is not None)]))
    with st.container(key="hamiltonian"):
        st.latex(hamiltonian_latex(scene.case, scene.weights, state))
        if helpers := helpers_latex(scene.case):
            st.latex(r"\begin{array}{rl}\text{where} & " + r" \\[0.3em] & ".join(helpers) + r"\end{array}")


def read_picker(work: Work[Any], run: Run) -> None:
    """Any read by its number; a click on the histogram picks a bar's lowest."""
    place, key = chosen_read(work), f"read_{work.job.key}_{chosen_read(work)}"

    def picked() -> None:
        number = st.session_state[key]
        choose_read(work, None if number is None else number - 1)

    st.number_input(
        "Put a read on the graph",
        1,
        len(run.reads),
        None if place is None else place + 1,
        key=key,
        on_change=picked,
        placeholder=f"1 to {len(run.reads):,}",
        width=190,
    )
    st.button("Show the lowest", on_click=choose_read, args=(work, run.lowest))


def samples(scene: Scene, work: Work[Run] | None) -> None:
    st.subheader("Samples", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        sampling_controls(scene.workspace)
        if work is None:
            ask_button("Run the sampler", "run", _run_key(scene), type="primary")
        elif run := work.result:
            read_picker(work, run)
            st.download_button(
                "CSV",
                lambda: samples_csv(scene.case, run),
                "samples.csv",
                icon=":material/download:",
                on_click="ignore",
            )
    if work and (run := work.show_state()):
        note = f"{run_summary(run)} Click a bar to put its lowest read on the graph."
        chart(
            energy_histogram(run),
            "histogram",
            "Energies of the reads",
            lambda event: choose_read(work, event["point"]),
            note=note,
        )
