"""This visitor's workspace, its history, and the messages that wait to be shown."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from components.runtime.safe_text import Tone, tell
from components.runtime.state import History, uninterrupted, visit
from quboscope.errors import InputError
from quboscope.jobs import models
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import opening_workspace

_MOST_UNDO_STEPS = 100


def has_begun() -> bool:
    """False until the visit has a workspace."""
    return visit().history.current is not None


def workspace() -> Workspace:
    history = visit().history
    if history.current is None:
        history.current = opening_workspace()
    return history.current


def commit(changed: Workspace) -> None:
    workspace()
    record(visit().history, changed)


def record(history: History, changed: Workspace) -> None:
    before = history.current
    if before is not None and changed != before:
        history.undo.append(before)
        del history.undo[:-_MOST_UNDO_STEPS]
        history.redo.clear()
        history.current = changed


def amend(finished: Workspace) -> None:
    """Replaces the workspace with no step for Undo, as to complete the last change."""
    visit().history.current = finished


def step(direction: str, history: History) -> None:
    """`direction` is "undo" or "redo"."""
    ahead, behind = (history.undo, history.redo) if direction == "undo" else (history.redo, history.undo)
    if ahead and history.current is not None:
        behind.append(history.current)
        history.current = ahead.pop()
        clear_notices()


@contextmanager
def refusals() -> Iterator[None]:
    """For callbacks: bad input leaves the workspace as it was, and its message stays until the next action."""
    with uninterrupted():
        clear_notices()
        try:
            yield
        except InputError as error:
            notify("error", str(error))


def apply(edit: Callable[[Workspace], Workspace], history: History | None = None) -> None:
    """To the visitor's workspace, or to that of another `history`, such as a lesson's."""
    history = history or visit().history
    before = history.current or workspace()
    models.recall(before.case)  # an edit may need the model, which must not be built here again
    record(history, edit(before))


def change(edit: Callable[..., Workspace], *arguments: Any) -> None:
    """A callback that applies `edit(workspace, *arguments)`."""
    with refusals():
        apply(lambda old: edit(old, *arguments))


def notify(tone: Tone, text: str) -> None:
    visit().notices.append((tone, text))


def clear_notices() -> None:
    visit().notices.clear()


def show_notices() -> None:
    for tone, text in visit().notices:
        tell(tone, text)
