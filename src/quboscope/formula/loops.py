"""Runs the `for` and `if` clauses of a comprehension."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from quboscope.formula import logic
from quboscope.formula.algebra import kind_of
from quboscope.formula.budget import Budget, Fault
from quboscope.model.forms import ALWAYS, Condition

Code = Callable[[], Any]

_TURNS_TO_COUNT = 60_000


@dataclass(frozen=True)
class Loop:
    """One `for`, whose variables are the slots from `first` on, and the `if`s after it."""

    source: Code
    names: tuple[str, ...]
    first: int
    unpacks: bool
    tests: list[Code]
    steps: int

    def turns(self, slots: list[Any], budget: Budget) -> Iterator[None]:
        """Sets the loop's variables to each entry in turn."""
        entries = self.source()
        budget.charge(len(entries) * self.steps)
        first, width = self.first, len(self.names)
        if not self.unpacks:
            for slots[first] in entries:
                yield
            return
        for entry in entries:
            if type(entry) is not tuple or len(entry) != width:
                raise Fault(f"{kind_of(entry)} cannot be split into {', '.join(self.names)}")
            slots[first : first + width] = entry
            yield

    def passes(self) -> bool:
        return all(logic.truth(test()) for test in self.tests)


def collect(loops: Sequence[Loop], body: Code, slots: list[Any], budget: Budget) -> list[Any]:
    loop, inner = loops[0], loops[1:]
    if inner:
        values: list[Any] = []
        for _ in loop.turns(slots, budget):
            if not loop.tests or loop.passes():
                values += collect(inner, body, slots, budget)
        return values
    if loop.tests:
        return [body() for _ in loop.turns(slots, budget) if loop.passes()]
    return [body() for _ in loop.turns(slots, budget)]


def tally(loops: Sequence[Loop], slots: list[Any], budget: Budget, enough: int) -> tuple[int, bool]:
    """How many values the loops would give, without making them, and whether that count is complete."""
    found = turns = 0

    def visit(depth: int) -> bool:
        nonlocal found, turns
        loop, innermost = loops[depth], depth == len(loops) - 1
        if innermost and not loop.tests:
            found += len(loop.source())
            return True
        for _ in loop.turns(slots, budget):
            turns += 1
            if found > enough and turns > _TURNS_TO_COUNT:
                return False
            if loop.passes():
                found += innermost
                if not innermost and not visit(depth + 1):
                    return False
        return True

    complete = visit(0)
    return found, complete


def conditional(
    loops: Sequence[Loop], body: Code, slots: list[Any], budget: Budget, outer: Condition | bool = True
) -> Iterator[tuple[Any, Condition]]:
    """Like `collect`, but an `if` may test variables. Each value comes with the condition for its presence."""
    if not loops:
        yield body(), ALWAYS if isinstance(outer, bool) else outer
        return
    for _ in loops[0].turns(slots, budget):
        own = logic.join((test() for test in loops[0].tests), True, budget)
        if own is not False:
            both = own if outer is True else logic.join([outer, own], True, budget)
            yield from conditional(loops[1:], body, slots, budget, both)
