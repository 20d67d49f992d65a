import os

import numpy as np
import pytest

from quboscope.errors import InputError
from quboscope.solvers.sampling import SAMPLERS, sample_model
from tests.reference import CASES, reference_case


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_sampler_finds_a_small_ground_state_and_repeats_with_its_seed(sampler):
    case, weights = reference_case("k5_corrected")
    first, again, other = (sample_model(case.model, weights, sampler, 25, seed) for seed in (1, 1, 2))
    assert first.shape == (25, 10)
    assert min(case.model.numerators_at(case.model.matrix(weights), first)) == CASES["k5_corrected"]["expect"]["energy"]
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_reads_do_not_depend_on_the_number_of_cores(monkeypatch):
    case, weights = reference_case("k5_corrected")
    runs = []
    for cores in (1, 4):
        monkeypatch.setattr(os, "cpu_count", lambda cores=cores: cores)
        runs.append(sample_model(case.model, weights, "sa", 40, 0))
    assert np.array_equal(*runs)


def test_run_can_be_stopped_between_batches():
    case, weights = reference_case("k5_corrected")
    assert 30 <= len(sample_model(case.model, weights, "sa", 100, 0, lambda done: done < 30)) < 100


def test_flat_model_gives_random_states():
    case, weights = reference_case("cut_no_edges")
    assert len(np.unique(sample_model(case.model, weights, "sa", 50, 0), axis=0)) > 10


def test_unknown_sampler_is_refused():
    with pytest.raises(InputError, match="The samplers are sa, tabu and pimc"):
        sample_model(reference_case("cut_no_edges")[0].model, {}, "magic", 1, 0)
