"""The results about one workspace that a lesson can quote, or set a bound on."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal

from quboscope.analysis.annealing.every_state import diagonal_of
from quboscope.analysis.annealing.evolution import evolution_of
from quboscope.analysis.annealing.landscape import MOST_VARIABLES, landscape_of
from quboscope.analysis.annealing.levels import levels_of
from quboscope.analysis.debugging.matrix_check import compare_with_formulation
from quboscope.analysis.runs.chip_runs import ChipRun, run_on_chip
from quboscope.analysis.runs.sampler_runs import run_sampler
from quboscope.analysis.verdicts.knowledge import optimum_of
from quboscope.analysis.verdicts.outside import prove_case
from quboscope.analysis.verdicts.verdict import Verdict
from quboscope.analysis.weights.costs import coefficient_ratio
from quboscope.analysis.weights.ranges import Ranges, ranges_summary, weight_ranges
from quboscope.deadline import Deadline
from quboscope.errors import InputError
from quboscope.hardware.embedding import Embedding, Structure
from quboscope.hardware.own_chains import inspect_chains
from quboscope.hardware.search import find_embedding
from quboscope.numeric import Number, show
from quboscope.workspace import Workspace

Value = str | Number | float | None  # a float is a share, and None is not known

SECONDS = 60.0


class Results:
    """Each is computed when a fact first needs it, just as the page computes it."""

    def __init__(self, workspace: Workspace, seconds: float = SECONDS) -> None:
        self.own_chains = workspace.own_chains
        self.case, self.chip, self.sampling = workspace.case, workspace.chip, workspace.sampling
        self.weights, self.time, self.seconds = workspace.resolved_weights(), workspace.annealing.time, seconds

    @cached_property
    def verdict(self) -> Verdict:
        return prove_case(self.case, self.weights, self.seconds)

    @cached_property
    def ranges(self) -> Ranges:
        if not self.weights:
            raise InputError("This QUBO has no weight, so it has no ranges and no threshold.")
        return weight_ranges(self.case, self.weights, next(iter(self.weights)), self.seconds)

    @cached_property
    def embedding(self) -> Embedding:
        """The chains that were made by hand, if they are one."""
        if self.own_chains and inspect_chains(self.case.model, self.chip, self.own_chains).is_valid:
            return Embedding(tuple(tuple(self.own_chains[label]) for label in self.case.model.labels))
        found = find_embedding(Structure.of(self.case.model), self.chip, self.sampling.seed)
        if not found.found:
            raise InputError(found.failure)
        return found

    @cached_property
    def optimal_rate(self) -> float | None:
        settings = self.sampling.sampler, self.sampling.reads, self.sampling.seed
        return run_sampler(self.case, self.weights, *settings, optimum_of(self.case, self.seconds)).optimal_rate

    @cached_property
    def on_chip(self) -> ChipRun:
        optimum = optimum_of(self.case, self.seconds)
        return run_on_chip(self.case, self.weights, self.embedding, self.chip, self.sampling, optimum)

    @cached_property
    def traps(self) -> int:
        if (size := self.case.model.size) > MOST_VARIABLES:
            raise InputError(f"Local minima are counted for up to {MOST_VARIABLES} variables, and this has {size:,}.")
        return sum(wall is not None for wall in landscape_of(self.case, self.weights, self.seconds).walls.values())

    @cached_property
    def gap(self) -> Number | None:
        """To three digits, as the page shows it."""
        least = levels_of(diagonal_of(self.case.model, self.weights), Deadline(self.seconds)).least_gap
        return None if least is None else Fraction(f"{least:.3g}")

    @cached_property
    def quantum_rate(self) -> float | None:
        evolution = evolution_of(self.case, self.weights, self.time, self.seconds, self.seconds)
        return min(evolution.moments[-1].by_grade["optimal"], 1.0) if evolution.optimum_known else None

    @cached_property
    def slips(self) -> str:
        if self.case.outside is None:
            raise InputError("The fact slips is about a setup that has a matrix.")
        findings = compare_with_formulation(self.case, self.weights).findings
        return " ".join(findings) or "It agrees with the formulation cell for cell."


@dataclass(frozen=True)
class Fact:
    """A choice must hit an exact number, but need only be the nearest to a rough one or a share."""

    heading: str
    of: Callable[[Results], Value]
    kind: Literal["exact", "rough", "share", "text"] = "exact"


FACTS = {
    "vertices": Fact("Vertices", lambda r: len(r.case.instance.graph.vertices)),
    "edges": Fact("Edges", lambda r: len(r.case.instance.graph.edges)),
    "variables": Fact("Variables", lambda r: r.case.model.size),
    "couplers": Fact("Couplers", lambda r: r.case.model.couplers),
    "spread": Fact(
        "Largest ÷ smallest coefficient", lambda r: round(coefficient_ratio(r.case.model, r.weights) or 1), "rough"
    ),
    "verdict": Fact("Verdict", lambda r: r.verdict.standing, "text"),
    "reason": Fact("Why", lambda r: r.verdict.reason, "text"),
    "energy": Fact("Ground energy", lambda r: r.verdict.energy if r.verdict.proven else None),
    "answers": Fact("Tied answers", lambda r: len(r.verdict.answers) if r.verdict.all_listed else None),
    "optimum": Fact("Optimum", lambda r: r.verdict.optimum.value if r.verdict.optimum.status == "optimal" else None),
    "threshold": Fact("Threshold", lambda r: r.ranges.threshold),
    "ranges": Fact("Ranges", lambda r: ranges_summary(r.ranges), "text"),
    "qubits": Fact("Qubits", lambda r: r.embedding.qubits, "rough"),
    "longest": Fact("Longest chain", lambda r: r.embedding.longest, "rough"),
    "optimal": Fact("Optimal reads (simulation)", lambda r: r.optimal_rate, "share"),
    "optimal_on_chip": Fact("Optimal reads (simulation)", lambda r: r.on_chip.run.optimal_rate, "share"),
    "broken": Fact("Chains broken (simulation)", lambda r: r.on_chip.chain_break_rate, "share"),
    "traps": Fact("Local minima above the ground", lambda r: r.traps),
    "gap": Fact("Least gap", lambda r: r.gap, "rough"),
    "quantum": Fact("Optimal after a quantum anneal (simulation)", lambda r: r.quantum_rate, "share"),
    "slips": Fact("Against the formulation", lambda r: r.slips, "text"),
}


def value_text(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.1%}".replace(".0%", "%")
    if value is None:
        return "not known"
    return value if isinstance(value, str) else show(value)
