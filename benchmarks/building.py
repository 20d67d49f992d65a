"""Building a colouring model from its formula, and changing a weight, beside PyQUBO and a loop over dimod."""

import tracemalloc
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any

import dimod
import networkx as nx
import pyqubo

from benchmarks.measuring import Result, duration, require, seconds_of
from quboscope.case import Case, forget_results
from quboscope.inputs.graph import Graph, graph_of
from quboscope.model.weights import Weights

_VERTICES, _EDGES, _COLOURS = 250, 1500, 10
_WEIGHTS, _MOVED = {"A": 30, "B": 1}, {"A": 45, "B": 1}


def _graph(scale: int) -> Graph:
    """Vertices and edges grow together, and so the couplers grow by the same factor."""
    network = nx.gnm_random_graph(scale * _VERTICES, scale * _EDGES, seed=0)
    return graph_of(network.edges, network.nodes)


def _from_formula(graph: Graph) -> tuple[Case, Any]:
    forget_results()
    case = Case("colouring", graph, {"colours": _COLOURS})
    return case, case.model.to_bqm(_WEIGHTS)


def _with_pyqubo(graph: Graph) -> tuple[Any, Any]:
    colours = range(1, _COLOURS + 1)
    x = {(v, i): pyqubo.Binary(f"x[{v},{i}]") for v in graph.vertices for i in colours}
    one_colour = sum((1 - sum(x[v, i] for i in colours)) ** 2 for v in graph.vertices)
    conflicts = sum(sum(x[u, i] * x[v, i] for i in colours) for u, v in graph.edges)
    model = (pyqubo.Placeholder("A") * one_colour + pyqubo.Placeholder("B") * conflicts).compile()
    return model, model.to_bqm(feed_dict=_WEIGHTS)


def _by_hand(graph: Graph, weights: Weights = _WEIGHTS) -> Any:
    bqm, (a, b) = dimod.BinaryQuadraticModel(dimod.BINARY), weights.values()
    x = {v: [f"x[{v},{i}]" for i in range(1, _COLOURS + 1)] for v in graph.vertices}
    for labels in x.values():
        bqm.offset += a
        for label in labels:
            bqm.add_linear(label, -a)
        for first, second in combinations(labels, 2):
            bqm.add_quadratic(first, second, 2 * a)
    for u, v in graph.edges:
        for first, second in zip(x[u], x[v], strict=True):
            bqm.add_quadratic(first, second, b)
    return bqm


def _peak_bytes(action: Callable[[], object]) -> int:
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _faster(work: str, ours: float, theirs: float, baseline: str, times: int) -> Result:
    measured = f"{duration(ours)}, {theirs / ours:,.1f} times faster"
    return Result(work, measured, f"{baseline}: {duration(theirs)}", f"{times} times faster", theirs >= times * ours)


def _at_most(
    work: str, ours: float, theirs: float, baseline: str, times: float, text: Callable[[float], str]
) -> Result:
    measured = f"{text(ours)}, {ours / theirs:.1f} times as much"
    return Result(work, measured, f"{baseline}: {text(theirs)}", f"at most {times} times", ours <= times * theirs)


def run() -> Iterator[Result]:
    graph, large = _graph(1), _graph(10)
    (case, bqm), (peer, peers_bqm) = _from_formula(graph), _with_pyqubo(graph)
    require(bqm == peers_bqm == _by_hand(graph), "all three build the same model")
    model = case.model
    require(model.to_bqm(_MOVED) == peer.to_bqm(feed_dict=_MOVED) == _by_hand(graph, _MOVED), "all reweight alike")
    require(_from_formula(large)[0].model.couplers == 10 * model.couplers, "the large model has ten times the couplers")

    work = f"Build a colouring of {model.size:,} variables and {model.couplers:,} couplers, as a dimod model"
    ours = seconds_of(lambda: _from_formula(graph), 9)
    yield _faster(work, ours, seconds_of(lambda: _with_pyqubo(graph), 5), "PyQUBO", 8)
    yield _at_most("The same", ours, seconds_of(lambda: _by_hand(graph), 9), "a loop over dimod", 2.5, duration)
    yield _faster(
        "Change a weight, to a new dimod model",
        seconds_of(lambda: model.to_bqm(_MOVED), 25),
        seconds_of(lambda: peer.to_bqm(feed_dict=_MOVED), 5),
        "PyQUBO's placeholders",
        40,
    )
    work = "Build with ten times the couplers"
    yield _at_most(f"{work}: time", seconds_of(lambda: _from_formula(large), 3), ours, "the first model", 15, duration)
    peaks = _peak_bytes(lambda: _from_formula(large)), _peak_bytes(lambda: _from_formula(graph))
    yield _at_most(f"{work}: peak memory", *peaks, "the first model", 15, lambda size: f"{size / 1e6:.1f} MB")
