"""Matrix Market, as a graph or as a QUBO. scipy's reader rounds decimals to floats, and miscounts lines."""

import re
from collections.abc import Iterator

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.polynomial import Entry
from quboscope.inputs.readers.matrices import graph_from_cells
from quboscope.inputs.readers.qubo_files import qubo_reading
from quboscope.inputs.readers.source import Line, Source, check_promise
from quboscope.inputs.reading import Reading

_NEGATIVE_DIAGONAL = re.compile(r"^[ \t]*(\d+)[ \t]+\1[ \t]+-", re.MULTILINE)


def read_matrix_market(source: Source) -> Reading:
    banner = source.text.lstrip()[:200].split("\n", 1)[0].lower()
    lines, wanted = source.lines("%"), source.options.wanted
    size = next(lines, None)
    if size is None:
        raise InputError("The Matrix Market file has no line with its size.")
    as_qubo = wanted == "qubo" or (not wanted and bool(_NEGATIVE_DIAGONAL.search(source.text, 0, 200_000)))
    order, dense, mirrored = size.whole(0, "the number of rows"), "array" in banner, "symmetric" in banner
    (limits.VARIABLES if as_qubo else limits.VERTICES).check(order)
    if order != size.whole(1, "the number of columns") or "complex" in banner:
        raise size.error("the matrix must be square and real")
    skew = "skew" in banner
    cells: Iterator[Entry]
    if dense:
        promised = order * (order + 1 - 2 * skew) // 2 if mirrored else order * order
        places = ((i, j) for j in range(1, order + 1) for i in range(j + skew if mirrored else 1, order + 1))
        cells = ((*next(places, (0, 0)), line.expect("one number", 1).number_at(0, "the entry")) for line in lines)
    else:
        promised = size.whole(2, "the number of entries")
        distinct = promised if mirrored else (promised + 1) // 2
        (limits.COUPLERS if as_qubo else limits.EDGES).check(distinct - order * as_qubo, at_least=not mirrored)
        cells = _listed(lines, order, "pattern" in banner)
    entries = list(cells)
    check_promise(promised, len(entries), "entry")
    entries = [entry for entry in entries if entry[2]]
    entries += [(j, i, -value if skew else value) for i, j, value in entries if mirrored and i != j]
    labels = range(1, order + 1)
    if not as_qubo:
        return graph_from_cells(source, labels, entries)
    notes = ["Its diagonal has a negative entry, so it is read as a QUBO. A graph problem reads it as a graph."]
    return qubo_reading(source, labels, entries, notes=notes * (not wanted))


def _listed(lines: Iterator[Line], order: int, pattern: bool) -> Iterator[Entry]:
    for line in lines:
        line.expect("a row and a column" if pattern else "a row, a column and a number", 3 - pattern)
        value = 1 if pattern else line.number_at(2, "the entry")
        yield line.whole(0, "the row", 1, order), line.whole(1, "the column", 1, order), value
