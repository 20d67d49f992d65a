"""One set on each line."""

import re

import numpy as np

from quboscope import limits
from quboscope.inputs.column import Column
from quboscope.inputs.families import ListedSets
from quboscope.inputs.labels import to_label
from quboscope.inputs.readers.folding import HEAD, MOST_RECORDS
from quboscope.inputs.readers.line_words import Rows
from quboscope.inputs.readers.source import Source, pieces
from quboscope.inputs.readers.spans import Bytes, among
from quboscope.inputs.reading import Reading

_LETTERS = r"\w.+-"


def read_sets(source: Source) -> Reading:
    members, sizes = _bare_words(source) or _cells(source)
    return Reading(settings={"sets": ListedSets(members.map(to_label), sizes)})


def _cells(source: Source) -> tuple[Column[str], list[int]]:
    limits.ITEMS.check(len(source.table.rows))
    rows = [list(filter(None, row)) for row in source.table.rows]
    return Column.of([cell for row in rows for cell in row]), list(map(len, rows))


def _bare_words(source: Source) -> tuple[Column[str], list[int]] | None:
    """A long file with nothing but words and its delimiter need not become a table of millions of strings."""
    if len(source.text) < 2 * HEAD or source.text.count("\n") > MOST_RECORDS or source.literal is not None:
        return None
    delimiter = re.escape(source.head.table.delimiter)
    if not re.fullmatch(rf"[\n{delimiter}{_LETTERS}]*+", source.text, re.ASCII):
        return None
    texts = [Bytes(piece) for piece, _ in pieces(source.text, 500_000)]
    rows = [Rows.of_words(text, text.marked(among(_LETTERS))) for text in texts]
    filled = list(filter(None, np.concatenate([some.widths for some in rows]).tolist()))
    limits.ITEMS.check(len(filled))
    return Column.joined([text.column(some.cells) for text, some in zip(texts, rows, strict=True)]), filled
