from quboscope.language.forms import Linear, Quadratic
from quboscope.model.qubo import Term
from quboscope.views.derived_terms import derived_latex

ONES = dict.fromkeys(range(7), 1)


def typeset(left, right):
    return derived_latex(Term("t", "", (), [()], [Quadratic([(1, left, right)])]), "abcdefg")


def test_factors_that_differ_by_a_constant_end_in_the_same_variable():
    assert typeset(Linear(ONES), Linear(ONES, -1)) == r"(a + b + \dots + g)\,(a + b + \dots + g - 1\,)"


def test_the_dots_never_hide_the_only_difference_between_two_factors():
    expected = r"(a + b + \dots + d + \dots + g)\,(a + b + \dots - d + \dots + g)"
    assert typeset(Linear(ONES), Linear(ONES | {3: -1})) == expected
