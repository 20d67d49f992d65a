"""Typesets a derived term, which has no formula of its own, by writing out its first row."""

import re
from collections.abc import Collection, Sequence
from itertools import islice

from quboscope.formulations.latex import latex_text, weight_latex
from quboscope.language.forms import Linear, Quadratic
from quboscope.model.qubo import Term
from quboscope.numeric import Number, magnitude, show

_MOST_PARTS = 4
_DOTS = 1, r"\dots"
_INDEXED = re.compile(r"([A-Za-z]\w*)\[([^\[\]]+)\]", re.ASCII)


def derived_latex(term: Term, labels: Sequence[str]) -> str:
    if not term.rows:
        return "0"
    first = _row(term.rows[0], labels)
    if len(term.rows) > 1:
        first += " + " + latex_text(f"{len(term.rows) - 1:,} more like it")
    return rf"{weight_latex(term.weight)}\,\bigl[{first}\bigr]" if term.weight else first


def _variable(label: str) -> str:
    indexed = _INDEXED.fullmatch(label)
    if indexed is None:  # a label such as 12 would read as a coefficient
        return weight_latex(label) if label[:1].isalpha() else f"x_{{{latex_text(label)}}}"
    return f"{weight_latex(indexed[1])}_{{{latex_text(indexed[2])}}}"


def _number(value: Number) -> str:
    if value.denominator == 2 and value.numerator == 1:
        return r"\tfrac12"
    return show(value).replace(",", "{,}").replace("≈", r"\approx ")


def _sum(parts: list[tuple[Number, str]], telling: Collection[str] = ()) -> str:
    """Factors and what they multiply. A long sum keeps its ends, its constant, and the parts that are `telling`."""
    last = max((place for place, (_, body) in enumerate(parts) if body), default=0)
    shown: list[tuple[Number, str]] = []
    for place, part in enumerate(parts):
        if len(parts) <= _MOST_PARTS or place < _MOST_PARTS - 2 or place >= last or part[1] in telling:
            shown.append(part)
        elif shown[-1] != _DOTS:
            shown.append(_DOTS)
    texts = []
    for factor, body in shown:
        size = "" if magnitude(factor) == 1 and body else _number(magnitude(factor)) + r"\,"
        texts.append(f"{'-' if factor < 0 else '+'} {size}{body}")
    return " ".join(texts).removeprefix("+ ") or "0"


def _parts(form: Linear, labels: Sequence[str]) -> list[tuple[Number, str]]:
    parts = [(factor, _variable(labels[place])) for place, factor in form.coefficients.items() if factor]
    return [*parts, (form.constant, "")] if form.constant else parts


def _row(row: Quadratic, labels: Sequence[str]) -> str:
    def factor(form: Linear, other: Linear) -> str:
        """The first variable in which it differs from the other factor is never left out."""
        if form.variable >= 0:
            return _variable(labels[form.variable])
        differing = (place for place, c in form.coefficients.items() if c and c != other.coefficients.get(place))
        return f"({_sum(_parts(form, labels), [_variable(labels[place]) for place in islice(differing, 1)])})"

    shown = [*row.products[:_MOST_PARTS], *row.products[_MOST_PARTS:][-1:]]
    products = [(s, f"{factor(a, a)}^2" if a is b else rf"{factor(a, b)}\,{factor(b, a)}") for s, a, b in shown]
    return _sum(products + _parts(row.linear, labels))
