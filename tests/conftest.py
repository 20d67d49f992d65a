import gc
import json
import os
from pathlib import Path

import pytest

from benchmarks.driving import chromium_with_profile
from quboscope.cli import main

# What --quick leaves out, beside single tests that are marked slow.
_SLOW_FIXTURES = {"context", "corpus", "field_files"}  # a browser, and the public instance files
_SLOW_PATHS = (
    "tests/analysis/debugging/test_hunt.py",
    "tests/analysis/debugging/test_diagnosis.py",
    "tests/analysis/debugging/test_explanation.py",
    "tests/analysis/verdicts/test_ties.py",
    "tests/analysis/weights/",
    "tests/cli/test_embed.py",
    "tests/cli/test_hunt.py",
    "tests/cli/test_solve.py",
    "tests/formats/test_long_files.py",
    "tests/formats/test_mutated_files.py",
    "tests/formats/graphs/test_untidy_limits.py",
    "tests/formulations/test_guards.py",
    "tests/hardware/test_search.py",
    "tests/jobs/test_pool.py",
    "tests/lessons/",
    "tests/problems/test_awkward_input.py",
    "tests/problems/test_docs.py",
    "tests/problems/test_flaws.py",
    "tests/problems/test_papers.py",
    "tests/problems/test_registry.py",
    "tests/test_manual_examples.py",
    "tests/views/exports/test_report.py",
)


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests, for use while editing")


def _is_slow(item):
    if item.get_closest_marker("slow") or item.nodeid.startswith(_SLOW_PATHS):
        return True
    return not _SLOW_FIXTURES.isdisjoint(item.fixturenames)


def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        config.hook.pytest_deselected(items=[item for item in items if _is_slow(item)])
        items[:] = [item for item in items if not _is_slow(item)]


def pytest_collection_finish():
    """The libraries and the thousands of collected tests live to the end, so no collection need look at them."""
    gc.freeze()


@pytest.fixture(scope="session")
def corpus():
    """The folder of public instance files, which their licences keep out of this repository."""
    folder = os.environ.get("QUBOSCOPE_CORPUS")
    if not folder:
        pytest.skip("QUBOSCOPE_CORPUS does not name a folder of public instance files")
    return Path(folder)


@pytest.fixture(scope="session")
def field_files():
    """The folder of files that other tools wrote, which their licences keep out of this repository."""
    folder = os.environ.get("QUBOSCOPE_FIELD_FILES")
    if not folder:
        pytest.skip("QUBOSCOPE_FIELD_FILES does not name a folder of files from other tools")
    return Path(folder)


@pytest.fixture(scope="session")
def context(tmp_path_factory):
    """Shared, so that the scripts are fetched and compiled once. Each tab is a visit of its own."""
    with chromium_with_profile(tmp_path_factory.mktemp("profile")) as shared:
        yield shared


@pytest.fixture
def command(capsys):
    """Runs the command line in this process. Gives the exit status, standard output and standard error."""

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def command_json(command):
    def run(*arguments):
        status, out, err = command(*arguments, "--json")
        assert status == 0, err
        return json.loads(out)

    return run
