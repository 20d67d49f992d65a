"""The work that the Annealing page hands to workers. Each task takes a `report` callback first."""

from collections.abc import Sequence

from quboscope.analysis.annealing.every_state import diagonal_of
from quboscope.analysis.annealing.evolution import Evolution, evolution_of
from quboscope.analysis.annealing.landscape import Landscape, landscape_of
from quboscope.analysis.annealing.levels import GapAtWeight, Levels, gaps_against, levels_of
from quboscope.analysis.annealing.settings import Annealing
from quboscope.analysis.annealing.thermal import ThermalRun, thermal_run
from quboscope.case import Case
from quboscope.deadline import Deadline
from quboscope.jobs.job import Report
from quboscope.jobs.tasks import now_and_then
from quboscope.model.weights import Weights
from quboscope.numeric import Number

_SECONDS_FOR_GRADING = 10.0  # a million answers would take minutes


def landscape(report: Report, case: Case, weights: Weights, seconds: float) -> Landscape:
    return landscape_of(case, weights, seconds)


def thermal(report: Report, case: Case, weights: Weights, cooling: Annealing) -> ThermalRun:
    return thermal_run(case, weights, cooling)


def evolution(report: Report, case: Case, weights: Weights, time: float, seconds: float) -> Evolution:
    sparing = now_and_then(report)
    return evolution_of(case, weights, time, seconds, _SECONDS_FOR_GRADING, lambda share: sparing("", share))


def levels(report: Report, case: Case, weights: Weights, seconds: float) -> Levels:
    sparing = now_and_then(report)
    return levels_of(diagonal_of(case.model, weights), Deadline(seconds), lambda found: sparing("", found.done, found))


def gaps(
    report: Report, case: Case, held: Weights, name: str, values: Sequence[Number], seconds: float
) -> list[GapAtWeight]:
    sparing = now_and_then(report)
    return gaps_against(case, held, name, values, seconds, lambda found: sparing("", len(found) / len(values), found))
