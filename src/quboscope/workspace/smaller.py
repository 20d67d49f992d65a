"""An input whose QUBO is small enough for every state to be listed."""

import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product

from quboscope.analysis.debugging.small_inputs import small_input
from quboscope.errors import InputError
from quboscope.language.budget import Postponed
from quboscope.problems.stated.problem import OWN
from quboscope.workspace import Workspace
from quboscope.workspace.inputs import with_input, with_sample

_SIZES, _TURNS = range(7, 2, -1), range(3)
_PATIENCE = 50_000  # steps of building
_SECONDS_FOR_OPTIMUM = 0.5


def _made_up(workspace: Workspace, most_variables: int) -> Iterator[Workspace]:
    for size, turn in product(_SIZES, _TURNS):
        with suppress(InputError, Postponed):
            made = small_input(workspace.problem, size, turn, random.Random(turn))
            smaller = with_input(workspace, made.graph, made.settings, "A small input")
            if 1 < smaller.case.build(_PATIENCE).size <= most_variables:
                yield smaller


def with_smaller_input(workspace: Workspace, most_variables: int) -> Workspace:
    """A made-up input with a feasible answer, for the same formulation. Failing that, a stable set on a sample.

    The one with the most couplers has the most to show.
    """
    candidates = () if workspace.problem_id == OWN else _made_up(workspace, most_variables)
    for smaller in sorted(candidates, key=lambda candidate: -candidate.case.model.couplers):
        if smaller.problem.optimum(smaller.case.instance, _SECONDS_FOR_OPTIMUM).status == "optimal":
            return smaller
    return with_sample(replace(workspace.with_formulation(None), problem_id="stable-set"), "house")
