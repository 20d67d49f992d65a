"""Every state of a tiny model as a table: its bits, its answer, what the problem says of that, and its energies."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from quboscope.analysis.annealing.every_state import SECONDS_FOR_OPTIMUM, states_numbered
from quboscope.analysis.verdicts.judgement import Judged, judge
from quboscope.analysis.verdicts.knowledge import optimum_of
from quboscope.case import Case
from quboscope.model.qubo import Matrix, Model, combine, factor_of
from quboscope.model.weights import Weights
from quboscope.numeric import Number, ratio, show, show_apart, show_equal
from quboscope.problems.problem import Answer
from quboscope.problems.stated.problem import StatedProblem
from quboscope.views.algebra import symbol
from quboscope.words import count, listing, sentence

MOST_VARIABLES = 9

_MOST_FAULTS = 6


@dataclass(frozen=True)
class StateTable:
    """By state number. None of it depends on the weights."""

    states: list[Judged]
    meanings: list[str]


def state_table(case: Case) -> StateTable:
    size = case.model.size
    states = judge(case, states_numbered(range(2**size), size), optimum_of(case, SECONDS_FOR_OPTIMUM))
    return StateTable(states, [_meaning(case, state.answer) for state in states])


def _meaning(case: Case, answer: Answer) -> str:
    """A stated problem's answers all take one form here, so that they can be compared down the column."""
    if isinstance(case.problem, StatedProblem):
        return listing((f"{label}\u00a0=\u00a0{show(value)}" for label, value in answer), 12) or "all 0"
    return case.problem.describe(case.instance, answer)


def all_states_view(case: Case, weights: Weights, table: StateTable) -> dict[str, Any]:
    """The rows count upwards in binary, with the first variable as the highest bit, as a truth table does."""
    model, problem = case.model, case.problem
    terms = [(place, term) for place, term in enumerate(model.terms) if term.rows]
    by_term = [
        _energies(model, combine([(factor_of(term.weight, weights), model.term_matrix(place))], len(model.heads)))
        for place, term in terms
    ]
    totals = _energies(model, model.matrix(weights))
    ranks = {energy: rank for rank, energy in enumerate(sorted(set(totals)))}
    texts = dict(zip(ranks, show_apart(*ranks), strict=True))
    rows = [
        {
            "number": number,
            "bits": judged.state.tolist(),
            "meaning": table.meanings[number],
            "faults": [sentence(violation.text) for violation in judged.violations[:_MOST_FAULTS]],
            "faultCount": len(judged.violations),
            "value": _value(case, judged),
            "terms": [show(energies[number]) for energies in by_term],
            "total": texts[totals[number]],
            "rank": ranks[totals[number]],
            "flaw": _flaw(judged) if problem.knows_purpose else "",
        }
        for number, judged in enumerate(table.states)
    ]
    ground = [judged for judged, total in zip(table.states, totals, strict=True) if not ranks[total]]
    return {
        "variables": [
            {"label": label, "symbol": symbol(label), "isSlack": place not in model.decoder.support}
            for place, label in enumerate(model.labels)
        ],
        "terms": [
            {
                "name": term.name,
                "role": "cost" if term.is_cost else "penalty",
                "weight": show_equal(term.weight, weights[term.weight]) if term.weight else "",
            }
            for _, term in terms
        ],
        "rows": sorted(rows, key=lambda row: table.states[row["number"]].state.tolist()),
        "showsMeaning": not _answer_is_the_bits(case),
        "showsRule": _has_rule(case, table),
        "onlyRule": _only_rule(case),
        **_summary(case, table, ground, texts[min(totals)]),
    }


def _energies(model: Model, matrix: Matrix) -> list[Number]:
    states = states_numbered(range(2**model.size), model.size)
    return [ratio(numerator, matrix.denominator) for numerator in model.numerators_at(matrix, states)]


def _answer_is_the_bits(case: Case) -> bool:
    """Whether a column of answers would only repeat the bits, as it would in a gate's table."""
    if not isinstance(case.problem, StatedProblem):
        return not case.problem.knows_purpose
    variables = case.problem.program(case.instance).variables
    return all(v.is_bit for v in variables) and [v.label for v in variables] == case.model.labels


def _has_rule(case: Case, table: StateTable) -> bool:
    if isinstance(case.problem, StatedProblem) and not case.problem.program(case.instance).constraints:
        return any(judged.violations for judged in table.states)
    return case.problem.knows_purpose


def _only_rule(case: Case) -> str:
    """The rule's name if there is just one that a state can break. Then it heads its column."""
    if not isinstance(case.problem, StatedProblem):
        return ""
    program = case.problem.program(case.instance)
    names = [constraint.name for constraint in program.constraints for _ in constraint.rows]
    return names[0] if len(names) == 1 and all(variable.is_bit for variable in program.variables) else ""


def _value(case: Case, judged: Judged) -> str:
    problem = case.problem
    if judged.value is None or not problem.has_objective:
        return ""
    return problem.value_text(judged.value) + (", optimal" if judged.optimal else "")


def _flaw(judged: Judged) -> str:
    """What would be wrong with it as a ground state."""
    if judged.violations:
        return "breaks the rule"
    return "not optimal" if judged.optimal is False else ""


def _summary(case: Case, table: StateTable, ground: Sequence[Judged], energy: str) -> dict[str, str]:
    """`kind` is that of a verdict, for its colour."""
    text = f"{count(len(ground), 'ground state')} of {len(table.states):,}, at energy {energy}."
    broken = sum(bool(judged.violations) for judged in ground)
    worse = sum(judged.optimal is False for judged in ground) - broken

    def some(amount: int, one: str, several: str) -> str:
        if len(ground) == 1:
            return f" It {one}."
        if amount == len(ground):
            return f" All {several}."
        return f" Of these, {amount:,} {one if amount == 1 else several}."

    if not case.problem.knows_purpose:
        return {"kind": "minimum found", "summary": text}
    if all(judged.violations for judged in table.states):
        return {"kind": "infeasible", "summary": f"{text} No state keeps the rule."}
    if broken or worse:
        if broken:
            text += some(broken, "breaks the rule", "break the rule")
        if worse:
            text += some(worse, "is not optimal", "are not optimal")
        return {"kind": "wrong" if broken + worse == len(ground) else "tie", "summary": text}
    if not all(judged.optimal for judged in ground):
        return {"kind": "unknown", "summary": text + some(len(ground), "keeps the rule", "keep the rule")}
    if case.problem.has_objective:
        return {"kind": "right", "summary": text + some(len(ground), "is optimal", "are optimal")}
    text += some(len(ground), "keeps the rule", "keep the rule")
    left_out = {judged.answer for judged in table.states if judged.optimal} - {judged.answer for judged in ground}
    if left_out:
        return {"kind": "tie", "summary": f"{text} But the rule allows {count(len(left_out), 'more answer')}."}
    return {"kind": "right", "summary": text}
