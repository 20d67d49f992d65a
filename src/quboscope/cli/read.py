"""quboscope read"""

import argparse

from quboscope.cli.arguments import Output, add_reading_flags, file_bytes, reading_options
from quboscope.inputs.readers import open_source, read_source
from quboscope.inputs.summary import summary_data, summary_text
from quboscope.problems import get_problem, read_formulation
from quboscope.problems.intake import hinted, is_formulation
from quboscope.workspace.saving import from_file, is_workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="- is standard input")
    parser.add_argument("--problem", help="read it as this problem would")
    add_reading_flags(parser)


def run(options: argparse.Namespace) -> Output:
    choices = reading_options(options)
    source = open_source(
        file_bytes(options.file),
        options.file,
        hinted(choices, get_problem(options.problem)) if options.problem else choices,
    )
    if is_workspace(source.text) or is_formulation(source.text):
        saved = is_workspace(source.text)
        problem = from_file(source.text).problem_id if saved else read_formulation(source.text).problem
        kind = "workspace" if saved else "formulation"
        return {"kind": kind, "format": kind, "notes": [], "problem": problem}, f"A {kind} for {problem}."
    reading = read_source(source)
    return summary_data(reading), "\n".join([summary_text(reading), *(f"Note: {note}" for note in reading.notes)])
