"""The way from one row of a term to its cells of the matrix, as steps for the page."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from quboscope.case import Case
from quboscope.instances.program import Monomial
from quboscope.language.forms import Entity, Linear
from quboscope.model.qubo import Model, Term, factor_of
from quboscope.model.row_steps import RowSteps, Summand, length, steps_of, summands_of
from quboscope.model.weights import Weights
from quboscope.numeric import Number, ratio, show, show_equal
from quboscope.problems.stated.problem import StatedProblem
from quboscope.views.algebra import (
    Tokens,
    and_more,
    factors_of,
    in_weights,
    polynomial,
    sum_of,
    summand,
    symbol,
    weight_factors,
)
from quboscope.words import count, quote

MOST_VARIABLES = 8  # in the small matrix

_MOST_WRITTEN = 12  # summands of a bracket, and products of a row
_MOST_MULTIPLIED = 45  # the square of eight variables and a constant
_ROWS_OFFERED = 250  # before the chosen one, and after it
_LANDINGS = (
    (1, "diagonal", "A single variable lands on the diagonal", "Since x = x·x, its cell is in its own row and column."),
    (2, "pairs", "A pair lands above the diagonal", "Its cell is in the row of one and the column of the other."),
    (0, "offset", "The constant goes to the offset", "It adds the same to every state, so it needs no cell."),
)


def terms_with_rows(model: Model) -> list[Term]:
    return [term for term in model.terms if term.rows]


def first_term(model: Model) -> Term:
    """The one with most to show: a square, or else a product."""

    def interest(term: Term) -> tuple[bool, bool]:
        products = term.rows[0].products
        return any(left is right for _, left, right in products), bool(products)

    return max(terms_with_rows(model), key=interest)


def row_about(case: Case, term: Term, members: Collection[str]) -> int | None:
    """The first row for just these vertices or items, each as "kind:label", or else the first that is about them."""
    indices = term.indices
    if isinstance(case.problem, StatedProblem):  # a derived row is indexed by its place in words
        rules = case.problem.program(case.instance).constraints
        by_place = {(row.place,): row.index for rule in rules if rule.name == term.name for row in rule.rows}
        indices = [by_place.get(index, index) for index in indices]
    about = [{f"{part.kind}:{part.label}" for part in index if type(part) is Entity} for index in indices]
    fitting = [place for place, named in enumerate(about) if named.issuperset(members)]
    return min(fitting, key=lambda place: len(about[place]), default=None)


def term_cells_view(model: Model, weights: Weights, term: Term, place: int) -> dict[str, Any]:
    """`steps` are in order, and `cells` say by their `key` where each product lands."""
    steps = steps_of(term.rows[place], MOST_VARIABLES)
    shown = list(range(model.size)) if model.size <= MOST_VARIABLES else steps.variables
    monomials = [*(tuple(dict.fromkeys((i, j))) for i in shown for j in shown if i <= j), ()]
    offered = range(max(place - _ROWS_OFFERED, 0), min(place + _ROWS_OFFERED + 1, len(term.rows)))
    return {
        "terms": [other.name for other in terms_with_rows(model)],
        "term": term.name,
        "rows": [[other, term.row_name(other) or "the only row"] for other in offered],
        "row": place,
        "rowCount": len(term.rows),
        "variables": [[variable, symbol(model.labels[variable])] for variable in shown],
        "steps": _algebra(model.labels, term, place, steps) + _landings(steps),
        "cells": [_cell(model, weights, term, monomial, steps.gathered.get(monomial, 0)) for monomial in monomials],
        "weights": ", ".join(show_equal(name, value).replace(" ", "\u00a0") for name, value in weights.items()),
        "note": _extent(model, steps, len(shown)),
    }


def _key(monomial: Monomial) -> str:
    return ",".join(map(str, sorted(set(monomial))))


def _extent(model: Model, steps: RowSteps, shown: int) -> str:
    if steps.other_variables:
        return f"This row has {shown + steps.other_variables:,} variables. Only {shown} of them are followed here."
    if shown < model.size:
        return f"Only this row's variables are shown: {shown} of the matrix's {model.size:,}."
    return "This is the whole matrix."


def _written(labels: Sequence[str], term: Term, place: int) -> Tokens:
    row = term.rows[place]
    products = [product for product in row.products if product[0]]
    linear = summands_of(row.linear)
    shown = [_product(labels, *product) for product in products[:_MOST_WRITTEN]]
    shown += [(number, factors_of(monomial, labels)) for monomial, number in linear[:_MOST_WRITTEN]]
    if len(products) + len(linear) == 1:
        number, factors = shown[0]
        return summand(number, [*weight_factors(term.weight), *factors], is_first=True)
    opening, closing = _weighted(term)
    return opening + sum_of(shown) + and_more(len(products) + len(linear) - len(shown)) + closing


def _product(labels: Sequence[str], scale: Number, left: Linear, right: Linear) -> tuple[Number, list[Tokens]]:
    """A factor with one summand needs no brackets, and its number goes in front."""
    monomial: Monomial = ()
    brackets: list[Tokens] = []
    for summands in map(summands_of, (left, right)):
        if len(summands) == 1:
            monomial, scale = monomial + summands[0][0], scale * summands[0][1]
        else:
            brackets.append([("plain", "("), *polynomial(summands, labels, _MOST_WRITTEN), ("plain", ")")])
    if brackets and left is right:
        brackets = [[*brackets[0], ("power", "2")]]
    return scale, factors_of(monomial, labels) + brackets


def _weighted(term: Term) -> tuple[Tokens, Tokens]:
    """What stands before and after a sum that the weight multiplies."""
    if not term.weight:
        return [], []
    return [("name", term.weight), ("plain", "\u202f[")], [("plain", "]")]


def _algebra(labels: Sequence[str], term: Term, place: int, steps: RowSteps) -> list[dict[str, Any]]:
    """A step that would change nothing is left out. A formula's pieces are [tokens, the key of a cell, marked]."""
    opening, closing = _weighted(term)
    squared = [len(monomial) > len(set(monomial)) for monomial, _ in steps.multiplied]

    def long_sum(summands: Sequence[Summand], marks: Sequence[bool]) -> list[Any]:
        pieces = [
            [summand(number, factors_of(monomial, labels), not k), _key(monomial), marks[k]]
            for k, (monomial, number) in enumerate(summands[:_MOST_MULTIPLIED])
        ]
        return [[opening], *pieces, [and_more(len(summands) - len(pieces) + steps.other_summands) + closing]]

    found = [_step("written", "The row as written", term.about, [[_written(labels, term, place)]])]
    brackets = [(left, right) for _, left, right in term.rows[place].products if max(length(left), length(right)) > 1]
    if brackets:
        if all(left is right for left, right in brackets):
            words = "Multiply the square out", "Each summand is squared, and each pair of summands comes twice."
        else:
            words = "Multiply out", "Each summand of one factor meets each summand of the other."
        found.append(_step("multiplied", *words, long_sum(steps.multiplied, [False] * len(squared))))
    if any(squared):
        why = "A variable is 0 or 1, and both are their own squares."
        found.append(_step("reduced", "Use x² = x", why, long_sum(steps.reduced, squared)))
    pieces: list[Any] = [
        [summand(number, [*weight_factors(term.weight), *factors_of(monomial, labels)], not k), _key(monomial)]
        for k, (monomial, number) in enumerate(steps.gathered.items())
    ] or [[sum_of([])]]
    if steps.other_variables:
        pieces.append(
            [[("sign", "+"), ("words", f"the products with {count(steps.other_variables, 'more variable')}")]]
        )
    title = "Gather like products" if len(steps.gathered) < len(steps.reduced) else "List the products"
    why = "The weight multiplies each of them." if term.weight else "This term has no weight."
    return [*found, _step("gathered", title, why, pieces)]


def _landings(steps: RowSteps) -> list[dict[str, Any]]:
    found = []
    for degree, name, title, why in _LANDINGS:
        if keys := [_key(monomial) for monomial in steps.gathered if len(monomial) == degree]:
            found.append(_step(name, title, why) | {"lands": keys})
    why = "Each cell of the full matrix is the sum of all that lands in it. Point at one to see its parts."
    return [*found, _step("full", "Add the other rows and terms", why)]


def _step(name: str, title: str, why: str, formula: Sequence[Any] = ()) -> dict[str, Any]:
    return {"name": name, "title": title, "why": why, "formula": formula, "lands": []}


def term_amounts(model: Model, monomial: Monomial) -> list[Number]:
    """What each term puts in a monomial's cell, before its weight. The empty monomial's cell is the offset."""
    amounts = []
    for expansion in model.expansions:
        numerator = expansion.offset
        if monomial:
            cell = monomial[0] * model.size + monomial[-1]
            at = int(np.searchsorted(expansion.cells, cell))
            is_there = at < len(expansion.cells) and expansion.cells[at] == cell
            numerator = int(expansion.numerators[at]) if is_there else 0
        amounts.append(ratio(numerator, expansion.denominator))
    return amounts


def _cell(model: Model, weights: Weights, term: Term, monomial: Monomial, own: Number) -> dict[str, Any]:
    """`sources` says where the full cell's content comes from, as [words, tokens]."""
    full: dict[str, Number] = {}
    sources = [["this row", in_weights({term.weight: own})]] if own else []
    amounts = zip(model.terms, term_amounts(model, monomial), strict=True)
    for other, amount in sorted(amounts, key=lambda pair: pair[0] is not term):
        full[other.weight] = full.get(other.weight, 0) + amount
        words, rest = ("this term's other rows", amount - own) if other is term else (quote(other.name), amount)
        if rest:
            sources.append([words, in_weights({other.weight: rest})])
    value = sum(amount * factor_of(weight, weights) for weight, amount in full.items())
    return {
        "key": _key(monomial),
        "product": sum_of([(1, factors_of(monomial, model.labels))]),
        "own": in_weights({term.weight: own}) if own else None,
        "full": in_weights(full) if sources else None,
        "sources": sources,
        "value": show(value),
        "isWeighted": any(weight and amount for weight, amount in full.items()),
    }
