"""Chains made by hand, and the graph of the couplers that they must make, as data for the page."""

from functools import lru_cache
from typing import Any

from quboscope.hardware.own_chains import Inspection
from quboscope.instances.graph import Graph, Positions
from quboscope.instances.layout import laid_out
from quboscope.language.forms import Entity
from quboscope.model.qubo import Model
from quboscope.views.matrix import variables_view
from quboscope.words import count

_MOST_FAULTS_SHOWN = 40
_MOST_VARIABLES_DRAWN = 24  # of a larger model, the page draws one variable and its neighbours


def own_chains_view(model: Model, inspection: Inspection, positions: Positions) -> dict[str, Any]:
    chip, faults = inspection.chip, list(inspection.faults[:_MOST_FAULTS_SHOWN])
    if unshown := len(inspection.faults) - len(faults):
        faults.append(f"And {unshown:,} more.")
    return variables_view(model) | {
        "topology": chip.topology,
        "size": chip.size,
        "title": chip.title,
        "dead": sorted(chip.dead),
        "pairs": model.coupler_pairs,
        "points": _points(model, positions) if model.size <= _MOST_VARIABLES_DRAWN else None,
        "chains": inspection.chains,
        "valid": inspection.is_valid,
        "summary": _summary(model, inspection),
        "faults": faults,
    }


def _summary(model: Model, inspection: Inspection) -> str:
    if inspection.is_valid:
        return f"{count(inspection.qubits, 'qubit')}, and the longest chain has {inspection.longest}."
    placed, made = sum(map(bool, inspection.chains)), model.couplers - len(inspection.missing)
    return f"{placed:,} of {count(model.size, 'chain')} begun, {made:,} of {count(model.couplers, 'coupler')} made."


def _points(model: Model, positions: Positions) -> list[tuple[float, float]]:
    """Where the variables are the vertices, each lies where the user drew it."""
    indices = [index for family in model.families for index in family.indices]
    vertices = [index[0].label for index in indices if len(index) == 1 and type(index[0]) is Entity]
    if len(set(vertices)) == model.size and set(vertices) == set(positions):
        return [positions[vertex] for vertex in vertices]
    return _laid_out(Graph(tuple(range(model.size)), tuple(model.coupler_pairs)))


@lru_cache(maxsize=16)
def _laid_out(couplers: Graph) -> list[tuple[float, float]]:
    positions = laid_out(couplers)
    return [positions[variable] for variable in couplers.vertices]
