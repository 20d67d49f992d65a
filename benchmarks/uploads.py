"""Uploads: how soon the Workbench shows that input is past a limit."""

import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import psutil
from playwright.sync_api import BrowserContext, Page
from websockets.sync.client import connect

from benchmarks.driving import APP, Server, chromium_with_profile, serving, settle
from benchmarks.measuring import Result
from benchmarks.oversized import Use
from benchmarks.refusing import Refusal, refusals
from quboscope.problems import get_problem
from quboscope.workspace.loading import for_sample

# What the page says against the input: in place of the verdict, or in a message above it.
_REFUSED = """() => [...document.querySelectorAll('[data-verdict=refused], [data-testid=stAlertContentError]')]
  .map((element) => element.textContent).find((text) => /the limit|work budget/.test(text))"""
_LOOK_EVERY = 0.03  # seconds
_PATIENCE = 60


def _upload(page: Page, file: Path) -> None:
    page.locator("input[type=file]").first.set_input_files(file)


def _prepare(page: Page, server: Server, use: Use, file: Path) -> None:
    workspace = for_sample(get_problem(use.problem).sample, use.problem).with_settings(use.settings)
    page.goto(server.link(workspace.with_formulation(None, use.own_formulation)))
    page.get_by_role("tab", name="File").click()
    page.locator("[data-verdict]:not([data-verdict=pending])").wait_for()
    if use.role == "both graphs":
        (to_second := page.get_by_text("Files go to the second graph")).click()
        settle(page)
        _upload(page, Path(shutil.copy(file, file.with_name("second"))))
        page.get_by_text("Read as").wait_for()
        settle(page)
        to_second.click()
        page.wait_for_timeout(500)
    settle(page, calm=100)


def _memory(processes: list[psutil.Process]) -> int:
    held = 0
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            held += process.memory_info().rss
    return held


def _wait_until_idle(process: psutil.Process) -> None:
    """A page's run goes on for a moment after its tab is closed."""
    while process.cpu_percent(0.1) > 20:
        pass


def _forget_the_visit(server: Server) -> None:
    """Streamlit drops an ended visit only when another ends, however short a time it is told to keep them."""
    with connect(f"ws://127.0.0.1:{server.port}/_stcore/stream", proxy=None):
        pass


def _refusal(context: BrowserContext, server: Server, use: Use, file: Path) -> Refusal:
    """From the choice of the file. The memory is all of the server's, and what its workers take on."""
    process = psutil.Process(server.process.pid)
    with context.new_page() as page:
        _prepare(page, server, use, file)
        workers = process.children(recursive=True)
        start, message, peak, idle_workers = time.perf_counter(), "", 0, _memory(workers)
        _upload(page, file)
        while not message and time.perf_counter() - start < _PATIENCE:
            time.sleep(_LOOK_EVERY)
            message, peak = page.evaluate(_REFUSED) or "", max(peak, _memory([process, *workers]) - idle_workers)
        seconds = time.perf_counter() - start
    _wait_until_idle(process)
    _forget_the_visit(server)
    return Refusal(seconds, peak, message)


def run() -> Iterator[Result]:
    """Each upload is a new visit to one server, which forgets a visit as soon as it ends."""
    forgetful = [*APP, "--server.disconnectedSessionTTL", "0"]
    with (
        tempfile.TemporaryDirectory() as profile,
        serving(forgetful) as server,
        chromium_with_profile(Path(profile)) as context,
    ):
        yield from refusals(partial(_refusal, context, server))
