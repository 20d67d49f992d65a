"""The Annealing page's controls as JSON data. Those at their defaults are left out."""

from dataclasses import asdict
from typing import Any

from quboscope.analysis.annealing.settings import Annealing
from quboscope.numeric import to_number, to_whole


def annealing_data(settings: Annealing) -> dict[str, Any]:
    changed = {name: value for name, value in asdict(settings).items() if value != getattr(Annealing, name)}
    return {"annealing": changed} if changed else {}


def annealing_of(saved: Any) -> Annealing:
    values: dict[str, Any] = {"is_quantum": saved.get("is_quantum") is True}
    for name in saved.keys() & {"sweeps", "seed"}:
        values[name] = to_whole(saved[name], f"Its anneal's {name}", 0)
    for name in saved.keys() & {"hot", "cold", "time"}:
        values[name] = float(to_number(saved[name], f"Its anneal's {name}"))
    return Annealing(**values)
