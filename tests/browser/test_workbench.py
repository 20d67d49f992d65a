import re

import pytest
from playwright.sync_api import expect

from quboscope.problems import get_problem, problem_ids
from quboscope.workspace.inputs import for_sample


def test_it_opens_on_figure_1_solved_and_on_one_screen(visitor):
    visitor.open()
    visitor.expect_verdict("right", "cost 1,000,003")
    assert visitor.verdict.get_attribute("role") == "status"
    assert frozenset("35") in visitor.red_edges()
    expect(visitor.chip.locator("[data-chain]")).to_have_count(45)
    for part in (visitor.graph, visitor.matrix, visitor.chip, visitor.page.get_by_role("group", name="Weights")):
        expect(part).to_be_in_viewport(ratio=1)
    first = visitor.red_edges()
    visitor.press("Next tied answer")
    expect(visitor.graph).to_contain_text("Ground state 2 of 2")
    assert visitor.red_edges() != first
    visitor.press("Try Lucas's version")
    visitor.expect_verdict("wrong", "vertex 1 has degree 3; the limit is 2")
    expect(visitor.graph.locator(".qs-stage [data-violation]")).to_have_attribute("data-vertex", "1")
    expect(visitor.graph).to_contain_text("True optimum")
    expect(visitor.sidebar).to_contain_text("Unsound")


def test_draw_a_graph_break_its_weight_and_follow_a_vertex(visitor):
    page = visitor.page
    visitor.open(for_sample("cube"))
    visitor.press("More tools")
    visitor.press("Clear and start drawing")
    visitor.expect_verdict("empty", "to add a vertex")
    stage = visitor.graph.locator(".qs-stage").bounding_box()
    for number, (across, down) in enumerate([(0.5, 0.5), (0.2, 0.2), (0.8, 0.2), (0.5, 0.85)], 1):
        page.mouse.click(stage["x"] + across * stage["width"], stage["y"] + down * stage["height"])
        expect(visitor.graph.locator(".qs-stage [data-vertex]")).to_have_count(number)
    places = [visitor.vertex(v) for v in (1, 2, 3, 4)]
    for leaf in places[1:]:
        visitor.drag(places[0], leaf)
    expect(page.get_by_role("textbox", name="Edge list")).to_have_value(re.compile(r"1 2\s+1 3\s+1 4"))
    visitor.expect_verdict("right", "weight 1")
    assert [visitor.vertex(v) for v in (1, 2, 3, 4)] == [pytest.approx(place, abs=1) for place in places]

    visitor.settle()
    visitor.slide("A", 0.1)
    visitor.settle()
    visitor.expect_verdict("wrong", "is not in the set")
    expect(visitor.main).to_contain_text("Condition not met")

    visitor.tool("Move")
    page.mouse.click(*visitor.vertex(1))
    expect(visitor.matrix).to_have_attribute("data-selected", "x[1] y[1,0] y[1,1]")
    chosen = visitor.chip.locator("[data-chain][data-selected]")
    assert [chain.get_attribute("data-chain") for chain in chosen.all()] == ["x[1]", "y[1,0]", "y[1,1]"]


def test_edits_undo_and_bad_input_keeps_the_drawing(visitor):
    page, edges = visitor.page, visitor.page.get_by_role("textbox", name="Edge list")
    visitor.open(for_sample("house", "stable-set"))
    x, y = visitor.vertex(1)
    visitor.drag((x, y), (x + 60, y + 10))
    visitor.settle()
    assert visitor.vertex(1) == pytest.approx((x + 60, y + 10), abs=12)
    page.mouse.dblclick(*visitor.vertex(1))
    visitor.type_into("Label", "roof")
    expect(edges).to_have_value(re.compile("roof.*2"))
    visitor.tool("Erase")
    page.mouse.click(*visitor.vertex("roof"))
    expect(edges).not_to_have_value(re.compile("roof"))
    visitor.press("Undo")
    expect(edges).to_have_value(re.compile("roof.*3"))
    visitor.type_into("Value of C", "plenty")
    expect(visitor.main).to_contain_text("Weight C must be a number")
    visitor.type_into("Edge list", "1 2 5\n2 3 heavy\n3 1 2", "Control+Enter")
    expect(visitor.sidebar.get_by_role("alert")).to_contain_text("heavy")
    visitor.upload({"name": "cut.gml", "mimeType": "text/plain", "buffer": b"graph [ node [ id 1 ] edge [ source"})
    expect(visitor.main.get_by_role("alert").first).to_contain_text("GML")
    expect(visitor.graph.locator(".qs-stage [data-vertex]")).to_have_count(5)
    visitor.expect_verdict("right", "size 2")


def test_an_item_is_added_in_the_table_and_back_undoes_it(visitor):
    visitor.open(for_sample("six-coins"))
    table = visitor.sidebar.get_by_test_id("stDataFrame").bounding_box()
    visitor.page.mouse.click(table["x"] + 100, table["y"] + table["height"] - 14)
    cell = visitor.page.locator("#portal textarea")
    cell.fill("21")
    cell.press("Enter")
    expect(visitor.matrix).to_contain_text("7 variables")
    expect(visitor.graph).to_contain_text("edited")
    visitor.settle()
    visitor.page.go_back()
    expect(visitor.matrix).to_contain_text("6 variables")


def test_terminals_are_chosen_by_clicking(visitor):
    visitor.open(for_sample("liu-dinneen-steiner"))
    visitor.expect_verdict("right", "cost 9")
    visitor.tool("Terminals")
    visitor.page.mouse.click(*visitor.vertex(3))
    visitor.expect_verdict("right", "cost 4")


def test_a_cell_explains_itself_a_read_goes_on_the_graph_and_the_pictures_follow_the_theme(visitor):
    visitor.open(for_sample("house", "stable-set"))
    visitor.matrix.locator(".qs-stage").press("ArrowRight")
    visitor.page.keyboard.press("ArrowRight")
    for words in ("x[1] × x[2] = 2", "vertex 2 is in the set", "+2 from C: no edge inside the set"):
        expect(visitor.matrix).to_contain_text(words)
    expect(visitor.graph.locator('[data-role="selected"]')).to_have_attribute("data-edges", "1-2")
    for form, value in (("Symmetric", "1"), ("Ising", "0.5")):
        visitor.matrix.get_by_label("Form").select_option(label=form)
        expect(visitor.matrix).to_contain_text(f"x[1] × x[2] = {value}")
    visitor.type_into("Show read", "7")
    expect(visitor.graph).to_contain_text("Simulated read 7")
    visitor.page.emulate_media(color_scheme="dark")
    for panel in (visitor.graph, visitor.chip):
        expect(panel.locator(".qs-stage svg > rect").first).to_have_attribute("fill", "#10151c")


def test_each_kind_of_problems_sample_is_proven_right_and_has_a_picture(visitor):
    visitor.open(for_sample("cube"))
    kinds = {(p.takes, p.entries_are_edges): p for p in map(get_problem, problem_ids())}
    for problem in kinds.values():
        sample = for_sample(problem.sample, problem.id)
        visitor.choose("Problem", problem.title)
        expect(visitor.graph).to_contain_text(sample.origin)
        expect(visitor.sidebar).to_contain_text(problem.statement[:30])
        expect(visitor.matrix).to_contain_text(f"{sample.case.model.size} variables")
        visitor.expect_verdict("minimum found" if problem.id == "qubo" else "right")
        expect(visitor.graph.locator('[data-grade="optimal"]')).to_be_visible()
        marks = '[data-chosen], [data-role="chosen"], [data-role="link"], [data-vertex] text + text, .point'
        expect(visitor.graph.locator(f".qs-stage :is({marks})").first).to_be_attached()
