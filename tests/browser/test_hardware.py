import re
from dataclasses import replace

import psutil
from playwright.sync_api import expect

from benchmarks.driving import serving
from quboscope.hardware.chips import Chip
from quboscope.hardware.settings import Sampling
from quboscope.instances.generators import generate
from quboscope.workspace.inputs import for_sample, with_example, with_input


def clique_counterexample():
    workspace = for_sample("lodewijks-clique").with_formulation("lucas")
    return with_example(workspace, workspace.case.formulation.counterexample, "One edge")


def weak_chains():
    return replace(for_sample("petersen", "stable-set"), sampling=Sampling(chain_strength=0.05))


def test_the_page_names_the_cause(visitor):
    visitor.open(clique_counterexample(), "hardware", wait=False)
    expect(visitor.verdict).to_contain_text("The formulation is at fault")
    for evidence in ("The verdict.", "Without the chip", "Through the chip", "Simulation by"):
        expect(visitor.main).to_contain_text(evidence)


def point_at_chain(visitor, label):
    """The first qubit of its chain, as the picture draws it."""
    path = visitor.chip.locator(f'[data-chain="{label}"] path').last.get_attribute("d")
    x, y = map(float, re.match(r"M(\S+) (\S+?)L", path).groups())
    stage = visitor.chip.locator(".qs-stage").bounding_box()
    visitor.page.mouse.move(stage["x"] + x, stage["y"] + y)
    return stage["x"] + x, stage["y"] + y


def test_breaks_are_marked_and_a_killed_qubit_is_mended_around(visitor):
    visitor.open(weak_chains(), "hardware")
    expect(visitor.verdict).to_contain_text("The embedding is at fault")
    visitor.press("Show the most broken")
    expect(visitor.chip.locator("[data-broken]").first).to_be_attached()
    visitor.settle()
    visitor.tool("Kill a qubit")
    visitor.main.evaluate("main => main.scrollTo(0, 0)")
    place = point_at_chain(visitor, "x[1]")
    expect(visitor.chip).to_contain_text(re.compile(r"Qubit \d+In the chain of x\[1\].*Programmed h = "))
    visitor.page.mouse.click(*place)
    expect(visitor.main).to_contain_text("Revive 1 qubit")
    visitor.settle()
    visitor.page.mouse.move(*place)
    expect(visitor.chip).to_contain_text("Dead.")
    expect(visitor.chip.locator("[data-chain]")).to_have_count(10)
    visitor.press("Sweep the chain strength")
    expect(visitor.panel("Breaks and rates")).to_contain_text("chains broken")
    for title in ("Pegasus 16", "Zephyr 12"):
        expect(visitor.panel(title).locator("[data-chain]")).to_have_count(10)
    expect(visitor.main).to_contain_text("Off: everything on this page is a simulation")


def test_cancel_stops_a_hopeless_embedding_while_another_visitor_is_served(new_visitor, server):
    graph, _ = generate("Random", 170, 0.12)
    first, second = new_visitor(), new_visitor()
    first.open(
        replace(with_input(for_sample("house"), graph, {}, "Hopeless"), chip=Chip("chimera", 16)), "hardware", False
    )
    second.open(page="lessons", wait=False)
    job = first.page.locator(".qs-job", has_text="Embedding on Chimera 16")
    expect(job).to_contain_text(re.compile(r"\d s"))
    workers = psutil.Process(server.process.pid).children(recursive=True)
    second.press("Just show me")
    second.expect_verdict("right")
    job.get_by_role("button", name="Cancel").click()
    expect(first.chip).to_contain_text("Cancelled. A larger or better-connected chip")
    gone, _ = psutil.wait_procs(workers, timeout=3)
    assert gone


def test_a_pasted_embedding_is_inspected_and_a_bad_one_changes_nothing(visitor):
    workspace = replace(for_sample("house", "stable-set"), chip=Chip("chimera", 1))
    visitor.open(workspace.with_on_show(by_hand=True), "hardware")
    panel, box = visitor.panel("Chains by hand"), visitor.page.get_by_label("Paste an embedding")
    box.fill("{0: [0, 1]}")
    visitor.press("Read these chains")
    expect(panel).to_contain_text("is in 2 pieces")
    box.fill("{'nobody': [4]}")
    visitor.press("Read these chains")
    expect(visitor.main).to_contain_text("The QUBO has no variable “nobody”")
    expect(box).to_have_value("{'nobody': [4]}")
    expect(visitor.page.get_by_label("These chains, as text")).to_have_value(re.compile(r": \[0, 1\]\}"))


MOCK = """
import sys

if "quboscope.jobs.worker" in sys.orig_argv:
    import dwave.system
    from dwave.system.testing import MockDWaveSampler

    def mock():
        with open({calls!r}, "a") as calls:
            calls.write("call ")
        return MockDWaveSampler(topology_type="chimera", topology_shape=[4, 4, 4])

    dwave.system.DWaveSampler = mock
"""


def test_the_qpu_is_reached_once_for_each_press_and_never_otherwise(new_visitor, tmp_path):
    calls = tmp_path / "calls.txt"
    (tmp_path / "sitecustomize.py").write_text(MOCK.format(calls=str(calls)))
    with serving(
        environment={"QUBOSCOPE_ALLOW_QPU": "1", "PYTHONPATH": str(tmp_path), "QUBOSCOPE_WORKERS": "1"}
    ) as server:
        visitor = new_visitor(server)
        visitor.open(for_sample("house"), "hardware")
        expect(visitor.page.get_by_role("button", name="Run on the QPU")).to_be_disabled()
        visitor.main.get_by_text("Send this QUBO to D-Wave").click()
        visitor.settle()
        assert not calls.exists()
        visitor.press("Run on the QPU")
        expect(visitor.main).to_contain_text("A real QPU, 100 reads")
        for title in ("Debugger", "Hardware"):
            visitor.go_to(title)
            visitor.settle()
        visitor.main.get_by_text("Send this QUBO to D-Wave").click()
        visitor.settle()
        assert calls.read_text().split() == ["call"]
        visitor.page.close()
