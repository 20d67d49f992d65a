import re

import networkx as nx
import pytest

from quboscope.lessons import all_lessons
from quboscope.lessons.outcomes import Facts, work_out
from tests.problems.by_definition import subsets

STEPS = {step.title: step for lesson in all_lessons() for step in lesson.steps if not step.exercise}

# What each step's text goes on to explain, and figures from the papers or the reference results.
TAUGHT = {
    "A cut needs no rules": ("Five", "energy is −5"),
    "A first penalty": ("Two", "4 different sets"),
    "Too small": ("Not a dominating set", "comes to 1.6"),
    "A tie": ("A tie between right and wrong answers", ""),
    "Right": ("1/4", "A > 1/4"),
    "Too large": ("A = 0.6", ""),
    "Figure 1: a missing rule": ("No", "cost 1,000,003"),
    "Figure 2: a right answer is fined": ("No", "size 3"),
    "Figure 3: a fine that pays": ("Negative", "size 1"),
    "A correction corrected": ("No", "energy 3"),
    "A condition corrected": ("No", "not joined"),
    "One-hot slack": ("18", "worth 20"),
    "Unary slack": ("Unary slack", "17 variables"),
    "Binary slack": ("Binary", "9 variables"),
    "Chains": ("About 100", ""),
    "Broken chains": ("A large share", "proven right"),
    "Chain strength": ("Moderate: 0.5", ""),
    "Their QUBOs on their chip": ("About as many, or a little fewer", "7 of 7"),
    "Dominating sets, sampled": ("About one in a hundred", "67.1% to 1.1%"),
    "Edge covers, sampled": ("Nearly all", "93.6%"),
    "A limit on depth": ("There is no such tree", "costs 8"),
    "What depth costs": ("Far more than that", ""),
    "Beside the paper": ("All six", "6 of 6"),
    "A rule as an energy": ("Two", "with energy 0"),
    "An AND gate": ("No, it lets wrong states through", "has just 4"),
    "XOR needs a helper": ("Four", "6 couplers"),
    "Exactly one": ("$2A$", "3 pairs"),
    "The penalty against the cost": ("3, the lowest price", "A > 3"),
    "At most: slack": ("7", "6 variables"),
    "The landscape": ("One", "There is 1"),
    "Heat": ("Nearly all", ""),
    "Quantum annealing": ("T = 50", ""),
    "Barely enough": ("About two thirds", "66.5%, with a least gap of 0.0615"),
    "Far too much": ("C = 1.5", "0.361 at 1.5 and 0.0402 at 20"),
    "Half a coupler": ("No", "The couplers are halved"),
}


def test_each_step_is_checked_and_keeps_the_numbers_in_its_link():
    assert list(STEPS) == list(TAUGHT)
    shapes = ["".join("e" if step.exercise else "q" for step in lesson.steps) for lesson in all_lessons()]
    assert " ".join(shapes) == "qq qqqq qqqqq qqq qqqe qqq qqq qqqe qqqe qqqe qqe qee"


@pytest.mark.parametrize("title", TAUGHT)
def test_the_computed_answer_is_the_one_that_the_step_explains(title):
    step, (choice, figure) = STEPS[title], TAUGHT[title]
    outcome = work_out(step)
    assert [step.choices[key] for key in outcome.right] == [choice]
    assert figure in outcome.reveal
    assert not re.search(r"\{\w+\.\w+\}", Facts(step).filled(step.say) + outcome.reveal + step.question + step.attempt)


def test_figure_2s_best_answers_are_as_its_question_says():
    step = STEPS["Figure 2: a right answer is fined"]
    graph = step.workspaces["a"].graph.to_networkx()
    breakers = [
        removed
        for removed in subsets(graph)
        if removed == set(graph) or nx.is_forest(graph.subgraph(set(graph) - removed))
    ]
    best = [removed for removed in breakers if len(removed) == len(breakers[0])]
    assert len(best[0]) == 3 and "three vertices" in step.question
    assert all(graph.subgraph(removed).edges for removed in best)
