"""A lesson as plain values: its steps, their workspaces and their exercises."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from quboscope.numeric import Number
from quboscope.workspace import Workspace

Kind = Literal["weight", "penalty", "break", "embed", "matrix"]

# These stand side by side, in the order in which a step names them. Each of the others takes a row of its own.
NARROW_PANELS = ("graph", "matrix", "chip", "ranges", "reads", "broken", "read", "landscape", "rerun")
WIDE_PANELS = ("formula", "states", "cells", "thermal", "quantum", "gaps", "cause")


@dataclass(frozen=True)
class Setup:
    workspace: Workspace
    title: str = ""


@dataclass(frozen=True)
class Exercise:
    """The bounds are by the name of a weight or a fact. `hunt` is the largest input that a penalty is tried on."""

    kind: Kind
    task: str
    hint: str = ""
    at_least: Mapping[str, Number] = field(default_factory=dict)
    at_most: Mapping[str, Number] = field(default_factory=dict)
    hunt: int = 4


@dataclass(frozen=True)
class Step:
    """docs/lessons.md has the meaning of each field. `key` changes whenever the step does."""

    key: str
    title: str
    setups: Mapping[str, Setup]
    say: str = ""
    question: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    decides: str = ""
    right: str = ""
    reveal: str = ""
    attempt: str = ""
    panels: tuple[str, ...] = ()
    pair: tuple[str, ...] = ()
    table: tuple[str, ...] = ()
    rerun: Mapping[str, Any] = field(default_factory=dict)
    slider: Mapping[str, Any] = field(default_factory=dict)
    exercise: Exercise | None = None

    @property
    def setup(self) -> Setup:
        """The first one, which the panels show and the exercise starts from."""
        return next(iter(self.setups.values()))

    def starting_from(self, workspace: Workspace) -> "Step":
        return replace(self, setups={**self.setups, next(iter(self.setups)): Setup(workspace, self.setup.title)})

    @property
    def workspaces(self) -> dict[str, Workspace]:
        return {name: setup.workspace for name, setup in self.setups.items()}


@dataclass(frozen=True)
class Lesson:
    title: str
    steps: tuple[Step, ...]
    text: str
