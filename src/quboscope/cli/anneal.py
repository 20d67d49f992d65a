"""quboscope anneal"""

import argparse
from dataclasses import asdict

from quboscope.analysis.annealing.quantum import DEFAULT_SECONDS, anneal
from quboscope.analysis.annealing.settings import DEFAULT_TIME
from quboscope.cli.arguments import Output, add_case_flags, case_of, seconds_of
from quboscope.numeric import to_number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_flags(parser, seconds=DEFAULT_SECONDS)
    parser.add_argument("--time", default=DEFAULT_TIME, metavar="T", help=f"the anneal time; default: {DEFAULT_TIME}")


def run(options: argparse.Namespace) -> Output:
    case, weights, notes = case_of(options)
    result = anneal(case, weights, float(to_number(options.time, "The anneal time")), seconds_of(options))
    return asdict(result) | {"notes": notes + result.notes}, str(result)
