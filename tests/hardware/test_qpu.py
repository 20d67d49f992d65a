"""Only Ocean's mock is ever used."""

import dwave.system
import pytest
from dwave.system.testing import MockDWaveSampler

from quboscope.errors import InputError
from quboscope.hardware import qpu
from quboscope.hardware.settings import Sampling
from quboscope.jobs import tasks
from quboscope.workspace.loading import for_sample


def test_a_run_avoids_the_qubits_that_the_qpu_lacks(monkeypatch):
    lacking = list(range(0, 128, 9))
    mock = MockDWaveSampler(topology_type="chimera", topology_shape=[4, 4, 4], broken_nodes=lacking)
    monkeypatch.setattr(dwave.system, "DWaveSampler", lambda: mock)
    result = tasks.qpu_run(None, for_sample("house", "stable-set").case, {"C": 2}, Sampling(reads=20), 20, "first")
    assert (result.run.sampler, len(result.run.reads)) == ("qpu", 20)
    assert set(result.qubits).isdisjoint(lacking)


def test_a_failure_never_quotes_the_token(monkeypatch):
    def refuse():
        raise ValueError("bad token DEV-secret")

    monkeypatch.setattr(dwave.system, "DWaveSampler", refuse)
    with pytest.raises(InputError, match="dwave ping") as refusal:
        qpu.connect()
    assert "secret" not in str(refusal.value)
    assert refusal.value.__suppress_context__
