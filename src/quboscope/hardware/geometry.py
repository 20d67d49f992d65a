"""Where each qubit lies: as a dot, as textbooks draw it, and as the segment that it is on the chip."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from quboscope.hardware.chips import ideal_graph

Point = tuple[float, float]
Segment = tuple[float, float, float, float]

_CELL = 10.0  # the pitch of a Chimera cell, and the length of a Zephyr tile
_GAP = 0.35  # left free at each end of a segment, so that qubits in a line can be told apart


@dataclass(frozen=True)
class Geometry:
    """Both views use one frame, with y downwards. Two segments cross exactly where an internal coupler joins them."""

    dots: dict[int, Point]
    segments: dict[int, Segment]


@lru_cache(maxsize=6)
def geometry_of(topology: str, size: int) -> Geometry:
    graph = ideal_graph(topology, size)
    placers: dict[str, Callable[..., Placed]] = {"chimera": _chimera, "pegasus": _pegasus, "zephyr": _zephyr}
    dots, segments = {}, {}
    for qubit, index in graph.nodes(data=f"{topology}_index"):
        vertical, across, start, stop, dot = placers[topology](graph.graph, *index)
        start, stop = start + _GAP, stop - _GAP
        segments[qubit] = (across, start, across, stop) if vertical else (start, across, stop, across)
        dots[qubit] = (across, dot) if vertical else (dot, across)
    return Geometry(dots, segments)


Placed = tuple[bool, float, float, float, float]  # vertical, position across, the two ends, and the dot along it


def _chimera(_: dict[str, Any], row: int, column: int, side: int, k: int) -> Placed:
    band, along = (column, row) if side == 0 else (row, column)
    return side == 0, band * _CELL + (1.4, 3.3, 6.7, 8.6)[k], along * _CELL, (along + 1) * _CELL, (along + 0.5) * _CELL


def _pegasus(about: dict[str, Any], u: int, w: int, k: int, z: int) -> Placed:
    start = 12 * z + about["vertical_offsets" if u == 0 else "horizontal_offsets"][k]
    return u == 0, 12 * w + k + 0.5, start, start + 12, start + (4.6 if k % 2 else 7.4)


def _zephyr(_: dict[str, Any], u: int, w: int, k: int, j: int, z: int) -> Placed:
    start = (2 * z + j) * _CELL
    across = w * _CELL + 1.3 + 2.1 * k + 1.05 * j
    return u == 0, across, start, start + 2 * _CELL, start + _CELL + (-2.4, -0.8, 0.8, 2.4)[k]
