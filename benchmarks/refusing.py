"""Sets the refusal of each oversized input against its target, whoever does the refusing."""

import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.measuring import Result, duration, require
from benchmarks.oversized import Use, past_the_limits

_MOST_SECONDS, _MOST_BYTES = 2, 1e9


class Refusal(NamedTuple):
    seconds: float
    peak_bytes: float
    message: str


def _fixed_loop() -> float:
    """Its seconds show how fast the machine is just now, since a shared one varies from minute to minute."""
    start = time.perf_counter()
    sum(k * k for k in range(1_000_000))
    return time.perf_counter() - start


def refusals(refuse: Callable[[Use, Path], Refusal]) -> Iterator[Result]:
    """The median time of three runs. Where two meet the target so does the median, and the slower of them stands."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "input"
        for work, data, use, limit in past_the_limits():
            file.write_bytes(data if isinstance(data, bytes) else data.encode())
            runs = [refuse(use, file) for _ in range(2)]
            runs += [refuse(use, file)] if max(runs).seconds > _MOST_SECONDS else []
            for run in runs:
                require(limit in run.message, f"{work} is refused, with the limit ({run.message})")
            seconds, peak = sorted(runs)[1].seconds, max(run.peak_bytes for run in runs)
            measured, met = (
                f"{duration(seconds)}, {peak / 1e6:.0f} MB",
                seconds <= _MOST_SECONDS and peak <= _MOST_BYTES,
            )
            yield Result(f"Refuse {work}", measured, f"a fixed loop: {duration(_fixed_loop())}", "2 s, 1 GB", met)
