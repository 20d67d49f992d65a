import json

from playwright.sync_api import expect

from quboscope.formats.from_python import read_networkx
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import for_sample
from tests import reference
from tests.analysis.debugging.test_outside_check import tour_matrix, towns

MISSING_TERM = """
[[terms]]
name = "one degree"
weight = "A"
sum = "(1 - sum(z[v, j] for j in span(1, max_degree)))**2 for v in V"
"""


def append(visitor, text):
    visitor.page.get_by_label("Formulation text").press("Control+End")
    visitor.page.keyboard.type(text)


def test_typing_the_missing_term_mends_lucas_on_every_page(visitor):
    visitor.open(for_sample("figure-1").with_formulation("lucas"), "debugger")
    visitor.expect_verdict("wrong", "vertex 1 has degree 3")
    expect(visitor.main).to_contain_text("A rule that no term enforces")
    expect(visitor.main.get_by_role("group", name="Names in scope")).to_contain_text("max_degree")
    visitor.tab("Explain")
    expect(visitor.main).to_contain_text("No weights mend it")
    expect(visitor.main.get_by_role("row", name="Total")).to_contain_text("1,000,003")
    visitor.tab("Edit")
    append(visitor, MISSING_TERM)
    visitor.expect_verdict("right", "cost 1,000,003")
    visitor.settle()
    assert MISSING_TERM in visitor.download("Download the text").decode()
    visitor.go_to("Workbench")
    visitor.page.reload()
    expect(visitor.main).to_contain_text("one degree")
    visitor.expect_verdict("right")


def test_a_fault_points_at_its_line_and_the_last_good_model_stays(visitor):
    visitor.open(for_sample("house", "stable-set"), "debugger")
    append(visitor, '[[terms]]\nname = "odd"\nsum = "q[v] for v in V"')
    expect(visitor.main.locator(".qs-editor-status")).to_contain_text("term “odd”")
    expect(visitor.main.locator(".qs-code [data-error]")).to_have_text('sum = "q[v] for v in V"')
    visitor.expect_verdict("right", "size 2")
    visitor.settle()
    visitor.page.reload()
    expect(visitor.main.locator(".qs-code [data-error]")).to_have_text('sum = "q[v] for v in V"')
    visitor.main.get_by_text("no edge inside the set (C)").click()
    visitor.expect_verdict("wrong")
    expect(visitor.matrix).to_contain_text("0 couplers")
    visitor.press("Start from a template")
    expect(visitor.main.locator(".qs-code")).to_contain_text("Add a term for each rule")
    visitor.press("Upload a text")
    text = b'problem = "stable-set"\nextends = "standard"\n'
    upload = {"name": "mine.toml", "mimeType": "text/plain", "buffer": text}
    visitor.page.locator(".st-key-formulation_file input").set_input_files(upload)
    visitor.expect_verdict("right", "size 2")


def test_the_hunt_loads_a_counterexample_beside_the_right_answer(visitor):
    visitor.open(for_sample("lodewijks-k5", "max-clique").with_formulation("lucas"), "debugger")
    visitor.tab("Hunt")
    visitor.press("Hunt for a counterexample")
    found = visitor.panel("What the QUBO finds")
    expect(found).to_contain_text("Found by the hunt")
    expect(found.locator("[data-vertex]")).to_have_count(1)  # Δ = 0 leaves no size for a lone vertex
    expect(visitor.panel("What the problem wants")).to_contain_text("size 1")
    visitor.settle()
    visitor.page.reload()  # the way back is in the link
    visitor.tab("Hunt")
    visitor.press("Back to my input")
    expect(visitor.sidebar.get_by_role("textbox", name="Edge list")).to_contain_text("4 5")
    visitor.press("Switch to the repair")
    visitor.expect_verdict("right")
    visitor.tab("Compare")
    expect(visitor.main.get_by_role("row", name="Optimal reads")).to_contain_text("of 100")
    expect(visitor.main.get_by_role("row", name="Qubits on")).to_contain_text("longest chain")


def test_a_state_is_built_by_hand_and_completed(visitor):
    visitor.open(for_sample("house", "stable-set"), "debugger")
    visitor.tab("Probe")
    visitor.settle()
    visitor.page.mouse.click(*visitor.vertex(2))
    bit = visitor.main.get_by_role("button", name="x[1]")
    expect(bit).to_contain_text("+1")  # −1 for the vertex, and 2 for its edge to vertex 2
    visitor.press("Complete the rest")
    expect(visitor.graph).to_contain_text("Vertices 2 and 5")
    bit.click()
    expect(visitor.graph).to_contain_text("not feasible; energy −1")
    expect(visitor.main.get_by_role("row", name="u = 1, v = 2")).to_contain_text("no edge inside the set")


def test_the_printed_table_2_is_wrong_and_its_differing_cells_are_shown(visitor):
    printed = reference.MATRICES["dinneen_wang_table2"]["printed"]
    visitor.open(for_sample("star-15").with_weights({"A": 2}), "debugger")
    visitor.tab("Check a matrix")
    visitor.type_into("Or paste one", json.dumps(printed), "Control+Enter")
    visitor.press("Check the pasted one")
    for words in ("in their order", "No usual slip fits", "Wrong, as loaded"):
        expect(visitor.main).to_contain_text(words)
    expect(visitor.panel("Loaded minus formula").locator(".hm image")).to_be_attached()
    visitor.press("Try a paper's Table 2")
    expect(visitor.main).to_contain_text("Table 2 as printed is now the QUBO")


def test_square_tour_matrix_becomes_the_qubo_of_every_page(visitor):
    matrix = tour_matrix(lambda town, stop: f"c[{stop}][{town}]", 1)
    visitor.open(Workspace("travelling-salesman", read_networkx(towns()).graph), "debugger")
    visitor.tab("Check a matrix")
    visitor.type_into("Or paste one", json.dumps(matrix.to_serializable()), "Control+Enter")
    visitor.press("Check the pasted one")
    for words in ("This is a guess", "Wrong, as loaded", "times as strong"):
        expect(visitor.main).to_contain_text(words)
    visitor.page.get_by_text("Correct the matching").click()
    expect(visitor.main).to_contain_text("Instead: c[0][0]")
    visitor.press("Give the penalties a slider")
    visitor.settle()
    visitor.go_to("Workbench")
    visitor.expect_verdict("wrong", "has no stop")
    visitor.press("Back to the formulation")
    visitor.expect_verdict("right")
