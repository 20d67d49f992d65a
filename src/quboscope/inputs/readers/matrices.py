"""Square tables, as a graph or as a QUBO."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, compress, islice, zip_longest

import numpy as np

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.column import Column
from quboscope.inputs.labels import Label, to_label
from quboscope.inputs.listing import Listing, leads
from quboscope.inputs.readers.neighbours import graph_from_arcs, graph_from_edges
from quboscope.inputs.readers.qubo_files import qubo_reading
from quboscope.inputs.readers.source import Source
from quboscope.inputs.readers.table import Table, counts_up, skipped_title, unguarded
from quboscope.inputs.reading import Reading
from quboscope.words import count, listing, quote

_MOST_TITLE_ROWS = 8
_NEGATED = bytes.maketrans(b"\0\1", b"\1\0")
_ZEROS = frozenset(["", "0", "0.0", "0,0", "-", "0.000000000000000000e+00", "False", "FALSE", "false", "0."])


@dataclass(frozen=True)
class Square:
    """Where the cells of a square table are, and its labels if it has any."""

    top: int
    left: int
    order: int
    rows: Sequence[str] | None
    columns: Sequence[str] | None
    picked: Sequence[int] = ()  # the places of the columns, if others stand between or after them

    def cells(self, row: list[str]) -> list[str]:
        return [row[k] if k < len(row) else "" for k in self.picked] if self.picked else row[self.left :]


def find_square(table: Table) -> Square | None:
    """Allows a title or the order above, and labels above, beside or both. Trailing empty cells may be missing."""
    rows = table.rows
    if len(rows) > limits.VARIABLES.most + _MOST_TITLE_ROWS:
        return None
    for top in range(min(len(rows), _MOST_TITLE_ROWS)):
        if found := _square_from(table, top) or _square_among_columns(table, top):
            return found
        row, order = rows[top], len(rows) - top - 1
        is_order = row == [str(order)] and order > 1 and len(rows[-1]) == order
        if table.delimiter != " " and len(row) >= max(len(rows[-1]), 4):
            break  # too wide for a title
        if not is_order and (table.is_numeric(row[0]) or (len(row) > 2 and table.all_numeric([row[2:]]))):
            break
    return None


def _square_from(table: Table, top: int) -> Square | None:
    body = table.rows[top:]
    first, height, width = body[0], len(body), max(map(len, body[:2000]))
    beside = [row[0] for row in body[1:]]

    def numeric(rows: Iterable[list[str]], left: int = 0) -> bool:
        return table.all_numeric(_numbers_only(row[left : left + 200]) for row in rows)

    def nearly(rows: list[list[str]], left: int = 0) -> bool:
        return height > 3 and table.mostly_numeric(row[left : left + 200] for row in rows)

    for above in (first[1:], first, first[2:]):
        if height > 1 and len(above) == height - 1 == len(set(beside)) and (columns := _spelt_like(above, beside)):
            # Labels that are numbers must be set off from the cells, or three edges could pass for them.
            set_off = not table.is_numeric(first[0]) or (above is first and {*map(len, body[1:])} == {height})
            # In a symmetric matrix whose first cell is damaged, the first row and column would pass for labels.
            set_off &= not first[0] or not any(table.is_numeric(name) and "." in table.plain(name) for name in above)
            whole_rows = table.delimiter != " " or len(body[-1]) > 1
            if set_off and whole_rows and width <= height + 1 and (numeric(body[1:], 1) or nearly(body[1:], 1)):
                return Square(top + 1, 1, height - 1, beside, columns)
    if width == height - 1 == len(set(first)) and numeric(body[1:]):
        even = table.delimiter != " " or (width > 2 and len(body[1]) == width)
        words = even and not any(map(table.is_numeric, first[:200]))
        if words or (counts_up(first) and first[0] == "0") or (counts_up(first) and width > 3):
            return Square(top + 1, 0, width, None, first)
    if width == height and numeric(body) and (first[0] or not counts_up(beside) or first[1:] != beside):
        return Square(top, 0, width, None, None)
    lines = [*body[:30], *map(list, islice(zip(*body[:30], strict=False), 30))]  # the rows and the columns
    if {*map(len, body)} == {height} and first[0] and all(nearly([line]) for line in lines):
        return Square(top, 0, width, None, None)
    sides = [first[0], *beside]
    if width == height + 1 > 3 and numeric(body, 1) and (not table.is_numeric(first[0]) or counts_up(sides)):
        return Square(top, 1, height, sides, None)
    if not first[0] and len(first) == height > 3 and numeric(body[1:], 1):
        counted = counts_up(beside)
        return Square(top + 1, 1, height - 1, None if counted else beside, first[1:] if counted else None)
    return None


def _spelt_like(above: list[str], beside: list[str]) -> list[str] | None:
    """The labels above, if they are those beside. Letter case may differ where it tells no two labels apart."""
    if set(above) == set(beside):
        return above
    spelling = {name.casefold(): name for name in beside}
    folded = [name.casefold() for name in above]
    if len(spelling) == len(beside) and set(folded) == spelling.keys():
        return [spelling[name] for name in folded]
    return None


def _square_among_columns(table: Table, top: int) -> Square | None:
    """The labels may be in any column, and other columns may stand around, if every row's label heads a column."""
    header, *body = table.rows[top:]
    if not 2 < len(body) < len(header) + 1:
        return None
    place = {name: k for k, name in enumerate(header)}
    for k, label in enumerate(body[0]):
        if label and place.get(label, k) != k and not table.is_numeric("".join(header[k : k + 1])):
            beside = ["".join(row[k : k + 1]) for row in body]
            if len(set(beside) & place.keys() - {""}) == len(body):
                square = Square(top + 1, 1, len(body), beside, beside, [place[name] for name in beside])
                spare = [name for name in place.keys() - set(beside) if table.is_numeric(name)]
                whole = not any(table.is_numeric(name) and not name.isdigit() for name in beside)
                if whole and not spare and table.all_numeric(_numbers_only(square.cells(row)) for row in body):
                    return square
    return None


def _numbers_only(row: list[str]) -> list[str]:
    return [cell for cell in row[:200] if cell not in _ZEROS and cell.lower() != "true"]


def square_entries(table: Table, square: Square, upper: bool = False) -> tuple[list[Label], Listing]:
    """The labels, and the cells that are not zero. `upper` leaves out those below the diagonal."""
    given = square.rows or square.columns or [str(k) for k in range(square.order)]
    for place, name in enumerate(square.rows or (), square.top):
        if not name.strip():
            raise table.error(place, "this row of the matrix has no label")
    rows, columns = ([to_label(unguarded(name)) for name in names] for names in (given, square.columns or given))
    if len(set(rows)) < len(rows):
        raise InputError("Two rows of the matrix have the same label.")
    heads, written = [np.arange(0)], list[list[str]]()
    for place in range(square.top, square.top + len(rows)):
        cells = square.cells(table.rows[place])
        if len(cells) > square.order or (len(cells) < square.order and table.delimiter == " "):
            raise table.error(
                place, f"this row has {count(len(cells), 'entry')}, but the matrix is {square.order} wide"
            )
        first = (place - square.top) * upper
        filled = bytes(map(_ZEROS.__contains__, cells[first:])).translate(_NEGATED)
        heads.append(first + np.flatnonzero(np.frombuffer(filled, bool)))
        written.append(list(compress(cells[first:], filled)))
    lengths, texts = list(map(len, written)), Column.of(list(chain.from_iterable(written)))
    texts = Column(["1" if text[0] in "tT" and text.lower() == "true" else text for text in texts.values], texts.codes)
    values = table.numbers(texts, Column.runs(range(square.top, square.top + len(rows)), lengths), "each cell")
    return rows, Listing(Column.runs(rows, lengths), Column.of(columns).only(np.concatenate(heads)), values).nonzero()


def _is_written_symmetrically(table: Table, square: Square) -> bool:
    if square.rows and square.columns and list(square.rows) != list(square.columns):
        return False
    rows = [square.cells(row) for row in table.rows[square.top :]]
    padded = ((*row, *[""] * (square.order - len(row))) for row in rows)
    columns = zip_longest(*rows, fillvalue="")
    return all(row == next(columns, ("",) * square.order) for row in padded)


def _square_of(source: Source) -> Square:
    table = source.table
    square = find_square(table)
    if square is None:
        header = not any(table.is_numeric(row[-1]) for row in table.rows[:1])
        labels = not any(table.is_numeric(row[0]) for row in table.rows[-2:])
        for place, row in enumerate(table.rows[header:5000], header):
            for cell in filter(None, _numbers_only(row[labels or not row[0] :])):
                table.number(cell, place, "each cell")
        shape = f"{count(len(table.rows), 'row')} of up to {count(max(map(len, table.rows), default=0), 'entry')}"
        raise InputError(f"A matrix must be square, with the same labels above and beside it if any. This has {shape}.")
    return square


def _filled_cells(table: Table, square: Square, upper: bool = False) -> int:
    """Counts without parsing, so that a matrix past a limit is refused before the work."""
    filled = 0
    for k, row in enumerate(table.rows[square.top :]):
        cells = square.cells(row)[(k + 1) * upper :]
        filled += len(cells) - sum(cells.count(cell) for cell in _zeros_among(set(cells)))
    return filled


def _zeros_among(cells: set[str]) -> list[str]:
    return [cell for cell in cells if cell in _ZEROS or cell.lstrip("+-0.,")[:1] in ("", "e", "E")]


def _notes(table: Table, square: Square) -> list[str]:
    header, picked = table.rows[square.top - 1] if square.picked else [], set(square.picked)
    others = [quote(name) for k, name in enumerate(header) if name and k not in picked]
    ignored = [f"These columns are not read as cells: {listing(others)}."] * bool(others)
    return [*skipped_title(square.top - bool(square.columns)), *ignored, *table.notes]


def read_adjacency_matrix(source: Source) -> Reading:
    table, square = source.table, _square_of(source)
    limits.VERTICES.check(square.order)
    if sum(len(row) - row.count("0") for row in table.rows) // 2 > limits.EDGES.most:
        limits.EDGES.check(_filled_cells(table, square) // 2, at_least=True)
    upper = not source.direction() and _is_written_symmetrically(table, square)
    reading = graph_from_cells(source, *square_entries(table, square, upper), mirrored=upper)
    return replace(reading, notes=(*_notes(table, square), *reading.notes))


def read_dense_qubo(source: Source) -> Reading:
    table, square = source.table, _square_of(source)
    if square.order**2 > 2 * limits.COUPLERS.most:
        limits.COUPLERS.check(_filled_cells(table, square, upper=True), at_least=True)
    labels, entries = square_entries(table, square)
    return qubo_reading(source, labels, entries.rows(), table.comments, notes=_notes(table, square))


def graph_from_cells(source: Source, labels: Sequence[Label], entries: Listing, mirrored: bool = False) -> Reading:
    """A matrix of zeros and ones has no weights. If it is `mirrored`, each entry stands on both sides."""
    arcs = entries if any(value != 1 for value in entries.weights.values) else Listing.of(entries.tails, entries.heads)
    if mirrored and not source.direction() and leads(arcs.firsts(False)).all():
        return graph_from_edges(labels, arcs, directed=False)  # mirror images would only be merged again
    return graph_from_arcs(source, labels, arcs.with_opposites() if mirrored else arcs, "The matrix is not symmetric")
