"""GraphML, GEXF and Pajek.

networkx's readers forget the order and orientation in which edges were listed, which some formulations depend on,
and refuse GEXF 1.3 lists and Pajek's *Edgeslist.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException, ElementTree

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.attributed import attributed_graph
from quboscope.inputs.graph import MIXED
from quboscope.inputs.readers.source import Line, Source, numbered_names, pick_instance
from quboscope.inputs.reading import Reading
from quboscope.numeric import is_number

Edges = list[tuple[Any, Any, dict[str, Any]]]


def _xml(source: Source) -> Element:
    limits.VERTICES.check(len(re.findall(r"<node\s", source.text)))
    limits.EDGES.check(len(re.findall(r"<edge\s", source.text)))
    try:
        root: Element = ElementTree.fromstring(re.sub(r"<\?xml[^>]*>", "", source.text, count=1))
    except DefusedXmlException:
        most = f"{limits.FILE_BYTES.most:,} bytes"
        raise InputError(f"The file declares XML entities, which could expand past the limit of {most}.") from None
    except ElementTree.ParseError as error:
        raise InputError(f"The XML is damaged: {error}.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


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


def _mixed(
    source: Source, nodes: list[Any], edges: Edges, arcs: list[bool], default: bool, name_key: str | None
) -> Reading:
    """Where arcs and edges are mixed, each edge becomes two arcs."""
    directed = source.direction(any(arcs) if arcs else default)
    back = [(v, u, data) for (u, v, data), arc in zip(edges, arcs, strict=True) if not arc and u != v]
    mixed = directed and any(arcs) and bool(back)
    reading = attributed_graph(nodes, edges + back * mixed, directed, name_key=name_key)
    return replace(reading, notes=reading.notes + (MIXED,) * mixed)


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
    nodes = [(_required(node, "id"), data_of(node)) for node in graph.iter("node")]
    edges = [(_required(edge, "source"), _required(edge, "target"), data_of(edge)) for edge in graph.iter("edge")]
    arcs = [edge.get("directed", str(default)).lower() == "true" for edge in graph.iter("edge")]
    if graph.find("hyperedge") is not None:
        raise InputError("The GraphML has hyperedges, but an edge here joins two vertices.")
    name_key = next((key for key in ("label", "name") if key in map(str.lower, names.values())), "label")
    return replace(_mixed(source, nodes, edges, arcs, default, name_key), instances=instances)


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
    nodes = [(_required(node, "id"), data_of(node)) for node in graph.iter("node")]
    edges = [(_required(edge, "source"), _required(edge, "target"), data_of(edge)) for edge in graph.iter("edge")]
    arcs = [edge.get("type", default) == "directed" for edge in graph.iter("edge")]
    return _mixed(source, nodes, edges, arcs, default == "directed", "label")


def read_pajek(source: Source) -> Reading:
    nodes: dict[int, dict[str, Any]] = {}
    edges: Edges = []
    arcs: list[bool] = []
    section, matrix_row = "", 0
    for line in source.lines("%"):
        if line.words[0].startswith("*"):
            section = line.words[0].lower()
            if section == "*vertices" and not nodes:
                limits.VERTICES.check(line.whole(1, "the number of vertices"))
                _check_pajek_edges(source.text)
                nodes = {v: {} for v in range(1, line.whole(1, "the number of vertices") + 1)}
            elif section == "*vertices":
                break  # the partitions and vectors of a project file
        elif section == "*vertices":
            words = [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', " ".join(line.words))]
            nodes[line.whole(0, "a vertex", 1, len(nodes))] = dict(zip(("label", "x", "y"), words[1:], strict=False))
        elif section in ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"):
            matrix_row += section == "*matrix"
            found = list(_pajek_edges(line, section, len(nodes), matrix_row))
            edges += found
            arcs += [not section.startswith("*edges")] * len(found)
            limits.EDGES.check(len(edges), at_least=True)
    if not nodes:
        raise InputError("A Pajek file needs the line “*Vertices n”.")
    return _mixed(source, list(nodes.items()), edges, arcs, False, "label")


def _check_pajek_edges(text: str) -> None:
    if text.count("\n") > limits.EDGES.most:
        sections = (part.strip() for part in text.split("\n*") if re.match(r"(edges|arcs)\b", part, re.IGNORECASE))
        limits.EDGES.check(sum(part.count("\n") - part.count("\n\n") for part in sections), at_least=True)


def _pajek_edges(line: Line, section: str, order: int, matrix_row: int) -> Iterator[tuple[int, int, dict[str, Any]]]:
    if section == "*matrix":
        if matrix_row > order:
            raise line.error("the matrix has too many rows")
        cells = [line.expect(f"{order} numbers", order).number_at(place, "each cell") for place in range(order)]
        yield from ((matrix_row, v, {"weight": cell}) for v, cell in enumerate(cells, 1) if cell)
        return
    first = line.whole(0, "a vertex", 1, order)
    if section.endswith("list"):
        yield from ((first, line.whole(place, "a vertex", 1, order), {}) for place in range(1, len(line.words)))
    else:
        weight = line.words[2] if len(line.words) > 2 and is_number(line.words[2]) else None
        yield first, line.whole(1, "a vertex", 1, order), {"weight": weight}
