"""Edge weights that stay text until they are used.

Half a million fractions take longer to make than their file takes to read, and a model past a limit needs none of them.
"""

import re
from collections.abc import Callable
from typing import Any

from quboscope.inputs.column import Column
from quboscope.numeric import Number, to_number

# Text is a decimal that is in range and not whole. So it is neither 0 nor 1, and it is negative if it starts with “-”.
Weight = Number | str

_PLAIN = r"\d{1,30}+\.(?=0*+[1-9])\d{1,60}+"
_BELOW_ONE = r"[1-9](?:\.\d{1,30}+)?[eE]-(?:0?[1-9]|[12]\d)"
# Times ten to the k, a number is whole unless a digit other than 0 follows its first k decimals.
_ABOVE_ONE = "|".join(rf"\d{{{k}}}(?=0*+[1-9])\d{{1,30}}+[eE]\+?0?{k}" for k in range(10))
_BROKEN_DECIMAL = re.compile(rf"-?(?:{_PLAIN}|{_BELOW_ONE}|[1-9]\.(?:{_ABOVE_ONE}))", re.ASCII)


def deferred(cells: Column[Any], read: Callable[[Any], Number | None]) -> Column[Weight | None]:
    """`read` gets every other cell at once, so a bad one is refused as early as ever."""
    can_wait = _BROKEN_DECIMAL.fullmatch
    return Column([cell if type(cell) is str and can_wait(cell) else read(cell) for cell in cells.values], cells.codes)


def deferred_commas(cells: Column[str], read: Callable[[str], Number | None]) -> Column[Weight | None]:
    """The same where the comma is the decimal mark, and a point groups digits."""
    can_wait = _BROKEN_DECIMAL.fullmatch
    weights = [
        text if "." not in cell and can_wait(text := cell.replace(",", ".")) else read(cell) for cell in cells.values
    ]
    return Column(weights, cells.codes)


def settled(weight: Weight | None) -> Number:
    """A missing weight is 1."""
    return 1 if weight is None else to_number(weight, "A weight") if isinstance(weight, str) else weight


def is_negative(weight: Weight) -> bool:
    return weight[0] == "-" if isinstance(weight, str) else weight.numerator < 0


class SettledOnUse:
    """A dataclass field that holds a tuple of numbers or None. It may be given a column, which it settles when read."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, holder: object, weights: tuple[Number, ...] | Column[Weight] | None) -> None:
        vars(holder)[self._name] = weights

    def __get__(self, holder: object, owner: type | None = None) -> tuple[Number, ...] | None:
        weights = None if holder is None else vars(holder)[self._name]
        if isinstance(weights, Column):
            weights = vars(holder)[self._name] = tuple(weights.map(settled))
        return weights
