"""The three panels, and charts. Panels on one `board` share a selection and follow the same sliders."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from components.runtime import session
from components.runtime.browser import Event, mount
from components.runtime.scene import Embedded, Scene
from components.runtime.state import History, visit
from quboscope.hardware.chips import Chip, parse_chip
from quboscope.instances.graph import Graph
from quboscope.model.qubo import Model
from quboscope.model.weights import Weights
from quboscope.problems.graphs import GraphProblem
from quboscope.views.chip import chip_view
from quboscope.views.drawing import drawing_view
from quboscope.views.matrix import matrix_view
from quboscope.views.plotting import Figure
from quboscope.workspace import Workspace
from quboscope.workspace.edits import drawing_of, edited
from quboscope.workspace.marks import word_on_guesses

MAIN = "main"
HEIGHT = 490
_MOST_TO_EDIT = (300, 1500)  # vertices and edges


def _drawing(workspace: Workspace, second: bool = False) -> dict[str, Any]:
    graph, positions = drawing_of(workspace, second)
    problem = workspace.problem
    view = drawing_view(graph, positions, None if second else workspace.settings)
    as_arcs = isinstance(problem, GraphProblem) and problem.directed is True
    editable = len(graph.vertices) <= _MOST_TO_EDIT[0] and len(graph.edges) <= _MOST_TO_EDIT[1]
    return view | {"arrows": graph.directed or as_arcs, "editable": editable}


def _on_edit(history: History, event: Event) -> None:
    if event["do"] in ("undo", "redo"):
        session.step(event["do"], history)
    else:
        session.apply(lambda workspace: edited(workspace, event), history)


def graph_panel(
    workspace: Workspace,
    shown: Mapping[str, Any],
    key: str = "graph",
    *,
    title: str = "Graph",
    board: str = MAIN,
    editable: bool = False,
    history: History | None = None,
    on_click: Callable[[Event], None] | None = None,
    height: int = HEIGHT,
) -> None:
    """`shown` may have an `answer`, another `beside` it, and a mark that they are `stale`.

    Edits go to the visitor's workspace, or to another `history`.
    """
    problem, history = workspace.problem, history or visit().history
    names = [parameter.name for parameter in problem.parameters]
    drawings = [_drawing(workspace)] if problem.takes_graph else []
    drawings += [_drawing(workspace, second=True)] if isinstance(workspace.settings.get("other"), Graph) else []
    editor = {
        "marks": [name for name in ("terminals", "root") if name in names],
        "guesses": word_on_guesses(workspace),
        "undo": bool(history.undo),
        "redo": bool(history.redo),
    }
    data = {
        "board": board,
        "title": title if drawings or title != "Graph" else "Answer",
        "label": title,
        "origin": workspace.origin,
        "drawings": drawings,
        "editor": editor if editable else None,
        "clickable": on_click is not None,
    }
    mount("graph", key, {**data, **shown}, partial(_on_edit, history) if editable else on_click, height)


def heatmap_panel(
    model: Model | None,
    weights: Weights,
    key: str = "heatmap",
    *,
    title: str = "QUBO matrix",
    board: str = MAIN,
    fixed: bool = False,
    height: int = HEIGHT,
) -> None:
    """Unless they are `fixed`, the weights come from the board's sliders, so the matrix need not be sent again."""
    data: dict[str, Any] = {"board": board, "title": title, "model": model and matrix_view(model, weights)}
    if fixed:
        data["weights"] = {name: float(value) for name, value in weights.items()}
    mount("heatmap", key, data, height=height)


def chip_panel(
    scene: Scene,
    found: Embedded | None,
    key: str = "chip",
    *,
    chip: Chip | None = None,
    title: str = "Embedding",
    board: str = MAIN,
    height: int = HEIGHT,
    **extras: Any,
) -> None:
    """With a `chip` of its own, the panel only shows. Otherwise it can change the workspace's chip."""
    embedding, work = found or (None, None)

    def on_event(event: Event) -> None:
        if event["do"] == "topology":
            scene.apply(lambda workspace: replace(workspace, chip=parse_chip(event["topology"])))
        elif event["do"] == "kill":
            scene.apply(lambda workspace: replace(workspace, chip=workspace.chip.toggled(event["qubit"])))
        elif work and work.cancelled:
            work.restart()
        else:
            scene.allow_more_time()

    waiting = (work.trouble or f"{work.label}…") if work else "The embedding appears once there is a QUBO."
    if work and work.cancelled:
        waiting += " A larger or better-connected chip, or a smaller input, makes an embedding easier to find."
    retry = (
        "Run again"
        if work and work.cancelled
        else "Keep trying"
        if embedding and not (embedding.found or embedding.impossible)
        else ""
    )
    data = chip_view(scene.model, chip or scene.workspace.chip, embedding, waiting)
    data |= {
        "board": board,
        "label": title,
        "choosable": chip is None,
        "retry": retry,
        "pending": bool(work and work.pending and not embedding),
    }
    mount("chip", key, data | extras, on_event, height)


def chart(
    figure: Figure,
    key: str,
    title: str,
    on_click: Callable[[Event], None] | None = None,
    *,
    by_place: bool = False,
    height: int = 340,
    note: str = "",
    hint: str = "",
    marker: Mapping[str, Any] | None = None,
) -> None:
    """A click gives the `customdata` of a point, or with `by_place` the `x` and `y` under the pointer.

    `marker` draws a line that follows a `weight`, whose `knots` lie at `places` on the x axis, or else the play
    `head`. `hint` says what a click does; unlike `note`, it stays out of a saved picture.
    """
    clicks = None if on_click is None else "place" if by_place else "point"
    data = {"figure": figure, "title": title, "clicks": clicks, "note": note, "marker": marker, "board": MAIN}
    mount("chart", key, data | {"hint": hint}, on_click, height)
