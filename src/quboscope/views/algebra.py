"""Short formulas as lists of tokens, which static/algebra.js sets in type.

Unlike LaTeX, they wrap at the end of a line, a summand can be pointed at, and a user's label is only ever text.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Literal

from quboscope.instances.program import Monomial
from quboscope.numeric import Number, magnitude, show

Token = tuple[Literal["plain", "sign", "name", "label", "index", "power", "words"], str]
Tokens = list[Token]

_NAME = re.compile(r"([^\W\d]\w*(?:\.\d+)?)(?:\[(.+)\])?")


def symbol(label: str) -> Tokens:
    """A label that could be taken for arithmetic, such as “2” or “a + b”, is set apart as a whole."""
    named = _NAME.fullmatch(label)
    if named is None:
        return [("label", label)]
    return [("name", named[1]), ("index", named[2])] if named[2] else [("name", named[1])]


def weight_factors(weight: str) -> list[Tokens]:
    """The weight as a factor, or no factor for a term without one."""
    return [[("name", weight)]] if weight else []


def factors_of(monomial: Monomial, labels: Sequence[str]) -> list[Tokens]:
    factors = []
    for place, repeats in groupby(monomial):
        factor, power = symbol(labels[place]), len(list(repeats))
        if power > 1:
            factor.append(("power", str(power)))
        factors.append(factor)
    return factors


def summand(number: Number, factors: Sequence[Tokens], is_first: bool = False) -> Tokens:
    """The number with its sign, times the factors. A dot stands wherever names would otherwise run together."""
    tokens: Tokens = []
    if not is_first:
        tokens.append(("sign", "−" if number < 0 else "+"))
    elif number < 0:
        tokens.append(("plain", "−"))
    size = show(magnitude(number))
    if not factors:
        return [*tokens, ("plain", size)]
    if size != "1":
        tokens.append(("plain", f"({size})" if "/" in size or "e" in size else size))
    for place, factor in enumerate(factors):
        if place:
            tokens.append(("plain", "·" if _is_word(factor) or _is_word(factors[place - 1]) else "\u202f"))
        elif size != "1" and _is_word(factor):
            tokens.append(("plain", "·"))
        tokens += factor
    return tokens


def _is_word(factor: Tokens) -> bool:
    kind, text = factor[0]
    return kind == "label" or (kind == "name" and len(text) > 1)


def sum_of(summands: Iterable[tuple[Number, Sequence[Tokens]]]) -> Tokens:
    written = (summand(number, factors, not place) for place, (number, factors) in enumerate(summands))
    return [token for tokens in written for token in tokens] or [("plain", "0")]


def and_more(amount: int) -> Tokens:
    return [("sign", "+"), ("words", f"{amount:,} more")] if amount > 0 else []


def polynomial(summands: Sequence[tuple[Monomial, Number]], labels: Sequence[str], most: int) -> Tokens:
    """A long one is cut short, but keeps its constant."""
    shown = [*summands[:most], *(rest for rest in summands[most:] if not rest[0])]
    written = sum_of((number, factors_of(monomial, labels)) for monomial, number in shown)
    return written + and_more(len(summands) - len(shown))


def in_weights(amounts: Mapping[str, Number]) -> Tokens:
    """Such as 2A − B + 1. What has no weight is under the empty name."""
    ordered = sorted(amounts.items(), key=lambda item: (not item[0], item[0]))
    return sum_of((amount, weight_factors(weight)) for weight, amount in ordered if amount)
