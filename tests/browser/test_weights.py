import random

from playwright.sync_api import expect

from quboscope.workspace.inputs import for_sample
from tests.browser.visitor import middle


def test_verdict_tree_and_heatmap_follow_the_drag_before_the_release(visitor):
    visitor.open()
    expect(visitor.main).to_contain_text("Right exactly for A > 1,000,000")
    address, repaints = visitor.page.url, int(visitor.matrix.get_attribute("data-repaints"))
    assert frozenset("35") in visitor.red_edges()
    visitor.slide("A", 0.5, release=False)
    visitor.expect_verdict("wrong")
    assert frozenset("35") not in visitor.red_edges()
    expect(visitor.matrix).not_to_have_attribute("data-repaints", str(repaints))
    assert visitor.page.url == address
    visitor.page.mouse.up()
    visitor.settle()
    visitor.expect_verdict("wrong")
    assert visitor.page.url != address


def test_ranges_are_exact_and_a_click_shows_what_the_state_gains(visitor):
    visitor.open(for_sample("cube"), "weights")
    chart = visitor.panel("The ranges of A")
    expect(chart).to_contain_text("Right exactly for A > 1/4")
    visitor.page.mouse.click(*middle(chart.locator(".bars .point").first))
    visitor.expect_verdict("wrong")
    expect(visitor.main).to_contain_text("on “every vertex is dominated” and gains 2 on “weight of the set”")
    visitor.main.get_by_role("cell", name="A = 1/4").click()
    visitor.expect_verdict("tie")
    assert b"0,0.25,wrong" in visitor.download("CSV")
    for words in ("Sampling rates against A", "The low spectrum", "Gap on a chip"):
        expect(visitor.main).to_contain_text(words)
    visitor.main.get_by_text("Rules of thumb").click()
    expect(visitor.main).to_contain_text("Verma and Lewis")
    visitor.settle()
    visitor.main.get_by_role("row", name="Verma and Lewis").click()
    visitor.expect_verdict("right")


def test_a_click_on_the_phase_diagram_sets_both_weights(visitor):
    visitor.open(for_sample("lodewijks-clique"), "weights")
    chart = visitor.panel("Phase diagram of A and B")
    expect(chart).to_contain_text("exact region")
    chart.scroll_into_view_if_needed()
    area = chart.locator(".nsewdrag").bounding_box()
    visitor.page.mouse.click(area["x"] + 5, area["y"] + area["height"] - 5)
    visitor.expect_verdict("wrong")
    expect(visitor.verdict).to_be_in_viewport()
    assert all(float(visitor.page.get_by_label(f"Value of {name}").input_value()) < 0.5 for name in "AB")


def test_a_formulation_without_weights_offers_one_with_them(visitor):
    visitor.open(for_sample("house"), "weights")
    expect(visitor.main).to_contain_text("has no weights")
    visitor.press("Try the stable set")
    expect(visitor.main).to_contain_text("Right exactly for C > ")


def test_tuning_a_tour_gives_more_optimal_reads(visitor):
    """Tune runs on a clock. With seven towns it has reads enough even on a busy machine; the benchmark has twelve."""
    draw = random.Random(12)
    towns = [f"T{k},{draw.randrange(100)},{draw.randrange(100)}" for k in range(7)]
    visitor.open(for_sample("house", "travelling-salesman"), wait=False)
    visitor.tab("Paste")
    visitor.type_into("Paste a graph, a table, a matrix or a problem", "\n".join(["town,x,y", *towns]), "Control+Enter")
    visitor.press("Read it")
    expect(visitor.matrix).to_contain_text("36 variables")
    visitor.page.get_by_role("button", name="Tune").click()
    expect(visitor.main).to_contain_text("clearly better on fresh seeds", timeout=90_000)
    rows = (visitor.main.get_by_role("row", name=name).get_by_role("cell") for name in ("Before", "Tuned"))
    before, tuned = (float(row.nth(3).inner_text().rstrip("%")) for row in rows)
    assert tuned > before
    weight = visitor.page.get_by_label("Value of A")
    default = weight.input_value()
    visitor.main.get_by_role("button", name="Use these weights").click()
    expect(weight).not_to_have_value(default)
