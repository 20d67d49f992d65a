"""The work that pages hand to workers. Each task takes a `report` callback first."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from quboscope.analysis.debugging import diagnosis, explanation, hunt, matrix_check, outside_check, probe
from quboscope.analysis.runs import chip_runs, sampler_runs
from quboscope.analysis.verdicts.knowledge import optimum_of
from quboscope.analysis.verdicts.outside import prove_case
from quboscope.analysis.verdicts.verdict import Verdict, prove
from quboscope.analysis.weights import costs, phases, ranges, tuning
from quboscope.analysis.weights import rules_of_thumb as rules
from quboscope.analysis.weights.trials import Trial
from quboscope.case import Case
from quboscope.deadline import Deadline
from quboscope.hardware import qpu
from quboscope.hardware.chips import Chip
from quboscope.hardware.embedding import Embedding, Structure
from quboscope.hardware.programming import Programme, programme
from quboscope.hardware.search import find_embedding
from quboscope.hardware.settings import Sampling
from quboscope.jobs.job import Report
from quboscope.model.qubo import Model
from quboscope.model.weights import Weights
from quboscope.numeric import Number
from quboscope.solvers.exact import Ground
from quboscope.solvers.sampling import OnBatch

_SECONDS_FOR_OPTIMUM = 5.0
_SECONDS_FOR_QPU = 540.0  # under the page's limit, so that the sampler is closed before its worker is killed
_SECONDS_BETWEEN_REPORTS = 0.4


def now_and_then(report: Report) -> Report:
    """Drops reports that follow each other too closely to be seen."""
    last = time.monotonic()

    def sparing(text: str = "", fraction: float | None = None, partial: Any = None) -> None:
        nonlocal last
        if time.monotonic() - last > _SECONDS_BETWEEN_REPORTS:
            last = time.monotonic()
            report(text, fraction, partial)

    return sparing


def _partials(report: Report) -> Callable[[Any], None]:
    sparing = now_and_then(report)
    return lambda partial: sparing(partial=partial)


def _counting(report: Report, reads: int) -> OnBatch:
    def on_batch(done: int) -> bool:
        report(f"{done:,} of {reads:,} reads", done / reads)
        return True

    return on_batch


def build(report: Report, case: Case) -> Model:
    return case.model


def verdict(report: Report, case: Case, weights: Weights, seconds: float) -> Verdict:
    return prove_case(case, weights, seconds, on_partial=lambda so_far: report("searching the ties", None, so_far))


def sample(report: Report, case: Case, weights: Weights, sampler: str, reads: int, seed: int) -> sampler_runs.Run:
    optimum = optimum_of(case, _SECONDS_FOR_OPTIMUM)
    return sampler_runs.run_sampler(case, weights, sampler, reads, seed, optimum, _counting(report, reads))


def embed(
    report: Report,
    structure: Structure,
    chip: Chip,
    seed: int,
    seconds: float,
    rounds: int | None,
    start: Embedding | None,
) -> Embedding:
    return find_embedding(structure, chip, seed, seconds, rounds, start, lambda better: report(partial=better))


def weight_ranges(report: Report, case: Case, held: Weights, name: str, seconds: float) -> ranges.Ranges:
    """The varied weight's own value is left out of the request, so that moving it reuses the result."""
    return ranges.weight_ranges(case, case.model.weights.resolve(held), name, seconds, _partials(report))


def phase_diagram(report: Report, case: Case, held: Weights, names: tuple[str, ...], seconds: float) -> phases.Phases:
    return phases.phase_diagram(case, case.model.weights.resolve(held), names, seconds, _partials(report))


def sweep_weight(
    report: Report, case: Case, held: Weights, name: str, values: Sequence[Number], sampling: Sampling
) -> list[sampler_runs.Rates]:
    return costs.sweep_weight(
        case, held, name, values, sampling, lambda found: report("", len(found) / len(values), found)
    )


def spectrum(report: Report, case: Case, weights: Weights, seconds: float) -> costs.Spectrum:
    return costs.low_spectrum(case, weights, seconds)


def tune(
    report: Report, case: Case, weights: Weights, seconds: float, sampler: str, seed: int
) -> tuning.Tuning | list[Trial]:
    """Its partial results are the trials so far."""
    return tuning.tune(case, weights, seconds, sampler, seed, _partials(report))


def rules_of_thumb(report: Report, case: Case, held: Weights, name: str, seconds: float) -> list[rules.Rule]:
    return rules.rules_of_thumb(case, held, name, seconds)


def explain(report: Report, case: Case, weights: Weights, seconds: float) -> explanation.Explanation | None:
    return explanation.explain(case, weights, prove(case, weights, seconds / 2), seconds / 2)


def mend(report: Report, case: Case, seconds: float) -> phases.Mending:
    return phases.mending_weights(case, seconds)


def find_counterexample(report: Report, template: Case, seed: int, seconds: float) -> hunt.Hunt:
    sparing, noun = now_and_then(report), "vertices" if template.problem.takes_graph else "items"
    return hunt.hunt(
        replace(template, outside=None),  # a loaded matrix is for one input, so the formulation is hunted
        seed,
        seconds,
        lambda state, share: sparing(f"{state.checked:,} inputs of up to {state.size} {noun}", share, state),
    )


def complete(
    report: Report, case: Case, weights: Weights, bits: Mapping[int, int], entries: Mapping[Any, bool], seconds: float
) -> Ground:
    return probe.complete(case, weights, bits, entries, seconds)


def compare_matrix(report: Report, case: Case, weights: Weights) -> matrix_check.Comparison:
    return matrix_check.compare_with_formulation(case, weights)


def split_penalties(report: Report, case: Case, seconds: float) -> outside_check.Split:
    return outside_check.split_penalties(case, optimum_of(case, _SECONDS_FOR_OPTIMUM), seconds)


def programmed_values(
    report: Report, case: Case, weights: Weights, embedding: Embedding, chip: Chip, sampling: Sampling
) -> Programme:
    return programme(case.model, weights, embedding, chip, sampling)


def chip_run(
    report: Report, case: Case, weights: Weights, embedding: Embedding, chip: Chip, sampling: Sampling, seconds: float
) -> tuple[chip_runs.ChipRun, diagnosis.Diagnosis | None]:
    optimum = optimum_of(case, _SECONDS_FOR_OPTIMUM)
    result = chip_runs.run_on_chip(case, weights, embedding, chip, sampling, optimum, _counting(report, sampling.reads))
    report("Looking for the cause", None, (result, None))
    result, found = chip_runs.with_verdict(case, weights, result, seconds / 2)
    return result, diagnosis.diagnose(case, weights, found, result, sampling, seconds / 2)


def sweep_chain_strength(
    report: Report,
    case: Case,
    weights: Weights,
    embedding: Embedding,
    chip: Chip,
    sampling: Sampling,
    strengths: Sequence[float],
) -> list[sampler_runs.Rates]:
    return chip_runs.sweep_chain_strength(
        case,
        weights,
        embedding,
        chip,
        sampling,
        strengths,
        lambda found: report("", len(found) / len(strengths), found),
    )


def qpu_run(
    report: Report, case: Case, weights: Weights, sampling: Sampling, seconds: float, request: str
) -> chip_runs.ChipRun:
    """`request` differs for every press of the button, so that no QPU run is ever shared or repeated."""
    with qpu.connected(sampling.reads, Deadline(_SECONDS_FOR_QPU)) as machine:
        embedding = find_embedding(Structure.of(case.model), machine.chip, sampling.seed, seconds)
        optimum = optimum_of(case, _SECONDS_FOR_OPTIMUM)
        return chip_runs.run_on_chip(case, weights, embedding, machine.chip, sampling, optimum, qpu=machine)
