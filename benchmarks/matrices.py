"""Symmetric matrices that fill a file, in each notation."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

Rows = list[list[int]]
_DIGITS = list("0123456789")


def _text(rows: Rows, between_cells: str, between_rows: str = "\n", cells: list[str] = _DIGITS) -> str:
    return between_rows.join(between_cells.join(map(cells.__getitem__, row)) for row in rows)


def _split(rows: Rows) -> str:
    labels = list(range(len(rows)))
    return f'{{"columns":{labels},"index":{labels},"data":[[{_text(rows, ",", "],[")}]]}}'


def _market(rows: Rows) -> str:
    return f"%%MatrixMarket matrix array integer general\n{len(rows)} {len(rows)}\n" + _text(rows, "\n")


# The order at which it nearly fills 20 MB, and the notation.
_NOTATIONS: dict[str, tuple[int, Callable[[Rows], str]]] = {
    "digits": (3100, lambda rows: _text(rows, " ")),
    "decimal commas": (2200, lambda rows: _text(rows, ";", cells=["0,0", *(f"{k},5" for k in range(9))])),
    "blanks for zeros": (4100, lambda rows: _text(rows, ",", cells=["", *_DIGITS[1:]])),
    "JSON": (2500, lambda rows: f"[[{_text(rows, ', ', '], [')}]]"),
    "pandas' split JSON": (3100, _split),
    "pandas' JSON": (1520, lambda rows: pd.DataFrame(rows).to_json()),
    "pandas' JSON records": (1520, lambda rows: pd.DataFrame(rows).to_json(orient="records")),
    "a dictionary of lists": (2500, lambda rows: repr(dict(enumerate(rows)))),
    "pandas' printout": (1800, lambda rows: pd.DataFrame(rows).to_string()),
    "MATLAB": (3100, lambda rows: f"[{_text(rows, ' ', '; ')}]"),
    "Matrix Market's array": (3100, _market),
}


def largest_matrices(edges: int) -> Iterator[tuple[str, str]]:
    """Each has about so many edges, with weights of one digit."""
    draw = np.random.default_rng(0)
    for name, (order, write) in _NOTATIONS.items():
        is_an_edge = draw.random((order, order)) < 2 * edges / order**2
        upper = np.triu(is_an_edge * draw.integers(1, 10, (order, order), dtype=np.int8), 1)
        yield name, write((upper + upper.T).tolist())
