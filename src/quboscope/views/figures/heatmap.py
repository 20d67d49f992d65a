"""The upper-triangular QUBO matrix as a Plotly heatmap."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from quboscope.model.qubo import Model
from quboscope.model.weights import Weights
from quboscope.numeric import show
from quboscope.views.matrix import pooled_cells
from quboscope.views.plotting import Figure, axis, figure, literal
from quboscope.views.ticks import shortened_apart

_MOST_CELLS_ACROSS = 300
_MOST_WITH_NUMBERS = 12
_WIDEST_LINEAR_RANGE = 100
_LONGEST_TICK = 16
_MOST_TICKS = 20
# No colour is white, so that the smallest cell still differs from an empty one.
_SCALE = [[0, "@negative"], [0.5, "@nearNegative"], [0.5, "@nearPositive"], [1, "@positive"]]


def heatmap_figure(model: Model, weights: Weights) -> tuple[Figure, str]:
    """The figure and its legend."""
    block = max(-(-model.size // _MOST_CELLS_ACROSS), 1)
    rows, columns, values = pooled_cells(model, model.matrix(weights).floats(), block)
    labels = [literal(label) + "…" * (block > 1) for label in model.labels[::block]]
    least, most = (float(np.abs(values).min()), float(np.abs(values).max())) if len(values) else (1.0, 1.0)
    logarithmic = most > _WIDEST_LINEAR_RANGE * least

    def shade(value: float) -> float:
        return round(math.copysign(math.log10(1 + abs(value) / least), value), 4) if logarithmic else value

    shades: list[list[float | None]] = [[None] * len(labels) for _ in labels]
    numbers: list[list[float | None]] = [[None] * len(labels) for _ in labels]
    for row, column, value in zip(rows.tolist(), columns.tolist(), values.tolist(), strict=True):
        shades[row][column], numbers[row][column] = shade(value), value
    bar: dict[str, Any] = {"thickness": 12, "outlinewidth": 0}
    if logarithmic:
        powers = range(math.floor(math.log10(most)), math.floor(math.log10(least)), -1)
        ticks = [sign * 10.0**power for power in powers[:: len(powers) // 4 + 1] for sign in (-1, 1)] + [0]
        bar |= {"tickvals": [shade(tick) for tick in ticks], "ticktext": [show(Fraction(str(tick))) for tick in ticks]}
    trace = {
        "type": "heatmap",
        "x": labels,
        "y": labels,
        "z": shades,
        "customdata": numbers,
        "zmin": -shade(most),
        "zmax": shade(most),
        "colorscale": _SCALE,
        "colorbar": bar,
        "hoverongaps": False,
        "hovertemplate": "%{y} · %{x}: %{customdata:,.12~g}<extra></extra>",
    }
    if len(labels) <= _MOST_WITH_NUMBERS:
        trace["text"] = [
            ["" if value is None else show(Fraction(str(value))).removeprefix("≈") for value in row] for row in numbers
        ]
        trace |= {"texttemplate": "%{text}", "xgap": 1, "ygap": 1}
    legend = "Blue cells lower the energy, and orange cells raise it."
    legend += " The scale is a signed logarithm." * logarithmic
    legend += f" Each cell stands for a block of {block} × {block}, and shows its largest in size." * (block > 1)
    style = axis(type="category", showgrid=False, fixedrange=False, constrain="domain", tickfont={"size": 10})
    if max(map(len, model.labels), default=0) > _LONGEST_TICK:  # they would leave the matrix no room
        named = range(0, len(labels), -(-len(labels) // _MOST_TICKS))
        cut = shortened_apart(model.labels, _LONGEST_TICK)
        texts = [literal(cut[place * block]) for place in named]
        # Just off its row, since Plotly would otherwise give a tick's text on pointing, and not the whole name.
        style |= {"tickvals": [place + 0.05 for place in named], "ticktext": texts}
    x, y = style | {"side": "top"}, style | {"autorange": "reversed", "scaleanchor": "x"}
    return figure([trace], x, y, shapes=_family_lines(model, block), plot_bgcolor="@plot", dragmode="zoom"), legend


def _family_lines(model: Model, block: int) -> list[dict[str, Any]]:
    style, end = {"type": "line", "line": {"color": "@muted", "width": 1}}, -(-model.size // block) - 0.5
    borders = [family.start / block - 0.5 for family in model.families if family.start and family.indices]
    return [
        style | {"x0": x0, "y0": y0, "x1": x1, "y1": y1}
        for at in borders
        for x0, y0, x1, y1 in ((at, -0.5, at, end), (-0.5, at, end, at))
    ]
