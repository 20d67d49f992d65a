"""Says which rules an answer breaks, in the user's own names."""

from collections.abc import Iterator, Sequence

from quboscope.instances.program import Comparison, Constraint, Program, Row, Rule, holds, value_of, variables_of
from quboscope.language.forms import Entity
from quboscope.numeric import show
from quboscope.problems.problem import Violation
from quboscope.words import listing

_DEMANDS = {
    ">=": "needs", ">": "needs more than", "<=": "allows", "<": "needs less than", "==": "needs exactly",
    "!=": "must not have",
}  # fmt: skip
_MOST_NAMED = 5
_TURNED = {">=": "<=", ">": "<", "<=": ">=", "<": ">", "==": "==", "!=": "!="}


def violations_of(program: Program, values: Sequence[int]) -> Iterator[Violation]:
    for place, (variable, value) in enumerate(zip(program.variables, values, strict=True)):
        if place not in program.slack and not variable.low <= value <= variable.high:
            text = f"{variable.label} is {show(value)}, and must be from {show(variable.low)} to {show(variable.high)}"
            yield Violation(text, variables=(variable.label,))
    for constraint in program.constraints:
        yield from (_broken(program, constraint, row, values) for row in constraint.rows if not holds(row.rule, values))


def _broken(program: Program, constraint: Constraint, row: Row, values: Sequence[int]) -> Violation:
    where = f" on {row.place}" if row.place else ""
    labels = tuple(program.variables[place].label for place in sorted(variables_of(row.rule)))
    vertices = tuple(part.label for part in row.index if isinstance(part, Entity))
    text = f"{constraint.name} fails{where}: {_why(program, row.rule, values)}"
    if row.place.startswith(("edge ", "arc ")) and len(vertices) >= 2:
        return Violation(text, edges=((vertices[0], vertices[1]),), variables=labels)
    return Violation(text, vertices, variables=labels)


def _why(program: Program, rule: Rule, values: Sequence[int]) -> str:
    places = sorted(variables_of(rule))
    setting = listing((f"{program.variables[place].label} = {show(values[place])}" for place in places), _MOST_NAMED)
    if isinstance(rule, Comparison):
        # In a gate's rule, such as z == a + b - a*b, neither side's total means anything.
        is_gate = len(places) <= _MOST_NAMED and any(len(monomial) > 1 for monomial in rule.terms)
        return f"it does not hold for {setting}" if is_gate else _shortfall(rule, values)
    if not rule.parts:
        return "the data alone make it false"
    if rule.needs_all:
        return _why(program, next(part for part in rule.parts if not holds(part, values)), values)
    return f"none of its alternatives holds for {setting}"


def _shortfall(rule: Comparison, values: Sequence[int]) -> str:
    """What is added stands on the left, and what is subtracted on the right, with the constant."""
    terms, relation = rule.terms, str(rule.relation)
    if all(factor < 0 for monomial, factor in terms.items() if monomial):
        terms, relation = {monomial: -factor for monomial, factor in terms.items()}, _TURNED[relation]
    has = value_of({monomial: factor for monomial, factor in terms.items() if monomial and factor > 0}, values)
    return f"it has {show(has)}, and {_DEMANDS[relation]} {show(has - value_of(terms, values))}"
