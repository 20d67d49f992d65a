import csv
from pathlib import Path

import pytest

from quboscope.lessons.reader import read_lesson
from quboscope.workspace.inputs import for_sample
from quboscope.workspace.saved_files import to_file

LESSON = Path(__file__).parents[1] / "lessons" / "format_1" / "wireless.toml"


@pytest.fixture
def folder(tmp_path):
    start = read_lesson(LESSON.read_text(encoding="utf-8")).steps[1].setup.workspace
    (tmp_path / "group 2").mkdir()
    (tmp_path / "group 2" / "good.json").write_text(to_file(start.with_weights({"A": "0.9"})), encoding="utf-16")
    (tmp_path / "=low.json").write_text(to_file(start.with_weights({"A": "0.1"})), encoding="utf-8")
    (tmp_path / "cube.json").write_text(to_file(for_sample("cube")), encoding="utf-8")
    (tmp_path / "cut.json").write_text(to_file(start)[:300], encoding="utf-8")
    (tmp_path / "essay.pdf").write_bytes(b"%PDF\x00\xff")
    (tmp_path / ".DS_Store").write_bytes(b"\x00")
    return tmp_path


def test_every_file_gets_a_row(command_json, folder):
    marks = command_json("mark", LESSON, folder)["marks"]
    assert [(row["file"], row["step"], row["mark"]) for row in marks] == [
        ("=low.json", 2, "wrong"),
        ("cube.json", None, "other"),
        ("cut.json", None, "unreadable"),
        ("essay.pdf", None, "unreadable"),
        ("group 2/good.json", 2, "right"),
    ]
    assert "At A = 0.1" in marks[0]["reason"] and "The input is not the exercise's" in marks[1]["reason"]


def test_the_table_is_safe_in_a_spreadsheet(command, folder):
    header, first, *_ = csv.reader(command("mark", LESSON, folder, "--csv", "--step", 2)[1].splitlines())
    assert header == ["file", "step", "mark", "reason"] and first[:3] == ["'=low.json", "2", "wrong"]


def test_refusals(command, folder):
    for arguments, words in [
        ((1, folder), "no exercise"),
        ((99, folder), "from 1 to"),
        ((LESSON, folder, "--step", 1), "Choose 2 or 3"),
        ((LESSON, folder / "cube.json"), "not a folder"),
        ((folder / "cube.json", folder), "is no lesson"),
    ]:
        status, _, err = command("mark", *arguments)
        assert status == 2 and words in err
