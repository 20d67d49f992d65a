"""Chips and their chains as data for the page."""

import json
from functools import lru_cache
from typing import Any

from quboscope.analysis.runs.chip_runs import ChipRun
from quboscope.hardware.chips import Chip
from quboscope.hardware.embedding import Embedding
from quboscope.hardware.geometry import geometry_of
from quboscope.hardware.policy import BY_HAND
from quboscope.hardware.programming import Programme
from quboscope.model.qubo import Model
from quboscope.views.matrix import variables_view
from quboscope.words import count


@lru_cache(maxsize=6)
def geometry_json(topology: str, size: int) -> str:
    """The whole ideal chip. A browser fetches it once."""
    chip = Chip(topology, size)
    geometry = geometry_of(topology, size)
    qubits = [[q, *(round(value, 2) for value in (*geometry.dots[q], *geometry.segments[q]))] for q in chip.ideal]
    return json.dumps({"qubits": qubits, "couplers": list(chip.ideal.edges)}, separators=(",", ":"))


def chip_view(model: Model | None, chip: Chip, embedding: Embedding | None, waiting: str = "") -> dict[str, Any]:
    view: dict[str, Any] = {
        "topology": chip.topology,
        "size": chip.size,
        "title": chip.title,
        "dead": sorted(chip.dead),
    }
    if model is None or embedding is None or not embedding.chains:
        message = (
            waiting
            if embedding is None
            else embedding.failure or "The QUBO has no variables, so there is nothing to embed."
        )
        return view | {
            "chains": [],
            "pairs": [],
            "labels": [],
            "meanings": [],
            "touches": [],
            "summary": chip.title,
            "message": message,
        }
    summary = f"{count(embedding.qubits, 'qubit')}, longest chain {embedding.longest}"
    if embedding.method == BY_HAND:
        summary += ", made by hand"
    return (
        view
        | variables_view(model)
        | {"chains": embedding.chains, "pairs": model.coupler_pairs, "summary": summary, "message": ""}
    )


def values_view(program: Programme) -> dict[str, Any]:
    physical = program.physical
    return {
        "biases": [[int(q), float(h)] for q, h in physical.linear.items()],
        "couplings": [[int(p), int(q), float(j)] for (p, q), j in physical.quadratic.items()],
    }


def read_view(result: ChipRun, read: int) -> dict[str, Any]:
    """Which chains broke in one read, and which qubits were down."""
    down = [int(q) for q, spin in zip(result.qubits, result.spins[read], strict=True) if spin < 0]
    return {"broken": result.broken[read].nonzero()[0].tolist(), "down": down}
