"""Edge lists: typed, pasted, or saved by a spreadsheet, pandas, numpy, networkx, SNAP or Gephi."""

import re
from collections.abc import Sequence
from operator import add, itemgetter, sub

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.graph import MIXED, GraphBuilder
from quboscope.inputs.labels import Label, to_label
from quboscope.inputs.readers.edge_columns import EdgeColumns, edge_columns
from quboscope.inputs.readers.source import Source
from quboscope.inputs.readers.table import MOST_LINES, Table, parse_table, unguarded
from quboscope.inputs.readers.typed_edges import read_typed_edges
from quboscope.inputs.reading import Reading

_PIECE = 100_000  # characters
_WHOLE_AS_FLOAT = re.compile(r"-?\d{1,15}[.,]0+|-?\d[.,]\d+[eE]\+?[01]\d")


def read_edge_list(source: Source) -> Reading:
    if typed := read_typed_edges(source):
        return typed
    if source.options.format:  # or else detection has done it
        check_long_edge_list(source)
    table = source.table
    if not table.rows:
        raise InputError("The file has only comments." if table.comments else "The file has no edges.")
    layout = edge_columns(source)
    rows = table.rows[layout.start :]
    first, second = column_of(rows, layout.source), column_of(rows, layout.target)
    label = labels_of({*first, *second} - {""}, limits.VERTICES)
    kinds = [] if layout.kind is None else [kind.lower() for kind in column_of(rows, layout.kind)]
    builder = GraphBuilder(source.direction(_stated_direction(table, kinds)))
    mixed = builder.directed and {"directed", "undirected"} <= set(kinds)
    cells = zip(rows, first, second, column_of(rows, layout.weight), strict=True)
    for place, (row, u, v, weight) in enumerate(cells, layout.start):
        if len(row) > 3 and not layout.fixed:
            raise table.error(place, f"an edge has two vertices and perhaps a weight, but here are {len(row)} entries")
        if u and v:
            number = table.number(weight, place, "the weight") if weight else None
            builder.add_edge(label[u], label[v], number)
            if mixed and u != v and kinds[place - layout.start] == "undirected":
                builder.add_edge(label[v], label[u], number)
        elif weight:
            raise table.error(place, "this edge has a weight but lacks a vertex")
        elif u or v:
            builder.add_vertex(label[u or v])
    notes = [*layout.notes, *table.notes, *builder.notes(), *[MIXED] * mixed]
    if len(rows) > 2 and rows[0] == [str(len(label) - 1)] and rows[0][0] not in (*first[1:], *second):
        notes.append(f"Line {table.lines[layout.start]} is read as a vertex without edges. Delete it if it is a count.")
    return Reading(graph=builder.graph(), notes=tuple(notes), columns=layout.names)


def column_of(rows: Sequence[list[str]], place: int | None) -> list[str]:
    if place is None:
        return [""] * len(rows)
    try:
        return list(map(itemgetter(place), rows))
    except IndexError:
        return [row[place] if len(row) > place else "" for row in rows]


def labels_of(names: set[str], limit: limits.Limit) -> dict[str, Label]:
    """numpy and pandas write whole labels as 1.0 or 1.000e+00. They are mended only if every label is whole."""
    limit.check(len(names) if len(names) > 2 * limit.most else 0)  # 1 and 1.0 may yet be one label
    floats = {name: float(name.replace(",", ".")) for name in names if _WHOLE_AS_FLOAT.fullmatch(name)}
    whole = all(map(float.is_integer, floats.values())) and all(n in floats or n.lstrip("-").isdigit() for n in names)
    labels = {name: to_label(floats.get(name, name) if whole else unguarded(name)) for name in names}
    limit.check(len(set(labels.values())))
    return labels


def check_long_edge_list(source: Source) -> None:
    """Counts a piece at a time, so that a list past a limit is refused before it is a table. Repeats do not count."""
    text, head = source.text, source.head
    lines = text.count("\n")
    if not limits.EDGES.most <= lines <= MOST_LINES or source.is_literal_table or not head.table.rows:
        return
    layout, edges = edge_columns(head), set[int]()
    directed = source.direction(_stated_direction(head.table, column_of(head.table.rows, layout.kind)))
    start, ends = len(head.text), _ends(head.table.rows[layout.start :], layout)
    while True:
        # Two edges with one key are merely missed here; the graph counts them as it is built.
        edges.update(map(sub if directed else add, *(map(hash, column) for column in ends)))
        limits.EDGES.check(len(edges), at_least=start < len(text))
        if start >= len(text):
            return
        stop = text.find("\n", start + _PIECE) + 1 or len(text)
        try:
            start, ends = stop, _ends_in(text[start:stop], head.table, layout)
        except InputError:
            return  # the reader will name the line


def _ends(rows: list[list[str]], layout: EdgeColumns) -> list[list[str]]:
    pairs = zip(column_of(rows, layout.source), column_of(rows, layout.target), strict=True)
    return [list(column) for column in zip(*filter(all, pairs), strict=True)] or [[], []]


def _ends_in(piece: str, head: Table, layout: EdgeColumns) -> list[list[str]]:
    """Plain rows of one width are cut up all at once, which is several times faster."""
    width, sign = len(head.rows[-1]), head.delimiter
    plain = rf"(?:(?:[\w.+-]++{re.escape(sign)}){{{width - 1}}}[\w.+-]++\n)*+"
    if max(layout.source, layout.target) >= width or not re.fullmatch(plain, piece):
        return _ends(parse_table(piece, delimiter=sign).rows, layout)
    cells = piece[:-1].replace("\n", sign).split(sign)
    return [cells[layout.source :: width], cells[layout.target :: width]]


def _stated_direction(table: Table, kinds: list[str]) -> bool | None:
    if said_by_rows := {kind.lower() for kind in set(kinds)} & {"directed", "undirected"}:  # Gephi's column Type
        return "directed" in said_by_rows
    said = " ".join(table.comments[:20]).lower()
    if re.search(r"undirected|directed\W+(false|no)\b|not directed|^sym ", said):
        return False
    return True if re.search(r"\bdirected\b|^asym ", said) else None
