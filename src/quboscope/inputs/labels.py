"""Labels of vertices and variables: kept as written, and sorted as people count."""

import numbers
import re
from collections.abc import Collection, Iterable
from typing import Any

from quboscope.errors import InputError

Label = int | str

PLAIN_TYPES = frozenset([str, int, float, type(None)])
PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,14}")
_LARGEST = 10**15
_DIGITS = re.compile(r"([0-9]{1,30})")
_LONGEST = 500
_JOINERS = "\u200c\u200d"  # invisible, but part of the spelling in Persian and in emoji


def to_label(value: object) -> Label:
    """`7` and `"7"` name one vertex; `"007"` names another."""
    if type(value) is int and -_LARGEST < value < _LARGEST:
        return value
    if type(value) is str and value[:1].isalpha() and len(value) <= _LONGEST and value.isprintable():
        return value
    if type(value) in (str, int):
        text = str(value)
    elif isinstance(value, list | tuple):
        text = f"({', '.join(str(to_label(part)) for part in value)})"
    elif isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral) and float(value).is_integer():
        text = str(int(float(value)))
    else:
        text = str(value)
    if PLAIN_INTEGER.fullmatch(text):
        return int(text)
    if value is None or not text.strip():
        raise InputError("A label is empty.")
    if len(text) > _LONGEST:
        raise InputError(f"A label has {len(text):,} characters; the limit is {_LONGEST}.")
    return text if text.isprintable() else "".join(c if c.isprintable() or c in _JOINERS else " " for c in text)


def is_plain(values: Iterable[Any]) -> bool:
    """Whether equal values mean the same. True equals 1, and a list has no hash."""
    return set(map(type, values)) <= PLAIN_TYPES


def in_natural_order(labels: Collection[Label]) -> list[Label]:
    return sorted(labels) if set(map(type, labels)) == {int} else sorted(labels, key=natural_key)


def natural_key(label: Label) -> tuple[list[int | str], str]:
    """Sorts 2 before 10, and x2 before x10."""
    if isinstance(label, int):
        return ["", label, ""], ""
    parts: list[Any] = _DIGITS.split(label.casefold())
    parts[1::2] = map(int, parts[1::2])
    return parts, label
