"""A workspace as JSON data, for files and links. It holds data only: no path, no token and no code."""

import math
from collections.abc import Mapping
from dataclasses import asdict, replace
from fractions import Fraction
from typing import Any

from quboscope.case import problem_of
from quboscope.errors import InputError, LimitError
from quboscope.formats.graphs.node_link import graph_from_json, graph_to_json
from quboscope.formats.samples import all_samples
from quboscope.formats.tables.table import known_number
from quboscope.hardware.chips import Chip
from quboscope.hardware.settings import Sampling
from quboscope.instances.graph import Graph, Positions
from quboscope.instances.labels import to_label
from quboscope.instances.layout import laid_out
from quboscope.instances.polynomial import Polynomial, polynomial_of
from quboscope.instances.program import Program
from quboscope.numeric import to_exact_json, to_number, to_whole
from quboscope.problems import get_problem, problem_ids
from quboscope.problems.parameters import GivenQubo
from quboscope.problems.stated.problem import OWN, Wording, stated_problem
from quboscope.workspace import GRAPH_INPUT, MOST_SET_ASIDE, OwnText, Workspace
from quboscope.workspace.compact import compact_graph, compact_rows, listed_edges, listed_entries
from quboscope.workspace.on_show import on_show_data, on_show_of
from quboscope.workspace.saved_annealing import annealing_data, annealing_of
from quboscope.workspace.saved_chains import own_chains_data, own_chains_of
from quboscope.workspace.saved_outside import outside_data, outside_of
from quboscope.workspace.saved_programs import program_from_data, program_to_data

FORMAT = 2


def large_inputs(workspace: Workspace) -> list[Graph | Polynomial | list[Any]]:
    """The parts of a workspace that can be large."""
    settings = [value for group in workspace.parameters.values() for value in group.values()]
    settings += [workspace.outside.matrix] if workspace.outside else []
    settings += large_inputs(workspace.before_hunt) if workspace.before_hunt else []
    return [workspace.graph, *(value for value in settings if isinstance(value, Graph | Polynomial | list))]


def entries_in(workspace: Workspace) -> int:
    parts = [part for part in large_inputs(workspace) if not isinstance(part, list)]
    terms = workspace.statement.term_count if isinstance(workspace.statement, Program) else 0
    return terms + sum(len(part.edges if isinstance(part, Graph) else part.entries) for part in parts)


def to_data(workspace: Workspace, compact: bool = False) -> dict[str, Any]:
    drawing = compact_graph if compact else graph_to_json

    def plain(value: Any) -> Any:
        if isinstance(value, Graph):
            return drawing(value, workspace.other_positions)
        if isinstance(value, Polynomial):
            matrix = {"rows": compact_rows(value)} if compact else {"entries": plain(value.entries)}
            return {"variables": list(value.variables), **matrix, "offset": plain(value.offset)}
        if isinstance(value, Mapping):
            return {key: plain(entry) for key, entry in value.items()}
        if isinstance(value, list | tuple):
            return [plain(entry) for entry in value]
        return to_exact_json(value) if type(value) in (int, Fraction) else value

    formulation = {"id": workspace.formulation_id, "text": workspace.text, "without": list(workspace.without)}
    sampling, statement = asdict(workspace.sampling), workspace.statement
    if workspace.sampling.improve_for == Sampling.improve_for:
        del sampling["improve_for"]  # the key is optional
    return {
        "quboscope": "workspace",
        "format": FORMAT,
        "origin": workspace.origin,
        "sample": workspace.sample,
        "problem": workspace.problem_id,
        "formulation": formulation if workspace.draft is None else {**formulation, "draft": workspace.draft},
        "statement": program_to_data(statement) if isinstance(statement, Program) else statement,
        "set_aside": [[own.problem_id, own.text, own.draft] for own in workspace.set_aside],
        "weights": plain(workspace.weights),
        "parameters": plain(workspace.parameters),
        "chip": {key: plain(value) for key, value in asdict(workspace.chip).items() if key != "dead_couplers"},
        "sampling": sampling,
        "graph": drawing(workspace.graph, workspace.positions),
        **({} if workspace.outside is None else {"matrix": outside_data(workspace.outside)}),
        **on_show_data(workspace.on_show),
        **annealing_data(workspace.annealing),
        **own_chains_data(workspace.own_chains),
        **({} if workspace.before_hunt is None else {"before_hunt": to_data(workspace.before_hunt, compact)}),
    }


def from_data(data: Any) -> Workspace:
    """Checks every value, since the data may come from anyone."""
    if not isinstance(data, dict) or data.get("quboscope") != "workspace":
        raise InputError("This is not a QUBOscope workspace.")
    version = to_whole(data.get("format"), "The workspace's format", 1)
    if version > FORMAT:
        raise InputError(f"This workspace has format {version}, and this QUBOscope reads up to {FORMAT}. Update it.")
    try:
        return _workspace(data)
    except LimitError:
        raise
    except InputError as error:
        raise InputError(f"The workspace is damaged. {error}") from None
    except KeyError as error:
        raise InputError(f"The workspace is damaged: the key {error} is missing.") from None
    except (TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        raise InputError("The workspace is damaged: one of its values has the wrong type.") from None


def _typed(value: Any, *kinds: type) -> Any:
    if not isinstance(value, kinds) or (isinstance(value, float) and not math.isfinite(value)):
        raise TypeError
    if isinstance(value, str):
        value.encode()  # JSON can spell half of a surrogate pair, which no page or file could hold
    return value


def _drawing(data: Any) -> tuple[Graph, Positions]:
    directed, nodes, edges = (_typed(data, dict)[key] for key in ("directed", "nodes", "edges"))
    listed = listed_edges(nodes, edges) if isinstance(edges, dict) else edges
    reading = graph_from_json({"directed": directed, "nodes": nodes, "edges": listed})
    assert reading.graph is not None
    return reading.graph, laid_out(
        reading.graph, {v: at for v, at in reading.positions.items() if abs(at[0]) + abs(at[1]) < 1e9}
    )


def _polynomial(data: dict[str, Any]) -> Polynomial:
    variables = [to_label(label) for label in data["variables"]]
    if "rows" in data:
        entries = listed_entries(variables, [_typed(row, list) for row in data["rows"]])
    else:
        entries = ((to_label(u), to_label(v), to_number(q, "Each entry")) for u, v, q in data["entries"])
    return polynomial_of(variables, entries, to_number(data["offset"], "The offset"))


def _setting(name: str, value: Any, depth: int = 0) -> Any:
    """Numbers come back exact. Text that a user typed stays text, since it may yet be mended."""
    if isinstance(value, list) and depth < 2:
        return [_setting(name, entry, depth + 1) for entry in value]
    _typed(value, int, float, str)
    if name in ("sets", "universe") or isinstance(value, int):
        return value
    number = known_number(str(value))
    return number if number is not None and (isinstance(value, float) or to_exact_json(number) == value) else value


def _holds_a_qubo(group: str, name: str) -> bool:
    parameters = () if group == GRAPH_INPUT else get_problem(group).parameters
    return any(isinstance(parameter, GivenQubo) and parameter.name == name for parameter in parameters)


def _statement(data: Any) -> Wording | None:
    statement = program_from_data(data) if isinstance(data, dict) else _typed(data, str, type(None))
    return None if statement is None else stated_problem(statement).as_stated


def _stated_data(statement: Wording | None, name: str, value: Any) -> Any:
    """What the problem does not name came with a graph's file, such as its terminals."""
    parameters = stated_problem(statement).parameters if statement else ()
    parameter = next((parameter for parameter in parameters if parameter.name == name), None)
    return parameter.parse(value, Graph(), {}) if parameter else _setting(name, value)


def _own_text(problem_id: Any, text: Any, draft: Any) -> OwnText:
    if problem_id not in (OWN, *problem_ids()) or (problem_id == OWN and text is None):
        raise InputError("It holds a text for an unknown problem.")
    return OwnText(problem_id, _typed(text, str, type(None)), _typed(draft, str, type(None)))


def _workspace(data: dict[str, Any]) -> Workspace:
    graph, positions = _drawing(data["graph"])
    other_positions: Positions = {}
    statement = _statement(data.get("statement"))
    parameters: dict[str, dict[str, Any]] = {}
    for group, settings in data["parameters"].items():
        if group not in (GRAPH_INPUT, OWN, *problem_ids()):
            raise InputError(f"It has parameters for an unknown problem, {group}.")
        kept = parameters[group] = {}
        for name, value in settings.items():
            if group == OWN:
                kept[name] = _stated_data(statement, name, value)
            elif name == "other":
                kept[name], other_positions = _drawing(value)
            elif isinstance(value, dict) and _holds_a_qubo(group, name):
                kept[name] = _polynomial(value)
            elif name == "terminals":
                kept[name] = [to_label(_typed(label, int, str)) for label in _typed(value, list)]
            else:
                kept[name] = to_label(value) if name == "root" else _setting(name, value)
    formulation, chip, sampling, optional = data["formulation"], data["chip"], data["sampling"], type(None)
    whole = ["reads", "seed", "improve_for"] if "improve_for" in sampling else ["reads", "seed"]
    workspace = Workspace(
        problem_of(_typed(data["problem"], str), statement).id,
        graph,
        positions,
        other_positions,
        parameters,
        _typed(formulation["id"], str, optional),
        _typed(formulation["text"], str, optional),
        tuple(_typed(name, str) for name in _typed(formulation["without"], list)),
        {name: to_number(value, f"Weight {name}") for name, value in data["weights"].items()},
        Chip(
            _typed(chip["topology"], str),
            _typed(chip["size"], int),
            _typed(chip["dead_share"], int, float),
            _typed(chip["dead_seed"], int),
            tuple(_typed(qubit, int) for qubit in chip["killed"]),
        ),
        Sampling(**{**sampling, **{name: to_whole(sampling[name], f"Its {name}", 0) for name in whole}}),
        _typed(data["origin"], str)[:200],
        data["sample"] if data["sample"] in all_samples() else None,
        _typed(formulation.get("draft"), str, optional),
        statement,
        tuple(_own_text(*entry) for entry in data.get("set_aside", [])[:MOST_SET_ASIDE]),
        outside_of(data["matrix"]) if "matrix" in data else None,
    )
    before = data.get("before_hunt")
    workspace = replace(
        workspace,
        on_show=on_show_of(data, workspace.sampling.improve_for),
        annealing=annealing_of(data.get("annealing", {})),
        own_chains=own_chains_of(data.get("own_chains", {})),
        before_hunt=None if before is None else _workspace({**before, "before_hunt": None}),
    )
    _ = workspace.case.whole_formulation  # refuses an unknown name or a damaged text
    if min(workspace.weights.values(), default=1) <= 0:
        raise InputError("A weight is not above zero.")
    return workspace
