"""A real QPU, through the user's own Ocean configuration. Nothing calls this unless the user asks for it."""

import os
from typing import Any

import numpy as np

from quboscope.errors import InputError
from quboscope.hardware.chips import Chip
from quboscope.hardware.programming import Programme
from quboscope.model.decoder import States


def allowed_on_pages() -> bool:
    """Whoever starts the server pays for the QPU, so only they can offer it to its visitors."""
    return os.environ.get("QUBOSCOPE_ALLOW_QPU") == "1"


def _refusal(error: Exception) -> InputError:
    # Only the type: Ocean's own text can quote the configuration, token included.
    return InputError(f"The QPU could not be used ({type(error).__name__}). Check your Ocean set-up with `dwave ping`.")


def connect() -> Any:
    from dwave.system import DWaveSampler

    try:
        return DWaveSampler()
    except Exception as error:
        raise _refusal(error) from None


def chip_of(qpu: Any) -> Chip:
    topology = qpu.properties["topology"]
    ideal = Chip(topology["type"], topology["shape"][0]).ideal
    working = {frozenset(coupler) for coupler in qpu.edgelist}
    missing = tuple(coupler for coupler in ideal.edges if frozenset(coupler) not in working)
    return Chip(
        topology["type"],
        topology["shape"][0],
        killed=tuple(sorted(set(ideal) - set(qpu.nodelist))),
        dead_couplers=missing,
    )


def sample_on(qpu: Any, program: Programme, reads: int) -> States:
    try:
        found = qpu.sample(program.physical, num_reads=reads)
        columns = [found.variables.index(qubit) for qubit in program.physical.variables]
    except Exception as error:
        raise _refusal(error) from None
    return np.repeat(found.record.sample[:, columns], found.record.num_occurrences, axis=0).astype(np.int8)
