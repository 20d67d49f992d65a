import json
from itertools import product
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy.integrate import solve_ivp

import quboscope
from quboscope.analysis.annealing.every_state import diagonal_of
from quboscope.analysis.annealing.evolution import evolution_of, evolve
from quboscope.analysis.annealing.landscape import landscape_of, walls_of
from quboscope.analysis.annealing.levels import gaps_against, levels_of
from quboscope.analysis.annealing.settings import Annealing
from quboscope.analysis.annealing.thermal import freezing_frame, thermal_run
from quboscope.case import Case
from quboscope.deadline import Deadline
from quboscope.instances.graph import graph_of

ROWS = json.loads((Path(__file__).parents[2] / "reference" / "annealing.json").read_text())
KITE = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (3, 4)]


def stable_set(edges):
    return Case("stable-set", graph_of([tuple(edge) for edge in edges], range(max(map(max, edges)) + 1)))


def broken_edges(state):
    return sum(state >> u & state >> v & 1 for u, v in KITE)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['vertices']}-{row['weights']['C']}")
def test_gaps_and_probabilities_agree_with_the_reference(row):
    model = stable_set(row["edges"]).model
    diagonal = diagonal_of(model, model.weights.resolve(row["weights"]))
    levels = levels_of(diagonal, Deadline(600))
    assert (levels.least_gap, levels.least_gap_at) == pytest.approx((row["least_gap"], row["least_gap_at"]), abs=0.005)
    for time, expected in row["ground_probability"].items():
        *_, chances = evolve(diagonal, float(time))
        assert chances[diagonal.ground].sum() == pytest.approx(expected, abs=0.005)


def test_the_evolution_agrees_with_scipy_in_every_grade():
    energies = np.array([3 * broken_edges(state) - state.bit_count() for state in range(32)])
    largest = 3 * 3 / 4 - 1 / 2  # the field of a vertex with three edges
    flips = np.array([[(i ^ j).bit_count() == 1 for j in range(32)] for i in range(32)])

    def change(t, state):
        return -1j * (t / 7 * energies / largest * state - (1 - t / 7) * (flips @ state))

    exact = solve_ivp(change, (0, 7), np.full(32, 32**-0.5, dtype=complex), t_eval=[3.5, 7], rtol=1e-8, atol=1e-10)
    moments = evolution_of(stable_set(KITE), {"C": 3}, 7, 600, 600).moments
    feasible = np.array([not broken_edges(state) for state in range(32)])
    for moment, chances in zip((moments[50], moments[100]), np.abs(exact.y.T) ** 2, strict=True):
        assert moment.by_grade["optimal"] == pytest.approx(chances[feasible & (energies == -2)].sum(), abs=0.001)
        assert moment.by_grade["infeasible"] == pytest.approx(chances[~feasible].sum(), abs=0.001)
        assert dict(moment.likely) == pytest.approx(dict(enumerate(chances)), abs=0.001)


def test_python_anneals_a_networkx_graph():
    found = quboscope.build("stable-set", nx.cycle_graph(5)).anneal(time=1)
    assert (found.optimal_probability, found.least_gap) == pytest.approx((0.334, 1.5989), abs=0.005)


def test_no_gap_is_given_when_time_runs_out():
    levels = levels_of(diagonal_of(stable_set(KITE).model, {"C": 2}), Deadline(0))
    assert levels.least_gap is None and "Time ran out" in levels.note


def test_gaps_against_a_weight_tell_where_the_ground_states_are_wrong():
    low, high = gaps_against(stable_set(ROWS[0]["edges"]), {}, "C", [0.5, 2], 600)
    assert (low.right, high.right) == (False, True)
    assert (low.least_gap, high.least_gap) == pytest.approx((2, 1.5989), abs=0.005)


def test_walls_agree_with_a_search_from_each_state():
    cube = nx.Graph((state, state ^ 1 << bit) for state, bit in product(range(16), range(4)))
    for energies in np.random.default_rng(0).integers(0, 7, (30, 16)).tolist():
        expected = {}
        for state, own in enumerate(energies):
            for height in range(own, 7):
                flooded = cube.subgraph(other for other in cube if energies[other] <= height)
                if min(energies[other] for other in nx.node_connected_component(flooded, state)) < own:
                    break
            else:
                height = None
            if height != own:
                expected[state] = height
        walls = walls_of(energies, 4)
        assert {state: None if top is None else energies[top] for state, top in walls.items()} == expected


def test_the_landscape_has_every_state_with_its_parts_and_its_grade():
    landscape = landscape_of(stable_set(KITE), {"C": 2}, 600)
    assert landscape.parts["C"] == [broken_edges(state) for state in range(32)]
    assert landscape.grades == [2 if broken_edges(state) else int(state.bit_count() < 2) for state in range(32)]


def test_a_thermal_run_repeats_and_cools_to_a_feasible_answer():
    case, cooling = stable_set(KITE), Annealing(300, hot=20, cold=0.05, seed=4)
    run = thermal_run(case, {"C": 2}, cooling)
    assert run.terms == thermal_run(case, {"C": 2}, cooling).terms
    assert (run.temperatures[0], run.temperatures[-1], run.sweeps[-1]) == pytest.approx((20, 0.05, 300))
    assert run.terms[1] == [2 * sum(each.state[u] * each.state[v] for u, v in KITE) for each in run.answers]
    assert run.terms[1][run.frozen - 1] > 0 and not any(run.terms[1][run.frozen :])
    assert run.answers[-1].optimal


def test_penalties_freeze_at_their_last_change():
    assert freezing_frame([[4, 0, 0, 0], [1, 2, 1, 1]]) == 2
    assert freezing_frame([[0, 0, 1]]) is None and freezing_frame([]) is None


@pytest.mark.parametrize(("problem", "seed"), [("max-cut", 0), ("max-cut", 3), ("stable-set", 4)])
def test_the_gap_is_found_where_the_first_search_for_the_levels_breaks_down(problem, seed):
    model = Case(problem, graph_of(list(nx.gnm_random_graph(10, 21, seed=seed).edges), range(10))).model
    diagonal = diagonal_of(model, model.weights.resolve())
    found = levels_of(diagonal, Deadline(60))
    s, flips = found.least_gap_at, nx.to_numpy_array(nx.hypercube_graph(10))
    levels = np.linalg.eigvalsh(np.diag(s * diagonal.energies) - (1 - s) * flips)
    assert found.least_gap == pytest.approx(levels[found.tied] - levels[0], abs=1e-3)
