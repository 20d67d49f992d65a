"""Rewrites Python's notation for lists and dictionaries as JSON, whose parser is ten times as fast as ours."""

import json
import re
from functools import cached_property
from typing import Any

import numpy as np

from quboscope.inputs.column import Places
from quboscope.inputs.readers.line_words import IS_BLANK
from quboscope.inputs.readers.spans import Bytes, Codes, Spans, among, outermost, runs

_AS_JSON = bytes.maketrans(b"()'", b'[]"')
_WORDS = {"True": b"true", "False": b"false", "None": b"null"}
DEEPEST_LITERAL = 8
_SCALAR = re.compile(r"np\.(u?int\d+|float\d+|str_)\(")
_IS_A_BRACKET = among(r"()\[\]{}")
_CLOSES = among(r")\]}")
_IS_A_DIGIT = among(r"\d")
_BARE_ROWS = re.compile(r"\s*\[[\d\s.eE+;\[\]-]*+")


def parsed_as_json(python: str) -> Any:
    """Numbers stay text, but for the integers of a list. None if the notation is not plain enough."""
    if "\\" in python:
        return None
    rewritten = _with_commas(python) if _BARE_ROWS.fullmatch(python) else _rewritten(_Literal(python))
    whole = int if re.match(r"\s*\[", rewritten or "") else str
    try:
        top = json.loads(f"[{rewritten or ''}]", parse_int=whole, parse_float=str, parse_constant=str)
    except (ValueError, RecursionError):
        return None
    return None if not top or not set(map(type, top)) <= {list, dict} else top if top[1:] else top[0]


def _with_commas(rows: str) -> str:
    """numpy prints a matrix without commas, and MATLAB with semicolons between its rows."""
    text = Bytes(f"[{rows.replace(';', '] [')}]$" if ";" in rows and rows.count("[") == 1 else f"{rows.strip()}$")
    gaps, codes = runs(text.marked(IS_BLANK)[: text.size]), text.codes[: text.size - 1].copy()
    codes[gaps.starts[(codes[gaps.starts - 1] != ord("[")) & (codes[gaps.stops] != ord("]"))]] = ord(",")
    return codes.tobytes().decode()


class _Literal(Bytes):
    @cached_property
    def strings(self) -> Spans:
        return outermost(*(Spans(quotes[:-1], quotes[1:] + 1) for quotes in map(self.find, "'\"")))[0]

    @cached_property
    def brackets(self) -> Places:
        places = np.flatnonzero(self.marked(_IS_A_BRACKET))
        return places[~self.strings.cover(places)]

    def bare(self, sign: str) -> Places:
        """Outside the strings."""
        places = self.find(sign)
        return places[~self.strings.cover(places)]


def _is_nested(text: _Literal) -> bool:
    """Whether each bracket is closed by its own kind, which JSON's parser can no longer tell."""
    brackets = text.codes[text.brackets].tobytes()
    for _ in range(DEEPEST_LITERAL):
        brackets = brackets.replace(b"()", b"").replace(b"{}", b"").replace(b"[]", b"")
    return not brackets


def _without_numpy(text: _Literal) -> _Literal:
    """np.float64(2.5) as 2.5."""
    calls = Spans.closed(text.bare("np."), text.find("(")) if b"np." in text.data else None
    if not calls or not all(map(_SCALAR.fullmatch, text.column(calls).values)):
        return text
    closes = Spans.closed(calls.stops, text.bare(")"), skip=0, width=0).stops
    if not among(r",:)\]}")[text.codes[closes + 1]].all() or among(r"\w.")[text.codes[calls.starts - 1]].any():
        return text
    dropped = calls.mask(len(text.codes))
    dropped[closes] = True
    return _Literal(text.codes[~dropped].tobytes().decode())


def _rewritten(text: _Literal) -> str | None:
    if not _is_nested(text):
        return None
    text = _without_numpy(text)
    codes = np.frombuffer(bytearray(text.data.translate(_AS_JSON)), np.uint8)
    if len(text.strings):
        np.copyto(codes, text.codes, where=Spans(text.strings.starts + 1, text.strings.stops - 1).mask(len(codes)))
    for word, as_json in _WORDS.items():
        codes[text.bare(word)[:, np.newaxis] + range(len(word))] = list(as_json)
    colons = text.bare(":")
    if not len(colons):  # braces hold sets
        codes[text.bare("{")], codes[text.bare("}")] = b"[]"
    before_closers = text.skipping(IS_BLANK, text.brackets[_CLOSES[text.codes[text.brackets]]] - 1, -1)
    codes[before_closers[text.codes[before_closers] == ord(",")]] = ord(" ")
    breaks = text.bare("\n")[:-1]
    codes[breaks[_CLOSES[text.codes[breaks - 1]] & among(r"(\[{")[text.codes[breaks + 1]]]] = ord(",")
    after_a_tuple = text.codes[colons - 1] == ord(")")
    if after_a_tuple.any():
        return _pairs_as_rows(codes, text.bare("("), colons) if after_a_tuple.all() else None
    ends = colons[_IS_A_DIGIT[text.codes[colons - 1]]]
    if len(ends):
        starts = text.skipping(among(r"\d.-"), ends - 1, -1) + 1
        codes = np.insert(codes, np.column_stack([starts, ends]).ravel(), ord('"'))
    return codes.tobytes().decode()


def _pairs_as_rows(codes: Codes, opens: Places, colons: Places) -> str | None:
    """{(u, v): w} as [[u, v, w]]. Each “]” takes the place of a comma, and the comma that of the space after it."""
    if len(opens) != len(colons) or not ((codes[opens[1:] - 2] == ord(",")) & IS_BLANK[codes[opens[1:] - 1]]).all():
        return None
    codes[colons - 1], codes[colons] = b" ,"
    codes[opens[1:] - 2], codes[opens[1:] - 1] = b"],"
    rows = codes.tobytes().decode().strip()
    return f"[{rows[1:-1]}]]" if rows[0] + rows[-1] == "{}" else None
