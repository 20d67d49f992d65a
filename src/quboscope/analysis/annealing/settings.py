"""The controls of the Annealing page."""

from dataclasses import dataclass

from quboscope.errors import InputError
from quboscope.numeric import check_ranges
from quboscope.solvers.sampling import MOST_SEED

DEFAULT_TIME = 20
MOST_TIME = 10_000
_MOST_SWEEPS = 100_000


@dataclass(frozen=True)
class Annealing:
    """`time` is that of a quantum anneal, and the rest is for a thermal one.

    Temperatures are in the QUBO's units of energy. One left out is that of the sampler on the other pages.
    """

    sweeps: int = 1000
    hot: float | None = None
    cold: float | None = None
    seed: int = 0
    time: float = DEFAULT_TIME
    is_quantum: bool = False

    def __post_init__(self) -> None:
        ranges = {
            "The number of sweeps": (self.sweeps, 1, _MOST_SWEEPS),
            "The run's number": (self.seed, 0, MOST_SEED),
            "The anneal time": (self.time, 0.01, MOST_TIME),
        }
        check_ranges(ranges)
        if any(given is not None and given <= 0 for given in (self.hot, self.cold)):
            raise InputError("A temperature must be above 0.")
