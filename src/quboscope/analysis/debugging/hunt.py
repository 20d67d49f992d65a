"""Searches small inputs for one on which a formulation is not right at weights that it allows.

The hunt sees the problem and the model that the text builds. It never reads a formulation's name, its stated fault
or its stored counterexample.
"""

import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from quboscope.analysis.debugging.small_inputs import SmallInput, cheap_and_dear, simpler_inputs, small_input
from quboscope.analysis.verdicts.knowledge import optimum_of
from quboscope.analysis.verdicts.verdict import Verdict, prove
from quboscope.case import Case
from quboscope.deadline import Deadline
from quboscope.errors import FormulaError, InputError
from quboscope.model.weights import WeightRules, Weights
from quboscope.numeric import Number, round_between, rounded_up, simplest
from quboscope.problems.stated.problem import StatedProblem
from quboscope.words import count

INPUTS_BY_SIZE = {1: 20, 2: 40, 3: 140, 4: 140, 5: 260, 6: 160}
LARGEST = max(INPUTS_BY_SIZE)
_SIZES_WITH_EVERY_COST = {4, 5}
SECONDS_FOR_ONE = 3.0
_WEIGHT_SETS = 4


@dataclass(frozen=True)
class Counterexample:
    case: Case
    weights: Weights
    verdict: Verdict


@dataclass(frozen=True)
class Hunt:
    """`checked` counts the inputs that got a final verdict; `size` is the largest among them.

    `error` says why some inputs went unchecked: the formula did not build, or a function's QUBO could not be judged.
    """

    checked: int = 0
    size: int = 0
    found: Counterexample | None = None
    error: str = ""
    formula_at_fault: bool = True

    def summary(self, noun: str) -> str:
        if self.found:
            return f"Found a counterexample after {count(self.checked, 'input')}."
        none = f"None among {count(self.checked, 'input')} of up to {count(self.size, noun)}. That is not a proof."
        if self.error and self.formula_at_fault:
            return f"{none} On some inputs the formula does not build. {self.error}"
        return f"{none} {self.error}".strip()


@dataclass(frozen=True)
class Reach:
    """Which of the small inputs are tried: those up to a size, and graphs with their weights or without."""

    largest: int = LARGEST
    weighted: bool = True

    def of(self, inputs: Iterable[tuple[int, SmallInput]]) -> list[tuple[int, SmallInput]]:
        kept = [(size, self._plain(given)) for size, given in inputs if size <= self.largest]
        return list({repr(entry): entry for entry in kept}.values())

    def _plain(self, given: SmallInput) -> SmallInput:
        if self.weighted or given.graph is None:
            return given
        return SmallInput(replace(given.graph, edge_weights=None, vertex_weights=None), given.settings)


_FULL_REACH = Reach()


def allowed_weights(rules: WeightRules, draw: random.Random) -> list[Weights]:
    """Weights that meet the condition: the defaults, each just inside its edge, and mixtures of near and far."""

    def moved(weights: dict[str, Number], name: str, place: str) -> dict[str, Number]:
        interval = rules.interval(name, weights)
        if interval is None:
            return weights
        low, high = interval
        value = {
            "near": rounded_up(low),
            "far": rounded_up(20 * max(low, weights[name]), 1),
            "between": round_between(low, high),
        }[place]
        if place == "near" and low and 10**6 % low.denominator == 0 and rules.met(weights | {name: low}):
            value = low
        if high is not None and value >= high:
            value = round_between(max(low, high * Fraction(98, 100)), high)
        return weights | {name: simplest(value)}

    defaults = rules.resolve()
    order = [name for name, _ in rules.defaults]
    tight = defaults
    # The weights that others are measured against stay as they are; the rest move to their edges.
    for name in [name for name in order if (rules.interval(name, defaults) or [0])[0]] * 2:
        tight = moved(tight, name, "near")
    options = [defaults, tight]
    for _ in range(_WEIGHT_SETS - 2):
        mixed = defaults
        for name in [*reversed(order), *order]:
            mixed = moved(mixed, name, draw.choice(["near", "near", "far", "between"]))
        options.append(mixed)
    return list({tuple(weights.values()): weights for weights in options if rules.met(weights)}.values())


def _inputs(template: Case, draw: random.Random) -> Iterator[tuple[int, SmallInput]]:
    """Smallest first. From five vertices on, edges count as much, since dense models take far longer to solve.

    Loops come after the other small graphs: a fault that shows without one is the more instructive.
    """
    made = [
        (size, small_input(template.problem, size, turn, draw))
        for size, amount in INPUTS_BY_SIZE.items()
        for turn in range(amount)
    ]
    sizes = sorted(INPUTS_BY_SIZE.keys() & _SIZES_WITH_EVERY_COST)
    made += [(size, given) for size in sizes for given in cheap_and_dear(template.problem, size, draw)]

    if isinstance(template.problem, StatedProblem):  # its own data may be the only input, and is worth trying
        own = [] if template.problem.takes_graph else [(LARGEST, SmallInput(None, {}))]
        made = [*{repr(entry[1]): entry for entry in reversed(made + own)}.values()]

    def order(entry: tuple[int, SmallInput]) -> tuple[float, int]:
        size, graph = entry[0], entry[1].graph
        return max(min(size, 5), 4.5 * bool(graph and graph.loops)), size + (len(graph.edges) if graph else 0)

    yield from sorted({repr(entry): entry for entry in made}.values(), key=order)


class Hunter:
    """Tests small inputs in turn, and shrinks the first counterexample."""

    def __init__(self, template: Case, draw: random.Random, seconds: float) -> None:
        self.template, self.draw, self.deadline = template, draw, Deadline(seconds)
        self.refusal: InputError | None = None
        self.built, self.unjudged = False, 0
        self.seconds, self.progress = seconds, Hunt()

    def solvable(self, case: Case) -> bool:
        return optimum_of(case, min(SECONDS_FOR_ONE, self.deadline.left)).status == "optimal"

    def test(self, given: SmallInput, earlier: Weights | None = None) -> Counterexample | bool:
        """A counterexample, or else whether the input was proven right."""
        case = replace(self.template, graph=given.graph, settings=given.settings)
        try:
            if self.built and not self.solvable(case):  # quicker to tell than the model is to build
                return False
            rules = case.model.weights
            options = allowed_weights(rules, self.draw)
            if not options:
                raise InputError("No weights that meet the condition were found, on any input.")
        except InputError as error:
            self.refusal = error if isinstance(error, FormulaError) or self.refusal is None else self.refusal
            return False
        self.built = True
        if not self.solvable(case):
            return False
        decided = True
        for weights in [*options, *([earlier] if earlier and rules.met(earlier) else [])]:
            verdict = prove(case, weights, min(SECONDS_FOR_ONE, self.deadline.left), brief=True)
            if verdict.kind in ("wrong", "tie"):
                return Counterexample(case, weights, verdict)
            decided &= verdict.is_right
        return decided

    def shrunk(self, found: Counterexample) -> Counterexample:
        for given in simpler_inputs(found.case.problem, SmallInput(found.case.graph, found.case.settings)):
            if not self.deadline.left:
                break
            if isinstance(smaller := self.test(given, found.weights), Counterexample):
                return self.shrunk(smaller)
        return found

    def search(self, on_progress: Callable[[Hunt, float], object] | None = None, reach: Reach = _FULL_REACH) -> Hunt:
        inputs = reach.of(_inputs(self.template, self.draw))
        for place, (size, given) in enumerate(inputs):
            if not self.deadline.left:
                break
            outcome = self.test(given)
            if outcome:
                self.progress = Hunt(self.progress.checked + 1, max(size, self.progress.size))
            if isinstance(outcome, Counterexample):
                if on_progress:
                    on_progress(replace(self.progress, found=outcome), 1.0)
                return replace(self.progress, found=self.shrunk(outcome))
            if on_progress:
                on_progress(self.progress, max(place / len(inputs), 1 - self.deadline.left / self.seconds))
        if not self.built and self.refusal:
            raise self.refusal
        if self.unjudged:
            return replace(
                self.progress,
                error=f"{count(self.unjudged, 'QUBO')} could not be judged. {self.refusal}",
                formula_at_fault=False,
            )
        if isinstance(self.refusal, FormulaError):
            return replace(self.progress, error=str(self.refusal))
        return self.progress


def hunt(
    template: Case,
    seed: int = 0,
    seconds: float = 60.0,
    on_progress: Callable[[Hunt, float], object] | None = None,
    reach: Reach = _FULL_REACH,
) -> Hunt:
    """`template` gives the problem and the formulation; its own input is not used."""
    return Hunter(template, random.Random(seed), seconds).search(on_progress, reach)
