"""Exact numbers. Decimals become fractions on entry, so 0.1 + 0.2 ties with 0.3."""

import math
import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any

from quboscope.errors import InputError
from quboscope.words import quote

Number = int | Fraction

_DECIMAL = re.compile(r"[+-]?(\d{1,60}(\.\d{0,60})?|\.\d{1,60})([eE][+-]?\d{1,3})?", re.ASCII)
_PLAIN = re.compile(r"(-?\d{1,30})(?:\.(\d{0,59}[1-9])?0{0,20})?", re.ASCII)  # in range, whatever its digits
_RATIO = re.compile(r"[+-]?\d{1,60}/0*[1-9]\d{0,60}", re.ASCII)
_LARGEST = 10**30
_FINEST = 10**60
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([,.'’_ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?([eE].*)?", re.ASCII)

# The rule of `show`. components/static/dom.js has it too, and a test holds the two equal.
_DIGITS = 4  # significant digits of a rounded number
_SPARE_DIGITS = 3  # a number that needs only so many more is not rounded
_DUST_DIGITS = 9  # a difference that is so many digits further down comes from floating point
_SHORT_FRACTION = 1000, 100  # the numerator and the denominator are below these
_POSITIONAL = range(-6, 15)  # other powers of ten are written as exponents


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


def typed_number(typed: object, what: str) -> Number:
    """Read what a person typed into a box: 0,5 or 1,000.5 or 1.000,5 or 1 000 or 1/3 or −2e−3.

    A comma separates thousands only where it stands like that, so 1,500 is read as it is shown, and 0,500 is a half.
    """
    if not isinstance(typed, str):
        return to_number(typed, what)
    parts = [_plain_spelling(part) for part in typed.split("/")]
    if len(parts) > 2 or not all(map(is_number, parts)):
        raise InputError(f"{what} must be a number, such as 2, 0.5 or 1/3, but it is {quote(typed)}.")
    if len(parts) == 1:
        return to_number(parts[0], what)
    numerator, denominator = (to_number(part, what) for part in parts)
    if denominator == 0:
        raise InputError(f"{what} must be a number, but {quote(typed)} divides by zero.")
    return to_number(ratio(numerator, denominator), what)


def _plain_spelling(typed: str) -> str:
    text = " ".join(typed.split()).replace("−", "-").replace("–", "-")
    grouped = _GROUPED.fullmatch(text)
    if grouped is None or is_number(text):
        return text.replace(",", ".")
    whole, separator, decimals, exponent = grouped.groups("")
    return f"{whole.replace(separator, '')}.{decimals}{exponent}"


def to_numbers(values: Sequence[Any], what: str) -> list[Number]:
    """Quick on a long list of plain integers."""
    if set(map(type, values)) == {int} and max(max(values), -min(values)) <= _LARGEST:
        return list(values)
    return [to_number(value, what) for value in values]


def check_ranges(ranges: Mapping[str, tuple[float, float, float]]) -> None:
    """Each key names a setting in a refusal, and has its number, the least allowed and the most."""
    for what, (number, least, most) in ranges.items():
        if not least <= number <= most:
            raise InputError(f"{what} must be from {least:,} to {most:,}, but it is {number:,.15g}.")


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
    """For people: in full where that is short, else a short fraction, else four digits after a ≈."""
    return _shown(value, _DIGITS, cut=False)


def show_exact(value: Number) -> str:
    """However many digits that takes, for pointing at a number and for boxes. `typed_number` reads it back."""
    return exact_text(value, ",").replace("-", "−")


def show_equal(name: str, value: Number) -> str:
    """A = 2, or A ≈ 3.142."""
    return f"{name} = {show(value)}".replace("= ≈", "≈ ")


def show_apart(*values: Number) -> list[str]:
    """As `show`, with as many more digits as it takes for different numbers to look different, in their true order."""
    return _apart(values, cut=False)


def show_bounds(*values: Number) -> list[str]:
    """As `show_apart`, for the bounds in an exact claim. Nothing is rounded: 3.141… gives a number's first digits.

    A ratio of two digits is written as papers write it, as in A > 1/4.
    """
    return _apart(values, cut=True)


def _apart(values: Sequence[Number], cut: bool) -> list[str]:
    """Only numbers that have a close neighbour get more digits."""
    digits = dict.fromkeys(sorted(values), _DIGITS)
    texts = {value: _shown(value, _DIGITS, cut) for value in digits}

    def look_alike(low: Number, high: Number) -> bool:
        if texts[low].strip("≈…") == texts[high].strip("≈…"):
            return True
        fewer, shortened = min(digits[low], digits[high]), set(texts[low] + texts[high]) & set("≈…")
        return bool(shortened) and _rounded(low, fewer, cut) == _rounded(high, fewer, cut)

    while alike := [pair for pair in pairwise(digits) if look_alike(*pair)]:
        for value in {value for pair in alike for value in pair if digits[value] == min(map(digits.__getitem__, pair))}:
            digits[value] += 1
            texts[value] = _shown(value, digits[value], cut)
    return [texts[value] for value in values]


def _shown(value: Number, digits: int, cut: bool) -> str:
    if value.denominator == 1 and magnitude(value) < 10**_POSITIONAL.stop:
        return show_exact(value)
    if cut and max(abs(value.numerator), value.denominator) < 10:
        return str(value).replace("-", "−")
    dust = 0 if cut or value.denominator == 1 else Fraction(magnitude(value), 10 ** (digits + _DUST_DIGITS))
    decimal = _rounded(value, digits + _SPARE_DIGITS, cut)
    if magnitude(decimal - value) <= dust:
        return _written(decimal)
    fraction = Fraction(value).limit_denominator(_SHORT_FRACTION[1] - 1)
    if abs(fraction.numerator) < _SHORT_FRACTION[0] and magnitude(fraction - value) <= dust:
        return str(fraction).replace("-", "−")
    rounded = _rounded(value, digits, cut)
    if not cut:
        return "≈" + _written(rounded)
    return _written(rounded, _last_place(value, digits), "…")


def _exponent(value: Number) -> int:
    """The power of ten of the first digit of a number that is not 0."""
    guess = round(math.log10(abs(value.numerator)) - math.log10(value.denominator))
    return guess if Fraction(10) ** guess <= magnitude(value) else guess - 1


def _last_place(value: Number, digits: int) -> int:
    """The power of ten of the last digit that is kept. Without an exponent, the whole part is always kept."""
    first = _exponent(value)
    return min(first + 1 - digits, 0) if first in _POSITIONAL else first + 1 - digits


def _rounded(value: Number, digits: int, cut: bool) -> Number:
    if value == 0:
        return 0
    step = Fraction(10) ** _last_place(value, digits)
    size = math.floor(magnitude(value) / step + (0 if cut else Fraction(1, 2))) * step
    return simplest(size if value > 0 else -size)


def _written(decimal: Number, last_place: int | None = None, ending: str = "") -> str:
    """A number whose decimals end, with zeros only as far as `last_place`."""
    first = _exponent(decimal)
    power = 0 if first in _POSITIONAL else first
    mantissa = decimal / Fraction(10) ** power
    places = 0 if last_place is None else power - last_place
    while 10**places % mantissa.denominator:
        places += 1
    whole, rest = divmod(int(abs(mantissa) * 10**places), 10**places)
    parts = ["-" if decimal < 0 else "", f"{whole:,}", f".{rest:0{places}}" if places else "", ending]
    return ("".join(parts) + (f"e{power}" if power else "")).replace("-", "−")
