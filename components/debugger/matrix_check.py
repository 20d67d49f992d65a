"""A matrix from elsewhere, checked against the one that the formulation gives."""

from dataclasses import replace

import streamlit as st

from components.panels import bars, panels
from components.runtime import session
from components.runtime.page_state import LoadedMatrix
from components.runtime.safe_text import plain, tell
from components.runtime.scene import PROOF_SECONDS, Scene, scene_of
from components.runtime.state import visit, widget_value
from components.runtime.work import request
from components.sidebar.outside import use
from quboscope.instances.labels import Label
from quboscope.instances.outside import SLACK, OutsideQubo
from quboscope.jobs import tasks
from quboscope.paths import app_dir
from quboscope.problems.outside.matching import Unmatched
from quboscope.views.verdicts import ground_views, verdict_view
from quboscope.workspace import Workspace
from quboscope.workspace.files import File, outside_qubo
from quboscope.workspace.inputs import with_problem, with_sample

_HEIGHT = 470


def _use_if_matched(outside: OutsideQubo) -> None:
    if not isinstance(scene_of(replace(session.workspace(), outside=outside)).error, Unmatched):
        use(outside)


def _read(data: bytes | str, name: str) -> None:
    with session.refusals():
        visit().debugger.loaded_matrix = None  # the findings on the file before must not stand under a refusal
        use(None)
        outside, notes = outside_qubo(File(data, name))
        visit().debugger.loaded_matrix = LoadedMatrix(name, outside.matrix, tuple(notes))
        _use_if_matched(outside)


def _on_upload() -> None:
    if file := widget_value("foreign_file"):
        _read(file.getvalue(), file.name)


def _star_cover(workspace: Workspace) -> Workspace:
    return with_sample(with_problem(workspace, "edge-cover"), "star-15").with_weights({"A": 2})


def _load_table_2() -> None:
    session.change(_star_cover)
    _read((app_dir() / "sample_graphs" / "tables" / "printed-table-2.csv").read_bytes(), "Table 2 as printed")


def _sources() -> None:
    file_column, paste_column, buttons_column = st.columns([3, 3, 2], gap="xsmall")
    file_column.file_uploader("Open a matrix", key="foreign_file", on_change=_on_upload)
    paste_column.text_area("Or paste one", key="pasted_matrix", height=96, placeholder="-1  2\n 0 -1")
    with buttons_column:
        st.space(14)
        st.button(
            "Check the pasted one",
            width="stretch",
            on_click=lambda: _read(widget_value("pasted_matrix"), "Pasted text"),
        )
        about = "Loads the edge cover of a star, and Dinneen and Wang's printed matrix for it."
        st.button("Try a paper's Table 2", width="stretch", on_click=_load_table_2, help=about)


def check(scene: Scene) -> None:
    _sources()
    loaded, outside = visit().debugger.loaded_matrix, scene.workspace.outside
    if outside is not None:
        _findings(scene, outside, loaded.notes if loaded and loaded.matrix == outside.matrix else ())
    elif loaded is not None:
        _waiting(scene, OutsideQubo(loaded.matrix, loaded.name))
    else:
        st.caption("Load the QUBO that your code or a paper gives for this problem and input, in any QUBO format.")
    bars.weights_bar(scene)


def _waiting(scene: Scene, outside: OutsideQubo) -> None:
    """The matrix is not the workspace's QUBO: it was set aside, or its labels do not fit."""
    if error := scene_of(replace(scene.workspace, outside=outside)).error:
        tell("warning", f"{outside.name}: {error}")
        if scene.model is not None:
            _pair_editor(scene, outside, {}, [scene.model.labels[place] for place in scene.model.decoder.support])
    else:
        st.button(f"Judge {plain(outside.name)} against this problem", on_click=use, args=(outside,))


def _findings(scene: Scene, outside: OutsideQubo, notes: tuple[str, ...]) -> None:
    assert scene.model is not None
    tell("caption", " ".join([f"{outside.name} is now the QUBO on every page.", *scene.model.notes, *notes]))
    _corrections(scene, outside)
    if (verdict := scene.verdict.show_state()) is None:
        return
    view = verdict_view(verdict)
    label = f"{verdict.standing.capitalize()}{', as loaded' if set(scene.weights.values()) <= {1} else ''}:"
    bars.banner("foreign_verdict", verdict.standing, label, view["reason"], view["detail"])
    _penalties(scene, outside)
    weights = dict(scene.workspace.weights)
    work = request("Comparing the matrix", tasks.compare_matrix, scene.case, weights, seconds=PROOF_SECONDS)
    if (comparison := work.show_state()) is None:
        return
    if comparison.same:
        tell("info", "It agrees with the formulation cell for cell, offset included.")
    else:
        (st.info if verdict.is_right else st.warning)("\n".join(f"- {plain(text)}" for text in comparison.findings))
    matrices = [("The loaded matrix", scene.model, scene.weights)]
    if comparison.difference is not None:
        matrices.append(("Loaded minus formula", comparison.difference, {}))
    columns = st.columns(len(matrices) + 1, gap="xsmall")
    for column, (title, model, at) in zip(columns, matrices, strict=False):
        with column:
            panels.heatmap_panel(model, at, title, title=title, board="foreign", fixed=True, height=_HEIGHT)
    with columns[-1]:
        shown = ground_views(scene.case, verdict, 0, scene.positions)
        panels.graph_panel(
            scene.workspace, shown, "graph_foreign", title="Its ground state", board="foreign", height=_HEIGHT
        )


def _penalties(scene: Scene, outside: OutsideQubo) -> None:
    whole = replace(scene.case, outside=replace(outside, scale=None))
    split = request(
        "Taking the matrix apart", tasks.split_penalties, whole, PROOF_SECONDS, seconds=PROOF_SECONDS
    ).result
    if split and split.text:
        with st.container(horizontal=True, vertical_alignment="center"):
            if split.scale is not None and outside.scale is None:
                st.button("Give the penalties a slider", on_click=use, args=(replace(outside, scale=split.scale),))
            tell("caption", split.text)


def _corrections(scene: Scene, outside: OutsideQubo) -> None:
    if not st.toggle("Correct the matching", key="correct_matching") or (matching := scene.case.matching) is None:
        return
    for place, other in enumerate(other for other in matching.others if other.pairs != matching.pairs):
        corrected = replace(outside, pairs=other.pairs, scale=None)
        st.button(f"Instead: {plain(other.examples)}", key=f"reading_{place}", on_click=use, args=(corrected,))
    names = [matching.layout.slots[place].label for place in sorted(matching.layout.needed)]
    _pair_editor(scene, outside, dict(matching.pairs), names)


def _pair_editor(scene: Scene, outside: OutsideQubo, targets: dict[Label, str], names: list[str]) -> None:
    rows = st.data_editor(
        [{"Label": str(label), "Stands for": targets.get(label) or None} for label in outside.matrix.variables],
        column_config={"Stands for": st.column_config.SelectboxColumn(options=names, help="Leave it empty for slack.")},
        disabled=["Label"],
        height=220,
        key=f"matching_{scene.case.key}",
    )
    pairs = tuple(
        (label, row["Stands for"] or SLACK) for label, row in zip(outside.matrix.variables, rows, strict=True)
    )
    if not any(target for _, target in pairs):
        return
    if error := scene_of(replace(scene.workspace, outside=replace(outside, pairs=pairs))).error:
        tell("warning", str(error))
    else:
        st.button("Use this matching", on_click=use, args=(replace(outside, pairs=pairs, scale=None),))
