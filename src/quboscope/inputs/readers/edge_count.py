"""Counts a long edge list that could not be folded, so that one past a limit is refused before it is a table."""

import re
from itertools import chain

import numpy as np

from quboscope import limits
from quboscope.inputs.column import Places, ranking
from quboscope.inputs.readers.edge_columns import EdgeColumns
from quboscope.inputs.readers.folding import MOST_RECORDS
from quboscope.inputs.readers.source import Source, pieces
from quboscope.inputs.readers.table import Table, column_of
from quboscope.inputs.readers.table_labels import labels_of

_FEWEST_LINES = 100_000  # a shorter list is soon a table
_PIECE = 2_000_000  # characters
_WIDEST_MARGIN = 3  # empty columns at the left
_QUOTED = r'"(?:[^"\n]|"")*+"'
_OPEN_QUOTE = re.compile(r'^(?:[^"\n]*+"[^"\n]*+")*+[^"\n]*+"', re.MULTILINE)


def is_long(source: Source) -> bool:
    """Past the most records, the table refuses by its lines alone."""
    lines = source.text.count("\n") - source.text.count("\n\n")
    if not _FEWEST_LINES <= lines <= MOST_RECORDS or source.is_literal_table:
        return False
    rows = lines - source.text.count("\n#") - source.text.count("\n%")
    return rows >= _FEWEST_LINES and bool(source.head.table.rows)


def check_counts(source: Source, layout: EdgeColumns, directed: bool) -> None:
    """`layout` is that of the head. What cannot be counted for sure is left to the reader."""
    text, table = source.text, source.head.table
    if len(table.rows) <= layout.start or ('"' in text and _OPEN_QUOTE.search(text)):
        return
    start = sum(len(line) + 1 for line in source.head.text.split("\n")[: table.lines[layout.start] - 1])
    row = _pattern_that_fits(source.head.text[start:], table, layout)
    if row is None:
        return
    code, ends = ranking(), []
    for piece, is_last in pieces(text, _PIECE, start):
        cells = list(chain.from_iterable(row.findall(piece)))
        ends.append(np.fromiter(map(code.__getitem__, cells), np.intp, len(cells)).reshape(-1, 2))
        if is_last or sum(map(len, ends)) > limits.EDGES.most or len(code) > 2 * limits.VERTICES.most:
            _check(list(map(_name, code)), np.concatenate(ends), directed, at_least=not is_last)


def _check(names: list[str], ends: Places, directed: bool, at_least: bool) -> None:
    label = labels_of(set(names) - {""}, limits.VERTICES, at_least)
    rank = ranking()
    ends = np.array([rank[label[name]] if name else -1 for name in names], dtype=np.intp)[ends]
    first, second = ends[(ends >= 0).all(axis=1)].T
    if not directed:
        first, second = np.minimum(first, second), np.maximum(first, second)
    distinct = np.count_nonzero(np.diff(np.sort(first * len(names) + second), prepend=-1))
    limits.EDGES.check(int(distinct), at_least=at_least)


def _name(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1].replace('""', '"').strip() if re.fullmatch(_QUOTED, cell) else cell


def _pattern_that_fits(head: str, table: Table, layout: EdgeColumns) -> re.Pattern[str] | None:
    """It finds both ends in each line, and must agree with the table on the first rows."""
    places = sorted({layout.source, layout.target})
    rows = table.rows[layout.start :]
    expected = [ends for ends in zip(*(column_of(rows, place) for place in places), strict=True) if any(ends)]
    for margin in range(_WIDEST_MARGIN + 1) if len(places) == 2 else ():
        row = _pattern(table.delimiter, [place + margin for place in places])
        if [ends for u, v in row.findall(head) if any(ends := (_name(u), _name(v)))] == expected:
            return row
    return None


def _pattern(delimiter: str, places: list[int]) -> re.Pattern[str]:
    if delimiter == " ":
        indent, gap, cell = r"[^\S\n]*+", r"[^\S\n]++", rf"{_QUOTED}|\([^()\n]*\)(?!\S)|[^\s#]\S*+"
    else:
        sign = re.escape(delimiter)
        indent, gap, cell = " *+", f" *+{sign} *+", rf"{_QUOTED}|[^{sign}\n ]*+(?: ++[^{sign}\n ]++)*+"
    first, *later = (f"({cell})" if place in places else f"(?:{cell})" for place in range(places[-1] + 1))
    rest = "".join(f"(?:{gap}{other})?+" for other in later)
    return re.compile(rf'^(?![^\S\n]*+(?:[#%\n]|//|"# )){indent}{first}{rest}', re.MULTILINE)
