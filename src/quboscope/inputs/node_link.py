"""Graphs as node-link JSON, in and out."""

from collections.abc import Mapping
from typing import Any

from quboscope.errors import InputError
from quboscope.inputs.attributed import attributed_graph
from quboscope.inputs.graph import Graph, Positions
from quboscope.inputs.reading import Reading
from quboscope.numeric import to_exact_json
from quboscope.words import quote


def graph_from_json(data: Any, directed: bool | None = None) -> Reading:
    """Takes node-link data with `edges` or `links`, or a bare list of [u, v] and [u, v, weight]."""
    if isinstance(data, list | tuple):
        data = {"edges": data}
    if not isinstance(data, Mapping) or not {"nodes", "edges", "links"} & data.keys():
        raise InputError("A node-link graph needs the keys nodes, and edges or links.")
    nodes, edges = data.get("nodes", []), data.get("edges", data.get("links", []))
    if not isinstance(nodes, list | tuple) or not isinstance(edges, list | tuple):
        raise InputError("In a node-link graph, nodes and edges must be lists.")
    nodes = [node if isinstance(node, Mapping) else {"id": node} for node in nodes]
    edges = [_edge(edge, place) for place, edge in enumerate(edges, 1)]
    name_key = next((key for key in ("id", "name", "label") if any(key in node for node in nodes)), "id")
    # Without ids, edges refer to places in the list of nodes, as d3 has it.
    by_place = name_key != "id" and all(isinstance(end, int) for edge in edges for end in edge[:2])
    keyed = [(place if by_place else node.get(name_key, place), node) for place, node in enumerate(nodes)]
    about = data.get("graph")
    directed = str(data.get("directed")).lower() in ("true", "1") if directed is None else directed
    return attributed_graph(keyed, edges, directed, about if isinstance(about, Mapping) else None, name_key)


def _edge(edge: Any, place: int) -> tuple[Any, Any, Mapping[str, Any]]:
    if isinstance(edge, list | tuple) and len(edge) in (2, 3):
        extra = edge[2] if len(edge) == 3 else {}
        return edge[0], edge[1], extra if isinstance(extra, Mapping) else {"weight": extra}
    for first, second in (("source", "target"), ("from", "to")):
        if isinstance(edge, Mapping) and edge.get(first) is not None and edge.get(second) is not None:
            return edge[first], edge[second], edge
    raise InputError(f"Edge {place} needs a source and a target, but it is {quote(edge)}.")


def graph_to_json(graph: Graph, positions: Positions | None = None) -> dict[str, Any]:
    nodes: list[dict[str, Any]] = [{"id": v} for v in graph.vertices]
    edges: list[dict[str, Any]] = [{"source": u, "target": v} for u, v in graph.edges]
    for entries, weights in ((nodes, graph.vertex_weights), (edges, graph.edge_weights)):
        for entry, weight in zip(entries, weights or (), strict=False):
            entry["weight"] = to_exact_json(weight)
    for node in nodes:
        if positions and node["id"] in positions:
            node["x"], node["y"] = positions[node["id"]]
    return {"directed": graph.directed, "multigraph": False, "nodes": nodes, "edges": edges}
