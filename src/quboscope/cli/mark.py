"""quboscope mark"""

import argparse
from collections import Counter
from dataclasses import asdict, astuple, fields
from pathlib import Path

from quboscope.cli.arguments import Output, seconds_of
from quboscope.cli.output import FileText
from quboscope.errors import InputError
from quboscope.formats.disk import file_bytes
from quboscope.formats.tables.csv_text import csv_text
from quboscope.lessons import built_in_lesson, outlines
from quboscope.lessons.folders import Row, mark_folder
from quboscope.lessons.marking import SECONDS
from quboscope.lessons.reader import lesson_text, read_lesson
from quboscope.lessons.steps import Lesson
from quboscope.numeric import to_whole
from quboscope.words import count, listing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lesson", help="a lesson's file, or the number of a built-in one")
    parser.add_argument("folder", help="the students' saved workspaces; folders within it count too")
    parser.add_argument("--step", metavar="N", help="only this step's exercise; default: each that a file is about")
    parser.add_argument("--seconds", default=SECONDS, help=f"for each proof and each hunt; default: {SECONDS:g}")
    parser.add_argument("--csv", action="store_true", help="a table for a spreadsheet")


def _lesson(name: str) -> Lesson:
    if name.isdecimal() and not Path(name).is_file():
        return built_in_lesson(to_whole(name, "The lesson's number", 1, len(outlines())))
    return read_lesson(lesson_text(file_bytes(name), name))


def _turns(lesson: Lesson, asked: str | None) -> list[int]:
    turns = [turn for turn, step in enumerate(lesson.steps, 1) if step.exercise]
    if not turns:
        raise InputError("This lesson has no exercise.")
    if asked is None:
        return turns
    if (turn := to_whole(asked, "The step", 1)) not in turns:
        raise InputError(f"Step {turn} is no exercise. Choose {listing(turns, last='or')}.")
    return [turn]


def _line(row: Row) -> str:
    line = f"{row.file}{f', step {row.step}' if row.step else ''}: {row.mark}. {row.reason}"
    return "".join(sign if sign.isprintable() else " " for sign in line)


def run(options: argparse.Namespace) -> Output:
    lesson = _lesson(options.lesson)
    rows = mark_folder(lesson, _turns(lesson, options.step), Path(options.folder), seconds_of(options))
    totals = Counter(row.mark for row in rows)
    data = {"lesson": lesson.title, "marks": [asdict(row) for row in rows], "totals": dict(totals)}
    if options.csv:
        return data, FileText(csv_text([field.name for field in fields(Row)], map(astuple, rows)))
    files = count(len({row.file for row in rows}), "file")
    return data, "\n".join([*map(_line, rows), f"{files}: {listing(f'{n:,} {mark}' for mark, n in totals.items())}."])
