"""GML. networkx's reader refuses letters outside ASCII and repeated edges, and forgets how edges were listed."""

import html
import re
from dataclasses import replace
from typing import Any

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.attributed import attributed_graph, edge_table
from quboscope.inputs.readers.folding import WORD, Shape
from quboscope.inputs.readers.source import Source, numbered_names, pick_instance
from quboscope.inputs.reading import Reading
from quboscope.words import quote

_TOKEN = re.compile(r'#[^\n]*|("[^"]*"|[\[\]]|[^\s\[\]]+)')
_DEEPEST = 50
_PAIRS = r'(?:[^\[\]"#\n]++|(?<=\s)"[^"\n]*+")++'
GML_EDGE = Shape(
    r"\bedge\s*\[[^\[\]]{,900}+\]\s*",
    slot=rf'(?<=\s)(?=[\d.-]){WORD}|(?<="){WORD}(?=")',
    ends=r"source\s++([^\s\]]++)\s++target\s++([^\s\]]++)",
    openings=("edge [", "node ["),
    vertex=rf"node \[(?:{_PAIRS}|\[{_PAIRS}\])*+\]",
)

Record = dict[str, list[Any]]  # a key may come many times


def read_gml(source: Source) -> Reading:
    limits.VERTICES.check(len(re.findall(r"node\s*\[", source.text)))
    limits.EDGES.check(len(re.findall(r"edge\s*\[", source.text)))
    graphs = _records(_parse(source.text), "graph")
    if not graphs:
        raise InputError("A GML file needs “graph [ … ]”.")
    graph = pick_instance(graphs, source.options.instance)
    nodes = [(_required(node, "id", "node"), _flat(node)) for node in _records(graph, "node")]
    edges = [
        (_required(e, "source", "edge"), _required(e, "target", "edge"), _flat(e)) for e in _records(graph, "edge")
    ]
    name_key = "label" if any("label" in data for _, data in nodes) else "name"
    about = {"terminals": graph.get("terminals"), "root": graph.get("root", [None])[0]}
    table = source.folds.unfold(edge_table(edges))
    reading = attributed_graph(nodes, table, source.direction(graph.get("directed") == ["1"]), about, name_key)
    return replace(reading, instances=numbered_names(len(graphs)))


def _parse(text: str) -> Record:
    def damaged(place: int, cause: str) -> InputError:
        return InputError(f"Line {text.count(chr(10), 0, place) + 1:,}: the GML is damaged: {cause}.")

    stack: list[Record] = [{}]
    key = ""
    for match in _TOKEN.finditer(text):
        token = match[1]
        if not token:
            continue
        if key and token != "]" and len(stack) < _DEEPEST:
            value = {} if token == "[" else html.unescape(token[1:-1]) if token[0] == '"' else token
            stack[-1].setdefault(key, []).append(value)
            stack += [value] if isinstance(value, dict) else []
            key = ""
        elif not key and token == "]" and len(stack) > 1:
            stack.pop()
        elif not key and (token[0].isalpha() or token[0] == "_"):
            key = token.lower()
        else:
            raise damaged(match.start(), f"expected {'a value' if key else 'a key'}, but found {quote(token)}")
    if key or len(stack) > 1:
        raise damaged(len(text.rstrip()), "a bracket is never closed, so the file may be cut off")
    return stack[0]


def _records(record: Record, key: str) -> list[Record]:
    return [value for value in record.get(key, ()) if isinstance(value, dict)]


def _required(record: Record, key: str, owner: str) -> Any:
    if not isinstance(record.get(key, [None])[0], str):
        raise InputError(f"One {owner} of the GML has no {key}.")
    return record[key][0]


def _flat(record: Record) -> dict[str, Any]:
    """networkx writes a list or a pair as a key that repeats."""
    return {
        key: _flat(values[0]) if isinstance(values[0], dict) else values if len(values) > 1 else values[0]
        for key, values in record.items()
    }
