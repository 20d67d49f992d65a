"""Graphs as node-link JSON, in and out."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import chain
from operator import itemgetter
from typing import Any

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.attributed import EdgeTable, attributed_graph, by_column, edge_table, edge_table_of
from quboscope.inputs.graph import Graph, Positions
from quboscope.inputs.reading import Reading
from quboscope.numeric import to_exact_json
from quboscope.words import quote

GRAPH_KEYS = {"nodes", "vertices", "edges", "links", "arcs", "elements", "graph"}


def _unwrapped(data: Any) -> Any:
    """Cytoscape and the JSON Graph Format keep the two lists one level down."""
    if isinstance(data, list | tuple):
        return {"edges": data}
    if not isinstance(data, Mapping):
        return {}
    data = {str(key).lower(): value for key, value in data.items()}
    inner = data.get("elements", data.get("graph"))
    return {**data, **inner} if isinstance(inner, Mapping) and not {"nodes", "edges", "links"} & data.keys() else data


def stated_direction(data: Any) -> bool | None:
    data = _unwrapped(data)
    options = data.get("options")  # graphology's
    stated = data.get("directed", options.get("type") if isinstance(options, Mapping) else "arcs" in data or None)
    return None if stated is None else str(stated).lower() in ("true", "1", "directed")


def graph_from_json(data: Any, directed: bool | None = None) -> Reading:
    """Takes node-link data with `edges` or `links`, or a bare list of [u, v] and [u, v, weight]."""
    data = _unwrapped(data)
    if not {"nodes", "vertices", "edges", "links", "arcs"} & data.keys():
        raise InputError("A node-link graph needs the keys nodes, and edges or links.")
    nodes = data.get("nodes", data.get("vertices", []))
    edges: Any = next((data[key] for key in ("edges", "links", "arcs") if key in data), [])
    if isinstance(nodes, Mapping):
        nodes = [{**(node if isinstance(node, Mapping) else {}), "id": key} for key, node in nodes.items()]
    if not isinstance(nodes, list | tuple) or not isinstance(edges, list | tuple):
        raise InputError("In a node-link graph, nodes and edges must be lists.")
    limits.VERTICES.check(len(nodes))
    limits.EDGES.check(len(edges))
    nodes = [_flat(node) if isinstance(node, Mapping) else {"id": node} for node in nodes]
    directed = bool(stated_direction(data)) if directed is None else directed
    edges = edges or _adjacent(data, nodes)
    table = by_column(_edge_table(edges))
    name_key = next((key for key in ("id", "key", "name", "label") if any(key in node for node in nodes)), "id")
    # As d3 has it, a number is a place in the list of nodes, unless the ids are numbers themselves.
    numbered = name_key in ("id", "key") and any(str(node.get(name_key)).isdigit() for node in nodes)
    ends = chain(table["source"].values, table["target"].values)
    by_place = not numbered and all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    keyed = [(place if by_place and edges else node.get(name_key, place), node) for place, node in enumerate(nodes)]
    about = data.get("graph")
    return attributed_graph(keyed, table, directed, {**data, **(about if isinstance(about, dict) else {})}, name_key)


def _flat(entry: Mapping[str, Any]) -> Mapping[str, Any]:
    inner = entry.get("data", entry.get("attributes"))
    return {**inner, **entry} if isinstance(inner, dict) else entry


def _adjacent(data: Mapping[str, Any], nodes: list[Any]) -> list[Any]:
    """networkx's adjacency data has a list of neighbours for each node, in place of edges."""
    lists = data.get("adjacency", [])
    if not isinstance(lists, list) or not all(isinstance(others, list) for others in lists):
        raise InputError("In a graph's adjacency, each vertex needs a list of its neighbours.")
    return [
        [node.get("id"), other.get("id"), other] if isinstance(other, dict) else [node.get("id"), other]
        for node, others in zip(nodes, lists, strict=False)
        for other in others
    ]


def _edge_table(edges: Any) -> EdgeTable:
    """The usual two spellings are taken by column, since there may be half a million edges."""
    kinds = set(map(type, edges))
    if kinds == {dict} and {"data", "attributes"}.isdisjoint(chain.from_iterable(edges)):
        with suppress(KeyError):
            tails, heads = (list(map(itemgetter(end), edges)) for end in ("source", "target"))
            if None not in tails and None not in heads:
                return edge_table_of(tails, heads, edges)
    if kinds == {list} and (widths := set(map(len, edges))) in ({2}, {3}):
        names = ("source", "target", "weight")[: max(widths)]
        table = {name: list(map(itemgetter(place), edges)) for place, name in enumerate(names)}
        if dict not in map(type, table.get("weight", ())):
            return table
    return edge_table([_edge(edge, place) for place, edge in enumerate(edges, 1)])


def _edge(edge: Any, place: int) -> tuple[Any, Any, Mapping[str, Any]]:
    if isinstance(edge, list | tuple) and len(edge) in (2, 3):
        extra = edge[2] if len(edge) == 3 else {}
        return edge[0], edge[1], extra if isinstance(extra, Mapping) else {"weight": extra}
    edge = _flat(edge) if isinstance(edge, dict) else edge
    for first, second in (("source", "target"), ("from", "to"), ("u", "v"), ("Source", "Target")):
        if isinstance(edge, dict) and edge.get(first) is not None and edge.get(second) is not None:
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
