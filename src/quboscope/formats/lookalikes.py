"""Texts that would pass for a table, but do not hold the data or cannot be read as one."""

import re

from quboscope.errors import InputError
from quboscope.formats.tables.table import Table
from quboscope.words import quote

_TOP = 20_000  # characters; a shortened printout has fewer
_LOOKALIKES = [
    (
        r"(?i)\A\s*<(!doctype )?html[\s>]",
        "This is a web page, not a data file. If it came from a download link, get the raw file.",
    ),
    (
        r"\A\s*<[\w ]+ sparse (array|matrix) of|\A(\s*\(\d+, \d+\)\t-?[\d.e+-]+$){2}",
        "This is scipy's printout of a sparse matrix. Save the matrix with scipy.io.mmwrite or save_npz.",
    ),
    (
        r"\A\s*\(?(np\.)?array\(\[\[[^()]*\),\s*[^\s)]",
        "This is a matrix with more after it. Give the matrix alone, or save both with numpy.savez(…, Q=…, offset=…).",
    ),
    (r"\A  .*\S  \\$", "This printout of pandas' is wrapped into blocks of columns. Save the table with to_csv."),
    (
        r"\A(#.*\n)*+\S+ \d+\n(\S+ 0\n)*+\S+ \{.*\}$",
        "This is networkx's multi-line adjacency list. Save the graph with write_edgelist or write_graphml.",
    ),
]
# What shows whose printout it is, the dots that stand for the missing cells, and a function that writes them all.
_PRINTOUTS = [
    (r"^(\[\d+ rows x \d+ columns\]|.{0,200}\bLength: \d+, dtype: \w+)\s*\Z", r"(?<!\S)\.\.+(?!\S)", "to_csv"),
    (r"\A\s*(array\()?\[[^'\"]*+\Z", r"(?<=\s)\.\.\.,?\s", "numpy.savetxt"),
]
_KEYWORD = re.compile(r"EOF|[A-Z_]+_SECTION|[A-Z_]{3,} ?:( .*)?")
_CODE = re.compile(r"[^{}]*\{[^}]*|[^{]*\}[^{}]*|[:=]|\w+:")


def refuse_foreign_rows(table: Table, start: int, otherwise: str) -> None:
    """Any word passes for a label, so a keyword of another format or a piece of code must not get that far."""
    for place, row in enumerate(table.rows[start:], start):
        is_code = table.delimiter in " ," and any(_CODE.fullmatch(cell) for cell in row[:2] if not cell.isalnum())
        if is_code or (_KEYWORD.fullmatch(row[0]) and (len(row) == 1 or ":" in row[0])):
            raise table.error(
                place,
                f"{quote(' '.join(row[:20]))} looks like a keyword of another format, or like code. "
                f"Delete the line if it holds no data, or choose the format {otherwise} if these are labels",
            )


def refuse_a_lookalike(text: str) -> None:
    top = text[:_TOP]
    for pattern, message in _LOOKALIKES:
        if re.search(pattern, top, re.MULTILINE):
            raise InputError(message)
    for mark, dots, writer in _PRINTOUTS if ".." in top else ():
        if (gap := re.search(dots, top)) and re.search(mark, top, re.MULTILINE):
            line = top.count("\n", 0, gap.start()) + 1
            raise InputError(
                f"Line {line:,}: this printout has dots in place of some cells. Save them all with {writer}."
            )
