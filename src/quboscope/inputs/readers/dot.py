"""Graphviz DOT. pydot needs about a millisecond for each edge and leaves defaults and subgraphs unresolved."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import Any

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.attributed import attributed_graph, edge_table
from quboscope.inputs.readers.folding import Folds, NotFoldable, Shape
from quboscope.inputs.readers.source import Source, numbered_names, pick_instance
from quboscope.inputs.readers.typed_edges import joined_by_dashes
from quboscope.inputs.reading import Reading
from quboscope.numeric import is_number
from quboscope.words import quote

_TOKEN = re.compile(
    r'/\*.*?(?:\*/|\Z)|//[^\n]*|^[ \t]*#[^\n]*|("(?:[^"\\]|\\.)*+"|<(?:[^<>]|<[^<>]*>)*+>|--|->|-?[\w.]+|\S)',
    re.DOTALL | re.MULTILINE,
)
_NAME = re.compile(r'[\w.<-]|".*"$', re.DOTALL)
_END = r'[ \t]*+(?:"[^"\n\\]*+"|-?[\w.]++)(?::\w++)*+[ \t]*+'
# Nothing else: a vertex's attributes or new defaults would not hold for the values behind a stand-in.
_LINE_OF_EDGES = rf"^(?:{_END}(?:-[->]{_END})++(?:\[[^\]\n/#]*+\])?+[ \t;]*+)++\n+"
_SIGNS = frozenset([*"{}[];,=:", "--", "->", ""])
_KEYWORDS = frozenset(["node", "edge", "graph", "subgraph"])
_LINE_OF_A_VERTEX = (
    rf"(?={_END}[\[;\n])(?![ \t]*+(?i:{'|'.join(sorted(_KEYWORDS))})\b){_END}"
    r'(?:\[(?:[^\]\n/#"<]++|"[^"\n\\]*+")*+\])?+[ \t;]*+'
)

Nodes = dict[str, dict[str, Any]]
Edges = list[tuple[str, str, dict[str, Any]]]


def dot_shape(source: Source) -> Shape:
    shape = joined_by_dashes(source, _LINE_OF_EDGES, remark=r"[ \t]*(?:#|//)", equals=r'"?[ \t]*=')
    return replace(shape, vertex=_LINE_OF_A_VERTEX)


def read_dot(source: Source) -> Reading:
    limits.EDGES.check(source.text.count("--") + source.text.count("->") - source.text.count("---") * 3, at_least=True)
    parser = _Parser(source.text, source.folds)
    graphs: list[tuple[Nodes, Edges, bool]] = []
    while parser.next or not graphs:
        opening = []
        while parser.next not in ("{", ""):
            opening.append(parser.take().lower())
        parser.nodes, parser.edges = {}, []
        parser.block({}, {})
        graphs.append((parser.nodes, parser.edges, "digraph" in opening))
        if parser.next == ";":
            parser.take()
    nodes, edges, directed = pick_instance(graphs, source.options.instance)
    notes: tuple[str, ...] = ()
    table = source.folds.unfold(edge_table(edges))
    if "label" in table and "weight" not in table and all(is_number(label or "") for label in table["label"].values):
        table["weight"] = table["label"]
        notes = ("Every edge's label is a number, so the labels are read as weights.",)
    reading = attributed_graph(list(nodes.items()), table, source.direction(directed))
    return replace(reading, notes=reading.notes + notes, instances=numbered_names(len(graphs)))


class _Parser:
    def __init__(self, text: str, folds: Folds) -> None:
        self._text, self._folds = text, folds
        self._tokens = (match for match in _TOKEN.finditer(text) if match[1])
        self.next, self._place = "", 0
        self.nodes: Nodes = {}
        self.edges: Edges = []
        self.take()

    def take(self, expected: str | None = None) -> str:
        if expected is not None and self.next != expected:
            raise self._error(quote(expected))
        taken, match = self.next, next(self._tokens, None)
        self.next, self._place = (match[1], match.start()) if match else ("", len(self._text))
        return taken

    def _error(self, expected: str) -> InputError:
        found = quote(self.next) if self.next else "the end of the file"
        return InputError(
            f"Line {self._text.count(chr(10), 0, self._place) + 1:,}: expected {expected}, but found {found}."
        )

    def name(self) -> str:
        if self.next in _SIGNS or not _NAME.match(self.next):
            raise self._error("a name")
        token = self.take()
        text = token[1:-1].replace('\\"', '"').replace("\\\n", "") if token[0] in '"<' else token
        if self.next == "+":
            self.take()
            text += self.name()
        return text

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.next == "[":
            self.take()
            while self.next != "]":
                key = self.name()
                found[key] = (self.take() and self.name()) if self.next == "=" else "true"
                if self.next in (",", ";"):
                    self.take()
            self.take()
        return found

    def block(self, node_defaults: dict[str, str], edge_defaults: dict[str, str]) -> list[str]:
        """Reads { … }, and returns the vertices in it."""
        defaults = {"node": dict(node_defaults), "edge": dict(edge_defaults), "graph": {}}
        members: list[str] = []
        self.take("{")
        while self.next != "}":
            if self.next in (";", ","):
                self.take()
            elif self.next.lower() in defaults:
                defaults[self.take().lower()].update(self.attributes())
            else:
                members += self.statement(defaults["node"], defaults["edge"])
        self.take()
        return list(dict.fromkeys(members))

    def statement(self, node_defaults: dict[str, str], edge_defaults: dict[str, str]) -> list[str]:
        stops = [self.stop(node_defaults, edge_defaults)]
        while self.next in ("--", "->"):
            self.take()
            stops.append(self.stop(node_defaults, edge_defaults))
        attributes = self.attributes()
        for v in stops[0] if len(stops) == 1 else ():
            self.nodes.get(v, {}).update(attributes)
        for tails, heads in pairwise(stops):
            limits.EDGES.check(len(self.edges) + len(tails) * len(heads), at_least=True)
            self.edges += [(u, v, edge_defaults | attributes) for u in tails for v in heads]
        return [v for stop in stops for v in stop]

    def stop(self, node_defaults: dict[str, str], edge_defaults: dict[str, str]) -> list[str]:
        if self.next.lower() == "subgraph":
            self.take()
            if self.next != "{":
                self.name()
        if self.next == "{":
            return self.block(node_defaults, edge_defaults)
        bare, name = not self.next.startswith('"'), self.name()
        if self.next == "=":  # an attribute of the graph
            self.take()
            self.name()
            return []
        while self.next == ":":  # a port
            self.take()
            self.name()
        vertices = self._folds.values(name)
        if bare and self._folds.stands_in(name) and not _KEYWORDS.isdisjoint(map(str.lower, vertices)):
            raise NotFoldable("A keyword was taken for a vertex.")
        fresh = dict.fromkeys(vertex for vertex in vertices if vertex not in self.nodes)
        limits.VERTICES.check(len(self.nodes) + len(fresh), at_least=True)
        self.nodes |= {vertex: dict(node_defaults) for vertex in fresh}
        return [name]
