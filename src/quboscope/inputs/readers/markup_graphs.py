"""GraphML and GEXF.

networkx's readers forget the order and orientation in which edges were listed, which some formulations depend on,
and refuse GEXF 1.3 lists.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.attributed import edge_table, mixed_graph
from quboscope.inputs.readers.folding import WORD, Shape
from quboscope.inputs.readers.safe_xml import xml_tree
from quboscope.inputs.readers.source import Source, numbered_names, pick_instance
from quboscope.inputs.reading import Reading

DataOf = Callable[[Element], dict[str, Any]]

_VALUES = "|".join(f'(?<= {name}=")' for name in ("id", "source", "target", "weight", "value", "label"))
XML_EDGE = Shape(
    r"<edge\s[^<>]*+(?:(?<=/)>|>(?s:.{,900}?)</edge>)\s*",
    slot=rf'(?:{_VALUES}|(?<=>)){WORD}(?=["<])',
    ends=r'<edge(?=[^<>]*?\ssource="([^"]*+)")[^<>]*?\starget="([^"]*+)"',
    openings=("<edge ", "<node "),
    vertex=r"<node [^<>\n]*+(?:(?<=/)>|>(?:[^<\n]++|<(?![!?]|/?(?:node|edge|graph)\b))*+</node>)",
)


def _xml(source: Source) -> Element:
    limits.VERTICES.check(len(re.findall(r"<node\s", source.text)))
    limits.EDGES.check(len(re.findall(r"<edge\s", source.text)))
    return xml_tree(source.text)


def _required(element: Element, name: str) -> str:
    value = element.get(name)
    if value is None:
        raise InputError(f"One <{element.tag}> element has no {name}.")
    return value


def _graph_element(source: Source, root: Element) -> tuple[Element, tuple[str, ...]]:
    graphs = root.findall("graph")
    if not graphs:
        raise InputError("The XML has no <graph> element, so it is neither GraphML nor GEXF.")
    return pick_instance(graphs, source.options.instance), numbered_names(len(graphs))


def _graph(source: Source, graph: Element, data_of: DataOf, arcs: list[bool], default: bool, name_key: str) -> Reading:
    nodes = [(_required(node, "id"), data_of(node)) for node in graph.iter("node")]
    edges = [(_required(edge, "source"), _required(edge, "target"), data_of(edge)) for edge in graph.iter("edge")]
    table = source.folds.unfold(edge_table(edges) | {"arc": arcs})
    return mixed_graph(nodes, table, source.direction(any(arcs) if arcs else default), name_key)


def read_graphml(source: Source) -> Reading:
    root = _xml(source)
    graph, instances = _graph_element(source, root)
    keys = {key.get("id"): key for key in root.findall("key")}
    names = {key_id: key.get("attr.name", key_id or "") for key_id, key in keys.items()}
    defaults = {
        tag: {
            names[i]: key.findtext("default")
            for i, key in keys.items()
            if key.get("for", "all") in (tag, "all") and key.findtext("default")
        }
        for tag in ("node", "edge")
    }

    def data_of(element: Element) -> dict[str, Any]:
        found = defaults[element.tag] | {
            names.get(data.get("key"), data.get("key", "")): (data.text or "").strip()
            for data in element.findall("data")
        }
        for geometry in element.findall("data/*/Geometry"):  # yEd
            found |= geometry.attrib | {"label": element.findtext("data/*/NodeLabel", "").strip()}
        return found

    default = graph.get("edgedefault") == "directed"
    arcs = [edge.get("directed", str(default)).lower() == "true" for edge in graph.iter("edge")]
    if graph.find("hyperedge") is not None:
        raise InputError("The GraphML has hyperedges, but an edge here joins two vertices.")
    name_key = next((key for key in ("label", "name") if key in map(str.lower, names.values())), "label")
    return replace(_graph(source, graph, data_of, arcs, default, name_key), instances=instances)


def read_gexf(source: Source) -> Reading:
    graph, _ = _graph_element(source, _xml(source))
    titles = {
        (group.get("class"), attribute.get("id")): attribute.get("title", "")
        for group in graph.findall("attributes")
        for attribute in group
    }

    def data_of(element: Element) -> dict[str, Any]:
        values = {titles.get((element.tag, v.get("for")), ""): v.get("value") for v in element.findall("attvalues/*")}
        place = element.find("position")
        return values | element.attrib | {"position": None if place is None else place.attrib}

    default = graph.get("defaultedgetype", "undirected")
    arcs = [edge.get("type", default) == "directed" for edge in graph.iter("edge")]
    return _graph(source, graph, data_of, arcs, default == "directed", "label")
