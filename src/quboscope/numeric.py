"""Exact numbers. Decimals become fractions on entry, so 0.1 + 0.2 ties with 0.3."""

import math
import numbers
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from quboscope.errors import InputError
from quboscope.words import quote

Number = int | Fraction

_DECIMAL = re.compile(r"[+-]?(\d{1,60}(\.\d{0,60})?|\.\d{1,60})([eE][+-]?\d{1,3})?", re.ASCII)
_PLAIN = re.compile(r"(-?\d{1,30})(?:\.(\d{0,59}[1-9])?0{0,20})?", re.ASCII)  # in range, whatever its digits
_RATIO = re.compile(r"[+-]?\d{1,60}/0*[1-9]\d{0,60}", re.ASCII)
_LARGEST = 10**30
_FINEST = 10**60


def simplest(value: Number) -> Number:
    """An int where the value is whole: ints are much faster than fractions."""
    return value.numerator if value.denominator == 1 else value


def ratio(numerator: Number, denominator: Number) -> Number:
    return simplest(Fraction(numerator, denominator))


def magnitude(value: Number) -> Number:
    """`abs`, which a type checker cannot follow through the union."""
    return -value if value < 0 else value


def is_number(text: str) -> bool:
    return bool(_DECIMAL.fullmatch(text) or _RATIO.fullmatch(text))


def to_number(value: object, what: str) -> Number:
    """Read a number as it was written; `what` names it in a refusal."""
    if type(value) is int and -_LARGEST <= value <= _LARGEST:
        return value
    if type(value) in (str, float) and (plain := _PLAIN.fullmatch(str(value))):  # three times as fast as the rest
        whole, decimals = plain.groups()
        return Fraction(int(whole + decimals), 10 ** len(decimals)) if decimals else int(whole)
    if isinstance(value, Fraction):
        number = simplest(value)
    elif isinstance(value, numbers.Integral) and not isinstance(value, bool):
        number = int(value)
    else:
        text = str(value).strip().replace("−", "-")
        if not isinstance(value, str | numbers.Real | Decimal) or not is_number(text):
            raise InputError(f"{what} must be a number, but it is {quote(value)}.")
        number = int(text) if text.isdigit() else simplest(Fraction(text))
    if abs(number.numerator) > _LARGEST * number.denominator or number.denominator > _FINEST:
        raise InputError(f"{what} is out of range: numbers may be up to 1e30 in size, with up to 60 decimals.")
    return number


def to_numbers(values: Sequence[Any], what: str) -> list[Number]:
    """Quick on a long list of plain integers."""
    if set(map(type, values)) == {int} and max(max(values), -min(values)) <= _LARGEST:
        return list(values)
    return [to_number(value, what) for value in values]


def to_whole(value: object, what: str, least: int, most: int | None = None) -> int:
    number = to_number(value, what)
    if not isinstance(number, int) or number < least or (most is not None and number > most):
        span = f"of at least {least:,}" if most is None else f"from {least:,} to {most:,}"
        raise InputError(f"{what} must be a whole number {span}, but it is {show(number)}.")
    return number


def common_denominator(values: Iterable[Number]) -> int:
    return math.lcm(*{value.denominator for value in values})


def exact_sum(values: Sequence[Number]) -> Number:
    """Many times as fast as `sum` on fractions, which reduces each partial sum."""
    unit = common_denominator(values)
    return ratio(sum(value.numerator * (unit // value.denominator) for value in values), unit)


def round_between(low: Number, high: Number | None) -> Number:
    """A number with few digits strictly inside an interval, away from its ends. None is no upper end."""
    if high is None:
        low, high = (low * Fraction(3, 2), low * 3) if low else (0, 2)
    middle, reach = Fraction(low + high, 2), Fraction(high - low, 3)
    step = Fraction(10) ** (math.floor(math.log10(middle)) + 1)
    while abs(round(middle / step) * step - middle) > reach:
        step /= 10
    return simplest(round(middle / step) * step)


def rounded_up(value: Number, digits: int = 3) -> Number:
    """The least number above `value` with that many significant digits. For 0 it is 0.01."""
    step = Fraction(10) ** (math.floor(math.log10(value)) + 1 - digits if value > 0 else -2)
    return simplest((value // step + 1) * step)


def to_json(value: Number) -> int | float:
    return value.numerator if value.denominator == 1 else float(value)


def exact_text(value: Number, thousands: str = "") -> str:
    """Text that reads back as the same number: a decimal where one exists, else a fraction."""
    places = next((p for p in range(61) if 10**p % value.denominator == 0), None)
    if places is None:
        return str(value)
    whole, rest = divmod(int(abs(value) * 10**places), 10**places)
    return ("-" if value < 0 else "") + format(whole, thousands) + (f".{rest:0{places}}" if places else "")


def to_exact_json(value: Number) -> int | float | str:
    """A JSON number where that loses nothing, else text."""
    if type(value) is int and -(2**53) < value < 2**53:
        return value
    plain = to_json(value)
    return plain if Fraction(repr(plain)) == value and magnitude(value) < 2**53 else exact_text(value)


def show(value: Number) -> str:
    """For people: thousands separators and a true minus sign."""
    text = exact_text(value, ",")
    return (text if len(text) <= 24 else f"≈{float(value):.9g}").replace("-", "−")


def show_fraction(value: Number) -> str:
    """Exact, however many digits that takes: 1/4 rather than 0.25."""
    return f"{value.numerator:,}" + (f"/{value.denominator:,}" if value.denominator > 1 else "")
