"""One run of Ocean's simulated annealing, stopped at even intervals so that it can be replayed."""

import math
import warnings
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from quboscope.analysis.annealing.every_state import SECONDS_FOR_OPTIMUM, Floats
from quboscope.analysis.annealing.evolution import FRAMES
from quboscope.analysis.annealing.settings import Annealing
from quboscope.analysis.verdicts.judgement import Judged, judge
from quboscope.analysis.verdicts.knowledge import optimum_of
from quboscope.case import Case
from quboscope.errors import InputError
from quboscope.model.decoder import States
from quboscope.model.qubo import factor_of
from quboscope.model.weights import Weights
from quboscope.numeric import Number, ratio
from quboscope.solvers.floats import unit_ising
from quboscope.solvers.schedules import beta_range

if TYPE_CHECKING:
    import dimod

MOST_VARIABLES = 2000
_DRAWS_TO_DISCARD = 48
_LEAST_FROZEN_SHARE = 0.1  # of the frames; a shorter calm may be chance


@dataclass(frozen=True)
class ThermalRun:
    """Each list has one entry for each frame, and `terms` has such a list of weighted energies for each term.

    From the frame `frozen` on, no penalty's energy changes. It is None without penalties, or without a long calm.
    """

    sweeps: list[int]
    temperatures: list[float]
    answers: list[Judged]
    terms: list[list[Number]]
    frozen: int | None


def freezing_frame(penalties: list[list[Number]]) -> int | None:
    if not penalties:
        return None
    changes = [frame for term in penalties for frame in range(1, len(term)) if term[frame] != term[frame - 1]]
    last = max(changes, default=0)
    return last if len(penalties[0]) - 1 - last >= _LEAST_FROZEN_SHARE * len(penalties[0]) else None


def _continued(ising: "dimod.BinaryQuadraticModel", spins: States, betas: Floats, seed: int) -> States:
    """The spins after one sweep at each inverse temperature.

    The spins are tried in random order, since in a fixed order a hot run would only flip all of them to and fro.
    Ocean's first random numbers after a seed are all close to 0, which would accept flips however far uphill they lead.
    So only the last of several reads is kept.
    """
    import neal

    reads = 1 + math.ceil(_DRAWS_TO_DISCARD / (len(spins) * len(betas)))
    found = neal.SimulatedAnnealingSampler().sample(
        ising,
        beta_schedule_type="custom",
        beta_schedule=betas,
        initial_states=(np.tile(spins, (reads, 1)), list(range(len(spins)))),
        randomize_order=True,
        seed=seed,
    )
    ended: States = found.record.sample[-1][np.argsort(list(found.variables))]
    return ended


def thermal_run(case: Case, weights: Weights, cooling: Annealing) -> ThermalRun:
    model = case.model
    if not 0 < model.size <= MOST_VARIABLES:
        raise InputError(f"A run is replayed for 1 to {MOST_VARIABLES:,} variables, and this QUBO has {model.size:,}.")
    ising, factor = unit_ising(model, weights)
    random = np.random.default_rng(cooling.seed)
    sweeps = np.linspace(0, cooling.sweeps, min(cooling.sweeps, FRAMES) + 1).round().astype(int).tolist()
    spins = [random.choice(np.array([-1, 1], dtype=np.int8), model.size)]
    with warnings.catch_warnings(action="ignore"):  # Ocean warns of a model whose biases are all 0
        hot, cold = (1 / (beta * float(factor)) for beta in beta_range(ising))
        temperatures = np.geomspace(cooling.hot or hot, cooling.cold or cold, cooling.sweeps + 1)
        for start, end in pairwise(sweeps):
            betas = 1 / (temperatures[start + 1 : end + 1] * float(factor))
            spins.append(_continued(ising, spins[-1], betas, int(random.integers(2**31))))
    states = (np.array(spins) > 0).astype(np.int8)
    terms = []
    for place, term in enumerate(model.terms):
        matrix, weight = model.term_matrix(place), factor_of(term.weight, weights)
        terms.append([weight * ratio(value, matrix.denominator) for value in model.numerators_at(matrix, states)])
    penalties = [energies for term, energies in zip(model.terms, terms, strict=True) if not term.is_cost]
    answers = judge(case, states, optimum_of(case, SECONDS_FOR_OPTIMUM))
    return ThermalRun(sweeps, temperatures[sweeps].tolist(), answers, terms, freezing_frame(penalties))
