import json
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

from playwright.sync_api import expect

from quboscope.instances.generators import generate
from quboscope.instances.graph import graph_of
from quboscope.workspace.inputs import for_sample, with_input
from quboscope.workspace.saved_files import from_file, to_file

HOSTILE = ["<img src=x>", "$x$", "**a**", "=1+1"]
SLOW_CONNECTION = """(lag) => {
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (message) {
    const copy = message.slice();
    setTimeout(() => send.call(this, copy), lag);
  };
}"""


def as_upload(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def test_a_public_file_gives_its_proven_dominating_set(corpus, visitor):
    name, size = "bremen_subgraph_20.gr", 9
    visitor.open(for_sample("cube"))
    visitor.upload(corpus / name)
    visitor.expect_verdict("right", f"weight {size}")
    expect(visitor.graph.locator(".qs-stage [data-chosen]")).to_have_count(size)
    expect(visitor.matrix.locator(".hm image")).to_be_attached()
    expect(visitor.chip.locator("[data-chain]").first).to_be_attached()


def test_pasted_text_says_how_it_was_read_and_can_be_read_differently(visitor):
    visitor.open(for_sample("figure-3"))
    visitor.tab("Paste")
    visitor.type_into("Paste a graph, a table, a matrix or a problem", "a b\nb c\nc a", "Control+Enter")
    visitor.press("Read it")
    expect(visitor.sidebar).to_contain_text("3 vertices")
    expect(visitor.sidebar).not_to_contain_text("undirected edges")
    visitor.unfold("Read it differently")
    visitor.choose("Direction", "Undirected")
    expect(visitor.sidebar).to_contain_text("3 undirected edges")


def test_labels_stay_text_on_every_page(visitor):
    graph = graph_of(pairwise(HOSTILE))
    workspace = with_input(for_sample("cube"), graph, {}, HOSTILE[0]).with_weights({"A": "0.1"})

    def check(*labels):
        visitor.settle()
        assert visitor.main.locator("img[src=x], a[href*=x]").count() == 0
        assert "a" not in visitor.main.locator("strong, b").all_inner_texts()
        for label in labels:
            expect(visitor.main).to_contain_text(label)

    visitor.open(workspace)
    check(*HOSTILE, *(f"x[{label}]" for label in HOSTILE[1:]))
    assert b"&lt;img src=x&gt;" in save(visitor, visitor.graph, "SVG")
    for title in ("Weights", "Hardware", "Debugger"):
        visitor.go_to(title)
        check(*([] if title == "Debugger" else HOSTILE))
    for tab in ("Explain", "Probe"):
        visitor.tab(tab)
        check(*HOSTILE)


def save(visitor, panel, kind):
    panel.get_by_role("button", name="Save the picture").click()
    return visitor.download(f"Save as {kind}")


def test_panels_and_the_model_download_with_what_was_just_typed(visitor):
    visitor.open(for_sample("house", "stable-set"))
    for panel in (visitor.graph, visitor.matrix, visitor.chip):
        assert b"<svg" in save(visitor, panel, "SVG")
        assert save(visitor, panel, "PNG").startswith(b"\x89PNG")
    visitor.unfold("Export")
    assert json.loads(visitor.download("The model"))["num_interactions"] == 6
    assert len(json.loads(visitor.download("Embedding (JSON)"))["chains"]) == 5
    assert b"QUBO" in visitor.download("Report (HTML)")
    assert visitor.download("Reads (CSV)").count(b"\n") == 101

    visitor.page.evaluate(SLOW_CONNECTION, 500)
    visitor.page.get_by_label("Value of C").fill("7")
    assert json.loads(visitor.download("The model"))["quadratic_biases"] == [7] * 6
    visitor.page.get_by_label("Edge list", exact=True).fill("p q\nq r")
    assert from_file(visitor.download("Save workspace").decode()).graph.vertices == ("p", "q", "r")


def test_a_download_that_fails_says_why_and_can_be_tried_again(visitor):
    visitor.open(for_sample("house", "stable-set"))
    visitor.page.route("**/file/*", lambda route: route.continue_(url=route.request.url + "0"), times=1)
    visitor.press("Save workspace")
    expect(visitor.sidebar).to_contain_text("no longer on offer")
    visitor.page.route("**/file/*", lambda route: route.abort(), times=1)
    visitor.press("Save workspace")
    expect(visitor.sidebar).to_contain_text("The server did not answer")
    assert from_file(visitor.download("Save workspace").decode()).sample == "house"
    expect(visitor.sidebar.get_by_text("The server did not answer")).to_be_hidden()

    visitor.unfold("Export")
    held = []
    visitor.page.route("**/file/*", lambda route: held.append(route), times=1)
    with visitor.page.expect_request("**/file/*"):
        visitor.page.get_by_role("button", name="The model").click()
    visitor.page.get_by_text("Export", exact=True).click()
    expect(visitor.page.get_by_role("button", name="The model")).to_have_count(0)
    visitor.settle()
    held[0].continue_()
    notice = visitor.page.get_by_role("alert").filter(has_text="The page changed before stable-set.json was made")
    notice.get_by_role("button", name="Close").click()
    expect(notice).to_have_count(0)


def test_a_saved_picture_says_what_it_shows_in_a_font_that_it_can_count_on(visitor):
    def caption(picture):
        found = ElementTree.fromstring(picture).find("*[@data-role='caption']")
        return None if found is None else " ".join("".join(found.itertext()).split())

    star = graph_of(("hub", label) for label in HOSTILE)
    visitor.open(replace(with_input(for_sample("house", "stable-set"), star, {}, "A star"), sample=None))
    visitor.expect_verdict("right", "size 4")
    visitor.matrix.get_by_label("Form").select_option("ising")
    pictures = [save(visitor, panel, "SVG") for panel in (visitor.graph, visitor.matrix, visitor.chip)]
    graph, matrix, chip = map(caption, pictures)
    assert "size 4, optimal" in graph
    assert "Ising model: 5 variables, 4 couplers" in matrix
    assert "Chimera" in chip
    assert all(label in graph and f"x[{label}]" in chip for label in HOSTILE)
    reads = save(visitor, visitor.panel("Energies of the reads"), "SVG")
    assert "Simulation by" in caption(reads)
    assert "Click" not in caption(reads)
    assert b"Source Sans" not in reads
    visitor.graph.get_by_role("button", name="Save the picture").click()
    assert caption(visitor.download("SVG, no caption")) is None


def test_a_damaged_link_or_a_newer_file_changes_nothing(visitor):
    visitor.page.goto(visitor.server.link(for_sample("cube"))[:-25])
    expect(visitor.main).to_contain_text("The link is damaged")
    visitor.upload(as_upload("next.json", to_file(for_sample("cube")).replace('"format": 2', '"format": 99')))
    expect(visitor.main).to_contain_text("format 99")
    visitor.expect_verdict("right", "cost 1,000,003")


def test_a_graph_whose_model_is_past_a_limit_is_refused_and_still_shown(visitor):
    visitor.open(for_sample("house", "max-clique"))
    visitor.upload(as_upload("path.txt", "".join(f"{k} {k + 1} 1.5\n" for k in range(7000))))
    visitor.expect_verdict("refused", "the limit is 5,000,000")
    expect(visitor.sidebar).to_contain_text("7,000 undirected edges, edge weights that add up to 10,500.")
    expect(visitor.main).to_contain_text("too large for a link, so a reload would lose it")
    nodes = json.loads(visitor.download("Save workspace"))["graph"]["nodes"]
    assert len(nodes) == 7001
    assert len({(node["x"], node["y"]) for node in nodes}) > 6000


def test_a_workspace_too_large_for_a_link_offers_its_file(visitor):
    graph, _ = generate("Random", 200, 0.3, most_weight=1000)
    large = replace(with_input(for_sample("house"), graph, {}, "Large"), sample=None)
    visitor.open(for_sample("house"))
    visitor.upload(as_upload("large.json", to_file(large)))
    expect(visitor.main).to_contain_text("too large for a link")
    assert len(json.loads(visitor.download("Save workspace"))["graph"]["edges"]) == len(graph.edges)
    visitor.choose("Problem", "Knapsack")
    expect(visitor.sidebar).to_contain_text("The address holds this problem's input")
    expect(visitor.main).not_to_contain_text("too large for a link")


def band(order, width, joint=" "):
    """Each vertex is joined to the next few."""
    return "".join(f"{k}{joint}{(k + step) % order}\n" for step in range(1, width + 1) for k in range(order))


def test_a_large_file_is_read_in_a_worker_and_can_be_cancelled_or_refused(visitor):
    visitor.open(for_sample("house", "max-clique"))
    job = visitor.page.locator(".qs-job", has_text="Opening band.txt")
    largest = as_upload("band.txt", f"graph {{ {band(20_000, 25, '--')} }}")  # it takes several seconds to read
    for _ in range(2):  # a cancelled file can be opened again
        visitor.upload(largest)
        expect(job).to_contain_text("reading the text")
        visitor.expect_verdict("right", "size 3")
        job.get_by_role("button", name="Cancel").click()
        expect(visitor.main).to_contain_text("Cancelled: band.txt was not opened.")
        expect(job).to_have_count(0)
    assert from_file(visitor.download("Save workspace").decode()).sample == "house"

    visitor.upload(as_upload("damaged.txt", band(7000, 2) + "1 2 many\n"))
    expect(visitor.main).to_contain_text("Line 14,001: the weight must be a number")
    visitor.expect_verdict("right", "size 3")
    visitor.upload(as_upload("band.txt", band(7000, 2)))
    expect(visitor.sidebar).to_contain_text("7,000 vertices, 14,000 undirected edges")
    expect(visitor.main).not_to_contain_text("Line 14,001")
    visitor.unfold("Read it differently")
    visitor.choose("Direction", "Directed")
    expect(visitor.sidebar).to_contain_text("14,000 arcs")
