"""Does what each step's “Try it” says, and looks for what it promises."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np
import pytest

from quboscope.analysis.annealing.landscape import landscape_of
from quboscope.analysis.annealing.settings import Annealing
from quboscope.analysis.annealing.thermal import thermal_run
from quboscope.analysis.debugging.hunt import hunt
from quboscope.analysis.verdicts.judgement import judge
from quboscope.lessons import all_lessons
from quboscope.lessons.facts import Results

STEPS = {step.title: step for lesson in all_lessons() for step in lesson.steps}


def tried(title, time=None, settings=None, sampling=None, **weights):
    setup = STEPS[title].setup
    workspace = setup.workspace.with_settings(settings) if settings else setup.workspace
    workspace = replace(workspace.with_weights(weights), sampling=replace(workspace.sampling, **(sampling or {})))
    return Results(replace(workspace, annealing=Annealing(time=time)) if time else workspace)


def table(results):
    """Each state's energy, and whether it keeps the rule."""
    model = results.case.model
    states = np.array(list(product((0, 1), repeat=model.size)), dtype=np.int8)
    judged, matrix = judge(results.case, states, results.verdict.optimum), model.matrix(results.weights)
    return [(model.energy(matrix, each.state), not each.violations) for each in judged]


def cells(results):
    model, matrix = results.case.model, results.case.model.matrix(results.weights)
    places = zip(model.heads.tolist(), model.tails.tolist(), matrix.numerators.tolist(), strict=True)
    return {(i, j): Fraction(value, matrix.denominator) for i, j, value in places}


@pytest.mark.parametrize(
    ("title", "weights", "words"),
    [
        ("A first penalty", {"C": "0.9"}, "edge"),
        ("Unary slack", {"C": "0.01"}, "12"),
        ("The penalty against the cost", {"A": 2}, "it has 0"),
        ("At most: slack", {"A": 1}, "the load is at most 5 fails"),
    ],
)
def test_a_lower_weight_breaks_the_rule_that_is_named(title, weights, words):
    assert tried(title).verdict.is_right
    assert words in tried(title, **weights).verdict.answers[0].violations[0].text


@pytest.mark.parametrize("title", ["Too small", "A condition corrected"])
def test_a_higher_weight_turns_the_verdict(title):
    assert (tried(title).verdict.kind, tried(title, A=50).verdict.kind) == ("wrong", "right")


def test_the_diagonal_of_a_cut_holds_the_degrees():
    results = tried("A cut needs no rules")
    graph = results.case.graph
    assert [-cells(results)[k, k] for k in range(5)] == [len(graph.neighbours[v]) for v in sorted(graph.vertices)]


def test_the_hunt_breaks_the_correction():
    assert hunt(replace(tried("A correction corrected").case, graph=None, settings={}), seconds=30).found


def test_the_reads_follow_the_weight():
    assert tried("Too large", A=100).optimal_rate < tried("Too large").optimal_rate / 2
    assert "reads" in STEPS["Dominating sets, sampled"].panels
    assert tried("Dominating sets, sampled", A="0.6").optimal_rate > 2 * tried("Dominating sets, sampled").optimal_rate


def test_the_strongest_chains_on_the_slider_do_not_break():
    strongest = float(STEPS["Broken chains"].slider["values"][-1])
    assert tried("Broken chains", sampling={"chain_strength": strongest}).on_chip.chain_break_rate == 0


def test_the_matrix_grows_with_the_depth():
    sizes = [tried("A limit on depth", settings={"depth": depth}).case.model.size for depth in (1, 2, 3, 4)]
    assert sizes == sorted(set(sizes))


def test_the_gates_tables():
    assert set(table(tried("A rule as an energy", A=5))) == {(0, True), (5, False)}
    assert table(tried("An AND gate")).count((0, False)) == 2
    assert {energy for energy, holds in table(tried("XOR needs a helper")) if holds} == {0, 4}


def test_the_square_lands_as_the_step_says():
    prices = [5, 3, 4]
    expected = {(i, j): prices[i] - 7 if i == j else 14 for i in range(3) for j in range(i, 3)}
    assert cells(tried("Exactly one", A=7)) == expected


def test_the_trap_is_the_two_hosts_and_a_quick_run_can_end_there():
    results = tried("The landscape")
    case, walls = results.case, landscape_of(results.case, results.weights, 10).walls
    (trap,) = (state for state, wall in walls.items() if wall is not None)
    assert {label for place, label in enumerate(case.model.labels) if trap >> place & 1} == {"x[H1]", "x[H2]"}
    ends = [thermal_run(case, results.weights, Annealing(10, seed=seed)).answers[-1] for seed in range(10)]
    assert {"H1", "H2"} in [set(end.answer) for end in ends] and any(end.optimal for end in ends)


def test_a_slower_anneal_and_a_wider_gap():
    assert tried("Quantum annealing").quantum_rate < 0.2 and tried("Quantum annealing", time=50).quantum_rate > 0.99
    assert tried("Barely enough", C="1.5").gap > 5 * tried("Barely enough").gap
    gaps = {weight: tried("Far too much", C=weight).gap for weight in ("1.2", "1.5", "3")}
    assert max(gaps, key=gaps.get) == "1.5"


def test_the_pasted_matrix_is_what_the_code_in_the_step_builds():
    results = tried("Half a coupler")
    expected = {}
    for u, v in results.case.graph.edges:
        for cell, amount in (((u, u), -1), ((v, v), -1), ((u, v), 1)):
            expected[cell] = expected.get(cell, 0) + amount
    assert {(u, v): value for u, v, value in results.case.outside.matrix.entries} == expected
