"""One piece of work, shared by all the visitors who want it."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar

from quboscope.errors import InputError

Result = TypeVar("Result")


class Report(Protocol):
    """How a task tells of its progress. `partial` is a result that is usable as it stands."""

    def __call__(self, text: str = "", fraction: float | None = None, partial: Any = None) -> None: ...


@dataclass(eq=False)
class Job(Generic[Result]):
    """`result` is the latest partial result until `finished` is set. `updates` counts its changes."""

    key: str
    task: Callable[..., Result]
    arguments: tuple[Any, ...]
    limit: float
    background: bool = False
    once: bool = False  # it has effects outside, so it is never sent back to the queue
    result: Result | None = None
    error: InputError | None = None
    text: str = ""
    fraction: float | None = None
    updates: int = 0
    started: float | None = None
    long: bool = False
    overran: bool = False
    abandoned: bool = False
    duration: float = 0.0
    wanted_at: dict[str, float] = field(default_factory=dict)
    finished: threading.Event = field(default_factory=threading.Event)

    @property
    def elapsed(self) -> float:
        return 0.0 if self.started is None else time.monotonic() - self.started

    @property
    def done(self) -> bool:
        return self.finished.is_set()
