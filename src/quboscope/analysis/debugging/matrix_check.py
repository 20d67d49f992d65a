"""Compares a matrix from elsewhere with the formulation's, and names a slip only if that explains every cell."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from quboscope.case import Case
from quboscope.instances.labels import Label
from quboscope.instances.polynomial import Polynomial
from quboscope.language.forms import Linear, Quadratic
from quboscope.model.qubo import UNWEIGHTED, Model, Term, factor_of
from quboscope.model.weights import Weights
from quboscope.numeric import Number, magnitude, ratio, show, show_apart, simplest
from quboscope.problems.outside.matching import twins_of
from quboscope.problems.outside.model import NO_WEIGHTS, Cells, cells_of, cells_term
from quboscope.words import count, listing, quote

Floats = NDArray[np.float64]

_TOLERANCE = 1e-9  # of each cell: the other program probably worked in floating point
_DUST = 1e-13  # of the largest cell
_COUPLER_SLIPS = {
    1: "",
    0.5: "The couplers are halved, as if one triangle of a symmetric matrix had been taken for the whole.",
    2: "The couplers are doubled, as if each had been entered in both triangles.",
}


@dataclass(frozen=True)
class Comparison:
    """`difference` is the loaded matrix minus the formulation's. None if the matrix has variables of its own."""

    findings: tuple[str, ...]
    difference: Model | None = None

    @property
    def same(self) -> bool:
        return not self.findings


@dataclass(frozen=True)
class _Guess:
    """A column of cells for each term, as they would be after the slips."""

    slips: tuple[str, ...]
    columns: Floats


def compare_with_formulation(case: Case, weights: Weights) -> Comparison:
    """For a case whose QUBO is from elsewhere. Weights that the formulation lacks are left out."""
    assert case.matching is not None
    model = case.as_formulated.model
    resolved = model.weights.resolve({name: value for name, value in weights.items() if name in model.weights.names})
    return compare_matrix(model, resolved, case.matching.matrix, twins_of(case.matching))


def compare_matrix(model: Model, weights: Weights, loaded: Polynomial, places: Mapping[Label, int]) -> Comparison:
    """`places` has the model's variable for each label that has one."""
    if own := [label for label in loaded.variables if label not in places]:
        extra = f"{count(len(own), 'variable')} that the formulation lacks ({listing(own, 4)})"
        return Comparison((f"The matrix has {extra}, so the two are not compared cell by cell.",))
    theirs, matrix = cells_of(loaded, places), model.matrix(weights)
    ours = {c: ratio(n, matrix.denominator) for c, n in zip(_cells(model), matrix.numerators.tolist(), strict=True)}
    offset, cells = ratio(matrix.offset, matrix.denominator), sorted(ours.keys() | theirs.keys())
    values = np.array([float(theirs.get(cell, 0)) for cell in cells])
    agrees = _agree(values, np.array([float(ours.get(cell, 0)) for cell in cells]))
    difference = {c: theirs.get(c, 0) - ours.get(c, 0) for c, same in zip(cells, agrees, strict=True) if not same}
    factors = np.array([float(factor_of(term.weight, weights)) for term in model.terms])
    findings: list[str] = []
    if difference:
        absent = sorted(set(range(model.size)) - set(places.values()))
        fit = _best_fit(
            model, list(_guesses(model, cells, values, absent)), values, factors, np.array([i != j for i, j in cells])
        )
        findings, factors = fit or ([_unexplained(model, ours, theirs, difference)], factors)
    offsets = [model.term_matrix(place).offset / model.expansions[place].denominator for place in range(len(factors))]
    wanted = _short(float(factors @ offsets))
    if magnitude(loaded.offset - wanted) > _TOLERANCE * max(magnitude(wanted), float(np.abs(values).max(initial=0))):
        given, right = show_apart(loaded.offset, wanted)
        found = f"{given}, not" if loaded.offset else "dropped: it should be"
        findings.append(f"The offset is {found} {right}. That shifts every energy, but changes no ground state.")
    term = cells_term("loaded minus formula", UNWEIGHTED, difference, loaded.offset - offset, "")
    return Comparison(tuple(findings), Model(model.families, [term], NO_WEIGHTS, model.decoder))


def _cells(model: Model) -> list[tuple[int, int]]:
    return list(zip(model.heads.tolist(), model.tails.tolist(), strict=True))


def _agree(first: Floats, second: Floats) -> NDArray[np.bool_]:
    return np.isclose(first, second, rtol=_TOLERANCE, atol=_DUST * np.abs(first).max(initial=0))


def _short(value: float) -> Number:
    return simplest(Fraction(f"{value:.10g}"))


def _unexplained(model: Model, ours: Cells, theirs: Cells, difference: Cells) -> str:
    i, j = next(iter(difference))
    found, wanted = show_apart(theirs.get((i, j), 0), ours.get((i, j), 0))
    differ = "1 cell differs" if len(difference) == 1 else f"{len(difference):,} cells differ"
    return f"No usual slip fits. {differ}: {model.labels[i]} × {model.labels[j]} is {found}, not {wanted}."


def _columns(model: Model, cells: list[tuple[int, int]]) -> Floats:
    row = {cell: place for place, cell in enumerate(cells)}
    columns = np.zeros((len(cells), len(model.terms)))
    own = _cells(model)
    known = [place for place, cell in enumerate(own) if cell in row]
    for place in range(len(model.terms)):
        columns[[row[own[k]] for k in known], place] = model.term_matrix(place).floats()[known]
    return columns


def _with_slack_negated(model: Model) -> Model:
    answer = set(model.decoder.support)

    def turned(form: Linear) -> Linear:
        return Linear({i: c if i in answer else -c for i, c in form.coefficients.items()}, form.constant)

    def term(old: Term) -> Term:
        rows = [Quadratic([(s, turned(a), turned(b)) for s, a, b in row.products], row.linear) for row in old.rows]
        return replace(old, rows=rows)

    return Model(model.families, map(term, model.terms), model.weights, model.decoder)


def _guesses(model: Model, cells: list[tuple[int, int]], values: Floats, absent: list[int]) -> Iterator[_Guess]:
    """The simplest first. Variables that the matrix lacks are missing from every one."""
    present = np.logical_not(np.isin(np.array(cells), absent).any(axis=1, keepdims=True))
    missing: tuple[str, ...] = ()
    if absent:
        are = "is" if len(absent) == 1 else "are"
        missing = (f"{count(len(absent), 'variable')} {are} missing: {listing([model.labels[i] for i in absent], 4)}.",)
    columns = _columns(model, cells) * present
    yield _Guess(missing, columns)
    if len(model.decoder.support) < model.size:
        slip = "The slack has the wrong sign: it is subtracted where the formulation adds it, or the reverse."
        yield _Guess((*missing, slip), _columns(_with_slack_negated(model), cells) * present)
    title = [family.title for family in model.families for _ in family.indices]
    blocks = np.array(
        [
            f"the diagonal of {title[i]}" if i == j else f"the couplers between {title[i]} and {title[j]}"
            for i, j in cells
        ]
    )
    if empty := sorted(set(blocks[columns.any(axis=1)]) - set(blocks[values != 0])):
        slips = (f"A block is missing: {block}." for block in empty)
        yield _Guess((*missing, *slips), columns * ~np.isin(blocks, empty)[:, None])


def _best_fit(
    model: Model, guesses: list[_Guess], values: Floats, wanted: Floats, coupled: NDArray[np.bool_]
) -> tuple[list[str], Floats] | None:
    """The slips and the terms' factors that give every cell. One factor on the whole is tried before one for each."""
    for guess in guesses:
        for by_term in (False, True):
            for coupling, slip in _COUPLER_SLIPS.items():
                columns = guess.columns * np.where(coupled, coupling, 1)[:, None]
                free = np.eye(len(wanted)) if by_term else wanted[:, None]
                factors = wanted + free @ np.linalg.lstsq(columns @ free, values - columns @ wanted, rcond=None)[0]
                if _agree(values, columns @ factors).all():
                    factors[np.abs(factors) < _DUST * np.abs(wanted).max()] = 0
                    slips = [*_factor_slips(model, factors, wanted, by_term), slip, *guess.slips]
                    return list(filter(None, slips)), factors
    return None


def _factor_slips(model: Model, factors: Floats, wanted: Floats, by_term: bool) -> Iterator[str]:
    if not by_term:
        scale = _short(factors[0] / wanted[0])
        if scale < 0:
            yield "The sign is flipped: this matrix is meant to be maximised."
        if magnitude(scale) != 1:
            effect = ", which changes no ground state" if scale > 0 else ""
            yield f"The whole matrix is scaled by {show(magnitude(scale))}{effect}."
        return
    for term, found, right in zip(model.terms, map(_short, factors), map(_short, wanted), strict=True):
        name, (has, needs) = f"The term {quote(term.name)}", show_apart(found, right)
        if found == 0:
            yield f"{name} is missing."
        elif found < 0:
            yield f"{name} has the wrong sign: its factor is {has}, not {needs}."
        elif found != right:
            yield f"{name} has {f'{term.weight} =' if term.weight else 'the factor'} {has}, not {needs}."
