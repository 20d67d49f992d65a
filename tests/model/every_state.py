"""Brute force over a small model, from its rows alone: neither the matrix nor a solver is used."""

from fractions import Fraction
from functools import lru_cache
from math import lcm

import numpy as np


def all_states(size):
    return ((np.arange(2**size)[:, None] >> np.arange(size)) & 1).astype(np.int8)


@lru_cache(maxsize=4)
def _parts(model):
    """For each weight, the energy of every state as whole numbers, and the unit that they count in."""
    columns = all_states(model.size).T.astype(object)

    def scaled(form):
        unit = lcm(*(Fraction(c).denominator for c in [form.constant, *form.coefficients.values()]))
        start = np.full(2**model.size, int(form.constant * unit), dtype=object)
        return sum((int(c * unit) * columns[i] for i, c in form.coefficients.items()), start), Fraction(1, unit)

    pieces = {}
    for term in model.terms:
        for row in term.rows:
            pieces.setdefault(term.weight, []).append(scaled(row.linear))
            for scale, left, right in row.products:
                (a, first), (b, second) = scaled(left), scaled(right)
                pieces[term.weight].append((a * b, scale * first * second))
    return {weight: _added(own, model.size) for weight, own in pieces.items()}


def _added(pieces, size):
    unit = Fraction(1, lcm(*(Fraction(factor).denominator for _, factor in pieces)))
    return sum((values * int(factor / unit) for values, factor in pieces), np.zeros(2**size, dtype=object)), unit


def energies(model, weights):
    """The energy of every state as whole numbers, and the unit that they count in."""
    return _added([(values, unit * weights.get(name, 1)) for name, (values, unit) in _parts(model).items()], model.size)


def ground(model, weights):
    """The least energy, and every state that has it."""
    values, unit = energies(model, weights)
    least = values.min()
    return least * unit, all_states(model.size)[values == least]


def verdict_of(case, weights, optimum):
    """right, tie or wrong, given the true optimum."""
    problem, instance = case.problem, case.instance
    optimal = {
        not problem.violations(instance, answer) and problem.value(instance, answer) == optimum
        for answer in set(case.answers(ground(case.model, weights)[1]))
    }
    return "tie" if len(optimal) == 2 else "right" if True in optimal else "wrong"
