"""CSV that a spreadsheet opens safely."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from quboscope.numeric import exact_text, to_json


class Verbatim(str):
    """A number that is written out already."""


def _cell(value: object) -> str:
    if isinstance(value, Fraction):
        return text if "/" not in (text := exact_text(value)) else repr(to_json(value))  # 1/3 would become a date
    if isinstance(value, str) and not isinstance(value, Verbatim) and re.match(r"'*[=+@#%-]", value.lstrip()):
        return "'" + value  # or a spreadsheet would run it as a formula
    return "" if value is None else str(value)


def csv_text(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows([_cell(value) for value in row] for row in [header, *rows])
    return out.getvalue()
