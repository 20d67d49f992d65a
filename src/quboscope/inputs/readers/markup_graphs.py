"""GraphML, GEXF, GML and Pajek.

networkx reads GML. Its other readers forget the order and orientation in which edges were listed, which some
formulations depend on, and refuse GEXF 1.3 lists and Pajek's *Edgeslist.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

import networkx as nx
from defusedxml import DefusedXmlException, ElementTree

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.attributed import attributed_graph
from quboscope.inputs.readers.source import Line, Source, numbered_names, pick_instance
from quboscope.inputs.readers.table import split_words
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
    return replace(reading, notes=reading.notes + ("Arcs and edges are mixed, so each edge is two arcs.",) * mixed)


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
        return values | element.attrib | {"position": place.attrib for place in element.findall("position")}

    default = graph.get("defaultedgetype", "undirected")
    nodes = [(_required(node, "id"), data_of(node)) for node in graph.iter("node")]
    edges = [(_required(edge, "source"), _required(edge, "target"), data_of(edge)) for edge in graph.iter("edge")]
    arcs = [edge.get("type", default) == "directed" for edge in graph.iter("edge")]
    return _mixed(source, nodes, edges, arcs, default == "directed", "label")


def read_gml(source: Source) -> Reading:
    limits.VERTICES.check(len(re.findall(r"\bnode\s*\[", source.text)))
    limits.EDGES.check(len(re.findall(r"\bedge\s*\[", source.text)))
    # As a multigraph, repeated edges are merged with a note instead of refused. Each edge is stamped with its
    # place and first end, which networkx would otherwise forget.
    text = re.sub(r"\bmultigraph\s+\d", "", source.text)
    text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    places = iter(range(limits.EDGES.most + 1))
    stamp = r'("[^"]*")|\bedge\s*\[|\bsource\s+("[^"]*"|[-\w.]+)'
    text = re.sub(
        stamp, lambda m: m[0] + ("" if m[1] else f" qsfirst {m[2]} " if m[2] else f" qsplace {next(places)} "), text
    )
    try:
        found = nx.parse_gml(text, label=None)
        listed = sorted(found.edges(data=True), key=lambda edge: edge[2]["qsplace"])
    except (nx.NetworkXError, ValueError, TypeError, KeyError, IndexError, AttributeError) as error:
        cause = re.sub(r"at \((\d+), \d+\)", r"on line \1", str(error))[:200]
        raise InputError(f"The GML is damaged: {cause}.") from None
    edges = [(u, v, data) if data.get("qsfirst", u) == u else (v, u, data) for u, v, data in listed]
    nodes = list(found.nodes(data=True))
    name_key = "label" if any("label" in data for _, data in nodes) else "name"
    return attributed_graph(nodes, edges, source.direction(found.is_directed()), found.graph, name_key)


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
                nodes = {v: {} for v in range(1, line.whole(1, "the number of vertices") + 1)}
            elif section == "*vertices":
                break  # the partitions and vectors of a project file
        elif section == "*vertices":
            words = split_words(" ".join(line.words))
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
