import ast
import operator
import random
import re
from collections import Counter
from fractions import Fraction

import pytest

from quboscope.instances.graph import graph_of
from quboscope.instances.program import value_of
from quboscope.language.forms import Linear, Quadratic
from quboscope.model.qubo import factor_of
from quboscope.model.row_steps import steps_of
from quboscope.problems import formulations_of, problem_ids
from quboscope.views.term_cells import first_term, row_about, term_cells_view, terms_with_rows
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import with_input
from quboscope.workspace.own_texts import with_own_problem
from tests.problems.test_registry import random_cases

PATH = graph_of([("a", "b"), ("b", "c")], "abc")
OPERATIONS = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv, ast.Pow: pow,
}  # fmt: skip


def text_of(tokens):
    forms = {"sign": " {} ", "index": "[{}]", "power": "^{}"}
    return "".join(forms.get(kind, "{}").format(text) for kind, text in tokens).replace("\u202f", " ")


def formulas_of(view):
    steps = [step for step in view["steps"] if step["formula"]]
    return {step["name"]: [token for piece in step["formula"] for token in piece[0]] for step in steps}


def value_as_read(tokens, values):
    """What a reader makes of a formula. None if it is cut short or rounded."""
    if any(kind == "words" or (kind == "plain" and "≈" in text) for kind, text in tokens):
        return None
    parts = []
    for place, (kind, text) in enumerate(tokens):
        following = tokens[place + 1 : place + 2]
        if kind in ("name", "label"):
            parts.append(f"({values[text + text_of([token for token in following if token[0] == 'index'])]})")
        elif kind == "power":
            parts.append(f"**{text} ")
        elif kind != "index":
            parts.append(text.translate(str.maketrans("−[]·\u202f", "-()  ", ",")))
    arithmetic = re.sub(r"([\d)]) *(?=\()|(\)) *(?=\d)", r"\1\2*", "".join(parts))
    return worked_out(ast.parse(arithmetic, mode="eval").body)


def worked_out(node):
    if isinstance(node, ast.Constant):
        return Fraction(str(node.value))
    if isinstance(node, ast.UnaryOp):
        return -worked_out(node.operand)
    return OPERATIONS[type(node.op)](worked_out(node.left), worked_out(node.right))


def view_of(workspace, place=0, name=None):
    model = workspace.case.model
    term = next(term for term in model.terms if term.name == name) if name else first_term(model)
    return term_cells_view(model, workspace.resolved_weights(), term, place)


def test_the_row_of_a_vertex_is_worked_out_as_by_hand():
    view = view_of(with_input(Workspace("dominating-set"), PATH, {}, "A path").with_weights({"A": 2}))
    assert {name: text_of(tokens) for name, tokens in formulas_of(view).items()} == {
        "written": "A (1 − x[a] − x[b] + y[a,0])^2",
        "multiplied": "A [1 + x[a]^2 + x[b]^2 + y[a,0]^2 − 2x[a] − 2x[b] + 2y[a,0]"
        " + 2x[a] x[b] − 2x[a] y[a,0] − 2x[b] y[a,0]]",
        "reduced": "A [1 + x[a] + x[b] + y[a,0] − 2x[a] − 2x[b] + 2y[a,0] + 2x[a] x[b] − 2x[a] y[a,0] − 2x[b] y[a,0]]",
        "gathered": "−A x[a] − A x[b] + 3A y[a,0] + 2A x[a] x[b] − 2A x[a] y[a,0] − 2A x[b] y[a,0] + A",
    }
    assert [step["lands"] for step in view["steps"][4:7]] == [["0", "1", "3"], ["0,1", "0,3", "1,3"], [""]]
    middle = next(cell for cell in view["cells"] if cell["key"] == "1")  # b is in all three rows, and weighs 1
    assert (text_of(middle["own"]), text_of(middle["full"]), middle["value"]) == ("−A", "−3A + 1", "−5")
    assert [text_of(tokens) for _, tokens in middle["sources"]] == ["−A", "−2A", "1"]


@pytest.mark.parametrize("problem", problem_ids())
def test_all_rows_land_as_the_qubo_and_every_step_equals_its_row(problem):
    draw, read = random.Random(problem), 0
    for formulation in formulations_of(problem):
        case = max(random_cases(problem, formulation.name, 3), key=lambda case: case.model.size)
        model = case.model
        weights = {name: draw.randint(2, 9) for name in model.weights.names}
        matrix = model.matrix(weights)
        qubo = Counter({"": Fraction(matrix.offset, matrix.denominator)})
        for i, j, numerator in zip(model.heads, model.tails, matrix.numerators.tolist(), strict=True):
            qubo[f"{i}" if i == j else f"{i},{j}"] = Fraction(numerator, matrix.denominator)
        landed = Counter()
        for term in terms_with_rows(model):
            factor = factor_of(term.weight, weights)
            for row in term.rows:
                for monomial, number in steps_of(row, model.size).gathered.items():
                    landed[",".join(map(str, monomial))] += factor * number
            place, state = draw.randrange(len(term.rows)), [draw.randint(0, 1) for _ in model.labels]
            view, values = term_cells_view(model, weights, term, place), dict(zip(model.labels, state, strict=True))
            for tokens in formulas_of(view).values():
                value = value_as_read(tokens, values | weights)
                assert value in (factor * term.rows[place].at(state), None)
                read += value is not None
            for cell in view["cells"]:
                assert (value_as_read(cell["full"], weights) if cell["full"] else 0) in (qubo[cell["key"]], None)
        assert landed == qubo
    assert read


def test_a_few_variables_of_any_row_get_the_cells_that_the_whole_row_gives_them():
    draw = random.Random(0)

    def form():
        places = draw.sample(range(7), draw.randint(0, 5))
        return Linear(
            {place: Fraction(draw.randint(-2, 2), draw.randint(1, 3)) for place in places}, draw.randint(-1, 1)
        )

    for _ in range(200):
        square = form()
        row = Quadratic([(draw.randint(-2, 2), square, square), (draw.randint(-2, 2), form(), form())], form())
        whole, part = steps_of(row, 7), steps_of(row, 3)
        state = [draw.randint(0, 1) for _ in range(7)]
        assert value_of(whole.gathered, state) == row.at(state)
        assert (whole.other_variables, whole.other_summands) == (0, 0)
        assert part.gathered == {key: number for key, number in whole.gathered.items() if {*key} <= {*part.variables}}
        assert len(part.multiplied) + part.other_summands == len(whole.multiplied)
        assert len(part.variables) + part.other_variables == len(whole.variables)


def test_a_long_row_says_how_much_is_left_out():
    text = '[variables]\nx = { over = "i for i in range(30)" }\n'
    text += '[[constraints]]\nmust = "sum(x[i] for i in range(30)) == 3"'
    view = view_of(with_own_problem(Workspace(), text))
    formulas = {name: text_of(tokens) for name, tokens in formulas_of(view).items()}
    assert formulas["written"].endswith("x[11] − 3 + 18 more)^2")
    assert formulas["multiplied"].endswith(f"+ {31 * 32 // 2 - 45} more]")
    assert formulas["gathered"].endswith("+ 9A + the products with 22 more variables")
    assert view["note"] == "This row has 30 variables. Only 8 of them are followed here."


def test_the_row_of_a_selected_vertex_or_edge_is_found():
    text = """graph = "undirected"
[variables]
x = { over = "v for v in V" }
[[constraints]]
must = "x[u] + x[v] <= 1 for (u, v) in E"
"""
    cover, stated = (
        with_input(workspace, PATH, {}, "A path").case
        for workspace in (Workspace("vertex-cover"), with_own_problem(Workspace(), text))
    )
    for case in (cover, stated):
        selections = [["vertex:a"], ["vertex:c"], ["vertex:c", "vertex:b"], ["vertex:a", "vertex:c"]]
        assert [row_about(case, first_term(case.model), members) for members in selections] == [0, 1, 1, None]
