"""Graph formats whose vertices are numbers and whose first lines give the size."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from quboscope import limits
from quboscope.errors import InputError
from quboscope.inputs.graph import GraphBuilder
from quboscope.inputs.labels import Label
from quboscope.inputs.readers.neighbours import Arc, graph_from_arcs
from quboscope.inputs.readers.source import Line, Source, check_promise, numbered_names, pick_instance
from quboscope.inputs.reading import Reading
from quboscope.numeric import Number
from quboscope.words import count, listing

_FROM_ZERO = "The vertices are numbered from 0, though this format counts from 1."


def _start(order: int, size: int, directed: bool, first: int = 1) -> GraphBuilder:
    limits.VERTICES.check(order)
    limits.EDGES.check(size)
    builder = GraphBuilder(directed)
    for vertex in range(first, order + first):
        builder.add_vertex(vertex)
    return builder


def _add_edge(builder: GraphBuilder, line: Line, at: int, first: int = 1) -> None:
    line.expect("two vertices and perhaps a weight", at + 2, at + 3)
    u, v = (line.whole(place, "a vertex", first, len(builder.vertices) - 1 + first) for place in (at, at + 1))
    builder.add_edge(u, v, line.number_at(at + 2, "the weight") if len(line.words) > at + 2 else None)


def _reading(builder: GraphBuilder, notes: list[str], **more: Any) -> Reading:
    return Reading(graph=builder.graph(), notes=(*notes, *builder.notes()), **more)


def _sizes(header: Line) -> tuple[int, int]:
    """From “p edge 5 7”, “p 5 7”, or PACE 2024's “p ocr 2 3 7”, which counts the two sides apart."""
    kind, at = header.words[1].lower() if header.words[1:] else "", 1 if len(header.words) == 3 else 2
    if kind in ("cnf", "wcnf", "hs", "htd"):
        raise header.error("this kind of file holds clauses or sets, not a graph")
    order = header.whole(at, "the number of vertices")
    if kind == "ocr":
        order, at = order + header.whole(at + 1, "the number of vertices"), at + 1
    return order, header.whole(at + 1, "the number of edges")


def read_dimacs(source: Source) -> Reading:
    """Also PACE, which is DIMACS without the letter before each edge."""
    lines, notes = source.lines("cC#%"), []
    before: list[Line] = []
    for header in lines:
        if header.words[0].lower() in ("p", "e", "a"):
            break
        before.append(header)
    else:
        raise InputError("A DIMACS or PACE file needs a line such as “p edge 5 7”.")
    if header.words[0].lower() == "p":
        order, size = _sizes(header)
    elif before and len(before[-1].words) == 2:
        order, size = before[-1].whole(0, "the number of vertices"), before[-1].whole(1, "the number of edges")
        notes.append(
            f"There is no “p” line, so line {before.pop().number} is read as the numbers of vertices and edges."
        )
        lines = (line for line in source.lines("cC#%") if line.number >= header.number)
    else:
        raise header.error("a line such as “p edge 5 7” must come before the first edge")
    limits.VERTICES.check(order)
    limits.EDGES.check(size)
    arcs = bool(re.search(r"^[ \t]*a\s", source.text, re.MULTILINE))
    first = 0 if re.search(r"^[ \t]*([ea][ \t]+)?(0[ \t]+\d|\d+[ \t]+0\b)", source.text, re.MULTILINE) else 1
    notes += [_FROM_ZERO] * (first == 0)
    builder = _start(order, size, source.direction(True if arcs else None), first)
    listed, skipped = 0, [line.number for line in before]
    for line in lines:
        letter = line.words[0].lower()
        if letter in ("e", "a") or not letter.isalpha():
            _add_edge(builder, line, int(letter.isalpha()), first)
            listed += 1
        elif letter in ("n", "v") and len(line.words) == 3 and not line.words[2].isalpha():
            builder.add_vertex(line.whole(1, "a vertex", first, order - 1 + first), line.number_at(2, "the weight"))
        elif len(letter) == 1 and letter != "p":
            skipped.append(line.number)
        else:
            raise line.error("expected an edge")
    if listed < size and size != 2 * listed:  # some files count each edge in both directions
        check_promise(size, listed, "edge")
    notes += [f"The header says {count(size, 'edge')}, but {listed:,} are listed."] * (size != listed)
    notes += [f"Ignored line{'s' * (len(skipped) > 1)} {listing(skipped)}."] * bool(skipped)
    return _reading(builder, notes)


def read_rudy(source: Source) -> Reading:
    lines = source.lines()
    header = _first(lines).expect("the numbers of vertices and edges", 2)
    order, size = header.whole(0, "the number of vertices"), header.whole(1, "the number of edges")
    limits.VERTICES.check(order)
    limits.EDGES.check(size)
    first = (
        0 if re.search(r"^[ \t]*(0[ \t]+\d|\d+[ \t]+0\b)", source.text.lstrip().partition("\n")[2], re.MULTILINE) else 1
    )
    builder = _start(order, size, source.direction(), first)
    listed = 0
    for line in lines:
        _add_edge(builder, line, 0, first)
        listed += 1
    check_promise(size, listed, "edge")
    return _reading(builder, [_FROM_ZERO] * (first == 0))


def _first(lines: Iterator[Line]) -> Line:
    for line in lines:
        if line.words:
            return line
    raise InputError("The file has only comments.")


def read_stp(source: Source) -> Reading:
    builder, section, promised, listed, terminals = None, "", 0, 0, 0
    settings: dict[str, Any] = {}
    positions: dict[Label, tuple[float, float]] = {}
    arcs = bool(re.search(r"^[ \t]*arcs\s", source.text, re.MULTILINE | re.IGNORECASE))
    for line in source.lines("#"):
        key = line.words[0].lower()
        if key in ("section", "end"):
            section = " ".join(line.words[1:]).lower()
        elif (section, key) == ("graph", "nodes"):
            builder = _start(line.whole(1, "the number of vertices"), 0, source.direction(arcs))
        elif section == "graph" and key in ("edges", "arcs"):
            promised = line.whole(1, "the number of edges")
            limits.EDGES.check(promised)
        elif section == key == "terminals":
            terminals = line.whole(1, "the number of terminals")
        elif (section, key) in {
            ("graph", "e"),
            ("graph", "a"),
            ("terminals", "t"),
            ("terminals", "root"),
            ("coordinates", "dd"),
        }:
            if builder is None:
                raise line.error("the line “Nodes n” must come first")
            vertex = line.whole(1, "a vertex", 1, len(builder.vertices))
            if section == "graph":
                _add_edge(builder, line, 1)
                listed += 1
            elif key == "t":
                settings.setdefault("terminals", []).append(vertex)
            elif key == "root":
                settings["root"] = vertex
            else:
                line.expect("a vertex and two coordinates", 4)
                positions[vertex] = float(line.number_at(2, "x")), float(line.number_at(3, "y"))
    if builder is None:
        raise InputError("An STP file needs a Graph section with the line “Nodes n”.")
    check_promise(promised, listed, "edge")
    prizes = bool(re.search(r"^[ \t]*TP\s", source.text, re.MULTILINE | re.IGNORECASE))
    if not prizes and len(settings.get("terminals", ())) + ("root" in settings) < terminals:
        check_promise(terminals, len(settings.get("terminals", ())), "terminal")
    return _reading(
        builder, ["The prizes of the terminals are ignored."] * prizes, settings=settings, positions=positions
    )


def read_metis(source: Source) -> Reading:
    lines = source.lines("%", blanks=True)
    header = _first(lines).expect("the numbers of vertices and edges", 2, 3, 4)
    order, size = header.whole(0, "the number of vertices"), header.whole(1, "the number of edges")
    code = f"{header.whole(2, 'the format code', 0, 111) if len(header.words) > 2 else 0:03}"
    weights = (header.whole(3, "the number of vertex weights", 1) if len(header.words) > 3 else 1) * (code[1] == "1")
    skip, step = (code[0] == "1") + weights, 1 + (code[2] == "1")
    builder, arcs = _start(order, size, False), dict[tuple[int, int], Number | None]()
    for vertex, line in enumerate(lines, 1):
        if not line.words:
            continue
        if vertex > order or len(line.words) < skip or (len(line.words) - skip) % step:
            raise line.error(f"expected the neighbours of one of {count(order, 'vertex')}")
        if weights:
            builder.add_vertex(vertex, line.number_at(skip - weights, "the weight"))
        for place in range(skip, len(line.words), step):
            weight = line.number_at(place + 1, "the weight") if step == 2 else None
            arcs[vertex, line.whole(place, "a neighbour", 1, order)] = weight
    lopsided = next(((u, v) for u, v in arcs if (v, u) not in arcs), None)
    # PACE 2022 writes directed graphs this way, with a 0 after the counts, and it counts each arc.
    directed = len(header.words) == 3 and code == "000" and len(arcs) == size > 0
    if not directed:
        check_promise(size, len({frozenset(arc) for arc in arcs}), "edge")
    if lopsided and not directed:
        raise InputError("Vertex {0} lists {1} as a neighbour, but {1} does not list {0}.".format(*lopsided))
    builder.directed = source.direction(directed or None)
    for (u, v), weight in arcs.items():
        if directed or builder.directed or u <= v:
            builder.add_edge(u, v, weight)
    return _reading(builder, [f"Each vertex has {weights} weights; the first is used."] * (weights > 1))


def read_adjacency_list(source: Source) -> Reading:
    """Dinneen's format: n, then one line for each vertex from 0. A blank line is a vertex, and 0 ends the file."""
    lines = source.lines("#", blanks=True)
    instances: list[tuple[int, list[Line]]] = []
    for header in lines:
        if header.words:
            order = header.expect("the number of vertices alone", 1).whole(0, "the number of vertices")
            limits.VERTICES.check(order)
            if order == 0 and instances:
                break
            instances.append((order, list(islice(lines, order))))
    order, rows = pick_instance(instances, source.options.instance)
    limits.EDGES.check(sum(len(row.words) for row in rows) // 2, at_least=True)
    arcs: list[Arc] = [
        (u, row.whole(k, "a neighbour", 0, order - 1), None)
        for u, row in enumerate(rows)
        for k in range(len(row.words))
    ]
    reading = graph_from_arcs(source, range(order), arcs, "Some neighbours are listed one way only")
    if len(rows) < order and {(u, v) for u, v, _ in arcs} != {(v, u) for u, v, _ in arcs}:
        check_promise(order, len(rows), "vertex")  # an editor may drop blank lines at the end, but no others
    return replace(reading, instances=numbered_names(len(instances)))
