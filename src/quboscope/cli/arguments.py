"""The flags that several commands share, and the case that they describe."""

import argparse
import json
import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from quboscope import limits
from quboscope.case import Case
from quboscope.errors import InputError
from quboscope.hardware.chips import Chip, parse_chip
from quboscope.inputs.readers import Options, open_source, read_file
from quboscope.inputs.reading import Reading
from quboscope.inputs.samples import get_sample
from quboscope.numeric import Number, to_number, to_whole
from quboscope.problems import get_problem
from quboscope.problems.intake import hinted, settings_for
from quboscope.problems.parameters import SecondGraph
from quboscope.problems.problem import Problem
from quboscope.solvers.sampling import MOST_SEED
from quboscope.words import quote
from quboscope.workspace.saving import from_file, is_workspace

Output = tuple[dict[str, Any], str]  # what a command prints with --json, and without


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    switch = argparse.BooleanOptionalAction
    parser.add_argument("--format", help="the input's format, if the detected one is wrong")
    parser.add_argument("--directed", action=switch, help="read edges as arcs, or not")
    parser.add_argument("--columns", default="", help="a table's columns by name or number, such as source,target,cost")
    parser.add_argument("--instance", default=1, help="which instance of a file that has several, from 1")
    parser.add_argument("--maximise", action=switch, help="the QUBO is meant to be maximised, or not")
    parser.add_argument("--doubled", action=switch, help="each listed coupler stands for both triangles, or not")
    parser.add_argument("--spin", action=switch, help="the matrix is an Ising model, or not")


def add_formulation_flags(parser: argparse.ArgumentParser, seconds: float | None) -> None:
    parser.add_argument("problem", help="a problem's id, as `quboscope list` shows them")
    parser.add_argument("--formulation", metavar="NAME|PATH.toml", help="default: the problem's sound formulation")
    parser.add_argument("--seed", default=0, help="default: 0")
    parser.add_argument(
        "--seconds", default=seconds, help="the time limit" + (f"; default: {seconds}" if seconds else "")
    )


def add_case_flags(parser: argparse.ArgumentParser, seconds: float | None = 60) -> None:
    add_formulation_flags(parser, seconds)
    parser.add_argument("file", nargs="?", help="the input or a saved workspace; - is standard input")
    parser.add_argument("--sample", help="one of the built-in samples instead of a file")
    parser.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="a parameter, as JSON or a comma list"
    )
    parser.add_argument(
        "--weight", action="append", default=[], metavar="A=2.5", help="default: a value that meets the condition"
    )
    add_reading_flags(parser)


def add_chip_flags(parser: argparse.ArgumentParser, required: bool) -> None:
    parser.add_argument(
        "--on", metavar="CHIP", required=required, help="chimera:12, pegasus:16, zephyr:12, 2x, 2000q, advantage, …"
    )
    parser.add_argument(
        "--dead-share", default=0, help="the share of qubits that are dead at random, chosen by the seed"
    )
    parser.add_argument("--dead", default="", metavar="QUBITS", help="dead qubits, with commas between")


def seed_of(options: argparse.Namespace) -> int:
    return to_whole(options.seed, "The seed", 0, MOST_SEED)


def seconds_of(options: argparse.Namespace) -> float:
    seconds = float(to_number(options.seconds, "The time limit"))
    if seconds <= 0:
        raise InputError("The time limit must be above zero.")
    return min(seconds, 1e7)


def chip_of(options: argparse.Namespace) -> Chip:
    killed = tuple(to_whole(qubit, "A dead qubit", 0) for qubit in options.dead.split(",") if qubit.strip())
    share = float(to_number(options.dead_share, "The share of dead qubits"))
    return replace(parse_chip(options.on), dead_share=share, dead_seed=seed_of(options), killed=killed)


def file_bytes(path: str) -> bytes:
    if path == "-":
        data = getattr(sys.stdin, "buffer", sys.stdin).read(limits.FILE_BYTES.most + 1)
        return data.encode() if isinstance(data, str) else data
    try:
        limits.FILE_BYTES.check(os.path.getsize(path))
        with open(path, "rb") as file:
            return file.read(limits.FILE_BYTES.most + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from None


def reading_options(options: argparse.Namespace) -> Options:
    columns = tuple(column.strip() for column in options.columns.split(",") if column.strip())
    instance = to_whole(options.instance, "The instance", 1)
    return Options(options.format, options.directed, columns, options.maximise, options.doubled, options.spin, instance)


def tell(notes: list[str]) -> None:
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)


def template_of(options: argparse.Namespace) -> Case:
    """The problem and the formulation, without an input."""
    problem, name = get_problem(options.problem), options.formulation
    if name and (name.lower().endswith(".toml") or Path(name).name != name):
        return Case(problem.id, text=open_source(file_bytes(name), name).text)
    return Case(problem.id, formulation_id=name)


def case_of(options: argparse.Namespace) -> tuple[Case, dict[str, Number], list[str]]:
    """The case, its weights, and the notes on both the file and the model."""
    template = template_of(options)
    problem, reading, weights = template.problem, Reading(), dict[str, object]()
    settings: dict[str, Any] = {}
    notes: list[str] = []
    if options.file and options.sample:
        raise InputError("Give a file or --sample, not both.")
    if options.sample:
        sample = get_sample(options.sample)
        reading = Reading("sample", sample.graph, settings=sample.settings)
        settings, _ = settings_for(problem, reading)
    elif options.file:
        data = file_bytes(options.file)
        if b'"workspace"' in data and is_workspace(text := open_source(data).text):
            saved = from_file(text)
            same = saved.problem_id == problem.id and not options.formulation
            template, weights = (saved.case, dict(saved.weights)) if same else (template, {})
            moved = replace(saved, problem_id=problem.id).case
            reading, settings = Reading(graph=moved.graph), dict(moved.settings)
        else:
            reading = read_file(data, options.file, hinted(reading_options(options), problem))
            settings, unused = settings_for(problem, reading)
            notes = [*reading.notes, *unused]
    elif problem.takes_graph:
        raise InputError(f"{problem.id} needs a graph: give a file, or --sample {problem.sample}.")
    settings |= {
        name: _setting(problem, name, value) for name, value in _pairs(options.set, "--set", "colours=3").items()
    }
    case = replace(template, graph=reading.graph, settings=settings)
    resolved = case.model.weights.resolve(weights | _pairs(options.weight, "--weight", "A=2.5"))
    tell(notes + case.notes)
    return case, resolved, notes + case.notes


def _pairs(assignments: list[str], flag: str, example: str) -> dict[str, str]:
    for assignment in assignments:
        if "=" not in assignment:
            raise InputError(f"{flag} takes NAME=VALUE, such as {example}, but it got {quote(assignment)}.")
    return {name.strip(): value.strip() for name, _, value in (assignment.partition("=") for assignment in assignments)}


def _setting(problem: Problem, name: str, text: str) -> Any:
    if text[:1] in ("[", "{", '"'):
        try:
            return json.loads(text, parse_float=str)  # as text, so that no digit is lost
        except (ValueError, RecursionError):
            if not (text.startswith("[") and text.endswith("]")) or "[" in text[1:]:
                raise InputError(f"The value of {name} is not valid JSON: {quote(text)}.") from None
            text = text[1:-1] + ","
    if any(isinstance(parameter, SecondGraph) and parameter.name == name for parameter in problem.parameters):
        second = read_file(file_bytes(text), text, Options(wanted="graph"))
        return second.graph or text
    return [entry.strip() for entry in text.split(",") if entry.strip()] if "," in text or not text else text
