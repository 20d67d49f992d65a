"""The lessons. Each is a TOML file, here or a lecturer's, whose results are placeholders that the product fills in."""

import tomllib
from functools import cache
from pathlib import Path

from quboscope.lessons.reader import read_lesson
from quboscope.lessons.steps import Lesson


@cache
def _texts() -> tuple[str, ...]:
    """Links name a lesson and a step by their numbers, so new ones go at the end."""
    return tuple(file.read_text(encoding="utf-8") for file in sorted(Path(__file__).parent.glob("*.toml")))


@cache
def outlines() -> dict[int, tuple[str, int]]:
    """Each lesson's title and number of steps, which is far quicker than reading them all."""
    tables = map(tomllib.loads, _texts())
    return {number: (table["title"], len(table["steps"])) for number, table in enumerate(tables, 1)}


@cache
def built_in_lesson(number: int) -> Lesson:
    return read_lesson(_texts()[number - 1])


def all_lessons() -> tuple[Lesson, ...]:
    return tuple(map(built_in_lesson, outlines()))
