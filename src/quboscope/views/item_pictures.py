"""The pictures of answers that have no graph: stacked bars, and sets against their elements."""

from collections.abc import Collection
from typing import Any

from quboscope.inputs.labels import Label
from quboscope.numeric import show
from quboscope.problems.pictures import Bars, Incidence
from quboscope.views.plotting import Figure, axis, figure, literal

_MOST_TICKS = 40


def bars_figure(picture: Bars) -> Figure:
    trace: dict[str, Any] = {key: [] for key in ("x", "y", "base", "text", "customdata", "hovertext")}
    fills, inks, shapes, notes = [], [], [], []
    for place, bar in enumerate(picture.bars):
        ends = {True: 0.0, False: 0.0}  # blocks stack upwards, and negative ones downwards
        for block in bar.blocks:
            size = float(block.size)
            entry = (place, size, ends[size >= 0], literal(block.text), f"{block.kind}:{block.label}")
            for key, value in zip(
                trace, (*entry, literal(f"{block.kind} {block.label}: {show(block.size)}")), strict=True
            ):
                trace[key].append(value)
            ends[size >= 0] += size
            fills.append("@faint" if bar.spare else "@answer")
            inks.append("@ink" if bar.spare else "@paper")
        frame = {"x0": place - 0.44, "x1": place + 0.44}
        if bar.limit is not None:
            line = {"color": "@ink", "width": 2.5, "dash": "dash"}
            shapes.append({"type": "line", **frame, "y0": float(bar.limit), "y1": float(bar.limit), "line": line})
        if bar.broken:
            outline = {"color": "@violation", "width": 5}
            shapes.append(
                {"type": "rect", **frame, "y0": ends[False], "y1": ends[True], "line": outline, "layer": "below"}
            )
        if len(picture.bars) <= 12:
            total = show(sum(block.size for block in bar.blocks))
            text = ("⚠ " if bar.broken else "") + (total if bar.limit is None else f"{total} of {show(bar.limit)}")
            notes.append(
                {
                    "x": place,
                    "y": max(ends[True], float(bar.limit or 0)),
                    "text": text,
                    "showarrow": False,
                    "yanchor": "bottom",
                }
            )
    marker = {"color": fills, "line": {"color": "@paper", "width": 2}}
    trace |= {"type": "bar", "width": 0.7, "marker": marker, "hoverinfo": "text", "textposition": "inside"}
    trace |= {"insidetextanchor": "middle", "textangle": 0, "textfont": {"color": inks}, "showlegend": False}
    key = {"type": "scatter", "x": [None], "y": [None], "mode": "lines", "name": picture.limit_name}
    key["line"] = {"color": "@ink", "dash": "dash"}
    shown = range(0, len(picture.bars), len(picture.bars) // 12 + 1)
    x = axis(
        tickvals=list(shown),
        ticktext=[picture.bars[k].name for k in shown],
        range=[-0.6, len(picture.bars) - 0.4],
        showgrid=False,
        zeroline=False,
    )
    return figure(
        [trace, key], x, axis(picture.axis), shapes=shapes, annotations=notes, barmode="overlay", showlegend=True
    )


def incidence_figure(picture: Incidence, broken: Collection[Label]) -> Figure:
    column = {element: place for place, element in enumerate(picture.elements)}
    cells = [(row, element) for row, elements in enumerate(picture.sets, 1) for element in elements]
    chosen = [row in picture.chosen for row, _ in cells]
    size = max(min(170 / max(len(column), len(picture.sets)), 20), 3)
    marker = {"size": size, "color": ["@answer" if on else "@paper" for on in chosen]}
    marker["line"] = {"color": ["@answer" if on else "@line" for on in chosen], "width": 2}  # type: ignore[assignment]
    dots = {"type": "scatter", "mode": "markers", "x": [column[e] for _, e in cells], "y": [row for row, _ in cells]}
    dots |= {"marker": marker, "customdata": [f"set:{row}" for row, _ in cells], "hoverinfo": "text"}  # type: ignore[dict-item]
    dots["hovertext"] = [literal(f"set {row} holds {element}") for row, element in cells]  # type: ignore[assignment]
    band = {"type": "rect", "layer": "below", "line": {"width": 0}}
    shapes = [
        band
        | {
            "xref": "paper",
            "x0": 0,
            "x1": 1,
            "y0": row - 0.42,
            "y1": row + 0.42,
            "fillcolor": "@answer",
            "opacity": 0.14,
        }
        for row in picture.chosen
    ]
    shapes += [
        band
        | {
            "yref": "paper",
            "y0": 0,
            "y1": 1,
            "x0": column[e] - 0.4,
            "x1": column[e] + 0.4,
            "fillcolor": "@violation",
            "opacity": 0.35,
        }
        for e in broken
    ]
    names = [literal(f"⚠{element}" if element in broken else element) for element in picture.elements]
    rows = list(range(1, len(picture.sets) + 1))
    x = axis("element", side="top", range=[-0.6, len(names) - 0.4], zeroline=False)
    y = axis(range=[len(rows) + 0.6, 0.4], zeroline=False)
    x |= (
        {"tickvals": list(column.values()), "ticktext": names}
        if len(names) <= _MOST_TICKS
        else {"showticklabels": False}
    )
    y |= {"tickvals": rows, "ticktext": [f"set {row} " for row in rows]} if len(rows) <= _MOST_TICKS else {}
    return figure([dots], x, y, shapes=shapes, showlegend=False)
