"""Getting an input: samples, files, pasted text, generators, and the edge-list box."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from components import session
from components.bound import bound
from components.safe_text import tell
from quboscope import limits
from quboscope.hardware.chips import Chip, parse_chip
from quboscope.inputs.generators import GENERATORS, WITH_DENSITY, generate
from quboscope.inputs.graph import Graph
from quboscope.inputs.labels import natural_key
from quboscope.inputs.readers import FORMATS, Options, open_source, read_file
from quboscope.inputs.readers.typed_edges import edge_list_text
from quboscope.inputs.reading import Reading
from quboscope.inputs.samples import all_samples
from quboscope.inputs.summary import summary_text
from quboscope.problems.intake import hinted, is_formulation, read_for
from quboscope.workspace import Workspace
from quboscope.workspace.editing import drawing_of, with_drawing
from quboscope.workspace.loading import (
    with_input,
    with_own_formulation,
    with_problem,
    with_reading,
    with_sample,
    with_second_graph,
)
from quboscope.workspace.saving import from_file, is_workspace

_MOST_EDGES_AS_TEXT = 3000
_MOST_EDGES_FOR_CHIMERA = 60


@dataclass
class _Opened:
    """The last file, kept so that it can be read again with overrides. Its bytes are taken from the upload once."""

    data: bytes | str
    name: str
    options: Options
    reading: Reading | None = None
    notes: tuple[str, ...] = ()


def input_tabs(workspace: Workspace) -> None:
    sample_tab, file_tab, paste_tab, generate_tab = st.tabs(
        ["Sample", "File", "Paste", "Generate"], key="input_tab", on_change="rerun"
    )
    with sample_tab:
        _samples(workspace)
    with file_tab:
        st.file_uploader("Open a file", key="upload", on_change=_on_upload, label_visibility="collapsed")
    with paste_tab:
        st.text_area(
            "Paste a graph, a table of items or a matrix",
            key="pasted",
            height=110,
            placeholder="source,target,weight\na,b,3\nb,c,1",
        )
        st.button(
            "Read it",
            on_click=lambda: _open(_Opened(st.session_state.pasted, "Pasted text", Options())),
            width="stretch",
        )
    with generate_tab:
        if generate_tab.open:
            _generator()
    with st.container(key="understood"):
        if "other" in workspace.settings:
            st.toggle("Files go to the second graph", key="into_second")
        _understood()


def _samples(workspace: Workspace) -> None:
    samples = all_samples()
    names = sorted(
        samples,
        key=lambda name: (
            not name.startswith("figure"),
            samples[name].title.startswith("Tables"),
            natural_key(samples[name].title),
        ),
    )

    def load(old: Workspace, name: str | None) -> Workspace:
        st.session_state.opened = None
        return with_sample(old, name) if name else old

    options: dict[str, Any] = {"options": names, "format_func": lambda name: samples[name].title}
    bound(
        st.selectbox,
        "Sample",
        "sample",
        workspace.sample,
        load,
        placeholder="Choose a sample",
        label_visibility="collapsed",
        **options,
    )
    if workspace.sample and samples[workspace.sample].note:
        tell("caption", samples[workspace.sample].note)


def _on_upload() -> None:
    if file := st.session_state.upload:
        _open(_Opened(file.getvalue(), file.name, Options()))


def _open(opened: _Opened) -> None:
    st.session_state.opened, opened.reading = opened, None
    st.session_state.open_count = st.session_state.get("open_count", 0) + (opened.options == Options())
    session.change(_with_file, opened)


def _with_file(workspace: Workspace, opened: _Opened) -> Workspace:
    source = open_source(opened.data, opened.name, hinted(opened.options, workspace.problem))
    if is_workspace(source.text) or is_formulation(source.text):
        st.session_state.opened = None
        return from_file(source.text) if is_workspace(source.text) else with_own_formulation(workspace, source.text)
    reading = read_for(workspace.problem, source)
    if st.session_state.get("into_second") and "other" in workspace.settings:
        changed, notes = with_second_graph(workspace, reading), list[str]()
    else:
        changed, notes = with_reading(workspace, reading, opened.name)
    opened.reading, opened.notes = reading, (*notes, *reading.notes)
    return _on_a_fitting_chip(changed)


def _on_a_fitting_chip(workspace: Workspace) -> Workspace:
    """Chimera is the easiest chip to read, but only small graphs embed on it quickly."""
    large = workspace.problem.takes_graph and len(workspace.graph.edges) > _MOST_EDGES_FOR_CHIMERA
    return replace(workspace, chip=parse_chip("pegasus")) if large and workspace.chip == Chip() else workspace


def _understood() -> None:
    opened: _Opened | None = st.session_state.get("opened")
    if opened is None:
        return
    reading = opened.reading
    if reading:
        tell("info", " ".join([summary_text(reading), *opened.notes]))

    def override(widget: Any, label: str, field: str, read: Any = lambda value: value, **options: Any) -> None:
        key = f"override_{field}_{st.session_state.open_count}"

        def apply() -> None:
            _open(replace(opened, options=replace(opened.options, **{field: read(st.session_state[key])})))

        widget(label, key=key, on_change=apply, **options)

    def choice(label: str, field: str, yes: str, no: str) -> None:
        override(
            st.selectbox,
            label,
            field,
            options=[None, True, False],
            format_func={None: "As detected", True: yes, False: no}.get,
        )

    with st.expander("Read it differently"):
        override(
            st.selectbox, "Format", "format", options=[None, *FORMATS], format_func=lambda name: name or "As detected"
        )
        if reading is None or reading.graph is not None:
            choice("Direction", "directed", "Directed", "Undirected")
        if reading is None or reading.qubo is not None:
            choice("Sign", "maximise", "To be maximised", "To be minimised")
            choice("Couplers", "doubled", "Each counts twice", "Each counts once")
            choice("Variables", "spin", "Spins (Ising)", "Bits (QUBO)")
        if reading is None or reading.format in ("edge-list", "items"):
            about = "By name or number: source, target and weight for a graph; values and sizes for a knapsack."
            override(
                st.text_input,
                "Columns",
                "columns",
                lambda text: tuple(c.strip() for c in text.split(",") if c.strip()),
                help=about,
            )
        if reading and len(names := reading.instances) > 1:
            override(
                st.selectbox,
                "Instance",
                "instance",
                options=range(1, len(names) + 1),
                format_func=lambda k: names[k - 1],
            )


def _generator() -> None:
    fixed_density = st.selectbox("Kind of graph", list(GENERATORS), index=1, key="generator_kind") not in WITH_DENSITY
    with st.container(horizontal=True):
        st.number_input("Vertices", 1, limits.VERTICES.most, 6, key="generator_order", width=105)
        st.number_input("Graph seed", 0, 10**9, 0, key="generator_seed", width=105)
        st.number_input(
            "Density", 0.0, 1.0, 0.4, 0.05, "%g", key="generator_density", disabled=fixed_density, width=105
        )
        st.number_input("Weights up to", 1, 10**9, 1, key="generator_weight", width=105)
    st.checkbox("Directed", key="generator_directed")

    def generated(workspace: Workspace) -> Workspace:
        state = st.session_state
        graph, positions = generate(
            *(state[f"generator_{name}"] for name in ("kind", "order", "density", "seed", "weight", "directed"))
        )
        state.opened = None
        workspace = workspace if workspace.problem.takes_graph else with_problem(workspace, "max-cut")
        origin = f"{state.generator_kind}, seed {state.generator_seed}"
        return _on_a_fitting_chip(with_input(workspace, graph, {}, origin, positions))

    st.button("Generate the graph", on_click=session.change, args=(generated,), width="stretch")


def _typed(workspace: Workspace, text: str, second: bool) -> Workspace:
    graph, positions = drawing_of(workspace, second)
    typed = (
        read_file(text, "", Options("edge-list", wants_arcs=graph.directed)) if text.strip() else Reading(graph=Graph())
    )
    assert typed.graph is not None
    for note in typed.notes:
        session.notify("info", note)
    return with_drawing(workspace, typed.graph, positions, second)


def edge_list_boxes(workspace: Workspace) -> None:
    about = (
        "One edge on each line: 1 2, or 1 2 5 with a weight, or a -> b. "
        "A lone name is a vertex, and a = 3 gives it a weight."
    )
    for second in [False, True][: workspace.problem.takes_graph + ("other" in workspace.settings)]:
        graph, label = drawing_of(workspace, second)[0], "Second graph" if second else "Edge list"
        if len(graph.edges) + len(graph.vertices) > _MOST_EDGES_AS_TEXT:
            st.caption("The graph is too large for the edge-list box.")
        else:
            bound(
                st.text_area,
                label,
                f"edge_list_{second}",
                edge_list_text(graph),
                partial(_typed, second=second),
                height=150,
                help=about,
            )
