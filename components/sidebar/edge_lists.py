"""The text box that stays in step with the drawing."""

from functools import partial

import streamlit as st

from components.runtime import session
from components.runtime.bound import bound
from components.runtime.state import History
from quboscope.formats import Options, read_file
from quboscope.formats.contents import Reading
from quboscope.formats.graphs.typed_edges import edge_list_text
from quboscope.instances.graph import Graph
from quboscope.workspace import Workspace
from quboscope.workspace.edits import drawing_of, with_drawing

_MOST_EDGES_AS_TEXT = 3000


def _typed(workspace: Workspace, text: str, second: bool) -> Workspace:
    graph, positions = drawing_of(workspace, second)
    typed = (
        read_file(text, "", Options("edge-list", wants_arcs=graph.directed)) if text.strip() else Reading(graph=Graph())
    )
    assert typed.graph is not None
    for note in typed.notes:
        session.notify("info", note)
    return with_drawing(workspace, typed.graph, positions, second)


def edge_list_boxes(workspace: Workspace, history: History | None = None, height: int = 150) -> None:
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
                history=history,
                height=height,
                help=about,
            )
