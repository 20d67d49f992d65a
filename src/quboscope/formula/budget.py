"""The work that a formula may do. Formulas arrive in links, so none may run for ever."""

from typing import Any

BASE_STEPS = 4_000_000
MOST_STEPS = 200_000_000
_NUMBER_BITS = 512


class Fault(Exception):
    """A fault in a running formula. The compiler adds the place."""


class Postponed(Exception):
    """The formula is within its budget, but needs more work than this caller wants to wait for."""


class Budget:
    """A step is about one operation on one value."""

    def __init__(self, steps: int = BASE_STEPS, patience: int | None = None) -> None:
        self.spent = 0
        self._patience = patience
        self.allow(steps)

    def allow(self, steps: int) -> None:
        self._steps = min(steps, MOST_STEPS)
        self._stop = self._steps if self._patience is None else min(self._steps, self._patience)

    def charge(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self._stop:
            if self.spent <= self._steps:
                raise Postponed
            raise Fault(f"this needs at least {self.spent:,} steps; the work budget for this input is {self._steps:,}")


def bounded(number: Any) -> Any:
    """The number as an int if it is whole. Refuses one that has grown past all use."""
    if number.numerator.bit_length() > _NUMBER_BITS or number.denominator.bit_length() > _NUMBER_BITS:
        raise Fault("a number here has more than 150 digits, which is the limit")
    return number.numerator if number.denominator == 1 else number
