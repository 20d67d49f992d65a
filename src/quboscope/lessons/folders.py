"""Marks a folder of students' saved workspaces. No file, however damaged, stops the others from being marked."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from quboscope.errors import InputError
from quboscope.formats import open_source
from quboscope.formats.disk import file_bytes
from quboscope.formats.own_files import is_workspace
from quboscope.lessons.marking import mark
from quboscope.lessons.steps import Lesson
from quboscope.workspace import Workspace
from quboscope.workspace.saved_files import from_file


@dataclass(frozen=True)
class Row:
    """`mark` is a grade, or "unreadable". There is no `step` where the file is about none of the exercises."""

    file: str
    step: int | None
    mark: str
    reason: str


def _files(folder: Path) -> list[Path]:
    """Without those that systems hide there."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder.")
    found = [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file() and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    if not found:
        raise InputError(f"{folder} holds no files.")
    return found


def _workspace(path: Path) -> Workspace:
    text = open_source(file_bytes(str(path)), path.name).text
    if not is_workspace(text):
        raise InputError("This is not a saved workspace.")
    return from_file(text)


def mark_folder(lesson: Lesson, turns: Sequence[int], folder: Path, seconds: float) -> list[Row]:
    """A row for each file and each of these steps whose problem and input it has."""
    rows = []
    for path in _files(folder):
        name = path.relative_to(folder).as_posix().encode(errors="replace").decode()
        try:
            attempt = _workspace(path)
        except InputError as error:
            rows.append(Row(name, None, "unreadable", str(error)))
            continue
        marks = {turn: mark(lesson.steps[turn - 1], attempt, seconds) for turn in turns}
        fitting = [
            Row(name, turn, found.grade, f"{found.reason} {found.detail}".strip())
            for turn, found in marks.items()
            if found.grade != "other"
        ]
        why_not = " ".join(f"Step {turn}: {found.reason}" for turn, found in marks.items())
        rows += fitting or [Row(name, None, "other", why_not)]
    return rows
