"""Cuts records that differ only in their values into columns, with no Python work for each record."""

import re
from functools import cache, cached_property

import numpy as np

from quboscope.inputs.column import Column

_WORD_BYTES = 8
_MOST_TOLD_APART = 250_000  # so many values hardly repeat, and finding those that do costs more than it saves
_X = ord("x")
_FIRST_BYTES = np.array([256**count - 1 for count in range(_WORD_BYTES + 1)], dtype=np.uint64)
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # 2⁶⁴ over the golden ratio, as in Fibonacci hashing


class Cutter:
    """`frame` is what stands around the values of a record, and `letters` what a value may be made of.

    Each value lies in a run of letters, so every record has the same number of runs, and its values in the same ones.
    """

    def __init__(self, frame: list[str], letters: str) -> None:
        self._is_letter = _letter_table(letters)
        starts, stops = _runs("0".join(frame).encode() + b"\n", self._is_letter)
        places = np.cumsum([len(part.encode()) + 1 for part in frame[:-1]]) - 1
        self._run_of = np.searchsorted(starts, places, side="right") - 1
        self._before, self._after = places - starts[self._run_of], stops[self._run_of] - places - 1
        self._runs_in_a_record = len(starts)
        self.can_cut = len(set(self._run_of)) == len(places) and not self._is_letter[frame[-1].encode()[-1]]

    def cut(self, records: str) -> list["Slot"]:
        data, starts, stops = self._runs_by_record(records)
        slots = zip(self._run_of, self._before, self._after, strict=True)
        return [Slot(data, starts[:, run] + before, stops[:, run] - after) for run, before, after in slots]

    def differing_keyword(self, records: str) -> Column[str] | None:
        """The first word that is no value and is not the same in all records. Later ones may be values in some."""
        data, starts, stops = self._runs_by_record(records)
        runs = np.setdiff1d(range(self._runs_in_a_record), self._run_of)
        columns = (Slot(data, starts[:, run], stops[:, run]).column for run in runs)
        return next((column for column in columns if len(column.values) > 1), None)

    def _runs_by_record(self, records: str) -> tuple[bytes, np.ndarray, np.ndarray]:
        data = records.encode() + b"\n" * _WORD_BYTES
        starts, stops = (ends.reshape(-1, self._runs_in_a_record) for ends in _runs(data, self._is_letter))
        return data, starts, stops


def words_by_line(text: str, letters: str) -> tuple[Column[str], np.ndarray]:
    """All the words, and how many each line has."""
    data = text.encode() + b"\n" * _WORD_BYTES
    starts, stops = _runs(data, _letter_table(letters))
    line_ends = np.flatnonzero(np.frombuffer(data, dtype=np.uint8) == ord("\n"))
    words = Slot(data, starts, stops).column if len(starts) else Column.of([])
    return words, np.diff(np.searchsorted(starts, line_ends), prepend=0)


def outlines(text: str, letters: str) -> Column[str]:
    """Each line, with one x for each value. If a value may have spaces, those around it still show."""
    letters_as_x = np.where(_letter_table(letters.replace(" ", "")), _X, np.arange(256)).astype(np.uint8).tobytes()
    data = np.frombuffer(text.encode().translate(letters_as_x), np.uint8)
    in_word = data == _X
    lines = Column.of(data[~(in_word & np.append(False, in_word[:-1]))].tobytes().decode().split("\n"))
    return lines.map(lambda line: re.sub("x( x)+", "x", line)).merged() if " " in letters else lines


@cache
def _letter_table(letters: str) -> np.ndarray:
    return np.array([code > 127 or bool(re.match(f"[{letters}]", chr(code))) for code in range(256)])


def _runs(data: bytes, letter_table: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The data must end in something that is no letter."""
    is_letter = np.frombuffer(data.translate(letter_table.tobytes()), dtype=bool)
    is_border = is_letter.copy()
    is_border[1:] ^= is_letter[:-1]
    borders = np.flatnonzero(is_border)
    return borders[::2], borders[1::2]


def _ranks(keys: np.ndarray) -> np.ndarray:
    """np.unique's inverse at twice its speed: a hash table finds most keys, and a search those that collide."""
    ordered = np.sort(keys)
    distinct = ordered[np.append(True, ordered[1:] != ordered[:-1])]
    bits = len(distinct).bit_length() + 3  # the table stays mostly empty
    table, shift = np.zeros(1 << bits, dtype=np.int32), np.uint64(64 - bits)
    table[distinct * _MIXER >> shift] = np.arange(len(distinct))
    ranks: np.ndarray = table[keys * _MIXER >> shift].astype(np.intp)
    collided = np.flatnonzero(distinct[ranks] != keys)
    ranks[collided] = np.searchsorted(distinct, keys[collided])
    return ranks


class Slot:
    """Where one value is in each record. Many slots are never asked for."""

    def __init__(self, data: bytes, starts: np.ndarray, stops: np.ndarray) -> None:
        self._data, self._starts, self._stops = data, starts, stops

    def __len__(self) -> int:
        return len(self._starts)

    def pop(self) -> str:
        start, stop, self._starts, self._stops = self._starts[-1], self._stops[-1], self._starts[:-1], self._stops[:-1]
        return self._data[start:stop].decode()

    @cached_property
    def column(self) -> Column[str]:
        """Values are told apart eight bytes at a time, as numbers."""
        data, starts, stops = self._data, self._starts, self._stops
        words = np.ndarray(len(data) - _WORD_BYTES + 1, "<u8", data, strides=(1,))
        codes = np.zeros(len(self), dtype=np.intp)
        for done in range(0, int((stops - starts).max()), _WORD_BYTES):
            word = words[np.minimum(starts + done, stops)] & _FIRST_BYTES[(stops - starts - done).clip(0, _WORD_BYTES)]
            codes = _ranks((codes * len(self) + _ranks(word)).view(np.uint64)) if done else _ranks(word)
            if codes.max() > _MOST_TOLD_APART:
                codes = np.arange(len(self))
                break
        example = np.empty(codes.max() + 1, dtype=np.intp)
        example[codes] = np.arange(len(self))
        is_example = np.zeros(len(self), dtype=bool)
        is_example[example] = True
        # In the file's order, every later pass over the values stays in the processor's cache.
        spans = zip(starts[is_example].tolist(), stops[is_example].tolist(), strict=True)
        return Column([data[start:stop].decode() for start, stop in spans], (is_example.cumsum() - 1)[example][codes])
