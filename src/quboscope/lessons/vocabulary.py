"""The words of a lesson's file, each with a reminder, for the editor's list."""

from quboscope.lessons.facts import FACTS
from quboscope.lessons.steps import NARROW_PANELS, WIDE_PANELS

_STEP = {
    "title": "its heading",
    "say": "its text, with $maths$, **bold**, `code` and facts such as {a.optimum}",
    "question": "asked before anything is shown",
    "choices": '{ key = "words", … }',
    "decides": "the fact whose value is the right key",
    "right": "or else the right key itself",
    "reveal": "shown after the prediction",
    "attempt": "something to try",
    "panels": "a list of the panels below",
    "table": "a list of facts, for all setups",
    "setup": "what it shows; left out, the last step's",
    "exercise": "a task that is marked",
}
_SETUP = {
    "link": "the address of any workspace",
    "problem": "an id, or a problem's text",
    "sample": "a sample's name",
    "input": "an edge list, or any other input",
    "formulation": "an id, or a formulation's text",
    "without": "a list of terms to take out",
    "matrix": "a QUBO that was made elsewhere",
    "set": "{ parameter = value }",
    "weights": "{ A = 2 }",
    "chip": 'such as "chimera:1"',
}
_EXERCISE = {
    "kind": "weight, penalty, break, embed or matrix",
    "task": "what the student is to do",
    "hint": "shown on request",
    "at_most": "{ weight or fact = bound }",
    "at_least": "{ weight or fact = bound }",
}


def vocabulary() -> list[tuple[str, list[tuple[str, str]]]]:
    return [
        ("A step", list(_STEP.items())),
        ("A setup", list(_SETUP.items())),
        ("An exercise", list(_EXERCISE.items())),
        ("Facts", [(name, fact.heading) for name, fact in FACTS.items()]),
        ("Panels", [(name, "") for name in NARROW_PANELS + WIDE_PANELS]),
    ]
