"""Shortens a large file before it is parsed.

Most of such a file is one record over and over, with other values in it. A stretch of these is cut into columns at
once, and one record with stand-ins for the values takes its place. The format's own parser reads
that record, and whatever it makes of the stand-ins holds for the columns. If anything is amiss, the file is read again
as it stands, so folding decides only how long a reading takes.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import islice
from typing import Any

import numpy as np

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.column import Column, Places
from quboscope.inputs.readers.cutting import Cutter, Slot

LETTERS = r"\w.+-"
WORD = rf"[{LETTERS}]{{1,64}}+"
MOST_RECORDS = 2 * limits.EDGES.most + limits.VERTICES.most + 1000  # every edge both ways, and every vertex
HEAD = 50_000  # characters that are never folded, since headers and delimiters are judged by them
_SHORTEST_STRETCH = 500  # records
_MOST_STRETCHES = 30
_MANY_RECORDS = 30_000
_LONGEST_RECORD = 1000
_MARK = "97050301"  # digits pass for a name or a number in every format
_STAND_IN = re.compile(rf"({_MARK}\d{{5}})")

Columns = dict[str, Column[Any]]


class NotFoldable(InputError):
    """The parser did not take a stretch for plain rows of edges."""


@dataclass(frozen=True)
class Shape:
    """Patterns for one record up to the next, for a value, and for the places in a record that hold one.

    `letters` has every character that a value may have. `ends` finds the two vertices of an edge, as its groups.
    A format whose records are single lines states `remark`, the signs that open a line which is skipped. Any other
    states `openings`, the texts that an edge and a vertex start with. `vertex` is a whole declaration of one, which
    means the same wherever it stands among the edges.
    """

    record: str
    letters: str = LETTERS
    value: str = WORD
    slot: str = ""
    most: int = MOST_RECORDS
    ends: str = ""
    remark: str = "(?!)"
    openings: tuple[str, ...] = ()
    vertex: str = ""


@dataclass
class _Stretch:
    line: int  # in the folded text, the last that comes before the hidden ones
    hidden_lines: int
    height: int
    places: Places | None  # of its records among those of the stretches that it is interleaved with
    used: bool = False


@dataclass
class Folds:
    """What was taken out of a text."""

    _stretches: list[_Stretch] = field(default_factory=list)
    _columns: dict[str, tuple[_Stretch, Slot]] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self._stretches)

    @property
    def all_used(self) -> bool:
        return all(stretch.used for stretch in self._stretches)

    def line(self, number: int) -> int:
        """From a line of the folded text to the line of the file."""
        return number + sum(stretch.hidden_lines for stretch in self._stretches if stretch.line < number)

    def column(self, cell: Any) -> Column[Any]:
        """All that a cell stands for. A stand-in may be only a part of it, as in “(1, 2)”."""
        if not self.stands_in(cell):
            return Column.of([cell])
        if cell in self._columns:
            return self._columns[cell][1].column
        before, *rest = _STAND_IN.split(cell)
        parts = [_followed(self.column(part), after) for part, after in zip(rest[::2], rest[1::2], strict=True)]
        return reduce(_side_by_side, parts).map(before.__add__)

    def values(self, cell: Any) -> Sequence[Any]:
        """Each of them once, unless they hardly repeat."""
        return self.column(cell).values if self.stands_in(cell) else [cell]

    def stands_in(self, cell: Any) -> bool:
        return bool(self._stand_ins(cell))

    def _stand_ins(self, cell: Any) -> list[str]:
        found = _STAND_IN.findall(cell) if self._stretches and type(cell) is str and _MARK in cell else []
        return [stand_in for stand_in in found if stand_in in self._columns]

    def unfold(self, table: Mapping[str, Sequence[Any]]) -> Columns:
        """Turns each row with stand-ins into the rows of its stretch."""
        parts: dict[str, list[Column[Any]]] = {name: [] for name in table}
        met: list[tuple[int, _Stretch]] = []
        done = 0
        for place, row in enumerate(zip(*table.values(), strict=True) if self else ()):
            if stretches := [self._columns[stand_in][0] for cell in row for stand_in in self._stand_ins(cell)]:
                stretch = stretches[0]
                if stretch.used or any(other is not stretch for other in stretches):
                    raise NotFoldable("A record holds more than one edge.")
                for name, cell in zip(table, row, strict=True):
                    hidden = self.column(cell) if self.stands_in(cell) else Column.runs([cell], [stretch.height])
                    parts[name] += [Column.of(table[name][done:place]), hidden]
                stretch.used, done = True, place + 1
                met.append((place, stretch))
        columns = {name: Column.joined([*parts[name], Column.of(rows[done:])]) for name, rows in table.items()}
        return _in_file_order({name: _compact(column) for name, column in columns.items()} if met else columns, met)

    def hide(self, columns: list[Slot], line: int, hidden_lines: int, places: Places | None = None) -> list[str]:
        """Keeps the columns of a stretch, and returns their stand-ins."""
        stretch = _Stretch(line, hidden_lines, len(columns[0]), places)
        stand_ins = [f"{_MARK}{len(self._columns) + place:05}" for place in range(len(columns))]
        self._stretches.append(stretch)
        self._columns |= {stand_in: (stretch, column) for stand_in, column in zip(stand_ins, columns, strict=True)}
        return stand_ins


def _compact(column: Column[Any]) -> Column[Any]:
    """Where few values repeat, merging costs more than it saves."""
    return column.merged() if 4 * len(column.values) <= len(column) else column


def _followed(column: Column[str], text: str) -> Column[str]:
    return column.map(lambda value: value + text)


def _side_by_side(left: Column[str], right: Column[str]) -> Column[str]:
    """Each pair of texts is joined once."""
    pairs, codes = np.unique(left.codes * len(right.values) + right.codes, return_inverse=True)
    lefts, rights = divmod(pairs, len(right.values))
    return Column(list(map(str.__add__, Column(left.values, lefts), Column(right.values, rights))), codes)


def _in_file_order(columns: Columns, met: list[tuple[int, _Stretch]]) -> Columns:
    """Deals the rows of interleaved stretches back to their places. `met` has the row of each stand-in."""
    places = [stretch.places for _, stretch in met if stretch.places is not None]
    if not places:
        return columns
    first, last = met[0][0], met[-1][0]
    if last - first >= len(met):
        raise NotFoldable("A remark was read as an edge.")
    dealt = first + np.argsort(np.concatenate(places), kind="stable")
    for column in columns.values():
        column.codes[first : first + len(dealt)] = column.codes[dealt]
    return columns


class Frame:
    """What stands around the values of one record, and of all that are like it."""

    def __init__(self, record: str, shape: Shape) -> None:
        self._parts, self._shape = re.split(shape.slot or shape.value, record[:_LONGEST_RECORD]), shape
        whole = len(record) <= _LONGEST_RECORD and self._parts[1:] and self._parts[-1] and not record.count('"') % 2
        self._cutter = Cutter(self._parts, shape.letters) if whole else None

    def columns(self, text: str, start: int, least: int, most: int) -> tuple[list[Slot], int]:
        """The values of the like records from `start` on, and where these end. No columns if there are too few."""
        if not self._cutter or not self._cutter.can_cut:
            return [], start
        records = re.compile(f"(?:{self._pattern()}){{{least},{most}}}+", alphabet_of(text)).match(text, start)
        return (self._cutter.cut(records[0]), records.end()) if records else ([], start)

    def differing_keyword(self, records: str) -> Column[str] | None:
        """What tells apart records that have this one's outline, but other words around their values."""
        return self._cutter.differing_keyword(records) if self._cutter and self._cutter.can_cut else None

    def filled(self, values: list[str]) -> str:
        return "".join(part + value for part, value in zip(self._parts, [*values, ""], strict=True))

    def _pattern(self) -> str:
        """Bare columns may be padded to any width."""
        parts, value = self._parts, self._shape.value
        if " " not in self._shape.letters and re.fullmatch(r"[\w \t]*\s*", "".join(parts), re.ASCII):
            return " *+" + value.join(re.sub(" +", " ++", part) for part in [parts[0].lstrip(" "), *parts[1:]])
        return value.join(map(re.escape, parts))


def may_fold(text: str) -> bool:
    return len(text) > HEAD and _MARK not in text


def fold(text: str, shape: Shape) -> tuple[str, Folds]:
    """The first and the last record of each stretch stay, since what stands around it may belong to them."""
    folds, folded, done, place, room = Folds(), "", 0, HEAD, shape.most
    record = re.compile(shape.record, re.MULTILINE)
    for _ in range(_MOST_STRETCHES if may_fold(text) else 0):
        first = record.search(text, place)
        if first is None:
            break
        place, frame = first.end() + max(HEAD, len(text) // _MOST_STRETCHES), Frame(first[0], shape)
        columns, stop = frame.columns(text, first.end(), _SHORTEST_STRETCH, room)
        if not columns:
            continue
        room -= len(columns[0])
        if room < _SHORTEST_STRETCH:
            return text, Folds()  # the reader refuses this much by counting
        last = frame.filled([column.pop() for column in columns])
        folded += text[done : first.end()]
        hidden_lines = text.count("\n", first.end(), stop) - 2 * last.count("\n")
        folded += frame.filled(folds.hide(columns, folded.count("\n") + last.count("\n"), hidden_lines)) + last
        done = place = stop
    return folded + text[done:], folds


def has_many_records(text: str, shape: Shape) -> bool:
    """More than a parser reads in a moment."""
    return any(islice(re.finditer(shape.record, text, re.MULTILINE), _MANY_RECORDS, None))


def alphabet_of(text: str) -> re.RegexFlag:
    """A pattern that need not look its letters up in Unicode's tables is twice as fast."""
    return re.ASCII if text.isascii() else re.UNICODE
