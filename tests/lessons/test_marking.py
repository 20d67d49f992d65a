from dataclasses import replace
from fractions import Fraction
from itertools import product
from pathlib import Path

import networkx as nx
import pytest

from quboscope.formulations.toml_text import read_toml
from quboscope.instances.graph import graph_of
from quboscope.lessons import all_lessons
from quboscope.lessons.marking import mark
from quboscope.lessons.parameters import parameters_text, with_parameters
from quboscope.lessons.reader import read_lesson
from quboscope.workspace.edits import with_drawing
from quboscope.workspace.files import File, outside_qubo
from quboscope.workspace.inputs import for_sample
from quboscope.workspace.own_texts import text_in_use, with_draft_in_use
from quboscope.workspace.saved_files import from_file, to_file
from tests.problems.by_definition import subsets

STEPS = {step.title: step for lesson in all_lessons() for step in lesson.steps if step.exercise}
WIRELESS = read_lesson((Path(__file__).parent / "format_1" / "wireless.toml").read_text(encoding="utf-8"))


def marked(step, attempt):
    """As it is handed in: through a file."""
    return mark(step, from_file(to_file(attempt)))


def rewritten(step, old, new):
    start = step.setup.workspace
    assert old in text_in_use(start)
    return with_draft_in_use(replace(start, draft=text_in_use(start).replace(old, new)))


def test_no_exercise_is_solved_as_it_is_handed_out():
    assert {step.exercise.kind for step in STEPS.values()} == {"weight", "penalty", "break", "embed", "matrix"}
    assert {marked(step, step.setup.workspace).grade for step in STEPS.values()} <= {"wrong", "other"}


@pytest.mark.parametrize(
    ("weight", "grade"), [("0.2", "wrong"), ("1/4", "wrong"), ("0.26", "right"), ("1/3", "right"), ("0.34", "wrong")]
)
def test_the_trap_goes_in_the_range_that_the_lesson_derives(weight, grade):
    step = STEPS["Remove the trap"]
    assert marked(step, step.setup.workspace.with_weights({"C": weight})).grade == grade


def test_a_wide_gap_counts_only_where_the_qubo_is_right():
    step = STEPS["Open the gap"]
    low, good, high = (marked(step, step.setup.workspace.with_weights({"A": a})) for a in (0.1, 2.5, 8))
    assert (low.grade, good.grade, high.grade) == ("wrong", "right", "wrong")
    assert low.verdict.answers[0].violations and "at least 0.3" in high.reason


def test_a_bound_on_a_weight_is_exact():
    step = WIRELESS.steps[1]
    found = marked(step, step.setup.workspace.with_weights({"A": 1}))
    assert found.grade == "right"  # on a path of five, one mast leaves two sites out, and so costs 3 against 2
    assert "at most 1" in marked(step, step.setup.workspace.with_weights({"A": "1.000000000001"})).reason


def test_the_or_gate_is_marked_as_its_truth_table_says():
    step, grades = STEPS["Write an OR gate"], set()
    for k, m, n in product((0, 1, 2), (-1, -2, -3), (1, 2)):
        rows = {(a, b, z): a + b + n * z + k * a * b + m * (a + b) * z for a, b, z in product((0, 1), repeat=3)}
        true = {level for (a, b, z), level in rows.items() if z == (a or b)}
        fits = len(true) == 1 and all(level > min(true) for (a, b, z), level in rows.items() if z != (a or b))
        found = marked(step, rewritten(step, 'penalty = "0"', f'penalty = "a + b + {n}*z + {k}*a*b + {m}*(a + b)*z"'))
        assert found.grade == ("right" if fits else "wrong")
        grades.add(found.grade)
    assert grades == {"right", "wrong"}


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('penalty = "0"', "", "was derived for you"),
        ('must = "z == a + b - a*b"', 'must = "z >= 0"', "is not as the exercise gave it"),
        ("b = {}", "b = { to = 0 }", "The variable b"),
        ('penalty = "0"', 'penalty = "(z - a - b + a*b)**2"', "Variables: 4"),
    ],
)
def test_a_gate_cannot_be_had_by_changing_the_question(old, new, words):
    step = STEPS["Write an OR gate"]
    found = marked(step, rewritten(step, old, new))
    assert found.grade != "right" and words in found.reason


def test_a_penalty_that_suits_only_the_given_graph_gets_the_hunts_counterexample():
    step = STEPS["Write the missing penalty"]
    assert "(1 - x[u])" not in text_in_use(step.setup.workspace)
    right = marked(step, rewritten(step, 'sum = "0"', 'sum = "(1 - x[u]) * (1 - x[v]) for (u, v) in E"'))
    assert right.grade == "right" and "no proof" in right.detail
    wrong = marked(step, rewritten(step, 'sum = "0"', 'sum = "(1 - x[u] - x[v])**2 for (u, v) in E"'))
    assert wrong.grade == "wrong" and wrong.hunted and wrong.verdict.kind in ("wrong", "tie")
    assert "a graph of 3 vertices (edges 1–2, 1–3, 2–3)" in wrong.reason
    assert wrong.workspace.graph == wrong.workspace.case.graph != step.setup.workspace.graph


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[v for v in V if x[v]]", "[v for v in V if deg(v) == 2 and x[v]]"),
        ("[weights]", '[[requires]]\nthat = "n == 5"\notherwise = "no"\n[weights]'),
    ],
)
def test_a_formulation_cannot_fix_its_answer_or_refuse_the_hunts_inputs(old, new):
    step = STEPS["Write the missing penalty"]
    assert "not as the exercise gave it" in marked(step, rewritten(step, old, new)).reason


def test_a_text_with_a_fault_is_not_marked_by_the_last_good_one():
    step = STEPS["Write the missing penalty"]
    right = rewritten(step, 'sum = "0"', 'sum = "(1 - x[u]) * (1 - x[v]) for (u, v) in E"')
    assert marked(step, replace(right, draft="sum = (")).grade == "wrong"


def test_a_graph_breaks_the_square_just_when_brute_force_says_so():
    step, grades = STEPS["A test that passes"], set()
    for graph in nx.graph_atlas_g()[1:53:2]:

        def energy(chosen, graph=graph):
            return len(chosen) + (len(graph) + 1) * sum((1 - len(chosen & {v, *graph[v]})) ** 2 for v in graph)

        least = min(map(energy, subsets(graph)))
        best = min(len(chosen) for chosen in subsets(graph) if nx.is_dominating_set(graph, chosen))
        ground = [chosen for chosen in subsets(graph) if energy(chosen) == least]
        breaks = any(len(chosen) > best or not nx.is_dominating_set(graph, chosen) for chosen in ground)
        found = marked(step, with_drawing(step.setup.workspace, graph_of(graph.edges, graph.nodes), {}))
        assert found.grade == ("right" if breaks else "wrong")
        grades.add(found.grade)
    assert grades == {"right", "wrong"}


def test_a_formulation_is_not_broken_by_lowering_its_weight_or_removing_a_term():
    step = STEPS["A test that passes"]
    assert marked(step, step.setup.workspace.with_weights({"A": Fraction(1, 100)})).grade == "other"
    assert marked(step, replace(step.setup.workspace, without=("every vertex is dominated",))).grade == "other"


@pytest.mark.parametrize(
    ("chains", "grade", "words"),
    [
        ([(0,), (4,), (1,)], "wrong", "between x[a] and x[c] is missing"),
        ([(0, 1), (4,), (5,)], "wrong", "x[a]"),
        ([(0, 4), (1, 6), (5,)], "wrong", "at most 4"),
        ([(0, 4), (1,), (5,)], "right", "4 qubits"),
    ],
)
def test_the_triangle(chains, grade, words):
    step = STEPS["Embed a triangle"]
    found = marked(step, step.setup.workspace.with_own_chains(dict(zip(("x[a]", "x[b]", "x[c]"), chains, strict=True))))
    assert found.grade == grade and words in found.reason


@pytest.mark.parametrize(("adds", "grade"), [(True, "right"), (False, "wrong")])
def test_a_matrix_whose_code_overwrites_its_diagonal_is_wrong(adds, grade):
    step = STEPS["Check your own"]
    cells = {(v, v): 1 for v in range(1, 6)}
    for u, v in step.setup.workspace.graph.edges:
        cells |= {(w, w): cells[w, w] - 2 if adds else -1 for w in (u, v)} | {(u, v): 2}
    attempt = replace(step.setup.workspace, outside=outside_qubo(File(repr(cells), "Mine"))[0])
    assert marked(step, attempt).grade == grade


def test_an_answer_on_another_input_is_no_attempt():
    for step in STEPS.values():
        assert marked(step, for_sample("petersen", "stable-set")).grade == "other"


def test_an_answer_that_cannot_be_proven_in_time_is_neither_right_nor_wrong():
    setup = 'setup = { problem = "max-clique", formulation = "repaired", input = "%s" }\n'
    text = 'title = "T"\n[[steps]]\ntitle = "S"\n' + setup
    edges = "\\n".join(f"{u} {v}" for u, v in nx.gnp_random_graph(70, 0.5, seed=1).edges)
    (step,) = read_lesson(text % edges + 'exercise = { kind = "weight", task = "T" }').steps
    assert mark(step, step.setup.workspace, seconds=0.05).grade == "undecided"


def test_a_built_in_formulation_is_no_answer():
    step = STEPS["Write the missing penalty"]
    for borrowed in (("standard",), (None, 'problem = "vertex-cover"\nextends = "standard"')):
        assert "Write your own" in marked(step, step.setup.workspace.with_formulation(*borrowed)).reason


def own_exercise(setup, exercise, reveal=""):
    return read_lesson(
        f'title = "T"\n[[steps]]\ntitle = "S"\nreveal = "{reveal}"\n{setup}\nexercise = {exercise}'
    ).steps[0]


@pytest.mark.parametrize(
    ("hunt", "grade", "words"), [("", "right", "At A ="), (", hunt = 3", "wrong", "other names and sizes")]
)
def test_a_penalty_for_the_lessons_own_data_must_be_general_only_if_the_lesson_says_so(hunt, grade, words):
    problem = """
minimise = "sum(p[i] * x[i] for i in range(len(p)))"
data = { p = [3, 1, 4, 2] }
variables = { x = { over = "i for i in range(len(p))" } }
constraints = [{ name = "two", must = "sum(x[i] for i in range(len(p))) == 2", penalty = "0" }]
"""
    step = own_exercise(
        f"setup.problem = '''{problem}'''", f'{{ kind = "penalty", task = "T"{hunt} }}', "Now {a.verdict}."
    )
    found = marked(step, rewritten(step, '"0"', '"(x[0] + x[1] + x[2] + x[3] - 2)**2"'))
    assert found.grade == grade and words in found.reason
    assert found.reveal == ("Now right." if grade == "right" else "")


def test_items_break_a_formulation_as_a_graph_does():
    step = own_exercise('setup = { sample = "day-pack", weights = { C = 10 } }', '{ kind = "break", task = "T" }')
    start = step.setup.workspace
    text = parameters_text(start)
    assert text.splitlines()[:2] == ["values = [6, 5, 8, 9, 3]", "sizes = [2, 3, 6, 7, 4]"]
    assert marked(step, with_parameters(start, read_toml(text))).grade == "wrong"
    one_too_many = {"values": [50, 50], "sizes": [1, 1], "capacity": 1}  # it gains 50, and pays 10
    assert marked(step, with_parameters(start, one_too_many)).grade == "right"


@pytest.mark.parametrize(("bound", "grade"), [("", "right"), (", at_least = { gap = 0.1 }", "undecided")])
def test_a_fact_that_is_out_of_reach_does_not_make_an_answer_wrong(bound, grade):
    step = own_exercise('setup.sample = "cube"', f'{{ kind = "weight", task = "T"{bound} }}', "{a.gap}")
    found = marked(step, step.setup.workspace)
    assert found.grade == grade and "this QUBO has 24" in found.reason + found.reveal
