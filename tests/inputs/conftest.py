import pytest

from quboscope.inputs.readers import formats


@pytest.fixture
def folded(monkeypatch):
    """The readings that came from a folded text."""
    found, read = [], formats._read_folded
    monkeypatch.setattr(formats, "_read_folded", lambda *given: found.append(read(*given)) or found[-1])
    return found
