"""A family of sets, indexed both ways. One file can list millions of memberships, so numpy sorts them."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Any

import numpy as np

from quboscope.inputs.column import Column, Places
from quboscope.inputs.labels import Label, natural_key, to_label


class Family(tuple[tuple[Label, ...], ...]):
    """Each set has its elements once, in natural order. `elements` has those of all the sets."""

    elements: tuple[Label, ...]
    _holders: dict[Label, Places]

    @staticmethod
    def of(sets: Sequence[Sequence[Any]]) -> "Family":
        members = Column.of(list(chain.from_iterable(sets))).map(to_label)
        elements = tuple(sorted(set(members.values), key=natural_key))
        ranks = members.ranks({label: rank for rank, label in enumerate(elements)})
        width = max(len(elements), 1)
        cells = np.sort(np.repeat(np.arange(len(sets)) * width, list(map(len, sets))) + ranks)
        owners, ranks = np.divmod(cells[np.diff(cells, prepend=-1) > 0], width)
        listed = tuple(Column(elements, ranks))
        family = Family(listed[start:stop] for start, stop in _spans(owners, len(sets)))
        ranks, owners = np.divmod(np.sort(ranks * len(sets) + owners), max(len(sets), 1))
        family.elements = elements
        family._holders = {e: owners[a:b] for e, (a, b) in zip(elements, _spans(ranks, len(elements)), strict=True)}
        return family

    def holding(self, element: Label) -> list[int]:
        """The places of the sets that hold it, from 0."""
        return self._holders[element].tolist() if element in self._holders else []


def _spans(ascending: Places, amount: int) -> "pairwise[tuple[int, int]]":
    return pairwise(np.searchsorted(ascending, np.arange(amount + 1)).tolist())
