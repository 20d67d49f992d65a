"""The lowest levels of H(s), and the least gap. With d tied ground states, it is from the lowest to the (d + 1)th."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from quboscope.analysis.annealing.every_state import (
    SECONDS_FOR_OPTIMUM,
    Diagonal,
    Floats,
    diagonal_of,
    states_numbered,
)
from quboscope.analysis.annealing.evolution import flips_between, qubit_groups
from quboscope.analysis.verdicts.judgement import judge
from quboscope.analysis.verdicts.knowledge import optimum_of
from quboscope.case import Case
from quboscope.deadline import Deadline
from quboscope.model.weights import Weights
from quboscope.numeric import Number

_FEWEST_LEVELS = 4
_SPARE_LEVELS = 2  # so that a level which comes down from above is already being followed
_ALWAYS_DENSE, _MOST_DENSE = 2**9, 2**11  # states
_MOST_AMPLITUDES, _MOST_VECTORS = 12 * 2**20, 200
_RESIDUAL = 2e-3  # a level's error is about the square of this, over its distance to the levels not followed
_MOST_ITERATIONS, _MOST_STARTS = 300, 6
_DIPS_REFINED = 2
_MOST_QUBITS_ON_FINE_GRID = 10
_NEAR_THE_END = (0.96, 0.985, 0.995, 0.999)  # where large weights put the least gap


@dataclass(frozen=True)
class Levels:
    """`heights` has, for each s, the lowest levels above the lowest one. Without a `least_gap`, `note` says why."""

    tied: int
    heights: dict[float, list[float]]
    least_gap: float | None = None
    least_gap_at: float | None = None
    note: str = ""
    done: float = 1.0  # a rough share of the search, while it goes on


class _Unfinished(Exception):
    """Its message says why the levels could not be followed to the end."""


@cache
def _flips(qubits: int) -> Floats:
    """ΣX as a matrix."""
    flips: Floats = (flips_between(qubits) == 1).astype(float)
    return flips


class _Solver:
    """Levels at any s. A large H is never stored, and each search starts from the last one's vectors."""

    def __init__(self, diagonal: Diagonal, amount: int, deadline: Deadline) -> None:
        self.diagonal, self.amount, self.deadline = diagonal, amount, deadline
        self.found: dict[float, list[float]] = {}
        states, width = len(diagonal.energies), amount + _SPARE_LEVELS
        self.is_dense = states <= _ALWAYS_DENSE or (states <= _MOST_DENSE and 40 * width > states)
        self.random = np.random.default_rng(0)
        if self.is_dense:
            return
        if width > _MOST_VECTORS or width * states > _MOST_AMPLITUDES:
            raise _Unfinished(f"{len(diagonal.ground):,} ground states tie, which are too many levels to follow.")
        self.vectors = np.zeros((states, width))
        self.vectors[np.argsort(diagonal.energies)[:width], np.arange(width)] = 1

    def at(self, s: float) -> list[float]:
        if s not in self.found:
            levels = self._levels(s)[: self.amount]
            self.found[s] = (levels - levels[0]).tolist()
        return self.found[s]

    def _check_time(self) -> None:
        if not self.deadline.has_time():
            raise _Unfinished("Time ran out before the least gap was found.")

    def _levels(self, s: float) -> Any:
        energies = self.diagonal.energies
        if s == 1:
            return np.sort(energies)
        if s == 0:
            return 2.0 * np.sort(np.bitwise_count(np.arange(len(energies))))
        self._check_time()
        if self.is_dense:
            return np.linalg.eigvalsh(np.diag(s * energies) - (1 - s) * _flips(self.diagonal.size))
        return self._iterated(s)

    def _iterated(self, s: float) -> Any:
        """A block method, since Lanczos's finds a repeated level only once, and symmetric inputs are full of them."""
        from scipy.sparse.linalg import lobpcg

        size, costs = self.diagonal.size, s * self.diagonal.energies[:, None]
        damping = 1 / (costs + (1 - s) ** 2 * size / 2 + (1 - s))

        def times_h(vectors: Any) -> Any:
            self._check_time()
            vectors = np.ascontiguousarray(vectors)
            result, done = costs * vectors, 0
            for qubits in qubit_groups(size):
                result -= ((1 - s) * _flips(qubits) @ vectors.reshape(2**done, 2**qubits, -1)).reshape(vectors.shape)
                done += qubits
            return result

        # The noise lets in levels of another symmetry than those followed so far. LOBPCG gives up when its vectors
        # come too close to dependent, which is common on symmetric inputs, and a start with other noise gets past that.
        for _ in range(_MOST_STARTS):
            noise = self.random.standard_normal(self.vectors.shape)
            start = self.vectors + 0.05 * noise * np.linalg.norm(self.vectors, axis=1, keepdims=True)
            with warnings.catch_warnings(action="ignore"):  # the residuals are checked below
                levels, vectors = lobpcg(
                    times_h,
                    start,
                    M=lambda rest: damping * rest,
                    tol=_RESIDUAL,
                    maxiter=_MOST_ITERATIONS,
                    largest=False,
                )
            order = np.argsort(levels)
            levels, self.vectors = levels[order], vectors[:, order]
            residuals = np.linalg.norm(times_h(self.vectors) - self.vectors * levels, axis=0)
            if residuals[: self.amount].max() <= 2 * _RESIDUAL:
                return levels
        raise _Unfinished(f"The levels did not converge at s = {s:.3f}.")


def _refine(gap_at: Callable[[float], float], grid: Sequence[float]) -> None:
    """Searches between the neighbours of the deepest dips, since a crossing may be narrower than the grid."""
    from scipy.optimize import minimize_scalar

    around = {s: (grid[max(k - 1, 0)], grid[min(k + 1, len(grid) - 1)]) for k, s in enumerate(grid)}
    dips = [s for s in grid if gap_at(s) <= min(map(gap_at, around[s]))]
    for s in sorted(dips, key=gap_at)[:_DIPS_REFINED]:
        minimize_scalar(lambda s: gap_at(float(s)), bounds=around[s], method="bounded", options={"xatol": 2e-4})


def levels_of(diagonal: Diagonal, deadline: Deadline, on_partial: Callable[[Levels], None] | None = None) -> Levels:
    tied, states = len(diagonal.ground), len(diagonal.energies)
    if tied == states:
        return Levels(tied, {}, note="Every state has the same energy, so there is no gap.")
    parts = 25 if diagonal.size <= _MOST_QUBITS_ON_FINE_GRID else 10
    grid = sorted({*(part / parts for part in range(parts + 1)), *_NEAR_THE_END})
    found: dict[float, list[float]] = {}
    try:
        solver = _Solver(diagonal, min(max(tied + 1, _FEWEST_LEVELS), states), deadline)
        found = solver.found
        for s in reversed(grid):
            solver.at(s)
            if on_partial:
                on_partial(Levels(tied, dict(sorted(found.items())), done=0.7 * len(found) / len(grid)))
        _refine(lambda s: solver.at(s)[tied], grid)
    except _Unfinished as reason:
        return Levels(tied, dict(sorted(found.items())), note=str(reason))
    place = min(found, key=lambda s: found[s][tied])
    return Levels(tied, dict(sorted(found.items())), found[place][tied], place)


@dataclass(frozen=True)
class GapAtWeight:
    """`right` tells whether every ground state is an optimal answer, and is None if the optimum is not known."""

    value: Number
    least_gap: float
    right: bool | None


def gaps_against(
    case: Case,
    held: Weights,
    name: str,
    values: Sequence[Number],
    seconds: float,
    on_partial: Callable[[list[GapAtWeight]], None] | None = None,
) -> list[GapAtWeight]:
    """A value whose gap was not found is left out."""
    deadline, optimum = Deadline(seconds), optimum_of(case, SECONDS_FOR_OPTIMUM)
    gaps: list[GapAtWeight] = []
    for value in values:
        diagonal = diagonal_of(case.model, case.model.weights.resolve({**held, name: value}))
        gap = levels_of(diagonal, deadline).least_gap
        if gap is not None:
            optimal = {each.optimal for each in judge(case, states_numbered(diagonal.ground, diagonal.size), optimum)}
            right = None if None in optimal else True
            gaps.append(GapAtWeight(value, gap, False if False in optimal else right))
            if on_partial:
                on_partial(list(gaps))
    return gaps
