"""What every page works out from the workspace: the model, the weights, the verdict and the embedding."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from components.runtime import session
from components.runtime.state import History, visit
from components.runtime.work import Work, request
from quboscope.analysis.verdicts.verdict import Verdict
from quboscope.analysis.weights.ranges import Ranges
from quboscope.case import Case
from quboscope.errors import InputError
from quboscope.hardware.chips import Chip
from quboscope.hardware.embedding import Embedding, Structure
from quboscope.hardware.policy import Outcome, Search, best_embedding
from quboscope.hardware.search import DEFAULT_SECONDS
from quboscope.instances.graph import Positions
from quboscope.jobs import models, tasks
from quboscope.language.budget import Postponed
from quboscope.model.qubo import Model
from quboscope.numeric import Number
from quboscope.workspace import Workspace

PROOF_SECONDS = 20.0
RANGES_SECONDS = 60.0
_STEPS_IN_THE_SERVER = 400_000  # a larger model is built in a worker, so that other visitors do not wait for it
_BUILD_SECONDS = 180.0
_QUICK_PROOF = 3.0  # seconds
_SEARCH_LABELS = {
    "embed": "Embedding on {chip}",
    "improve": "Looking for shorter chains",
    "mend": "Checking and mending the chains",
}

Apply = Callable[[Callable[[Workspace], Workspace]], None]
Embedded = tuple[Embedding | None, Work[Embedding] | None]


@dataclass
class Scene:
    """Without a model, `error` says why, or `building` is still at it. The controls send their edits to `apply`."""

    workspace: Workspace
    model: Model | None
    weights: dict[str, Number]
    apply: Apply
    error: InputError | None = None
    building: Work[Model] | None = None
    embedding_rounds: int = 0
    history: History | None = None  # that `apply` edits, unless it is the visitor's own
    is_visitors: bool = False  # it shows the visitor's workspace, and not a lesson's or a trial of it

    @property
    def trouble(self) -> str:
        return str(self.error or (self.building.trouble if self.building else ""))

    @property
    def case(self) -> Case:
        return self.workspace.case

    @property
    def positions(self) -> tuple[Positions, Positions]:
        return self.workspace.positions, self.workspace.other_positions

    @property
    def key(self) -> str:
        """Changes whenever the energies do."""
        return f"{self.case.key}{self.weights}"

    def held(self, *varied: str) -> dict[str, Number]:
        return {name: value for name, value in self.weights.items() if name not in varied}

    def seconds(self, base: float) -> float:
        """The time allowed for a proof, which grows each time that the visitor asks to keep trying."""
        key, factor = visit().proofs.more_time
        return base * factor if key == self.case.key else base

    def allow_more_time(self) -> None:
        visit().proofs.more_time = self.case.key, min(self.seconds(1) * 5, 125)

    @cached_property
    def verdict(self) -> Work[Verdict]:
        seconds = self.seconds(PROOF_SECONDS)
        return request("Proving the ground state", tasks.verdict, self.case, self.weights, seconds, seconds=seconds)

    @property
    def is_quick(self) -> bool:
        """Whether this input's last proof was so quick that work of many proofs may start unasked."""
        proofs, work = visit().proofs, self.verdict
        if work.result and not work.pending:
            quick = work.result.is_decided and work.job.duration < _QUICK_PROOF
            proofs.quick = self.case.key if quick else ""
        return proofs.quick == self.case.key

    def ranges(self, name: str, background: bool = False) -> Work[Ranges]:
        seconds = self.seconds(RANGES_SECONDS)
        arguments = self.case, self.held(name), name, seconds
        return request(
            f"Finding the ranges of {name}", tasks.weight_ranges, *arguments, seconds=seconds, background=background
        )

    def embedding(self, chip: Chip | None = None, improve_for: float = 0) -> Embedded:
        """The best embedding so far, and the work that it came from or waits for. The workspace keeps the chains."""
        assert self.model is not None
        asked: list[Work[Embedding]] = []

        def run(search: Search) -> Outcome:
            label = _SEARCH_LABELS[search.purpose].format(chip=search.chip.title)
            arguments = search.structure, search.chip, search.seed, search.seconds, search.rounds, search.start
            work = request(label, tasks.embed, *arguments, seconds=search.seconds)
            asked.append(work)
            return Outcome(work.result, work.pending, work.job.overran)

        chip, seed = chip or self.workspace.chip, self.workspace.sampling.seed
        seconds = self.seconds(DEFAULT_SECONDS)
        first = Search("embed", Structure.of(self.model), chip, seed, seconds, self.embedding_rounds)
        best, kept = best_embedding(first, improve_for, self.workspace.on_show.chains, run)
        if chip == self.workspace.chip and kept is not self.workspace.on_show.chains:
            self.show(chains=kept)
        return best, asked[-1] if asked else None

    def show(self, **changes: Any) -> None:
        """Notes what is on show in the workspace, with no step for Undo."""
        if self.is_visitors:
            self.workspace = self.workspace.with_on_show(**changes)
            session.amend(session.workspace().with_on_show(**changes))


def scene_of(workspace: Workspace | None = None, apply: Apply = session.apply) -> Scene:
    is_visitors, workspace = workspace is None, workspace or session.workspace()
    case = workspace.case
    try:
        try:
            model = models.model_of(case, _STEPS_IN_THE_SERVER)
        except Postponed:
            building = request("Building the QUBO", tasks.build, case, seconds=_BUILD_SECONDS)
            if building.result is None:
                return Scene(workspace, None, {}, apply, building.job.error, building)
            model = models.keep(case, building.result)
        return Scene(workspace, model, workspace.resolved_weights(), apply, is_visitors=is_visitors)
    except InputError as error:
        return Scene(workspace, None, {}, apply, error)


def ready_scene() -> Scene | None:
    """For pages that have nothing to show without a model."""
    scene = scene_of()
    if scene.building:
        scene.building.show_state()
    elif scene.model is None:
        raise InputError(f"{scene.trouble} Mend it in the sidebar or on the Workbench.")
    return scene if scene.model else None
