"""One row multiplied out as a student would do it, with every stage kept.

A long row has millions of products. So only those among a few of its variables are written, and the rest are counted.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, combinations, product, zip_longest

from quboscope.instances.program import Monomial, collected
from quboscope.language.forms import Linear, Quadratic
from quboscope.numeric import Number

Summand = tuple[Monomial, Number]


@dataclass(frozen=True)
class RowSteps:
    """`multiplied` has x² as (x, x), `reduced` has it as (x,), and `gathered` has each monomial once.

    They hold the products among `variables`. The row has `other_variables` more, in `other_summands` more products.
    """

    variables: list[int]
    multiplied: list[Summand]
    reduced: list[Summand]
    gathered: dict[Monomial, Number]
    other_variables: int
    other_summands: int


def steps_of(row: Quadratic, most_variables: int) -> RowSteps:
    forms = [row.linear, *(form for _, left, right in _products(row) for form in (left, right))]
    every = {place for form in forms for place, factor in form.coefficients.items() if factor}
    kept = _first_variables(row, most_variables)
    multiplied = list(_multiplied(row, kept))
    reduced = [(tuple(dict.fromkeys(monomial)), factor) for monomial, factor in multiplied]
    gathered = dict(sorted(collected(reduced).items(), key=lambda item: (not item[0], len(item[0]), item[0])))
    others = len(every) - len(kept), _summand_count(row) - len(multiplied)
    return RowSteps(sorted(kept), multiplied, reduced, gathered, *others)


def summands_of(form: Linear) -> list[Summand]:
    """The constant comes last, unless it spares a leading minus, as in 1 − x − y."""
    summands: list[Summand] = [((place,), factor) for place, factor in form.coefficients.items() if factor]
    if not form.constant:
        return summands
    if summands and summands[0][1] < 0 < form.constant:
        return [((), form.constant), *summands]
    return [*summands, ((), form.constant)]


def length(form: Linear) -> int:
    """How many summands it has."""
    return 1 if form.variable >= 0 else len(summands_of(form))


def _first_variables(row: Quadratic, most: int) -> set[int]:
    """The two factors of a product take turns, so that these variables do meet in it."""
    turns = (zip_longest(summands_of(left), summands_of(right)) for _, left, right in _products(row))
    first: set[int] = set()
    for monomial, _ in filter(None, chain(chain.from_iterable(chain.from_iterable(turns)), summands_of(row.linear))):
        if len(first) == most:
            break
        first.update(monomial)
    return first


def _products(row: Quadratic) -> Iterator[tuple[Number, Linear, Linear]]:
    return ((scale, left, right) for scale, left, right in row.products if scale)


def _multiplied(row: Quadratic, kept: set[int]) -> Iterator[Summand]:
    """A square gives each summand's square and then each pair twice, as in a² + b² + 2ab."""

    def among_kept(form: Linear) -> list[Summand]:
        return [summand for summand in summands_of(form) if kept.issuperset(summand[0])]

    for scale, left, right in _products(row):
        if not left.constant and kept.isdisjoint(left.coefficients):
            continue
        firsts = among_kept(left)
        if left is right:
            yield from ((monomial * 2, scale * a * a) for monomial, a in firsts)
            yield from ((u + v, 2 * scale * a * b) for (u, a), (v, b) in combinations(firsts, 2))
        else:
            yield from ((u + v, scale * a * b) for (u, a), (v, b) in product(firsts, among_kept(right)))
    yield from among_kept(row.linear)


def _summand_count(row: Quadratic) -> int:
    return length(row.linear) + sum(
        math.comb(length(left) + 1, 2) if left is right else length(left) * length(right)
        for _, left, right in _products(row)
    )
