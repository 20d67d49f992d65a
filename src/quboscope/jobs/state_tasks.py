"""The work behind the table of all states."""

from quboscope.case import Case
from quboscope.jobs.job import Report
from quboscope.views.all_states import StateTable, state_table


def judged_states(report: Report, case: Case) -> StateTable:
    return state_table(case)
