"""Every input format, under the name that `--format` takes."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from quboscope.errors import InputError, LimitError
from quboscope.inputs.readers import (
    dot,
    edge_list,
    gml,
    graph6,
    item_tables,
    items,
    json_files,
    lp,
    markup_graphs,
    matrices,
    matrix_market,
    neighbours,
    pajek,
    set_lists,
)
from quboscope.inputs.readers import numbered_graphs as numbered
from quboscope.inputs.readers import qubo_files as qubos
from quboscope.inputs.readers.folding import HEAD, Folds, Shape, fold, has_many_records
from quboscope.inputs.readers.interleaving import fold_interleaved, has_vertices_among_edges
from quboscope.inputs.readers.numbered_lines import NUMBERED_LINE
from quboscope.inputs.readers.source import Source
from quboscope.inputs.readers.thinning import thinned
from quboscope.inputs.reading import Reading
from quboscope.words import quote


@dataclass(frozen=True)
class Format:
    title: str
    read: Callable[[Source], Reading]
    holds: str = "graph"
    repeats: Shape | Callable[[Source], Shape | None] | None = None  # the record that a large file is made of


FORMATS = {
    "edge-list": Format("an edge list", edge_list.read_edge_list, repeats=edge_list.edge_shape),
    "adjacency-matrix": Format("an adjacency matrix", matrices.read_adjacency_matrix),
    "adjacency-list": Format("Dinneen's adjacency list", numbered.read_adjacency_list),
    "neighbours": Format("a list of neighbours", neighbours.read_neighbours),
    "dimacs": Format("a DIMACS graph", numbered.read_dimacs, repeats=NUMBERED_LINE),
    "pace": Format("a PACE graph", numbered.read_dimacs, repeats=NUMBERED_LINE),
    "stp": Format("a SteinLib graph", numbered.read_stp, repeats=NUMBERED_LINE),
    "rudy": Format("a Gset or rudy graph", numbered.read_rudy, repeats=NUMBERED_LINE),
    "metis": Format("a METIS graph", numbered.read_metis),
    "matrix-market": Format("a Matrix Market matrix", matrix_market.read_matrix_market, repeats=NUMBERED_LINE),
    "graphml": Format("a GraphML graph", markup_graphs.read_graphml, repeats=markup_graphs.XML_EDGE),
    "gml": Format("a GML graph", gml.read_gml, repeats=gml.GML_EDGE),
    "gexf": Format("a GEXF graph", markup_graphs.read_gexf, repeats=markup_graphs.XML_EDGE),
    "pajek": Format("a Pajek graph", pajek.read_pajek, repeats=NUMBERED_LINE),
    "dot": Format("a DOT graph", dot.read_dot, repeats=dot.dot_shape),
    "graph6": Format("a graph6 graph", graph6.read_graph6),
    "node-link": Format("a node-link JSON graph", json_files.read_node_link),
    "items": Format("a table of items", item_tables.read_item_table, "items"),
    "sets": Format("one set on each line", set_lists.read_sets, "items"),
    "parameters": Format("parameters as JSON", json_files.read_parameters, "items"),
    "knapsack": Format("a Pisinger or kplib knapsack", items.read_knapsack, "items"),
    "pisinger-csv": Format("a Pisinger knapsack collection", items.read_pisinger_csv, "items"),
    "bpplib": Format("a BPPLIB bin packing", items.read_bpplib, "items"),
    "bpplib-csp": Format("a BPPLIB list of sizes and counts", items.read_cutting_stock, "items"),
    "orlib-binpack": Format("an OR-Library bin packing", items.read_orlib_bins, "items"),
    "dense": Format("a dense QUBO matrix", matrices.read_dense_qubo, "qubo"),
    "coo": Format("QUBO triples", qubos.read_coo, "qubo", qubos.coo_shape),
    "qbsolv": Format("a qbsolv QUBO", qubos.read_qbsolv, "qubo"),
    "biqmac": Format("a BiqMac QUBO", qubos.read_biqmac, "qubo"),
    "orlib-bqp": Format("an OR-Library QUBO", qubos.read_orlib_bqp, "qubo"),
    "bqm-json": Format("a dimod model", json_files.read_dimod_json, "qubo"),
    "lp": Format("an LP file", lp.read_lp, "qubo"),
}
_ALIASES = {
    "edgelist": "edge-list", "edges": "edge-list", "snap": "edge-list", "alist": "adjacency-list", "gset": "rudy",
    "mtx": "matrix-market", "g6": "graph6", "steinlib": "stp", "pisinger": "knapsack", "kplib": "knapsack",
    "matrix": "adjacency-matrix", "adjacency": "adjacency-matrix", "dinneen": "adjacency-list", "col": "dimacs",
    "gv": "dot", "graphviz": "dot", "net": "pajek", "sparse6": "graph6", "dimod": "bqm-json", "bqp": "orlib-bqp",
}  # fmt: skip


def read_as(source: Source, name: str) -> Reading:
    if name not in source.readings:
        source.readings[name] = _read_folded(source, FORMATS[name]) or FORMATS[name].read(source)
    return source.readings[name]


def _read_folded(source: Source, form: Format) -> Reading | None:
    """None unless the file can be folded and then reads without fault. A refusal must name the file's own line."""
    if len(source.text) < 2 * HEAD or not (shape := form.repeats(source) if callable(form.repeats) else form.repeats):
        return None
    text, folds = _folded(source, form, shape)
    reading = _attempt(form, replace(source, text=text, folds=folds, unfolded=source.text)) if folds else None
    return reading if folds.all_used else None


def _folded(source: Source, form: Format, shape: Shape) -> tuple[str, Folds]:
    """The likelier way is tried first. If neither shortens the file enough, an excerpt may still show it too large."""
    mixed = has_vertices_among_edges(source.text, shape)
    if mixed and (interleaved := fold_interleaved(source.text, shape)):
        return interleaved
    text, folds = fold(source.text, shape)
    if 2 * len(text) <= len(source.text) and not has_many_records(text, shape):
        return text, folds
    if not mixed and (interleaved := fold_interleaved(source.text, shape)):
        return interleaved
    if excerpt := thinned(source.text, shape):
        _attempt(form, replace(source, text=excerpt))
    return text, folds


def _attempt(form: Format, shortened: Source) -> Reading | None:
    try:
        return form.read(shortened)
    except LimitError:
        raise
    except InputError:
        return None


def format_named(name: str) -> str:
    known = _ALIASES.get(spelling := name.strip().lower().replace("_", "-"), spelling)
    if known not in FORMATS:
        raise InputError(f"There is no format {quote(name)}. The formats are {', '.join(FORMATS)}.")
    return known
