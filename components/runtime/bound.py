"""Streamlit widgets that show a value of the workspace and change it."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import streamlit as st

from components.runtime import session
from components.runtime.safe_text import tell
from components.runtime.state import Binding, History, uninterrupted, visit, widget_value
from quboscope.errors import InputError
from quboscope.numeric import Number, show, show_exact, typed_number
from quboscope.workspace import Workspace

_OUTDATED = object()


def bound(
    widget: Callable[..., Any],
    label: str,
    name: str,
    shown: Any,
    edit: Callable[[Workspace, Any], Workspace],
    *,
    history: History | None = None,
    **options: Any,
) -> None:
    """What was typed and refused stays in the widget, above the reason, until the workspace's own value changes.

    A new value arrives as the default of a new widget. Writing it to the session state instead can lose a race
    with a rerun, and Streamlit then reports the empty default as if the user had typed it.
    """
    edited = history or visit().history
    binding = visit().bindings.setdefault(name, Binding(shown))
    if binding.shown != shown:
        if widget_value(f"{name}_{binding.revision}") != shown:
            binding.revision += 1
        binding.shown, binding.refusal = shown, ""
    key = f"{name}_{binding.revision}"

    def on_change() -> None:
        typed = widget_value(key)
        with uninterrupted():
            before, binding.refusal = edited.current, ""
            session.clear_notices()
            try:
                if typed != shown:
                    session.apply(lambda old: edit(old, typed), edited)
            except InputError as error:
                binding.refusal = str(error)
            if edited.current is not before:
                binding.shown = _OUTDATED

    if widget == st.selectbox:
        start = {"index": options["options"].index(shown) if shown in options["options"] else None}
    else:
        start = {"default" if widget in (st.multiselect, st.segmented_control) else "value": shown}
    held = widget(label, key=key, on_change=on_change, **(options | start))
    if binding.refusal and held != shown:
        with st.container(key=f"refusal_{name}"):
            tell("error", binding.refusal)


def refusal_of(name: str) -> str:
    """Why the widget of this name holds something that the workspace does not."""
    binding = visit().bindings.get(name)
    return binding.refusal if binding else ""


def number_box(
    label: str,
    name: str,
    value: Number | float | None,
    edit: Callable[[Workspace, Any], Workspace],
    whole: bool = False,
    **options: Any,
) -> None:
    """A box that takes every spelling of `typed_number`, which Streamlit's own number input does not.

    `edit` gets an exact number. A box with a `placeholder` may be left empty, and `edit` then gets None.
    """
    shown = "" if value is None else _in_box(Fraction(str(value)))

    def read(typed: str) -> Number | None:
        if not typed.strip() and "placeholder" in options:
            return None
        number = typed_number(typed, f"“{label}”")
        if whole and number.denominator != 1:
            raise InputError(f"“{label}” must be a whole number, but it is {show_exact(number)}.")
        return number

    def checked_edit(old: Workspace, typed: str) -> Workspace:
        try:
            return edit(old, read(typed))
        except InputError as error:
            raise InputError(f"{error} The results are still those for “{shown or options['placeholder']}”.") from error

    bound(st.text_input, label, name, shown, checked_edit, autocomplete="off", **options)


def _in_box(value: Number) -> str:
    return show_exact(value) if "≈" in show(value) else show(value)
