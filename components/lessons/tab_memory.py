"""Carries a lesson that is being written, and the attempts at exercises, over a reload on any page."""

import json
from contextlib import suppress

from components.runtime.browser import Event, mount
from components.runtime.state import History, visit
from quboscope.errors import InputError
from quboscope.formats.tables.literals import load_json
from quboscope.workspace.links import from_link

_MOST_ATTEMPTS = 60


def _recall(event: Event) -> None:
    """What this visit has opened or made already comes first."""
    state, own = visit().lessons, visit().lessons.own
    with suppress(InputError, AttributeError, KeyError, TypeError):  # it may be another version's
        kept = load_json(event["text"])
        own.replaced = kept["replaced"] and str(kept["replaced"])
        if own.text is None and kept["lesson"] is not None:
            own.take(kept["lesson"])
        if kept["is_edited"] and kept["lesson"] == own.text:
            own.is_edited = True
        elif kept["is_edited"]:
            own.replaced = str(kept["lesson"])
        for key, code in list(kept["attempts"].items())[-_MOST_ATTEMPTS:]:
            if code and key not in state.attempts:
                state.histories[key], state.attempts[key] = History(from_link(code)), code


def draw() -> None:
    own, attempts = visit().lessons.own, visit().lessons.attempts
    kept = {"lesson": own.text, "is_edited": own.is_edited, "replaced": own.replaced, "attempts": attempts}
    data = {"visitor": visit().jobs.visitor, "text": json.dumps(kept) if any(kept.values()) else ""}
    mount("tab_memory", "tab_memory", data, _recall, keeps_notices=True)
