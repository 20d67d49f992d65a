"""What the sections of the benchmark share."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    """One row of the report. `met` is None for a figure that has no target."""

    work: str
    measured: str
    baseline: str = ""
    target: str = ""
    met: bool | None = None


def seconds_of(action: Callable[[], object], repeats: int = 1) -> float:
    """The median of the repeats."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def require(holds: bool, claim: str) -> None:
    """A time means nothing unless the result is right, and both sides compute the same thing."""
    if not holds:
        raise SystemExit(f"The benchmark stopped, since this does not hold: {claim}")
