"""The lowest states above the ground, one for each answer."""

from contextlib import suppress

import numpy as np

from quboscope.deadline import Deadline
from quboscope.integer_programs import TooLarge
from quboscope.model.decoder import States
from quboscope.model.qubo import Model
from quboscope.model.weights import Weights
from quboscope.solvers.elimination import eliminate, lowest_states, plan_for
from quboscope.solvers.row_program import RowProgram

_MOST_CELLS = 2**25
_MOST_BY_TABLES = 400
_MOST_BY_SEARCH = 40
_MOST_MATRIX_CELLS = 100_000


def low_states(model: Model, weights: Weights, deadline: Deadline) -> States:
    """In order of energy. No other answer lies below the last, and there are none if nothing was proven in time."""
    plan, matrix = plan_for(model), model.matrix(weights)
    if plan and plan.cells <= _MOST_CELLS and (margins := eliminate(model, plan, matrix, deadline, margins=True)):
        return lowest_states(plan, margins, model.decoder.support, min(_MOST_BY_TABLES, 2_000_000 // model.size + 2))
    found: list[States] = []
    with suppress(TooLarge):
        program = RowProgram(model, weights, deadline, None) if len(model.heads) <= _MOST_MATRIX_CELLS else None
        while program and len(found) < _MOST_BY_SEARCH:
            rules, program.model = program.model, program.model.clone()
            if program.minimise(program.objective) != "optimal":
                break
            found.append(program.state())
            program.model = rules
            program.rule_out(found[-1])
    return np.array(found, dtype=np.int8).reshape(len(found), model.size)
