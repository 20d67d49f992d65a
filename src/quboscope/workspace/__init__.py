"""Everything that the pages share, as one immutable value. Undo, links and saved files all derive from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from quboscope import limits
from quboscope.analysis.annealing.settings import Annealing
from quboscope.case import Case, problem_of
from quboscope.errors import InputError
from quboscope.hardware.chips import Chip
from quboscope.hardware.embedding import Embedding, Structure
from quboscope.hardware.own_chains import OwnChains, inspect_chains
from quboscope.hardware.policy import BY_HAND, KeptChains, layout_key
from quboscope.hardware.settings import Sampling
from quboscope.instances.graph import Graph, Positions
from quboscope.instances.outside import OutsideQubo
from quboscope.numeric import Number
from quboscope.problems.problem import Problem
from quboscope.problems.stated.problem import OWN, Wording
from quboscope.problems.stated.templates import templates
from quboscope.workspace.on_show import OnShow

GRAPH_INPUT = "graph"
MOST_SET_ASIDE = 6


def input_group(problem: Problem) -> str:
    """Graph problems share their parameters, so terminals survive a change of problem. Each other keeps its own."""
    return GRAPH_INPUT if problem.takes_graph and problem.id != OWN else problem.id


@dataclass(frozen=True)
class OwnText:
    """A user's formulation of a built-in problem, or a problem of their own, with the draft that was typed over it."""

    problem_id: str
    text: str | None
    draft: str | None = None


@dataclass(frozen=True)
class Workspace:
    """`parameters` is by input group. `weights` holds only those that the user set; the rest follow their defaults.

    `origin` names the sample or file that the input came from. `sample` is set while it is a sample, unchanged.
    `draft` is a formulation's or a problem's text that was typed but is not in use, usually since it has a fault.
    `statement` is the user's own problem; it stays while a built-in one is chosen. `set_aside` has the typed texts that
    gave way to others, the latest first.
    """

    problem_id: str = "degree-mst"
    graph: Graph = field(default_factory=Graph)
    positions: Positions = field(default_factory=dict)
    other_positions: Positions = field(default_factory=dict)
    parameters: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    formulation_id: str | None = None
    text: str | None = None
    without: tuple[str, ...] = ()
    weights: Mapping[str, Number] = field(default_factory=dict)
    chip: Chip = field(default_factory=Chip)
    sampling: Sampling = field(default_factory=Sampling)
    origin: str = ""
    sample: str | None = None
    draft: str | None = None
    statement: Wording | None = None
    set_aside: tuple[OwnText, ...] = ()
    outside: OutsideQubo | None = None  # a QUBO made elsewhere, which takes the formulation's place
    on_show: OnShow = field(default_factory=OnShow)
    before_hunt: "Workspace | None" = None  # the way back, while the input is one that a hunt found
    annealing: Annealing = field(default_factory=Annealing)
    own_chains: OwnChains = field(default_factory=dict)  # made by hand, so perhaps partial, faulty or for other labels

    @staticmethod
    def of(problem: Problem) -> "Workspace":
        return Workspace(problem.id, statement=problem.as_stated)

    @cached_property
    def problem(self) -> Problem:
        return problem_of(self.problem_id, self.statement)

    @property
    def settings(self) -> dict[str, Any]:
        names = {parameter.name for parameter in self.problem.parameters}
        return {k: v for k, v in self.parameters.get(input_group(self.problem), {}).items() if k in names}

    @cached_property
    def case(self) -> Case:
        graph = self.graph if self.problem.takes_graph else None
        return Case(
            self.problem_id,
            graph,
            self.settings,
            self.formulation_id,
            self.text,
            self.without,
            self.problem.as_stated,
            self.outside,
        )

    def resolved_weights(self) -> dict[str, Number]:
        rules = self.case.model.weights
        return rules.resolve({name: value for name, value in self.weights.items() if name in rules.names})

    def with_settings(self, changes: Mapping[str, Any]) -> "Workspace":
        """None clears a parameter."""
        group = input_group(self.problem)
        merged = {**self.parameters.get(group, {}), **changes}
        kept = {name: value for name, value in merged.items() if value is not None}
        still_sample = self.problem.takes_graph and "other" not in changes
        return replace(self, parameters={**self.parameters, group: kept}, sample=self.sample if still_sample else None)

    def with_weights(self, changes: Mapping[str, object]) -> "Workspace":
        """Also fixes the other weights where they stand, so that moving one never moves another."""
        changed = replace(self, weights=self.case.model.weights.resolve({**self.resolved_weights(), **changes}))
        changed.case.adopt(self.case.model, self.case.instance)
        return changed

    def with_formulation(self, formulation_id: str | None, text: str | None = None) -> "Workspace":
        kept = self.with_text_set_aside()
        return replace(kept, formulation_id=formulation_id, text=text, without=(), weights={}, draft=None, outside=None)

    def with_on_show(self, **changes: Any) -> "Workspace":
        return self._with_same_case(on_show=replace(self.on_show, **changes))

    def with_own_chains(self, changes: OwnChains) -> "Workspace":
        """An empty chain clears its variable's. The chains of other labels stay."""
        merged = {**self.own_chains, **changes}
        kept = {label: tuple(sorted(chain)) for label, chain in merged.items() if chain}
        limits.CHAINS.check(len(kept))
        limits.CHAIN_QUBITS.check(sum(map(len, kept.values())))
        return self._with_same_case(own_chains=kept)

    def with_own_chains_in_use(self) -> "Workspace":
        """A copy of them becomes the embedding of every page, so later clicks leave the run alone."""
        model = self.case.model
        inspection = inspect_chains(model, self.chip, self.own_chains)
        if not inspection.is_valid:
            raise InputError(f"Your chains are not an embedding yet. {inspection.faults[0]}")
        key, embedding = layout_key(Structure.of(model), self.chip), Embedding(inspection.chains, BY_HAND)
        return self.with_on_show(chains=KeptChains(key, embedding, self.sampling.improve_for), by_hand=False)

    def _with_same_case(self, **changes: Any) -> "Workspace":
        changed = replace(self, **changes)
        changed.__dict__["case"] = self.case  # the same case, with what it has worked out
        return changed

    def with_text_set_aside(self) -> "Workspace":
        """Keeps a copy of the user's formulation and of any draft, before something takes their place."""
        if self.text is None and self.draft is None:
            return self
        if self.problem_id != OWN:
            return self._with_copy(OwnText(self.problem_id, self.text, self.draft))
        return self._with_copy(
            OwnText(OWN, self.statement if isinstance(self.statement, str) else self.draft, self.draft)
        )

    def with_statement_set_aside(self) -> "Workspace":
        """A template that was not changed needs no copy, and a program from a file can be opened again."""
        if not isinstance(self.statement, str) or self.statement in templates().values():
            return self
        is_kept = any((own.problem_id, own.text) == (OWN, self.statement) for own in self.set_aside)
        return self if is_kept else self._with_copy(OwnText(OWN, self.statement))

    def _with_copy(self, own: OwnText) -> "Workspace":
        return replace(self, set_aside=(own, *(other for other in self.set_aside if other != own))[:MOST_SET_ASIDE])
