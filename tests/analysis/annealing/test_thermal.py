import math

import networkx as nx
import numpy as np
import pytest

from quboscope.analysis.annealing.settings import Annealing
from quboscope.analysis.annealing.thermal import thermal_run
from quboscope.case import Case
from quboscope.instances.graph import graph_of
from tests.problems.by_definition import subsets

GRAPH = nx.cycle_graph(5)
CASE = Case("stable-set", graph_of(GRAPH.edges, GRAPH.nodes))


def energy(chosen):
    return 2 * GRAPH.subgraph(chosen).number_of_edges() - len(chosen)


@pytest.mark.parametrize("sweeps", [100, 300])
def test_at_one_temperature_the_frames_follow_boltzmanns_law(sweeps):
    """Stopping the run for a frame must not disturb it, even after every sweep."""
    energies, temperature = [energy(chosen) for chosen in subsets(GRAPH)], 0.4
    expected = np.average(energies, weights=[math.exp(-value / temperature) for value in energies])
    runs = [thermal_run(CASE, {"C": 2}, Annealing(sweeps, temperature, temperature, seed)) for seed in range(8)]
    found = np.mean([energy(set(judged.answer)) for run in runs for judged in run.answers[10:]])
    assert found == pytest.approx(expected, abs=0.05)


def test_a_hot_run_wanders_and_is_not_called_frozen():
    runs = [thermal_run(CASE, {"C": 2}, Annealing(200, 1000, 1000, seed)) for seed in range(5)]
    assert all(run.frozen is None and len({judged.answer for judged in run.answers}) > 10 for run in runs)
