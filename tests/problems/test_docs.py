import os
import re
import shutil
import subprocess
import sys

import pytest

from docs.generate import current
from quboscope.paths import app_dir

DOCS = app_dir() / "docs"


@pytest.mark.parametrize("page", ["catalogue.md", "errata.md", "formulas.md"])
def test_generated_parts_are_current(page):
    text = (DOCS / page).read_text(encoding="utf-8")
    assert "<!-- generated:" in text
    assert text == current(text), "run python docs/generate.py"


def test_following_the_guide_adds_a_problem(tmp_path):
    """In a copy of the project, it writes the guide's files and runs the guide's commands."""
    for name in ("src", "sample_graphs", "docs", "tests/problems", "tests/model", "tests/reference"):
        shutil.copytree(app_dir() / name, tmp_path / name)
    for name in ("pyproject.toml", "tests/__init__.py"):
        shutil.copy(app_dir() / name, tmp_path / name)
    guide = (DOCS / "adding-a-problem.md").read_text(encoding="utf-8")
    for path, content in re.findall(r"`(src/\S+)`\n\n```\w+\n(.*?)```", guide, re.DOTALL):
        (tmp_path / path).parent.mkdir(exist_ok=True)
        (tmp_path / path).write_text(content, encoding="utf-8")

    outputs, environment = [], os.environ | {"PYTHONPATH": str(tmp_path / "src"), "PYTHONUTF8": "1"}
    for line in re.search(r"```sh\n(.*?)```", guide, re.DOTALL)[1].splitlines():
        program, *arguments = line.split()
        command = [sys.executable, *([] if program == "python" else ["-m", program]), *arguments]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        outputs.append(done.stdout)
    solved, hunted, tested, _ = outputs
    assert f"`{solved.splitlines()[0]}`" in guide
    assert hunted.startswith("None among")
    assert int(re.search(r"(\d+) passed", tested)[1]) > 10
    assert "## max-matching" in (tmp_path / "docs" / "catalogue.md").read_text(encoding="utf-8")
