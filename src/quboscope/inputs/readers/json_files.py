"""JSON: node-link graphs, dimod models, bare matrices and lists, and a problem's parameters by name."""

import json
from collections.abc import Mapping
from typing import Any

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.labels import to_label
from quboscope.inputs.node_link import graph_from_json
from quboscope.inputs.readers.qubo_files import qubo_reading
from quboscope.inputs.readers.source import Source
from quboscope.inputs.reading import Reading
from quboscope.numeric import to_number, to_whole


def load_json(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno:,}: the JSON is damaged ({error.msg.removesuffix(' at')}).") from None
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deep, or has a number that is too long.") from None


def read_node_link(source: Source) -> Reading:
    limits.EDGES.check(source.text.count('"source"') - 1, at_least=True)
    data = load_json(source.text)
    stated = data.get("directed") if isinstance(data, Mapping) else None
    return graph_from_json(data, source.direction(None if stated is None else str(stated).lower() in ("true", "1")))


def read_dimod_json(source: Source) -> Reading:
    """dimod's own reader trusts the indices in the file, so the arrays are checked and read here."""
    data = load_json(source.text)
    keys = ("variable_labels", "linear_biases", "quadratic_head", "quadratic_tail", "quadratic_biases")
    for key in keys:
        if not isinstance(data, Mapping) or not isinstance(data.get(key), list):
            raise InputError(f"A dimod model needs the list {key}, as to_serializable() writes it.")
    limits.VARIABLES.check(len(data["variable_labels"]))
    limits.COUPLERS.check(len(data["quadratic_biases"]))
    names, linear, heads, tails, quadratic = (data[key] for key in keys)
    labels = [to_label(name) for name in names]
    if len(set(labels)) != len(linear) or len(labels) != len(linear) or not len(heads) == len(tails) == len(quadratic):
        raise InputError("The dimod model is damaged: its labels repeat, or its lists differ in length.")
    if data.get("variable_type") not in ("BINARY", "SPIN"):
        raise InputError("The dimod model's variable_type must be BINARY or SPIN.")
    ends = [[labels[to_whole(i, "A coupler's index", 0, len(labels) - 1)] for i in side] for side in (heads, tails)]
    cells = zip([*labels, *ends[0]], [*labels, *ends[1]], [*linear, *quadratic], strict=True)
    entries = [(u, v, to_number(bias, "Each bias")) for u, v, bias in cells]
    offset = to_number(data.get("offset", 0), "The offset")
    return qubo_reading(source, labels, entries, offset=offset, spin=data["variable_type"] == "SPIN")


def read_parameters(source: Source) -> Reading:
    data = load_json(source.text)
    if not isinstance(data, Mapping) or not any(isinstance(value, list) for value in data.values()):
        raise InputError(
            "This JSON is neither a node-link graph, nor a dimod model, nor a problem's parameters by name."
        )
    settings = {key.lower(): value for key, value in data.items() if key != "about"}
    if "weights" in settings and "sizes" not in settings:
        settings["sizes"] = settings.pop("weights")
    if "capacity" in settings:
        settings["capacity"] = to_number(settings["capacity"], "The capacity")
    return Reading(settings=settings)
