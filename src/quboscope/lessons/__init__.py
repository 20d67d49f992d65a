"""The lessons. Each is a TOML file, here or a lecturer's, whose results are placeholders that the product fills in."""

from functools import cache
from pathlib import Path

from quboscope.lessons.reader import read_lesson
from quboscope.lessons.steps import Lesson


@cache
def all_lessons() -> tuple[Lesson, ...]:
    """Links name a lesson and a step by their numbers, so new ones go at the end."""
    return tuple(read_lesson(file.read_text(encoding="utf-8")) for file in sorted(Path(__file__).parent.glob("*.toml")))
