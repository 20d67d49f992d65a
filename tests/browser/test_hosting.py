"""The app where a class meets it: behind a proxy, under a path, and on a server that restarts."""

import json
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from benchmarks.driving import APP, free_port, serving
from quboscope.workspace.inputs import for_sample
from tests.browser.proxy import stripping_proxy

COVER = for_sample("petersen", "vertex-cover")
SLOW = for_sample("petersen", "dominating-set")  # a new worker takes longer over it than a page waits


def works(visitor):
    """From a deep link: scripts, news of jobs, chip geometry and files all have addresses of their own."""
    visitor.open(COVER, page="weights")
    visitor.go_to("Workbench")
    visitor.expect_verdict("right")
    visitor.type_into("Value of A", "0.25")
    visitor.expect_verdict("wrong")
    expect(visitor.graph.locator(".qs-stage [data-vertex]")).to_have_count(10)
    expect(visitor.matrix.locator(".heatmaplayer image")).to_be_attached()
    expect(visitor.chip.locator("[data-chain]").first).to_be_attached()
    assert "vertex-cover" in json.loads(visitor.download("Save workspace")).values()
    expect(visitor.page.locator("#qs-missing")).to_have_count(0)


def test_behind_a_proxy_that_strips_a_prefix(server, new_visitor):
    with stripping_proxy(server.port) as address:
        works(new_visitor(replace(server, public=address)))


def test_under_a_base_path(new_visitor):
    with serving([*APP, "--server.baseUrlPath", "tools/qubo"]) as server:
        works(new_visitor(replace(server, public=f"{server.url}/tools/qubo")))


@pytest.mark.parametrize("blocked", ["/mount.js", "/plotly.min.js"])
def test_a_script_that_does_not_load_is_named(server, context, blocked):
    with stripping_proxy(server.port, blocked) as address, context.new_page() as page:
        page.goto(f"{address}/")
        expect(page.get_by_role("alert").filter(has_text="did not load")).to_contain_text(blocked)


def test_pages_outlive_their_server(new_visitor):
    """One page waits for a proof, and one is edited both while there is no server and after."""
    port = free_port()
    with serving(port=port) as server:
        waiting, editing = new_visitor(server), new_visitor(server)
        waiting.page.route("**/work/*", lambda route: route.abort())  # so that it never hears of the result
        waiting.open(SLOW, wait=False)
        waiting.expect_verdict("pending")
        editing.open(COVER, "debugger", wait=False)
        editing.expect_verdict("right")
    waiting.page.unroute("**/work/*")
    editing.type_into("Value of A", "0.125")
    editing.sidebar.get_by_role("button", name="Save workspace").dispatch_event("click")
    expect(editing.sidebar).to_contain_text("The server did not answer")
    with serving(port=port):
        editing.expect_verdict("wrong")
        editing.type_into("Value of A", "3")
        editing.expect_verdict("right")
        waiting.expect_verdict("right")
