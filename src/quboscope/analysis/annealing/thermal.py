"""One run of Ocean's simulated annealing, stopped at even intervals so that it can be replayed."""

import warnings
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from quboscope.analysis.annealing.every_state import SECONDS_FOR_OPTIMUM, Floats
from quboscope.analysis.annealing.evolution import FRAMES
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
_SPARE_SPINS = 48


@dataclass(frozen=True)
class Cooling:
    """Temperatures are in the QUBO's units of energy. One left out is that of the sampler on the other pages."""

    sweeps: int = 1000
    hot: float | None = None
    cold: float | None = None
    seed: int = 0


@dataclass(frozen=True)
class ThermalRun:
    """Each list has one entry for each frame, and `terms` has such a list of weighted energies for each term.

    From the frame `frozen` on, no penalty's energy changes. It is None if there are none, or they change to the end.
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
    return last if last < len(penalties[0]) - 1 else None


def _continued(ising: "dimod.BinaryQuadraticModel", spins: States, betas: Floats, seed: int) -> States:
    """The spins after one sweep at each inverse temperature.

    Ocean's first random numbers after a seed are all close to 0, which would accept the first flips however far uphill
    they lead. Spare spins at the front, each in its lower state, use those numbers up.
    """
    import dimod
    import neal

    spare = range(-_SPARE_SPINS, 0)
    padded = dimod.BinaryQuadraticModel(dict.fromkeys(spare, 1 / betas.max()), {}, 0, dimod.SPIN)
    padded.update(ising)
    start = np.concatenate([np.full(_SPARE_SPINS, -1, dtype=np.int8), spins])
    found = neal.SimulatedAnnealingSampler().sample(
        padded,
        beta_schedule_type="custom",
        beta_schedule=betas,
        initial_states=(start[None], [*spare, *range(len(spins))]),
        seed=seed,
    )
    ended: States = found.record.sample[0][np.argsort(list(found.variables))][_SPARE_SPINS:]
    return ended


def thermal_run(case: Case, weights: Weights, cooling: Cooling) -> ThermalRun:
    model = case.model
    if not 0 < model.size <= MOST_VARIABLES:
        raise InputError(f"A run is replayed for 1 to {MOST_VARIABLES:,} variables, and this QUBO has {model.size:,}.")
    if any(given is not None and given <= 0 for given in (cooling.hot, cooling.cold)):
        raise InputError("A temperature must be above 0.")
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
