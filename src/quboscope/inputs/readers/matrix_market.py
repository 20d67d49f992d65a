"""Matrix Market, as a graph or as a QUBO. scipy's reader rounds decimals to floats, and miscounts lines."""

import re
from dataclasses import replace

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.deferred import settled
from quboscope.inputs.listing import Listing
from quboscope.inputs.readers.folding import NotFoldable
from quboscope.inputs.readers.matrices import graph_from_cells
from quboscope.inputs.readers.numbered_lines import listed_edges
from quboscope.inputs.readers.qubo_files import qubo_reading
from quboscope.inputs.readers.source import Source, check_promise
from quboscope.inputs.reading import Reading

_NEGATIVE_DIAGONAL = re.compile(r"^[ \t]*(\d+)[ \t]+\1[ \t]+-", re.MULTILINE)


def read_matrix_market(source: Source) -> Reading:
    banner = source.text.lstrip()[:200].split("\n", 1)[0].lower()
    lines, wanted = source.lines("%"), source.options.wanted
    size = next(lines, None)
    if size is None:
        raise InputError("The Matrix Market file has no line with its size.")
    negative_diagonal = _NEGATIVE_DIAGONAL.search(source.unfolded or source.text, 0, 200_000)
    as_qubo = wanted == "qubo" or (not wanted and bool(negative_diagonal))
    order, dense, mirrored = size.whole(0, "the number of rows"), "array" in banner, "symmetric" in banner
    (limits.VARIABLES if as_qubo else limits.VERTICES).check(order)
    if order != size.whole(1, "the number of columns") or "complex" in banner:
        raise size.error("the matrix must be square and real")
    skew = "skew" in banner
    if dense:
        promised = order * (order + 1 - 2 * skew) // 2 if mirrored else order * order
        places = ((i, j) for j in range(1, order + 1) for i in range(j + skew if mirrored else 1, order + 1))
        entry = (line.expect("one number", 1).number_at(0, "the entry") for line in lines)
        cells = Listing.of_rows([(*next(places, (0, 0)), value) for value in entry])
    else:
        promised = size.whole(2, "the number of entries")
        distinct = promised if mirrored else (promised + 1) // 2
        (limits.COUPLERS if as_qubo else limits.EDGES).check(distinct - order * as_qubo, at_least=not mirrored)
        form = ("a row and a column", 2) if "pattern" in banner else ("a row, a column and a number", 3)
        listed = [line.expect(*form) for line in lines]
        cells = listed_edges(source, listed, range(1, order + 1), ("the row", "the column", "the entry"))
        if "pattern" not in banner and None in cells.weights.values:
            raise NotFoldable("A folded line has no number.")
    check_promise(promised, len(cells), "entry")
    entries = cells.nonzero()
    if "pattern" in banner:
        entries = replace(entries, weights=entries.weights.map(settled))
    if mirrored and (skew or as_qubo):
        entries, mirrored = entries.with_opposites(negated=skew), False
    labels = range(1, order + 1)
    if not as_qubo:
        return graph_from_cells(source, labels, entries, mirrored)
    notes = ["Its diagonal has a negative entry, so it is read as a QUBO. A graph problem reads it as a graph."]
    return qubo_reading(source, labels, entries.rows(), notes=notes * (not wanted))
