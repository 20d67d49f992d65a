"""nauty's graph6 and sparse6, with one graph on each line."""

import re

import numpy as np

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.column import Column
from quboscope.inputs.graph import GraphBuilder
from quboscope.inputs.listing import Listing
from quboscope.inputs.readers.source import Source, numbered_names, pick_instance
from quboscope.inputs.reading import Reading

_MOST_INSTANCES = 1_000_000


def read_graph6(source: Source) -> Reading:
    limits.Limit("The file", "graphs", _MOST_INSTANCES).check(source.text.count("\n") - 1, at_least=True)
    codes, place = re.sub(r">>(graph|sparse)6<<", "", source.text).split(), f"Graph {source.options.instance}"
    code = pick_instance(codes, source.options.instance)
    if not re.fullmatch(r":?[?-~]+", code):
        raise InputError(f"{place} has characters that graph6 does not use.")
    digits = [ord(sign) - 63 for sign in code.removeprefix(":")[:8]]
    start, stop = (0, 1) if digits[0] < 63 else (1, 4) if digits[1:2] != [63] else (2, 8)
    order = sum(digit << 6 * k for k, digit in enumerate(reversed(digits[start:stop])))
    limits.VERTICES.check(order)
    builder = GraphBuilder(source.direction(False))
    builder.add_vertices(range(order))
    edges = _sparse(code, order, place) if code.startswith(":") else _dense(code[stop:], order, place)
    builder.add_edges(edges)
    return Reading(graph=builder.graph(), notes=tuple(builder.notes()), instances=numbered_names(len(codes)))


def _dense(code: str, order: int, place: str) -> Listing:
    """Six bits to a digit, down each column of the upper triangle. networkx visits every zero bit in Python."""
    digits = np.frombuffer(code.encode(), dtype=np.uint8) - 63
    cells = order * (order - 1) // 2
    if len(digits) != (cells + 5) // 6:
        raise InputError(f"{place} is not valid graph6: its length does not suit {order:,} vertices.")
    limits.EDGES.check(int(np.bitwise_count(digits).sum()))
    filled = np.flatnonzero(digits)
    which, bit = np.nonzero(np.unpackbits(digits[filled, None], axis=1)[:, 2:])
    ones = (ones := 6 * filled[which] + bit)[ones < cells]
    starts = np.cumsum(np.arange(order))
    columns = np.searchsorted(starts, ones, side="right")
    rows = ones - starts[columns - 1]
    by_row = np.lexsort((columns, rows))
    return Listing.of(Column.of(rows[by_row].tolist()), Column.of(columns[by_row].tolist()))


def _sparse(code: str, order: int, place: str) -> Listing:
    import networkx as nx

    steps = 6 * (len(code) - 9) // (max(order - 1, 1).bit_length() + 1)  # each is an edge, or moves to a vertex
    limits.EDGES.check(steps - order, at_least=True)
    try:
        edges = list(nx.from_sparse6_bytes(code.encode()).edges())
    except (nx.NetworkXError, ValueError, IndexError) as error:
        raise InputError(f"{place} is not valid sparse6: {error}.") from None
    return Listing.of_rows([(u, v, None) for u, v in edges])
