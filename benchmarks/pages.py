"""The pages in headless Chromium: opening, releasing a slider, dragging one, choosing a chain, playing an anneal."""

import json
import statistics
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Locator, Page

from benchmarks.driving import Server, chromium, serving, settle
from benchmarks.measuring import Result, duration, require
from quboscope.analysis.annealing.settings import Annealing
from quboscope.hardware.chips import parse_chip
from quboscope.instances.generators import generate
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import for_sample, opening_workspace, with_input

_HERE = Path(__file__).parent
_BASELINE = (sys.executable, "-m", "streamlit", "run", str(_HERE / "baseline_app.py"))
_PRIVATE = ("--server.address", "127.0.0.1", "--server.headless", "true", "--browser.gatherUsageStats", "false")
_REPEATS = 7
_FRAME_RATE = """async (span) => {
  let frames = 0;
  const end = performance.now() + span;
  for (; performance.now() < end; frames++) await new Promise(requestAnimationFrame);
  return (1000 * frames) / span;
}"""


@contextmanager
def _opened(browser: Browser, url: str, states: Sequence[str] = ()) -> Iterator[Page]:
    """In a browser that has never seen the server."""
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        context.add_init_script(f"window.openingStates = {json.dumps(states)};" + (_HERE / "timing.js").read_text())
        page = context.new_page()
        page.goto(url, wait_until="commit")
        yield page


def _seconds(page: Page, states: Sequence[str]) -> list[float]:
    return [page.evaluate("(state) => timing.reached[state]", state) / 1000 for state in states]


def _medians(runs: Sequence[Sequence[float]]) -> list[float]:
    """The first run only warms up."""
    return [statistics.median(times) for times in zip(*runs[1:], strict=True)]


def _against(work: str, ours: float, baseline: float, targeted: bool = True) -> Result:
    measured = f"{duration(ours)}, {ours / baseline:.2f} times"
    met = ours <= 1.5 * baseline if targeted else None
    return Result(work, measured, f"a plain page: {duration(baseline)}", "≤ 1.5 times" * targeted, met)


def _opening(browser: Browser, ours: Server, plain: Server) -> Iterator[Result]:
    runs = []
    for _ in range(_REPEATS + 1):
        with _opened(browser, plain.url, states := ["baselineOpen"]) as page:
            times = _seconds(page, states)
        with _opened(browser, ours.url, states := ["workbenchOpen", "cellsOpen"]) as page:
            runs.append(times + _seconds(page, states))
            settle(page)
            require("cost 1,000,003" in page.locator(".qs-status").inner_text(), "the Workbench solves Figure 1")
    baseline, whole, cells = _medians(runs)
    yield _against("Open the Workbench, to its Plotly heatmap and verdict", whole, baseline)
    yield _against("The same, to the heatmap's cells without their labels", cells, baseline, targeted=False)


def _releases(page: Page, thumb: Locator, track: Locator, states: Sequence[str]) -> list[float]:
    """Each release is at a new value, so no result is cached."""
    runs = []
    for turn in range(_REPEATS + 1):
        thumb.scroll_into_view_if_needed()
        box = track.bounding_box()
        assert box is not None
        y = box["y"] + box["height"] / 2
        page.mouse.move(box["x"] + box["width"] * 0.5, y)
        page.mouse.down()
        page.mouse.move(box["x"] + box["width"] * (0.6 + 0.045 * turn), y, steps=3)
        page.evaluate("(states) => timing.after('pointerup', states)", states)
        page.mouse.up()
        runs.append(_seconds(page, states))
        page.wait_for_timeout(700)
    return _medians(runs)


def _releasing(browser: Browser, ours: Server, plain: Server) -> Iterator[Result]:
    with _opened(browser, plain.url) as page:
        page.locator(".hm image").wait_for()
        thumb = page.get_by_test_id("stSliderThumbValue")
        (baseline,) = _releases(page, thumb, thumb.locator("../.."), ["baselineSettled"])
    with _opened(browser, ours.url) as page:
        settle(page)
        slider = page.get_by_role("slider", name="Weight A")
        settled, quiet = _releases(page, slider, slider, ["workbenchSettled", "workbenchQuiet"])
    yield _against("Release A on Figure 1, to a settled page with its new proof", settled, baseline)
    yield _against("The same, until the samples and B's ranges have also filled in", quiet, baseline, targeted=False)


def _thousand_variables() -> Workspace:
    graph, _ = generate("Random, connected", 250, 0.02)
    return with_input(for_sample("petersen", "colouring"), graph, {"colours": 4}, "1,000 variables")


def _dragging(browser: Browser, server: Server) -> Iterator[Result]:
    for name, workspace, size in (
        ("Figure 1", opening_workspace(), 45),
        ("1,000 variables", _thousand_variables(), 1000),
    ):
        require(workspace.case.model.size == size, f"the model has {size} variables")
        with _opened(browser, server.link(workspace)) as page:
            page.locator(".qs-heatmap .hm image").wait_for()
            page.wait_for_timeout(3000)
            rate = page.evaluate("timing.repaintRate(3)")
        yield Result(f"Drag a weight, {name}", f"{rate:.0f} repaints a second", "", "≥ 30", rate >= 30)


def _choosing(browser: Browser, server: Server) -> Result:
    workspace = replace(for_sample("figure-3"), chip=parse_chip("pegasus:16"))
    times = []
    with _opened(browser, server.link(workspace, "hardware")) as page:
        settle(page)
        page.get_by_role("button", name="Whole chip").click()
        stage = page.locator('[aria-label="Embedding"] .qs-stage')
        for _ in range(_REPEATS):
            page.evaluate("timing.after('keydown', ['chainChosen'])")
            stage.press("ArrowRight")
            times += _seconds(page, ["chainChosen"])
    work = "Choose a chain on the whole of Pegasus 16, slowest of 7"
    return Result(work, duration(max(times)), "", "≤ 200 ms", max(times) <= 0.2)


def _cancelling(browser: Browser, server: Server) -> Result:
    hopeless = with_input(for_sample("house"), generate("Random", 170, 0.12)[0], {}, "Hopeless")
    with _opened(browser, server.link(hopeless, "hardware")) as page:
        cancel = page.locator(".qs-job", has_text="Embedding on").get_by_role("button", name="Cancel")
        cancel.wait_for()
        page.wait_for_timeout(3000)
        workers, start = psutil.Process(server.process.pid).children(recursive=True), time.perf_counter()
        cancel.click()
        page.get_by_text("Cancelled.").first.wait_for()
        while all(worker.is_running() for worker in workers) and time.perf_counter() - start < 30:
            time.sleep(0.01)
        seconds = time.perf_counter() - start
    return Result("Cancel a hopeless embedding, to its worker's end", duration(seconds), "", "≤ 2 s", seconds <= 2)


def _stable_set(size: int) -> Workspace:
    graph, _ = generate("Random, connected", size, 0.2)
    workspace = with_input(for_sample("house", "stable-set"), graph, {}, f"{size} variables")
    return replace(workspace, annealing=Annealing(is_quantum=True))


def _playing(browser: Browser, server: Server) -> Iterator[Result]:
    for name, workspace in (("a thermal anneal of Figure 1", None), ("a quantum one of 12 variables", _stable_set(12))):
        with _opened(browser, server.link(workspace, "annealing")) as page:
            settle(page)
            page.get_by_role("button", name="Play").click()
            rate = page.evaluate(_FRAME_RATE, 3000)
            require(0 < int(page.get_by_role("slider", name="Play head").input_value()) < 100, "it was playing")
        yield Result(f"Play {name}", f"{rate:.0f} frames a second", "", "≥ 30", rate >= 30)


def _while_evolving(browser: Browser, server: Server) -> Result:
    with _opened(browser, server.link(_stable_set(20), "annealing")) as page:
        page.locator(".qs-job", has_text="Evolving the state").wait_for()
        start = time.perf_counter()
        page.get_by_text("Thermal", exact=True).click()
        page.locator(".qs-play-head output", has_text="Sweep").wait_for()
        seconds = time.perf_counter() - start
    return Result("Turn to a thermal run while 20 variables are evolved", duration(seconds), "", "≤ 2 s", seconds <= 2)


def run() -> Iterator[Result]:
    with serving() as ours, serving((*_BASELINE, *_PRIVATE), folder=_HERE) as plain, chromium() as browser:
        yield from _opening(browser, ours, plain)
        yield from _releasing(browser, ours, plain)
        yield _choosing(browser, ours)
        yield _cancelling(browser, ours)
        yield from _dragging(browser, ours)
        yield from _playing(browser, ours)
        yield _while_evolving(browser, ours)
