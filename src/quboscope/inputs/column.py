"""A long column with few distinct entries, so that each is read once and the rest is left to numpy."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress, count
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from quboscope.inputs.labels import is_plain

Value = TypeVar("Value", covariant=True)
Other = TypeVar("Other")
Places = NDArray[np.intp]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Column(Generic[Value]):
    """Row k holds `values[codes[k]]`. Each value is in some row, and two of them may be equal."""

    values: Sequence[Value]
    codes: Places

    @staticmethod
    def of(rows: Sequence[Other]) -> "Column[Other]":
        if isinstance(rows, range) or not is_plain(rows):
            return Column(rows, np.arange(len(rows)))
        code = ranking()
        codes = np.fromiter(map(code.__getitem__, rows), np.intp, len(rows))
        return Column(list(code), codes)

    @staticmethod
    def runs(values: Sequence[Other], lengths: Sequence[int]) -> "Column[Other]":
        """Each value as many times as its length says."""
        used = list(compress(values, lengths))
        return Column(used, np.repeat(np.arange(len(used)), np.fromiter(filter(None, lengths), np.intp)))

    @staticmethod
    def joined(parts: Sequence["Column[Other]"]) -> "Column[Other]":
        starts = np.cumsum([0, *(len(part.values) for part in parts)])
        codes = [part.codes + start for part, start in zip(parts, starts, strict=False)]
        return Column(list(chain.from_iterable(part.values for part in parts)), np.concatenate([starts[:0], *codes]))

    def __len__(self) -> int:
        return len(self.codes)

    def __iter__(self) -> Iterator[Value]:
        rows: list[Value] = np.fromiter(self.values, object, len(self.values))[self.codes].tolist()
        return iter(rows)

    def __getitem__(self, row: int) -> Value:
        return self.values[int(self.codes[row])]

    def map(self, convert: Callable[[Value], Other]) -> "Column[Other]":
        return Column(list(map(convert, self.values)), self.codes)

    def where(self, test: Callable[[Value], object]) -> Mask:
        return np.fromiter(map(test, self.values), bool, len(self.values))[self.codes]

    def ranks(self, rank: dict[Any, int] | None = None) -> Places:
        """A number for each row, the same for equal values. `rank` numbers what it is asked for."""
        rank = ranking() if rank is None else rank
        return np.fromiter(map(rank.__getitem__, self.values), np.intp, len(self.values))[self.codes]

    def merged(self) -> "Column[Value]":
        """With equal values as one, so that each is read once."""
        distinct = Column.of(self.values)
        return Column(distinct.values, distinct.codes[self.codes])

    def only(self, rows: Mask | Places) -> "Column[Value]":
        codes = self.codes[rows]
        used = np.bincount(codes, minlength=len(self.values)) > 0
        return Column(list(compress(self.values, used.tolist())), (np.cumsum(used) - 1)[codes])


def ranking() -> dict[Any, int]:
    """Gives each new key the next number."""
    return defaultdict(count().__next__)
