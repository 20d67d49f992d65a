"""What is on the screen is in the link."""

from playwright.sync_api import expect

from quboscope.instances.generators import generate
from quboscope.workspace.inputs import for_sample, with_input
from quboscope.workspace.links import from_link
from quboscope.workspace.saved_files import from_file


def linked(visitor):
    return from_link(visitor.page.url.partition("w=")[2])


def drawn_chains(visitor):
    return sorted(visitor.chip.locator("[data-chain]").evaluate_all("all => all.map((chain) => chain.dataset.chain)"))


def test_chains_and_the_tied_answer_survive_a_link_a_file_and_another_page(new_visitor):
    graph, _ = generate("Random", 9, 0.4)
    monday, tuesday = new_visitor(), new_visitor()
    monday.open(with_input(for_sample("house", "max-cut"), graph, {}, "Mine"))
    steps = monday.page.evaluate("history.length")
    monday.page.get_by_label("Next tied answer").click()
    expect(monday.panel("Graph")).to_contain_text("Ground state 2 of")
    monday.settle()
    shown = linked(monday).on_show
    assert shown.tie and len(shown.chains.embedding.chains) == len(drawn_chains(monday)) == 9
    assert monday.page.evaluate("history.length") == steps
    assert from_file(monday.download("Save workspace").decode()).on_show == shown
    tuesday.page.goto(monday.page.url)
    expect(tuesday.panel("Graph")).to_contain_text("Ground state 2 of")
    tuesday.go_to("Hardware")
    tuesday.type_into("Seed", "7")
    tuesday.type_into("Improve for, s", "0")
    tuesday.settle()
    later = linked(tuesday)
    assert (later.sampling.seed, later.sampling.improve_for, later.on_show) == (7, 0, shown)


def test_back_after_a_change_of_page_keeps_the_input(visitor):
    visitor.open()
    visitor.type_into("Edge list", "Ada Ben\nBen Cleo", "Control+Enter")
    expect(visitor.graph).to_contain_text("Cleo")
    for page in ("Debugger", "Workbench"):
        visitor.settle()
        visitor.go_to(page)
    visitor.settle()
    visitor.page.go_back()
    expect(visitor.main).to_contain_text("Check a matrix")
    visitor.settle()
    assert linked(visitor).graph.vertices == ("Ada", "Ben", "Cleo")
