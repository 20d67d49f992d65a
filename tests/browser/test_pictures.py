"""The answer on a user's own graph: on the page, enlarged, saved, in the report and in a notebook."""

import csv
import random
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from playwright.sync_api import expect

import quboscope
from quboscope.analysis.verdicts.verdict import prove
from quboscope.views.exports.report import html_report
from quboscope.workspace import Workspace
from quboscope.workspace.files import file_at, with_file
from quboscope.workspace.inputs import for_sample

TOWNS = Path(__file__).with_name("towns.csv")
ROADS = list(csv.reader(TOWNS.read_text(encoding="utf-8").splitlines()))[1:]
NAMES = {town for road in ROADS for town in road[:2]}
SCREENS = [{"width": 1440, "height": 900}, {"width": 1280, "height": 720}]
PLACES = ["Wellington", "Mount Maunganui", "Ōtorohanga", "Whakarewarewa", "Te Anau", "WWW MMM", "東京都千代田区"]

# A name inside its own vertex is the one text that may lie on a vertex.
BOXES = """(picture) => {
  const box = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    return { left, right, top, bottom, text: element.textContent, vertex: element.parentElement?.dataset.vertex };
  };
  const all = (selector) => [...picture.querySelectorAll(selector)].map(box);
  return [box(picture), all("text"), all("[data-vertex] > :is(circle, rect), .trace:last-child .point")];
}"""


def towns(problem="max-cut"):
    return with_file(Workspace(problem), file_at(str(TOWNS))).workspace


def seeded_csv(order):
    chance, network = random.Random(order), nx.random_labeled_tree(order, seed=order)
    while network.number_of_edges() < 1.4 * order:
        network.add_edge(*chance.sample(range(order), 2))
    names = [f"{v} {chance.choice(PLACES)}" for v in range(order)]
    rows = [f"{names[u]},{names[v]},{chance.randint(100, 9999) / 100}" for u, v in network.edges]
    return "\n".join(["from,to,weight", *rows])


def overlap(a, b):
    return a["left"] < b["right"] and b["left"] < a["right"] and a["top"] < b["bottom"] and b["top"] < a["bottom"]


def clear_texts(picture):
    """Its texts, after checking that each is in the frame and covers no other text and no vertex."""
    frame, texts, dots = picture.evaluate(BOXES)
    assert texts and dots
    assert [(a["text"], b["text"]) for a, b in combinations(texts, 2) if overlap(a, b)] == []
    outside = [text for text in texts if len(text["text"]) > 3 or text["text"] != text.get("vertex")]
    assert [text["text"] for text in outside if any(overlap(text, dot) for dot in dots)] == []
    for low, high in (("left", "right"), ("top", "bottom")):
        assert [t["text"] for t in texts if t[low] < frame[low] - 1 or t[high] > frame[high] + 1] == []
    return [text["text"] for text in texts]


def assert_all_of_the_answer_is_written(picture):
    written = clear_texts(picture)
    assert [name for name in NAMES if name not in " ".join(written)] == []
    red = picture.locator('[data-role="chosen"]').get_attribute("data-edges")
    weights = [weight for u, v, weight in ROADS if f"{u}-{v}" in red or f"{v}-{u}" in red]
    assert weights and sorted(picture.locator("[data-answer] text").all_text_contents()) == sorted(weights)


def stage_of(visitor):
    """The picture, once it has the size of its stage."""
    stage = visitor.graph.locator(".qs-stage")
    fits = """(stage) => ["Width", "Height"].every((side) =>
      stage.querySelector("svg")?.getAttribute(side.toLowerCase()) === String(stage[`client${side}`]))"""
    visitor.page.wait_for_function(fits, arg=stage.element_handle())
    return stage


def every_view(visitor):
    for screen in SCREENS:
        visitor.page.set_viewport_size(screen)
        yield stage_of(visitor)
        visitor.graph.get_by_role("button", name="Enlarge").click()
        yield stage_of(visitor)
        visitor.page.keyboard.press("Escape")


def test_no_label_covers_another_or_a_vertex(visitor):
    visitor.open(towns(), wait=False)
    expect(visitor.graph).to_contain_text("Ground state")
    for stage in every_view(visitor):
        assert_all_of_the_answer_is_written(stage)
    for order in (13, 30):
        visitor.upload({"name": f"{order}.csv", "mimeType": "text/csv", "buffer": seeded_csv(order).encode()})
        expect(visitor.graph.locator(".qs-stage [data-vertex]")).to_have_count(order)
        expect(visitor.graph).to_contain_text("Ground state")
        for stage in every_view(visitor):
            assert len(clear_texts(stage)) >= order


def test_the_saved_picture_the_report_and_the_notebooks_figure_are_as_clear(visitor, context, tmp_path):
    workspace = towns()
    visitor.open(workspace, wait=False)
    expect(visitor.graph).to_contain_text("Ground state")
    visitor.press("Save the picture")
    (tmp_path / "saved.svg").write_bytes(visitor.download("SVG, no caption"))
    report = html_report(workspace, prove(workspace.case, workspace.resolved_weights(), 30), None)
    (tmp_path / "report.html").write_text(report, encoding="utf-8")
    (tmp_path / "30.csv").write_text(seeded_csv(30), encoding="utf-8")
    with context.new_page() as page:
        for file, picture in (("saved.svg", "svg"), ("report.html", '[data-kind="graph"] svg')):
            page.goto((tmp_path / file).as_uri())
            assert_all_of_the_answer_is_written(page.locator(picture))
        for file, wanted in ((tmp_path / "30.csv", 30), (TOWNS, len(NAMES) + len(ROADS))):
            qubo = quboscope.build("max-cut", file)
            qubo.answer_figure(qubo.prove()).write_html(tmp_path / "figure.html")
            page.goto((tmp_path / "figure.html").as_uri())
            assert len(clear_texts(page.locator(".svg-container"))) > wanted


def test_an_enlarged_graph_has_the_sliders_the_verdict_and_the_refusals(visitor):
    page, graph = visitor.page, visitor.graph
    visitor.open(towns("edge-cover"))
    graph.get_by_role("button", name="Enlarge").click()
    stage_of(visitor)
    across = [visitor.vertex(name)[0] for name in NAMES]
    assert max(across) - min(across) > 0.75 * page.viewport_size["width"]

    x, y = visitor.vertex("Napier")
    others = {name: visitor.vertex(name) for name in NAMES - {"Napier"}}
    page.mouse.move(*((a + b) / 2 for a, b in zip(others["Auckland"], others["Tauranga"], strict=True)))
    expect(graph.get_by_role("tooltip")).to_have_text("Auckland – Tauranga: 20.75")
    visitor.drag((x, y), (x - 80, y + 10))
    visitor.settle()
    assert visitor.vertex("Napier") == pytest.approx((x - 80, y + 10), abs=12)
    assert {name: visitor.vertex(name) for name in others} == others

    page.mouse.dblclick(*visitor.vertex("Napier"))
    visitor.type_into("Label", "Auckland")
    expect(graph.locator("form").get_by_role("alert")).to_contain_text("There is a vertex “Auckland” already.")
    visitor.press("Close")
    visitor.slide("A", 0.02)
    expect(graph.get_by_role("status")).to_have_attribute("data-verdict", "wrong")
    expect(graph.get_by_role("status")).to_be_in_viewport(ratio=1)
    expect(graph.get_by_role("alert")).to_be_hidden()
    page.keyboard.press("Escape")
    expect(graph.get_by_role("slider")).to_have_count(0)
    visitor.press("Default weights")
    visitor.expect_verdict("right")


def test_the_true_optimum_takes_the_stage_where_an_inset_could_not_be_read(visitor):
    """Lodewijks's Figure 1: only the optimum has the dear edge 3–5."""
    visitor.page.set_viewport_size(SCREENS[1])
    visitor.open(for_sample("figure-1").with_formulation("lucas"))
    expect(visitor.graph.locator(".qs-beside svg")).to_have_count(0)
    assert frozenset("35") not in visitor.red_edges()
    visitor.press("Show it: True optimum")
    expect(visitor.graph.locator(".qs-answer")).to_contain_text("True optimum: cost 1,000,003")
    assert frozenset("35") in visitor.red_edges()
    visitor.press("Show it: Ground state")
    assert frozenset("35") not in visitor.red_edges()


def test_the_names_of_a_chain_and_its_neighbours_do_not_cover_one_another(visitor):
    visitor.open(towns())
    stage = visitor.chip.locator(".qs-stage")
    for _ in NAMES:
        stage.press("ArrowRight")
        names = stage.evaluate(BOXES)[1]
        assert names[0]["text"] == stage.locator("[data-selected]").get_attribute("data-chain")
        assert len(names) > 1 and not any(overlap(a, b) for a, b in combinations(names, 2))
