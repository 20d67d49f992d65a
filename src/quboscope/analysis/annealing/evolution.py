"""Schrödinger's equation for H(s) = −(1 − s) ΣX + s·E, from the uniform state, with s = t/T and ħ = 1."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from quboscope.analysis.annealing.every_state import (
    GRADES,
    SECONDS_FOR_OPTIMUM,
    Diagonal,
    Floats,
    diagonal_of,
    grades_of,
    states_numbered,
)
from quboscope.analysis.annealing.settings import MOST_TIME
from quboscope.analysis.verdicts.judgement import Judged, judge
from quboscope.analysis.verdicts.knowledge import optimum_of
from quboscope.case import Case
from quboscope.deadline import Deadline
from quboscope.errors import InputError
from quboscope.model.weights import Weights

FRAMES = 100
_LONGEST_STEP = 0.1
_LIKELY_STATES = 32


def qubit_groups(size: int) -> list[int]:
    """The field acts on four qubits at a time, as a 16 × 16 matrix, which is far quicker than on one at a time."""
    return [min(4, size - start) for start in range(0, size, 4)]


@cache
def flips_between(qubits: int) -> NDArray[np.uint8]:
    """For each two states, the number of qubits in which they differ."""
    numbers = np.arange(2**qubits)
    counts: NDArray[np.uint8] = np.bitwise_count(numbers[:, None] ^ numbers)
    return counts


def _turn(qubits: int, angle: float) -> NDArray[np.complex128]:
    """exp(i·angle·ΣX): a factor of i·sin for each qubit that flips, and of cos for each that does not."""
    factors = [math.cos(angle) ** (qubits - flips) * (1j * math.sin(angle)) ** flips for flips in range(qubits + 1)]
    return np.array(factors, dtype=complex)[flips_between(qubits)]


def evolve(diagonal: Diagonal, time: float) -> Iterator[Floats]:
    """The probability of every state at s = 0, 1/FRAMES, …, 1.

    E and the field take turns (Strang splitting). In one step, no flip turns a phase by more than a radian.
    """
    steps_a_frame = math.ceil(time * max(diagonal.steepest, 1 / _LONGEST_STEP) / FRAMES)
    steps = FRAMES * steps_a_frame
    length, groups = time / steps, qubit_groups(diagonal.size)
    amplitudes = np.full(len(diagonal.energies), 2 ** (-diagonal.size / 2), dtype=complex)
    # s grows evenly, so each step's phases are the last step's times the same factors.
    phases, growth = np.ones_like(amplitudes), np.exp(-1j * length / steps * diagonal.energies)
    yield np.abs(amplitudes) ** 2
    for step in range(steps):
        angle = length * (1 - (step + 0.5) / steps)
        turns = {qubits: _turn(qubits, angle) for qubits in set(groups)}
        for qubits in groups:  # each product moves its qubits to the end, so the last restores their order
            amplitudes = (amplitudes.reshape(2**qubits, -1).T @ turns[qubits]).reshape(-1)
        phases *= growth
        amplitudes *= phases
        if (step + 1) % steps_a_frame == 0:
            yield amplitudes.real**2 + amplitudes.imag**2


@dataclass(frozen=True)
class Moment:
    """What a measurement would give. `likely` has the likeliest states' numbers and probabilities, in falling order."""

    ground: float
    by_grade: dict[str, float]
    likely: list[tuple[int, float]]
    likeliest: Judged


@dataclass(frozen=True)
class Evolution:
    time: float
    moments: list[Moment]
    optimum_known: bool


def evolution_of(
    case: Case,
    weights: Weights,
    time: float,
    seconds: float,
    grading_seconds: float,
    on_progress: Callable[[float], None] | None = None,
) -> Evolution:
    if not 0 < time <= MOST_TIME:
        raise InputError(f"The anneal time must be above 0 and at most {MOST_TIME:,}.")
    deadline, diagonal = Deadline(seconds), diagonal_of(case.model, weights)
    optimum = optimum_of(case, SECONDS_FOR_OPTIMUM)
    grades = grades_of(case, diagonal.energies, optimum, Deadline(grading_seconds))
    moments: list[Moment] = []
    for chances in evolve(diagonal, time):
        if not deadline.has_time():
            raise InputError(f"The anneal was not finished in {seconds:g} s. Shorten it, or use a smaller input.")
        kept = min(_LIKELY_STATES, len(chances))
        likely = sorted(
            np.argpartition(chances, -kept)[-kept:].tolist(), key=lambda i: (-round(float(chances[i]), 12), i)
        )
        by_grade = dict(zip(GRADES, np.bincount(grades, chances, len(GRADES)).tolist(), strict=True))
        (likeliest,) = judge(case, states_numbered(likely[:1], diagonal.size), optimum)
        ground = float(chances[diagonal.ground].sum())
        moments.append(Moment(ground, by_grade, [(i, float(chances[i])) for i in likely], likeliest))
        if on_progress:
            on_progress(len(moments) / (FRAMES + 1))
    return Evolution(time, moments, optimum.status != "unknown")
