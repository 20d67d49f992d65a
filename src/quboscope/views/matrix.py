"""A model's variables and terms as data for the page, which recombines them as the weights move."""

import base64
from typing import Any

import numpy as np
from numpy.typing import NDArray

from quboscope.language.forms import Entity
from quboscope.model.qubo import Model
from quboscope.model.weights import Weights
from quboscope.views.ticks import shortened_apart

MOST_CELLS_SENT = 300_000
_POOLED_SIZE = 300
_TICK_LENGTHS = 14, 40  # those that static/heatmap.js asks for: on the page, and in a saved picture


def _packed(values: NDArray[Any], kind: str) -> str:
    return base64.b64encode(np.ascontiguousarray(values, dtype=kind).tobytes()).decode()


def variables_view(model: Model) -> dict[str, Any]:
    """`touches` names the vertices or items of each variable, which is what links the panels."""
    indices = [(family, index) for family in model.families for index in family.indices]
    return {
        "labels": model.labels,
        "meanings": [family.meaning(index) for family, index in indices],
        "touches": [[f"{part.kind}:{part.label}" for part in index if type(part) is Entity] for _, index in indices],
    }


def matrix_view(model: Model, weights: Weights) -> dict[str, Any]:
    """Does not depend on the weights, unless the model is so large that it has to be pooled here."""
    families = [[family.title, family.start, len(family.indices)] for family in model.families if family.indices]
    counts = {"variables": model.size, "couplers": model.couplers}
    if len(model.heads) > MOST_CELLS_SENT:
        pooled = _pooled(model, weights, families)
        return counts | pooled | _ticks(pooled["labels"])
    terms = [
        {
            "name": term.name,
            "weight": term.weight,
            "cells": _packed(cells, "<i4"),
            "values": _packed(model.term_matrix(place).floats()[cells], "<f8"),
        }
        for place, (term, cells) in enumerate(zip(model.terms, model.term_cells, strict=True))
    ]
    ends = {"heads": _packed(model.heads, "<i4"), "tails": _packed(model.tails, "<i4")}
    variables = variables_view(model) | _ticks(model.labels)
    return counts | ends | variables | {"families": families, "terms": terms, "pooled": 1}


def _ticks(labels: list[str]) -> dict[str, Any]:
    """The labels as they are cut for each length that one of them exceeds."""
    longest = max(map(len, labels), default=0)
    return {"ticks": {most: shortened_apart(labels, most) for most in _TICK_LENGTHS if longest > most}}


def pooled_cells(
    model: Model, values: NDArray[np.float64], block: int
) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """Each block of cells keeps its largest value by size, so that no non-zero cell vanishes."""
    side = -(-model.size // block)
    cells = (model.heads // block) * side + model.tails // block
    high, low = np.zeros(side * side), np.zeros(side * side)
    np.maximum.at(high, cells, values)
    np.minimum.at(low, cells, values)
    kept = np.flatnonzero(high - low)
    return kept // side, kept % side, np.where(high >= -low, high, low)[kept]


def _pooled(model: Model, weights: Weights, families: list[list[Any]]) -> dict[str, Any]:
    block = -(-model.size // _POOLED_SIZE)
    heads, tails, values = pooled_cells(model, model.matrix(weights).floats(), block)
    starts = range(0, model.size, block)
    term = {"name": "the largest cell in this block", "weight": "", "cells": _packed(np.arange(len(values)), "<i4")}
    return {
        "labels": [f"{model.labels[start]}…" for start in starts],
        "meanings": [f"{min(block, model.size - start)} variables" for start in starts],
        "touches": [[] for _ in starts],
        "families": [[title, start / block, size / block] for title, start, size in families],
        "heads": _packed(heads, "<i4"),
        "tails": _packed(tails, "<i4"),
        "terms": [term | {"values": _packed(values, "<f8")}],
        "pooled": block,
    }
