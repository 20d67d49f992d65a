"""The work that the Lessons page hands to workers. A step is named by its lesson's text and its number, from 1."""

from quboscope.jobs.job import Report
from quboscope.lessons.marking import Mark, mark
from quboscope.lessons.outcomes import Facts, Outcome, work_out
from quboscope.lessons.reader import read_lesson
from quboscope.workspace import Workspace


def outcome(report: Report, text: str, turn: int) -> Outcome:
    return work_out(read_lesson(text).steps[turn - 1], report)


def story(report: Report, text: str, turn: int) -> str:
    step = read_lesson(text).steps[turn - 1]
    return Facts(step).filled(step.say)


def mark_attempt(report: Report, text: str, turn: int, attempt: Workspace) -> Mark:
    return mark(read_lesson(text).steps[turn - 1], attempt)
