"""Where an anneal's controls and its two charts go, and the play head that they follow."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, ClassVar

from components.panels.panels import MAIN, chart
from components.runtime.browser import mount
from quboscope.views.plotting import Figure

Replay = dict[str, Any]


@dataclass(frozen=True)
class Stage:
    """Without a landscape, the first chart takes its place in the upper row."""

    UPPER: ClassVar[int] = 340
    LOWER: ClassVar[int] = 270

    controls: AbstractContextManager[Any]
    first: AbstractContextManager[Any]
    second: AbstractContextManager[Any]
    first_height: int = LOWER
    second_height: int = LOWER


def timeline(figure: Figure, key: str, title: str, note: str, height: int) -> None:
    chart(figure, key, title, height=height, note=note, marker={"head": True})


def play_head(replay: Replay | None) -> None:
    mount("play_head", "play_head", {"board": MAIN, "frames": [], "answers": []} | (replay or {}))
