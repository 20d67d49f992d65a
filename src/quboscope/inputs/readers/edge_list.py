"""Edge lists: typed, pasted, or saved by a spreadsheet, pandas, numpy, networkx, SNAP or Gephi."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.attributed import EDGE_WEIGHT_KEYS
from quboscope.inputs.graph import GraphBuilder
from quboscope.inputs.labels import Label, to_label
from quboscope.inputs.readers.columns import chosen_columns
from quboscope.inputs.readers.source import Source
from quboscope.inputs.readers.table import Table, header_key, split_words, unguarded
from quboscope.inputs.readers.typed_edges import read_typed_edges
from quboscope.inputs.reading import Reading
from quboscope.words import count, listing, quote

_END = r"(node|vertex|id|name|label|city|person)?(id)?"
_SOURCE = re.compile(
    rf"(source|src|from|start|tail|origin|first|parent){_END}|(node|vertex|id|city|person|end|v|n)[1a]|u|i"
)
_TARGET = re.compile(
    rf"(target|tgt|dst|dest|destination|to|end|head|second|child){_END}|(node|vertex|id|city|person|end|v|n)[2b]|v|j"
)
_PYTHON_WEIGHT = re.compile(r"""["']weight["']: *(?:np\.\w+\()?([^,})\s]+)""")
_WHOLE_AS_FLOAT = re.compile(r"-?\d+([.,]0+)|-?\d[.,]\d+[eE]\+?\d\d")


@dataclass
class _Layout:
    """Which rows hold edges, and which columns hold what."""

    start: int = 0
    source: int = 0
    target: int = 1
    weight: int | None = 2
    kind: int | None = None
    names: tuple[str, ...] = ()


def edge_header(table: Table) -> _Layout | None:
    """The first row, among the top few, that names a source and a target column."""
    for place, row in enumerate(table.rows[:10]):
        keys = [header_key(cell) for cell in row[:100]]
        source, target = (next((k for k, key in enumerate(keys) if p.fullmatch(key)), None) for p in (_SOURCE, _TARGET))
        if source is None or target is None:
            continue
        below = {cell for other in table.rows[place + 1 : place + 500] for cell in other}
        terse = len(keys[source]) <= 2
        if terse and (
            row[source] in below or row[target] in below or place or not below or table.all_numeric([row[2:3] or ["x"]])
        ):
            continue
        weight = next((keys.index(key) for key in (*EDGE_WEIGHT_KEYS, "edgeweight", "weights") if key in keys), None)
        return _Layout(place + 1, source, target, weight, keys.index("type") if "type" in keys else None, tuple(row))
    return None


def _layout(table: Table, notes: list[str]) -> _Layout:
    rows = table.rows
    layout = edge_header(table)
    if layout is None and table.comments:  # numpy and SNAP write the header as a comment
        line = table.comments[-1]
        cells = split_words(line) if table.delimiter == " " else line.split(table.delimiter)
        if len(cells) == len(rows[0]) and (layout := edge_header(Table([cells, *rows[:500]], [], [], ""))):
            layout.start = 0
    if layout is None:
        layout = _unnamed_layout(table)
        if layout.names:
            notes.append(f"Line {table.lines[layout.start - 1]} is read as a header.")
    if layout.start > bool(layout.names):
        notes.append(f"Skipped {count(layout.start - bool(layout.names), 'line')} of title.")
    if layout.names and layout.weight is None:
        taken = (layout.source, layout.target)
        rest = [k for k, name in enumerate(layout.names) if k not in taken and not _is_index(name)]
        cells = [row[rest[0] : rest[0] + 1] for row in rows[layout.start : layout.start + 30]] if len(rest) == 1 else []
        if any(map(any, cells)) and table.all_numeric(cells) and len(layout.names) <= 4:
            layout.weight = rest[0]
            notes.append(f"The weights are the column {quote(layout.names[rest[0]])}.")
    return layout


def _is_index(name: str) -> bool:
    return header_key(name) in (
        "",
        "id",
        "index",
        "unnamed0",
        "key",
        "row",
        "no",
        "nr",
        "label",
        "type",
        "year",
        "time",
    )


def _unnamed_layout(table: Table) -> _Layout:
    """No known names: a header is a row of words above numbers, and a title a phrase above that."""
    rows = table.rows
    start = 0
    while start < min(len(rows) - 1, 5):
        row, below = rows[start], rows[start + 1 :][:500]
        phrase = (len(row) == 1 and " " in row[0] and table.delimiter != " ") or len(row) > max(3, *map(len, below))
        numbers_follow = table.all_numeric(r[-1:] for r in below[1:]) and not table.is_numeric(row[0])
        if not (phrase and numbers_follow and not any(row[0] in r for r in below)):
            break
        start += 1
    first, below = rows[start], rows[start + 1 : start + 500]
    if below and len(first) >= 3 and not first[0] and all(row[0].isdigit() for row in below):
        return _Layout(start + 1, 1, 2, 3 if len(first) > 3 else None, None, tuple(first))
    wordy = len(first) >= 2 and not any(map(table.is_numeric, first)) and not first[-1].startswith("{")
    fresh = not any(cell in row for row in below for cell in first[:2])
    numbers_below = len(below) > 1 and table.all_numeric(below)
    weights_below = len(first) > 2 and any(len(row) > 2 for row in below) and table.all_numeric(r[2:3] for r in below)
    if wordy and fresh and (numbers_below or weights_below):
        return _Layout(start + 1, weight=2 if len(first) > 2 else None, names=tuple(first))
    return _Layout(start)


def read_edge_list(source: Source) -> Reading:
    if re.fullmatch(r"\s*\[?(\s*\([^()]*\)\s*,?)++\s*\]?\s*", source.text):  # Python's [(1, 2), (2, 3)]
        source = replace(source, text="\n".join(re.findall(r"\(([^()]*)\)", source.text)).replace("'", '"'))
    if typed := read_typed_edges(source):
        return typed
    table, notes = source.table, list[str]()
    if not table.rows:
        raise InputError("The file has only comments.")
    layout = _layout(table, notes)
    if source.options.columns:
        layout.source, layout.target, *rest = chosen_columns(source, layout.names, "source, target and weight", 2, 3)
        layout.weight = rest[0] if rest else None
    used = (layout.source, layout.target, layout.weight, layout.kind)
    ignored = [quote(name) for k, name in enumerate(layout.names) if k not in used and name]
    notes += [f"Ignored the column{'s' * (len(ignored) > 1)} {listing(ignored)}."] * bool(ignored)
    rows = table.rows[layout.start :]
    first, second = _column(rows, layout.source), _column(rows, layout.target)
    names = {*first, *second} - {""}
    limits.VERTICES.check(len(names))
    directed = source.direction(_stated_direction(table, _column(rows, layout.kind)))
    if len(rows) > limits.EDGES.most:
        pairs = zip(first, second, strict=True)
        limits.EDGES.check(len({(u, v) if directed or u < v else (v, u) for u, v in pairs if u and v}))
    label = _labeller(names)
    builder = GraphBuilder(directed)
    free_form = not layout.names and not source.options.columns
    cells = zip(rows, first, second, _column(rows, layout.weight), strict=True)
    for place, (row, u, v, weight) in enumerate(cells, layout.start):
        if free_form and len(row) > 3:
            raise table.error(place, f"an edge has two vertices and perhaps a weight, but here are {len(row)} entries")
        if weight.startswith("{"):
            weight = found[1] if (found := _PYTHON_WEIGHT.search(weight)) else ""
        if u and v:
            builder.add_edge(label(u), label(v), table.number(weight, place, "the weight") if weight else None)
        elif weight:
            raise table.error(place, "this edge has a weight but lacks a vertex")
        elif u or v:
            builder.add_vertex(label(u or v))
    notes += [*table.notes, *builder.notes()]
    return Reading(graph=builder.graph(), notes=tuple(notes), columns=layout.names)


def _column(rows: Sequence[list[str]], place: int | None) -> list[str]:
    return [""] * len(rows) if place is None else [row[place] if len(row) > place else "" for row in rows]


def _stated_direction(table: Table, kinds: list[str]) -> bool | None:
    said = " ".join([*table.comments[:20], *set(kinds)]).lower()
    return False if "undirected" in said else True if re.search(r"\bdirected\b", said) else None


def _labeller(names: set[str]) -> Callable[[str], Label]:
    """numpy and pandas write whole labels as 1.0 or 1.000e+00. They are mended only if every label is whole."""
    floats = {name: float(name.replace(",", ".")) for name in names if _WHOLE_AS_FLOAT.fullmatch(name)}
    if all(value.is_integer() for value in floats.values()) and all(
        n in floats or n.lstrip("-").isdigit() for n in names
    ):
        return {name: to_label(floats.get(name, name)) for name in names}.__getitem__
    return {name: to_label(unguarded(name)) for name in names}.__getitem__
