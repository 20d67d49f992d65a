from fractions import Fraction
from itertools import product

from quboscope.problems.stated.templates import templates
from quboscope.views.all_states import all_states_view, state_table
from quboscope.views.rule import rule_view
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import with_input
from quboscope.workspace.own_texts import with_own_problem
from tests.views.test_term_cells import PATH, text_of

GATE = next(text for text in templates().values() if "z == a * b" in text)


def table_of(workspace):
    return all_states_view(workspace.case, workspace.resolved_weights(), state_table(workspace.case))


def test_a_gate_reads_as_its_truth_table():
    table = table_of(with_own_problem(Workspace(), GATE).with_weights({"A": 1}))
    assert [variable["label"] for variable in table["variables"]] == ["a", "b", "z"]
    assert [(row["bits"], not row["faults"], row["total"], row["rank"] == 0) for row in table["rows"]] == [
        ([a, b, z], z == a * b, str(a * b - 2 * (a + b) * z + 3 * z), z == a * b)
        for a, b, z in product((0, 1), repeat=3)
    ]
    assert (table["onlyRule"], table["showsMeaning"], table["kind"]) == ("z is a AND b", False, "right")


def test_a_gate_with_a_wrong_penalty_is_told_by_the_rule():
    low, high = (table_of(with_own_problem(Workspace(), GATE.replace("3*z", f"{k}*z"))) for k in (2, 4))
    assert (low["kind"], low["rows"][-1]["rank"]) == ("tie", 0)
    assert "allows 3 more answers" in low["summary"]
    assert "allows 1 more answer" in high["summary"]


def test_a_ground_state_that_breaks_the_rule_is_marked_and_the_terms_add_up():
    table = table_of(with_input(Workspace("vertex-cover"), PATH, {}, "A path").with_weights({"A": "0.25"}))
    for row in table["rows"]:
        a, b, c = row["bits"]
        uncovered = (1 - a) * (1 - b) + (1 - b) * (1 - c)
        assert [*map(Fraction, row["terms"])] == [a + b + c, Fraction(uncovered, 4)]
        assert (Fraction(row["total"]), row["faultCount"]) == (a + b + c + Fraction(uncovered, 4), uncovered)
    (ground,) = [row for row in table["rows"] if row["rank"] == 0]
    assert (ground["bits"], ground["flaw"]) == ([0, 0, 0], "breaks the rule")
    assert "a–b" in ground["faults"][0]
    assert table["summary"] == "1 ground state of 8, at energy 0.5. It breaks the rule."


def test_slack_bits_are_marked_and_change_no_answer():
    table = table_of(with_input(Workspace("dominating-set"), PATH, {}, "A path"))
    assert [variable["isSlack"] for variable in table["variables"]] == [False] * 3 + [True] * 4
    assert {row["meaning"] for row in table["rows"] if row["bits"][:3] == [0, 1, 0]} == {"vertex b"}


def test_a_bare_matrix_has_no_rule_and_close_energies_look_different():
    table = table_of(Workspace("qubo").with_settings({"matrix": [["1.00000001", 0], [0, "1.00000002"]]}))
    assert (table["showsRule"], table["kind"]) == (False, "minimum found")
    assert len({row["total"] for row in table["rows"]}) == 4


def test_a_stated_rule_is_written_out():
    musts = ["2*a + n <= 3", "a >= b + 1", "1 > a + b", "n == 0 or a != b", "a + 1 >= 2*b"]
    text = 'maximise = "3*a - n"\n[variables]\na = {}\nb = {}\nn = { to = 2 }\n'
    text += "".join(f'[[constraints]]\nmust = "{must}"\n' for must in musts)
    parts = rule_view(with_own_problem(Workspace(), text).case)["parts"]
    assert parts[0][0] == "Maximise"
    written = ["3a − n", "2a + n ≤ 3", "a ≥ b + 1", "a + b < 1", "n = 0 or a ≠ b", "a + 1 ≥ 2b"]
    assert [text_of(formula) for _, (formula,) in parts] == written
