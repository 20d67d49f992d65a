"""The controls of a sampling run."""

from dataclasses import dataclass

from quboscope.errors import InputError
from quboscope.numeric import check_ranges
from quboscope.solvers.sampling import MOST_READS, MOST_SEED, SAMPLERS
from quboscope.words import listing, quote

MOST_IMPROVING_SECONDS = 600
REPAIRS = {
    "majority": "majority vote",
    "weighted": "weighted random",
    "energy": "least energy",
    "discard": "discard the read",
}


@dataclass(frozen=True)
class Sampling:
    """The last six matter only on a chip.

    `chain_strength` is a multiple of the model's largest Ising coefficient; None leaves it to Ocean. As in Dinneen
    and Wang, `s2` scales the model before it is embedded, and `s` scales it again against the chains. `noise` is the
    standard deviation of the error on each programmed value. `improve_for` is the seconds spent on shorter chains.
    """

    sampler: str = "sa"
    reads: int = 100
    seed: int = 0
    chain_strength: float | None = None
    s: float = 1.0
    s2: float = 1.0
    repair: str = "majority"
    noise: float = 0.0
    improve_for: int = 3

    def __post_init__(self) -> None:
        for what, value, known in (("sampler", self.sampler, SAMPLERS), ("chain repair", self.repair, REPAIRS)):
            if value not in known:
                raise InputError(f"There is no {what} {quote(value)}. The choices are {listing(known)}.")
        ranges = {
            "The number of reads": (self.reads, 1, MOST_READS),
            "The seed": (self.seed, 0, MOST_SEED),
            "The chain strength": (1 if self.chain_strength is None else self.chain_strength, 0.0001, 10_000),
            "The scale s": (self.s, 0.0001, 1),
            "The scale s2": (self.s2, 0.0001, 1),
            "The noise": (self.noise, 0, 1),
            "The time for improving the embedding": (self.improve_for, 0, MOST_IMPROVING_SECONDS),
        }
        check_ranges(ranges)
