"""The verdict on a QUBO from elsewhere, whose coefficients may be rounded and whose decoder may be a function."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from quboscope.analysis.verdicts.judgement import Judged, fault_of
from quboscope.analysis.verdicts.ties import search_ties
from quboscope.analysis.verdicts.verdict import Verdict, prove
from quboscope.case import Case
from quboscope.deadline import Deadline
from quboscope.model.weights import Weights
from quboscope.numeric import Number, magnitude, ratio
from quboscope.problems.outside.rounding import TOLERANCE, is_short

_NO_SEARCH = "The ties are too many to list, and those of a decode function cannot be searched."


class _TiesRemain(Exception):
    """Ends a proof before its search among the ties. It holds the verdict so far."""


def _stop(so_far: Verdict) -> None:
    raise _TiesRemain(so_far)


def prove_case(
    case: Case, weights: Weights, seconds: float, on_partial: Callable[[Verdict], object] = lambda _: None
) -> Verdict:
    """The verdict on a case's QUBO, whether that is its formulation's or from elsewhere."""
    proof = prove if case.outside is None else prove_outside
    return proof(case, weights, seconds, on_partial=on_partial)


def prove_outside(
    case: Case, weights: Weights, seconds: float, on_partial: Callable[[Verdict], object] = lambda _: None
) -> Verdict:
    assert case.outside is not None
    deadline = Deadline(seconds)
    try:
        verdict = prove(case, weights, seconds, on_partial=_stop if case.outside.decode else on_partial)
    except _TiesRemain as stopped:
        so_far: Verdict = stopped.args[0]
        return replace(so_far, reason=so_far.reason.replace("The search among them goes on.", _NO_SEARCH))
    if verdict.proven and verdict.optimum.status == "optimal" and case.problem.knows_purpose:
        return _within_rounding(case, weights, verdict, deadline)
    return verdict


def _energy_margin(case: Case, weights: Weights) -> Number:
    """How far apart rounding can put two energies that should be equal."""
    matrix = case.model.matrix(weights)
    values, uses = np.unique(matrix.numerators, return_counts=True)
    cells = [ratio(int(value), matrix.denominator) for value in values]
    rounded = sum(int(times) for cell, times in zip(cells, uses, strict=True) if not is_short(cell))
    return rounded * TOLERANCE * max(map(magnitude, cells), default=0)


def _within_rounding(case: Case, weights: Weights, verdict: Verdict, deadline: Deadline) -> Verdict:
    """Rounding must neither make a fault nor hide a tie, so the states just above the minimum are searched too."""
    assert case.outside is not None
    best = verdict.optimum.value
    assert best is not None
    leeway = 0 if is_short(best) else 10 * TOLERANCE * magnitude(best)

    def regraded(judged: Judged) -> Judged:
        is_near = judged.value is not None and magnitude(judged.value - best) <= leeway
        return replace(judged, optimal=True) if is_near else judged

    answers, margin = tuple(map(regraded, verdict.answers)), _energy_margin(case, weights)
    grades = {judged.optimal for judged in answers}
    is_regraded = grades != {judged.optimal for judged in verdict.answers}
    if not is_regraded and (not margin or len(grades) > 1):
        return verdict
    if len(grades) > 1:
        return _tie(case, verdict, answers)
    if is_regraded:
        reason = f"the ground states are optimal to within rounding, with {case.problem.value_text(best)}."
        verdict = replace(verdict, kind="right", standing="right", reason=reason, answers=answers)
    right = grades == {True}
    unfinished = "A decode function cannot be searched."
    if not case.outside.decode:
        bound = replace(verdict.optimum, value=best - leeway if case.problem.maximises else best + leeway)
        wanted = bound if right else verdict.optimum
        search = search_ties(case, case.model, weights, verdict.energy + margin, wanted, deadline, right=not right)
        if search.found:
            return _tie(case, verdict, (*answers, search.found))
        unfinished = search.unfinished
    if not unfinished or not verdict.complete:
        return verdict
    reason = f"{verdict.reason} Rounding may hide a tie with a {'wrong' if right else 'right'} answer. {unfinished}"
    return replace(verdict, reason=reason, complete=False, standing="right so far" if right else verdict.standing)


def _tie(case: Case, verdict: Verdict, answers: tuple[Judged, ...]) -> Verdict:
    ordered = tuple(sorted(answers, key=lambda judged: judged.optimal is not False))
    fault = fault_of(case, ordered[0], verdict.optimum)
    reason = f"right and wrong answers tie, to within the rounding of the coefficients. In one of them, {fault}."
    return replace(verdict, kind="tie", standing="tie", reason=reason, complete=True, answers=ordered)
