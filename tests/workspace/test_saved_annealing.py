import json
from dataclasses import replace

import pytest

from quboscope.analysis.annealing.settings import Annealing
from quboscope.errors import InputError
from quboscope.workspace.inputs import for_sample
from quboscope.workspace.links import from_link, to_link
from quboscope.workspace.saved_data import from_data, to_data


def test_a_link_holds_the_anneal():
    settings = Annealing(sweeps=30, hot=2.5, cold=1e-7, seed=4, time=0.3, is_quantum=True)
    assert from_link(to_link(replace(for_sample("house"), annealing=settings))).annealing == settings


@pytest.mark.parametrize("saved", ['{"sweeps": 1e9}', '{"hot": -1}', '{"time": NaN}', '{"cold": []}', "[1]"])
def test_damaged_settings_are_refused(saved):
    with pytest.raises(InputError, match="damaged"):
        from_data(to_data(for_sample("house")) | {"annealing": json.loads(saved)})
