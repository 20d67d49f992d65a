"""What a problem asks for, in words and, if it is a stated problem, in formulas over its variables."""

from collections.abc import Sequence
from typing import Any

from quboscope.case import Case
from quboscope.instances.program import Combination, Comparison, Rule
from quboscope.problems.stated.problem import StatedProblem
from quboscope.views.algebra import Tokens, polynomial, symbol

_MOST_SUMMANDS = 16
_MOST_ROWS = 6
_MOST_CONSTRAINTS = 8
_SIGNS = {">=": "≥", "<=": "≤", "==": "=", "!=": "≠"}
_TURNED = str.maketrans("<>≤≥", "><≥≤")


def rule_view(case: Case) -> dict[str, Any]:
    """`parts` holds [name, formulas]. `variables` holds [symbol, meaning]."""
    model, problem = case.model, case.problem
    meanings = [family.meaning(index) for family in model.families for index in family.indices]
    named = zip(model.labels, meanings, strict=True)
    return {
        "statement": problem.statement,
        "parts": _stated_parts(problem, case) if isinstance(problem, StatedProblem) else [],
        "variables": [[symbol(label), meaning] for label, meaning in named if not meaning.endswith(f"{label} is 1")],
    }


def _stated_parts(problem: StatedProblem, case: Case) -> list[tuple[str, list[Tokens]]]:
    program = problem.program(case.instance)
    labels = [variable.label for variable in program.variables]
    parts = []
    if program.objective:
        objective = polynomial(list(program.objective.items()), labels, _MOST_SUMMANDS)
        parts.append(("Maximise" if program.maximises else "Minimise", [objective]))
    for constraint in program.constraints[:_MOST_CONSTRAINTS]:
        formulas = [_rule(row.rule, labels) for row in constraint.rows[:_MOST_ROWS]]
        if len(constraint.rows) > _MOST_ROWS:
            formulas.append([("words", f"and {len(constraint.rows) - _MOST_ROWS:,} more")])
        parts.append((constraint.name, formulas))
    if len(program.constraints) > _MOST_CONSTRAINTS:
        parts.append((f"and {len(program.constraints) - _MOST_CONSTRAINTS:,} more", []))
    return parts


def _rule(rule: Rule, labels: Sequence[str]) -> Tokens:
    if isinstance(rule, Comparison):
        return _comparison(rule, labels)
    if not rule.parts:
        return [("words", "always true" if rule.needs_all else "never true")]
    tokens: Tokens = []
    for part in rule.parts:
        if tokens:
            tokens.append(("words", " and " if rule.needs_all else " or "))
        written = _rule(part, labels)
        tokens += [("plain", "("), *written, ("plain", ")")] if isinstance(part, Combination) else written
    return tokens


def _comparison(rule: Comparison, labels: Sequence[str]) -> Tokens:
    """What is added stands on the left, and what is subtracted on the right."""
    terms, sign = dict(rule.terms), _SIGNS.get(rule.relation, rule.relation)
    if all(number < 0 for monomial, number in terms.items() if monomial):
        terms, sign = {monomial: -number for monomial, number in terms.items()}, sign.translate(_TURNED)
    constant = terms.pop((), 0)
    left = [(monomial, number) for monomial, number in terms.items() if number > 0]
    right = [(monomial, -number) for monomial, number in [*terms.items(), ((), constant)] if number < 0]
    if constant > 0 and right:
        left.append(((), constant))
    elif constant > 0:
        right.append(((), -constant))
    return [*polynomial(left, labels, _MOST_SUMMANDS), ("sign", sign), *polynomial(right, labels, _MOST_SUMMANDS)]
