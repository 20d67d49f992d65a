"""Every input format, under the name that `--format` takes."""

from collections.abc import Callable
from dataclasses import dataclass

from quboscope.errors import InputError
from quboscope.inputs.readers import dot, edge_list, items, json_files, markup_graphs, matrices
from quboscope.inputs.readers import numbered_graphs as numbered
from quboscope.inputs.readers import qubo_files as qubos
from quboscope.inputs.readers.source import Source
from quboscope.inputs.reading import Reading
from quboscope.words import quote


@dataclass(frozen=True)
class Format:
    title: str
    read: Callable[[Source], Reading]
    holds: str = "graph"


FORMATS = {
    "edge-list": Format("an edge list", edge_list.read_edge_list),
    "adjacency-matrix": Format("an adjacency matrix", matrices.read_adjacency_matrix),
    "adjacency-list": Format("Dinneen's adjacency list", numbered.read_adjacency_list),
    "dimacs": Format("a DIMACS graph", numbered.read_dimacs),
    "pace": Format("a PACE graph", numbered.read_dimacs),
    "stp": Format("a SteinLib graph", numbered.read_stp),
    "rudy": Format("a Gset or rudy graph", numbered.read_rudy),
    "metis": Format("a METIS graph", numbered.read_metis),
    "matrix-market": Format("a Matrix Market matrix", matrices.read_matrix_market),
    "graphml": Format("a GraphML graph", markup_graphs.read_graphml),
    "gml": Format("a GML graph", markup_graphs.read_gml),
    "gexf": Format("a GEXF graph", markup_graphs.read_gexf),
    "pajek": Format("a Pajek graph", markup_graphs.read_pajek),
    "dot": Format("a DOT graph", dot.read_dot),
    "graph6": Format("a graph6 graph", numbered.read_graph6),
    "node-link": Format("a node-link JSON graph", json_files.read_node_link),
    "items": Format("a table of items", items.read_item_table, "items"),
    "sets": Format("one set on each line", items.read_sets, "items"),
    "parameters": Format("parameters as JSON", json_files.read_parameters, "items"),
    "knapsack": Format("a Pisinger or kplib knapsack", items.read_knapsack, "items"),
    "pisinger-csv": Format("a Pisinger knapsack collection", items.read_pisinger_csv, "items"),
    "bpplib": Format("a BPPLIB bin packing", items.read_bpplib, "items"),
    "bpplib-csp": Format("a BPPLIB list of sizes and counts", items.read_cutting_stock, "items"),
    "orlib-binpack": Format("an OR-Library bin packing", items.read_orlib_bins, "items"),
    "dense": Format("a dense QUBO matrix", matrices.read_dense_qubo, "qubo"),
    "coo": Format("QUBO triples", qubos.read_coo, "qubo"),
    "qbsolv": Format("a qbsolv QUBO", qubos.read_qbsolv, "qubo"),
    "biqmac": Format("a BiqMac QUBO", qubos.read_biqmac, "qubo"),
    "orlib-bqp": Format("an OR-Library QUBO", qubos.read_orlib_bqp, "qubo"),
    "bqm-json": Format("a dimod model", json_files.read_dimod_json, "qubo"),
    "lp": Format("an LP file", qubos.read_lp, "qubo"),
}
_ALIASES = {
    "edgelist": "edge-list", "edges": "edge-list", "snap": "edge-list", "alist": "adjacency-list", "gset": "rudy",
    "mtx": "matrix-market", "g6": "graph6", "steinlib": "stp", "pisinger": "knapsack", "kplib": "knapsack",
}  # fmt: skip


def format_named(name: str) -> str:
    known = _ALIASES.get(name.lower(), name.lower())
    if known not in FORMATS:
        raise InputError(f"There is no format {quote(name)}. The formats are {', '.join(FORMATS)}.")
    return known
