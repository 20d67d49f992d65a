import pytest

from quboscope.workspace.inputs import for_sample
from quboscope.workspace.smaller import with_smaller_input


@pytest.mark.parametrize("problem", ["colouring", "dominating-set"])
def test_a_smaller_input_keeps_the_problem_and_has_something_to_show(problem):
    smaller = with_smaller_input(for_sample("petersen", problem), 9)
    assert smaller.problem_id == problem and smaller.graph.edges
    assert smaller.case.model.size <= 9 and smaller.case.model.couplers >= 3
