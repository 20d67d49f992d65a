"""Square tables and Matrix Market files, as a graph or as a QUBO."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

from scipy import sparse

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.graph import GraphBuilder
from quboscope.inputs.labels import Label, to_label
from quboscope.inputs.polynomial import Entry
from quboscope.inputs.readers.qubo_files import qubo_reading
from quboscope.inputs.readers.source import Source
from quboscope.inputs.readers.table import Table, unguarded
from quboscope.inputs.reading import Reading
from quboscope.numeric import to_number
from quboscope.words import count

_ZEROS = frozenset(["", "0", "0.0", "0,0", "-", "0.000000000000000000e+00", "False", "FALSE", "NaN", "nan"])


@dataclass(frozen=True)
class Square:
    """Where the cells of a square table are, and its labels if it has any."""

    top: int
    left: int
    order: int
    rows: Sequence[str] | None
    columns: Sequence[str] | None


def find_square(table: Table) -> Square | None:
    """Allows a title, labels above, labels beside, or both; trailing empty cells may be missing."""
    rows = table.rows
    for top in range(min(len(rows), 5)):
        if top and any(map(table.is_numeric, rows[top - 1][:1])):
            break
        body, first = rows[top:], rows[top]
        height, width = len(body), max(map(len, body[:2000]))
        beside = [row[0] for row in body[1:]] if height <= limits.VERTICES.most + 1 else []
        for above in (first[1:], first, first[2:]):
            if height > 1 and len(above) == height - 1 and len(set(beside)) == height - 1 and set(above) == set(beside):
                worded = not table.all_numeric([first[:1]]) or not first[0] or above is first
                if worded and width <= height + 1 and table.all_numeric(_numbers_only(row[1:]) for row in body[1:]):
                    return Square(top + 1, 1, height - 1, beside, above)
        if width == height - 1 == len(set(first)) and table.all_numeric(map(_numbers_only, body[1:])):
            counted = first in ([str(k + base) for k in range(width)] for base in (0, 1))
            if counted or not table.all_numeric([first]):
                return Square(top + 1, 0, width, None, first)
        if width == height and table.all_numeric(map(_numbers_only, body)):
            return Square(top, 0, width, None, None)
        if width == height + 1 > 3 and not table.is_numeric(first[0]) and table.all_numeric(row[1:] for row in body):
            return Square(top, 1, height, [row[0] for row in body], None)
        if not first[0] and len(first) == height > 1 and table.all_numeric(row[1:] for row in body[1:]):
            counted = beside == [str(k) for k in range(height - 1)]
            return Square(top + 1, 1, height - 1, None if counted else beside, first[1:] if counted else None)
    return None


def _numbers_only(row: list[str]) -> list[str]:
    return [cell for cell in row[:200] if cell not in _ZEROS and cell.lower() != "true"]


def square_entries(table: Table, square: Square) -> tuple[list[Label], list[Entry]]:
    given = square.rows or square.columns or [str(k) for k in range(square.order)]
    rows, columns = ([to_label(unguarded(name)) for name in names] for names in (given, square.columns or given))
    if len(set(rows)) < len(rows):
        raise InputError("Two rows of the matrix have the same label.")
    entries = []
    for place, u in enumerate(rows, square.top):
        cells = table.rows[place][square.left :]
        if len(cells) > square.order or (len(cells) < square.order and table.delimiter == " "):
            raise table.error(
                place, f"this row has {count(len(cells), 'entry')}, but the matrix is {square.order} wide"
            )
        for v, cell in zip(columns, cells, strict=False):
            if cell not in _ZEROS and (
                value := 1 if cell.lower() == "true" else table.number(cell, place, "each cell")
            ):
                entries.append((u, v, value))
    return rows, entries


def _square_of(source: Source) -> Square:
    table = source.table
    square = find_square(table)
    if square is None:
        for place, row in enumerate(table.rows[1:], 1):
            for cell in _numbers_only(row[1:]):
                table.number(cell, place, "each cell")
        shape = f"{count(len(table.rows), 'row')} of up to {count(max(map(len, table.rows), default=0), 'entry')}"
        raise InputError(f"A matrix must be square, with the same labels above and beside it if any. This has {shape}.")
    return square


def read_adjacency_matrix(source: Source) -> Reading:
    square = _square_of(source)
    limits.VERTICES.check(square.order)
    filled = sum(len(row) - sum(map(row.count, ("0", "0.0", ""))) for row in source.table.rows[square.top :])
    if filled > 2 * limits.EDGES.most + 2 * square.order and "e+00" not in source.text[:1000]:
        limits.EDGES.check((filled - 2 * square.order) // 2, at_least=True)
    return _graph(source, *square_entries(source.table, square), source.table.notes)


def read_dense_qubo(source: Source) -> Reading:
    labels, entries = square_entries(source.table, _square_of(source))
    return qubo_reading(source, labels, entries, source.table.comments, notes=source.table.notes)


def _graph(source: Source, labels: Sequence[Label], entries: list[Entry], notes: list[str]) -> Reading:
    cells = {(u, v): value for u, v, value in entries}
    symmetric = all(cells.get((v, u)) == value for (u, v), value in cells.items())
    rank = {label: place for place, label in enumerate(labels)}
    one_sided = len({rank[u] < rank[v] for u, v in cells if u != v}) == 1
    directed = source.direction(None if symmetric or one_sided else True)
    if source.options.directed is None and not symmetric:
        triangle = "Only one triangle is filled, so the graph is read as undirected."
        notes = [*notes, "The matrix is not symmetric, so the graph is directed." if directed else triangle]
    weighted = any(value != 1 for value in cells.values())
    builder = GraphBuilder(directed)
    for label in labels:
        builder.add_vertex(label)
    for u, v, value in entries:
        if directed or not symmetric or rank[u] <= rank[v]:
            builder.add_edge(u, v, value if weighted else None)
    return Reading(graph=builder.graph(), notes=(*notes, *builder.notes()))


def read_matrix_market(source: Source) -> Reading:
    from scipy.io import mmread

    banner = source.text.lstrip().split("\n", 1)[0].lower()
    size = next(source.lines("%"), None)
    if size is None:
        raise InputError("The Matrix Market file has no line with its size.")
    order, as_qubo = size.whole(0, "the number of rows"), source.options.wanted == "qubo"
    (limits.VARIABLES if as_qubo else limits.VERTICES).check(order)
    if order != size.whole(1, "the number of columns") or "complex" in banner:
        raise size.error("the matrix must be square and real")
    listed = size.whole(2, "the number of entries") if "coordinate" in banner else order * order
    if listed > 2 * limits.EDGES.most or (listed > limits.EDGES.most and "general" not in banner):
        (limits.COUPLERS if as_qubo else limits.EDGES).check(listed)
    if listed > 2 * len(source.text):
        raise size.error("the file is too short for this size")
    try:
        text = "\n".join(
            [banner.replace("matrixmarket", "MatrixMarket"), *(" ".join(x.words) for x in source.lines("%"))]
        )
        matrix = sparse.coo_array(mmread(io.BytesIO(text.encode() + b"\n"), spmatrix=False))
    except (ValueError, RuntimeError, OverflowError, IndexError) as error:
        raise InputError(f"The Matrix Market file is damaged (comments aside): {str(error).rstrip('.')}.") from None
    cells = zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True)
    entries: list[Entry] = [(i + 1, j + 1, to_number(value, "Each entry")) for i, j, value in cells if value]
    labels = range(1, order + 1)
    return qubo_reading(source, labels, entries) if as_qubo else _graph(source, labels, entries, [])
