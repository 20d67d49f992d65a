"""Rows of the papers' result tables, computed again on an ideal Chimera 12, the layout of their D-Wave 2X."""

import csv
import statistics
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from quboscope.analysis.runs.chip_runs import run_on_chip
from quboscope.analysis.verdicts.knowledge import optimum_of
from quboscope.case import Case
from quboscope.errors import InputError
from quboscope.formats.samples import all_samples, get_sample
from quboscope.hardware.chips import parse_chip
from quboscope.hardware.embedding import Structure
from quboscope.hardware.search import DEFAULT_ROUNDS, find_embedding
from quboscope.hardware.settings import Sampling
from quboscope.paths import app_dir
from quboscope.words import listing, quote

Row = Mapping[str, str]

_PAPERS = ("dinneen_wang", "liu_dinneen")
_SIZES, _RATES = ("Variables", "Qubits", "Longest chain"), ("Valid reads, %", "Optimal reads, %")
# As in Dinneen and Wang's program: chains at full strength, and the model at 0.9 of it.
_THEIR_SETTINGS = Sampling(reads=250, chain_strength=1, s=0.9, s2=1)


@dataclass(frozen=True)
class Rerun:
    """Each of `measures` has the paper's figures and ours, one for each of `graphs`."""

    graphs: list[str]
    measures: dict[str, tuple[list[float], list[float]]]
    facts: dict[str, int | float]


def paper_rows(paper: str) -> list[dict[str, str]]:
    with (app_dir() / "sample_graphs" / "tables" / f"{paper}_results.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def case_of_row(row: Row) -> Case:
    """Liu and Dinneen's terminals and costs are not known, and neither changes the number of variables."""
    graph = get_sample(row["graph"]).graph
    assert graph is not None
    if "h" not in row:
        return Case(row["problem"], graph)
    root = next(v for v, others in graph.neighbours.items() if len(others) == int(row["implied_root_degree"]))
    return Case("bounded-depth-mst", graph, {"root": root, "depth": int(row["h"])})


def _measures(row: Row, sampled: bool) -> dict[str, tuple[float, float]]:
    case, chip = case_of_row(row), parse_chip("2x")
    embedding = find_embedding(Structure.of(case.model), chip, rounds=DEFAULT_ROUNDS)
    ours = {"Variables": case.model.size, "Qubits": embedding.qubits, "Longest chain": embedding.longest}
    columns = "logical_qubits", "physical_qubits", "max_chain"
    found = {name: (float(row[column]), float(ours[name])) for name, column in zip(ours, columns, strict=True)}
    if sampled:
        run = run_on_chip(case, {"A": 2}, embedding, chip, _THEIR_SETTINGS, optimum_of(case, 10)).run
        found["Valid reads, %"] = float(row["p_valid_pct"]), 100 * run.feasible_rate
        found["Optimal reads, %"] = float(row["p_best_pct"]), 100 * (run.optimal_rate or 0)
    return found


def _rows_of(plan: Mapping[str, Any]) -> dict[str, Row]:
    return {row["graph"]: row for row in paper_rows(plan["paper"]) if row["table"] == str(plan["table"])}


def check_plan(plan: Mapping[str, Any]) -> None:
    """Raises InputError unless the paper has these rows and this measure."""
    if plan["paper"] not in _PAPERS:
        raise InputError(f"the paper must be {listing(_PAPERS, last='or')}.")
    if plan.get("sampled") and plan["paper"] != "dinneen_wang":
        raise InputError("only the rows of dinneen_wang can be sampled.")
    known = _rows_of(plan).keys() & all_samples().keys()
    if not plan["graphs"] or not set(map(str, plan["graphs"])) <= known:
        raise InputError(f"graphs must name rows of that table. It has {listing(sorted(known)) or 'none'}.")
    charts = _SIZES + _RATES if plan.get("sampled") else _SIZES
    if plan["chart"] not in charts:
        raise InputError(f"the chart must be {listing(map(quote, charts), last='or')}.")


def fact_names(plan: Mapping[str, Any]) -> list[str]:
    rates = ["their_first", "their_last", "our_first", "our_last"] if plan.get("sampled") else []
    return ["rows", "agreeing", "qubit_share", *rates]


def rerun(plan: Mapping[str, Any], on_progress: Callable[[str, float], object]) -> Rerun:
    """`plan` names the `paper`, its `table` and the `graphs`, and says whether they are to be `sampled`."""
    rows, found = _rows_of(plan), []
    for place, graph in enumerate(plan["graphs"]):
        on_progress(graph, place / len(plan["graphs"]))
        found.append(_measures(rows[graph], plan.get("sampled", False)))
    measures = {name: ([row[name][0] for row in found], [row[name][1] for row in found]) for name in found[0]}
    facts: dict[str, int | float] = {
        "rows": len(found),
        "agreeing": sum(theirs == ours for theirs, ours in zip(*measures["Variables"], strict=True)),
        "qubit_share": statistics.median(ours / theirs for theirs, ours in zip(*measures["Qubits"], strict=True)),
    }
    if "Optimal reads, %" in measures:
        for who, rates in zip(("their", "our"), measures["Optimal reads, %"], strict=True):
            facts |= {f"{who}_first": rates[0] / 100, f"{who}_last": rates[-1] / 100}
    return Rerun(plan["graphs"], measures, facts)
