"""A problem's parameters as TOML, which is how a lesson sets them and how a student changes them."""

import json
from collections.abc import Mapping
from typing import Any

from quboscope.errors import InputError
from quboscope.words import listing, quote
from quboscope.workspace import Workspace, input_group
from quboscope.workspace.saved_data import from_data, to_data


def with_parameters(workspace: Workspace, values: Mapping[str, Any]) -> Workspace:
    """They are checked by the problem, and then take the form that a saved file gives them."""
    names = [parameter.name for parameter in workspace.problem.parameters]
    if unknown := [name for name in values if name not in names]:
        raise InputError(f"There is no parameter {quote(unknown[0])}. This problem has {listing(names) or 'none'}.")
    instance = workspace.with_settings(values).case.instance
    return from_data(to_data(workspace.with_settings({name: instance[name] for name in values})))


def parameters_text(workspace: Workspace) -> str:
    """A line for each, with defaults filled in."""
    values = {parameter.name: workspace.case.instance[parameter.name] for parameter in workspace.problem.parameters}
    saved = to_data(workspace.with_settings(values))["parameters"][input_group(workspace.problem)]
    return "\n".join(f"{name} = {json.dumps(saved[name], ensure_ascii=False)}" for name in values if name in saved)
