from playwright.sync_api import expect

from quboscope.instances.graph import graph_of
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import with_input
from quboscope.workspace.links import code_in, from_link
from tests.browser.visitor import middle


def test_both_anneals_play_and_the_landscape_follows_the_weight(visitor):
    ring = graph_of([(v, (v + 1) % 5) for v in range(5)], range(5))
    visitor.open(with_input(Workspace("stable-set"), ring, {}, "A ring"), "annealing")
    head, words = visitor.page.get_by_role("slider", name="Play head"), visitor.page.locator(".qs-play-head output")
    landscape = visitor.panel("The landscape")
    expect(visitor.graph).to_contain_text("optimal")
    head.fill("90")
    expect(visitor.panel("Temperature").locator(".qs-marker")).to_have_text("900")
    visitor.press("Play")
    expect(words).to_contain_text("Sweep 1,000")

    visitor.page.get_by_text("Quantum", exact=True).click()
    expect(visitor.panel("The lowest levels of H(s)")).to_contain_text("The least gap is 1.6, at s = 0.67.")
    assert from_link(code_in(visitor.page.url)).annealing.is_quantum
    head.fill("0")
    expect(words).to_contain_text("optimal 15.6%")  # 5 of the 32 states
    head.fill("90")
    visitor.press("Play")
    expect(words).to_contain_text("s = 1.00 · optimal 99.8%")

    visitor.page.mouse.click(*middle(landscape.locator('[data-minimum="5"] circle')))
    expect(visitor.graph).to_contain_text("The clicked state")
    expect(visitor.graph).to_contain_text("energy −2")
    cheats = landscape.locator('[data-grade="infeasible"]')
    before = cheats.get_attribute("d")
    visitor.slide("C", 0.2, release=False)
    expect(cheats).not_to_have_attribute("d", before)
    visitor.page.mouse.up()
    expect(visitor.panel("The least gap against C")).to_contain_text("a ground state is wrong")
