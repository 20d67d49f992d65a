"""Stating a problem of one's own on the page."""

from pathlib import Path

from playwright.sync_api import expect

from quboscope.instances.graph import Graph
from quboscope.workspace import Workspace

ROTA = Path(__file__).parents[1] / "reference" / "programs" / "rota.lp"
GUARDS = """title = "Guards"
graph = "undirected"
minimise = "sum(x[v] for v in V)"

[variables]
x = { over = "v for v in V" }

[[constraints]]
name = "each corridor is watched"
must = "x[u] + x[v] >= 1 for (u, v) in E"
"""


def test_a_problem_typed_for_a_drawn_graph_is_proven_and_a_faulty_penalty_is_not(visitor):
    places = {1: (0.0, 0.0), 2: (200.0, 0.0), 3: (100.0, 150.0), 4: (300.0, 150.0)}
    visitor.open(Workspace("max-cut", Graph((1, 2, 3, 4), ((1, 2), (2, 3), (2, 4))), places, origin="Your drawing"))
    visitor.tool("Draw")
    visitor.drag(visitor.vertex(3), visitor.vertex(1))
    visitor.expect_verdict("right", "cut 3")
    visitor.settle()
    visitor.choose("Problem", "Your own")
    visitor.expect_verdict("right", "objective 2")
    visitor.type_into("Problem text", GUARDS, commit="Control+Enter")
    expect(visitor.graph).to_contain_text("Red vertices have x = 1")
    visitor.expect_verdict("right", "both tied answers are optimal, with objective 2")

    visitor.type_into("Problem text", GUARDS + 'penalty = "x[u] * x[w]"', commit="Control+Enter")
    editor = visitor.panel("Formula editor")
    expect(editor).to_contain_text("Line 11")
    expect(editor).to_contain_text("The last good model stays")
    visitor.expect_verdict("right")
    visitor.type_into("Problem text", GUARDS + 'penalty = "x[u] * x[v]"', commit="Control+Enter")
    visitor.expect_verdict("wrong", "each corridor is watched fails on edge")
    expect(editor).to_contain_text("each corridor is watched fails on edge")

    visitor.settle()
    visitor.page.reload()
    visitor.expect_verdict("wrong", "each corridor is watched")
    visitor.press("Start from a template")
    visitor.press("On a table")
    visitor.expect_verdict("right", "objective 15")
    visitor.page.keyboard.press("Escape")
    visitor.type_into("need", "2, 2, 1, 1")
    visitor.expect_verdict("infeasible")
    visitor.choose("Formulation", "Your earlier problem")
    visitor.expect_verdict("wrong", "each corridor is watched")


def test_lowering_a_weight_of_an_lp_file_breaks_its_constraint_in_the_picture(visitor):
    visitor.open()
    visitor.upload(ROTA)
    visitor.expect_verdict("right", "objective 25")
    expect(visitor.graph).not_to_contain_text("⚠")
    expect(visitor.main).to_contain_text("so no slack is needed")
    visitor.type_into("Value of A", "2.5")
    visitor.expect_verdict("wrong", "cover fails on row cover_")
    expect(visitor.graph).to_contain_text("⚠")
    visitor.go_to("Debugger")
    expect(visitor.main).to_contain_text("A is too small")
