"""Input past each limit."""

import gzip
import json
import math
import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain, combinations
from typing import Literal

import networkx as nx
import pandas as pd

from benchmarks.file_writers import WRITERS, Edges, random_edges, ring_edges
from benchmarks.irregular import irregular_files
from benchmarks.matrices import largest_matrices
from quboscope.workspace import Workspace
from quboscope.workspace.saving import to_data


@dataclass(frozen=True)
class Use:
    """What a file is opened for. A page always has a problem, but the command that only reads takes none."""

    problem: str
    settings: Mapping[str, int] = field(default_factory=dict)
    role: Literal["reading", "input", "both graphs", "formulation"] = "input"
    own_formulation: str | None = None


# What is tried, the file, its use, and the limit that the refusal must state.
Trial = tuple[str, str | bytes, Use, str]

_READ_GRAPH, _READ_QUBO, _READ_ITEMS = (Use(problem, role="reading") for problem in ("max-cut", "qubo", "knapsack"))

# What stands above the edges, the ways in which one is written, and what stands below.
_UNTIDY = {
    "untidy lines": ("", ["{} {} {}\n", "{}  {}\n", "  {} {} {} \n\n", "# a remark\n{} {} {}\n"], ""),
    "untidy Markdown": ("| from | to | cost |\n|---|---|---|\n", ["| {} | {} | {} |\n", "|{}|{}|{}|\n"], ""),
    "DIMACS with remarks": ("p edge 20000 499000\n", ["e {} {}\n", "e {} {} {}\n", "c a remark\ne {} {}\n"], ""),
    "DOT with two kinds of line": ("graph {\n", ["{} -- {} [weight={}];\n", "{} -- {}\n"], "}"),
    "CSV with commas in names": ("from,to,cost\n", ['"A, {}","A, {}",{}\n'], ""),
    "GML with two kinds of edge": ("graph [\n", [f"edge [ source {{}} target {{}} {w}]\n" for w in ("", "w {} ")], "]"),
    "GraphML with attributes in either order": (
        "<graphml><graph>",
        ['<edge source="{}" target="{}"/>\n', '<edge target="{}" source="{}"/>\n'],
        "</graph></graphml>",
    ),
}
# What stands above, a vertex, an edge, and what stands below.
_STREAMED = {
    "GraphML": ("<graphml><graph>", '<node id="{}"/>\n', '<edge source="{}" target="{}"/>\n', "</graph></graphml>"),
    "GML": ("graph [\n", "node [ id {} ]\n", "edge [ source {} target {} ]\n", "]"),
    "DOT": ("graph {\n", "{} [color=red];\n", "{} -- {};\n", "}"),
}


def past_the_limits() -> Iterator[Trial]:
    models = _models, _models_from_large_input, _towns, _own_models
    for trials in (_files, _files_that_pass_a_limit_late, _matrices, *models, _formulas):
        yield from trials()


def _untidy_files(edges: Edges) -> Iterator[tuple[str, str]]:
    for name, (above, forms, below) in _UNTIDY.items():
        draw = random.Random(0)
        yield name, above + "".join(draw.choice(forms).format(*edge) for edge in edges) + below
    for name, (above, vertex, edge, below) in _STREAMED.items():
        records = (record for u, v, _ in edges for record in (vertex.format(u), vertex.format(v), edge.format(u, v)))
        yield f"{name} with vertices among the edges", above + "".join(dict.fromkeys(records)) + below


def _neighbour_lists(edges: Edges, order: int) -> Iterator[tuple[str, str]]:
    """They have each edge at both of its ends."""
    around: dict[int, dict[int, int]] = {v: {} for v in range(1, order + 1)}
    for u, v, w in edges:
        around[u][v] = around[v][u] = w
    weighted = "".join(" ".join(f"{v} {w}" for v, w in others.items()) + "\n" for others in around.values())
    yield "METIS with weights", f"{order} {len(edges)} 001\n{weighted}"
    yield "neighbours after a colon", "".join(f"{u}: {' '.join(map(str, others))}\n" for u, others in around.items())
    yield "networkx's adjacency list", "\n".join(nx.generate_adjlist(nx.Graph(edge[:2] for edge in edges)))
    yield "a JSON dictionary of dictionaries", json.dumps(around)
    yield "networkx's adjacency JSON", json.dumps(nx.adjacency_data(nx.Graph(edge[:2] for edge in edges)))


def _frames(edges: Edges) -> Iterator[tuple[str, str]]:
    """Each has about as many of the edges as fit in a file."""
    frame = pd.DataFrame(edges, columns=["from", "to", "cost"])
    yield "pandas' printout", frame.to_string()
    yield "pandas' JSON", frame[:490_000].to_json()
    yield "pandas' JSON by row", frame[:440_000].to_json(orient="index")
    yield "pandas' dictionary by row", repr(frame[:390_000].to_dict("index"))
    yield "pandas' dictionary of lists", repr(frame.to_dict("list"))


def _files() -> Iterator[Trial]:
    read, too_many, too_wide = _READ_GRAPH, ring_edges(500_001, 2000), ring_edges(20_001, 20_001)
    yield "a file of 20,000,001 bytes", b"1" * 20_000_001, read, "20,000,000"
    yield "a gzip file that unpacks to 200 MB", gzip.compress(b"1 2\n" * 2_500_000, 1) * 20, read, "20,000,000"
    entities = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(9))
    yield (
        "XML entities that expand to 1 GB",
        f'<!DOCTYPE g [<!ENTITY e0 "x">{entities}]><g>&e9;</g>',
        read,
        "20,000,000",
    )
    yield "a header that declares 10⁹ vertices", "p edge 1000000000 1\ne 1 2\n", read, "20,000"
    for name in ("edge list", "typed arrows", "GraphML", "DOT", "xlsx"):
        yield f"20,001 vertices: {name}", WRITERS[name](too_wide, 20_001), read, "20,000"
    for name in ("edge list", "typed arrows", "GML", "DOT"):
        yield (
            f"880,000 vertices: {name}",
            WRITERS[name]([(k, k + 1, 1) for k in range(1, 880_000, 2)], 1),
            read,
            "20,000",
        )
    yield "60,000 vertices: xlsx", WRITERS["xlsx"](ring_edges(60_000, 60_000), 60_000), read, "20,000"
    for name in [name for name in WRITERS if name not in ("COO triples", "LP", "xlsx")]:
        yield f"500,001 edges: {name}", WRITERS[name](too_many, 2000), read, "500,000"
    yield "a 19 MB edge list", "1 2\n" * 4_750_000, read, "500,000"
    for name in ("COO triples", "LP"):
        yield f"50,001 variables: {name}", WRITERS[name](ring_edges(50_001, 50_001), 50_001), _READ_QUBO, "50,000"
    triangle = "# vartype=BINARY\n" + "\n".join("," * k + "1," * (3163 - k) + "1" for k in range(3164))
    yield "a dense QUBO with 5,003,866 couplers", triangle, _READ_QUBO, "5,000,000"


def _files_that_pass_a_limit_late() -> Iterator[Trial]:
    read, draw, edges = _READ_GRAPH, random.Random(0), [*random_edges(499_000, 20_000), (1, 20_001, 1)]
    title = "a 20,001st vertex in the last edge: {}".format
    for name in ("edge list", "CSV with names and decimals", "typed arrows", "DOT", "node-link JSON"):
        yield title(name), WRITERS[name](edges, 20_001), read, "20,000"
    yield title("xlsx at the size limit"), WRITERS["xlsx"](edges[-140_000:], 20_001), read, "20,000"
    distinct = "".join(f"{u} {v} {draw.random()}\n" for u, v, _ in edges)
    yield title("no two weights alike"), distinct, read, "20,000"
    yield title("a JSON list"), json.dumps(edges), read, "20,000"
    for name, text in _untidy_files(edges):
        yield title(name), text, read, "20,000"
    couplers = repr({(u, v): w for u, v, w in [*random_edges(900_000, 50_000), (1, 50_001, 1)]})
    yield (
        "a 50,001st variable in the last of 900,000 couplers: a Python dictionary",
        couplers,
        Use("qubo"),
        "50,000",
    )
    items = "name,value,size\n" + "".join(f'"item {u}, {v}",{w},{u}\n' for u, v, w in edges)
    yield "499,001 items with quoted names", items, _READ_ITEMS, "50,000"
    too_many = ring_edges(500_001, 2000)
    yield "500,001 edges: a Python list", repr(too_many), read, "500,000"
    yield "500,001 edges: sparse6", nx.to_sparse6_bytes(nx.Graph(edge[:2] for edge in too_many)), read, "500,000"
    graph = {"directed": False, "nodes": [{"id": v} for v in range(1, 2001)], "edges": too_many}
    saved = json.dumps(to_data(Workspace("max-cut")) | {"graph": graph})
    yield "500,001 edges: a workspace", saved, Use("max-cut"), "500,000"


def _matrices() -> Iterator[Trial]:
    colouring = Use("colouring", {"colours": 60})
    for name, text in largest_matrices(490_000):
        yield f"a colouring from the largest matrix: {name}", text, colouring, "50,000"
    for name, text in largest_matrices(1_200_000):
        yield f"over a million edges in the largest matrix: {name}", text, _READ_GRAPH, "500,000"


def _models() -> Iterator[Trial]:
    colouring = Use("colouring", {"colours": 3})
    yield "a model of 60,000 variables", WRITERS["edge list"](ring_edges(20_000, 20_000), 0), colouring, "50,000"
    numbers = json.dumps({"numbers": [7] * 4000, "target": 5})
    yield "a model of 7,998,000 couplers", numbers, Use("subset-sum"), "5,000,000"
    complete = "".join(f"{u} {v} {1 + u * v % 9}\n" for u in range(140) for v in range(u))
    yield "a tour of 140 towns, with 5.3 million couplers", complete, Use("travelling-salesman"), "5,000,000"
    many = Use("colouring", {"colours": 45})
    yield "a colouring with 5.9 million couplers", WRITERS["edge list"](ring_edges(110_000, 1000), 0), many, "5,000,000"
    heavy = WRITERS["edge list"](ring_edges(400_000, 4000), 0)
    yield "a colouring past the limit, from 400,000 edges", heavy, Use("colouring", {"colours": 12}), "5,000,000"


def _models_from_large_input() -> Iterator[Trial]:
    """The input is within its own limits, so all of it must be read first."""
    wide, dense = (WRITERS["edge list"](random_edges(499_000, order), order) for order in (20_000, 1100))
    for problem in ("bounded-depth-mst", "degree-mst", "edge-cover", "feedback-vertex-set", "travelling-salesman"):
        yield f"{problem} on the largest graph", wide, Use(problem), "50,000"
    for problem in ("graph-partitioning", "max-clique"):
        yield f"{problem} on the largest graph", wide, Use(problem), "5,000,000"
    edges = random_edges(499_000, 20_000)
    files = _untidy_files(edges), irregular_files(edges, 20_000), _neighbour_lists(edges, 20_000), _frames(edges)
    for name, text in chain(*files):
        yield f"max-clique on the largest graph: {name}", text, Use("max-clique"), "5,000,000"
    yield "dominating-set on a dense graph of 499,000 edges", dense, Use("dominating-set"), "5,000,000"
    both = Use("graph-isomorphism", role="both graphs")
    yield "graph-isomorphism on two of the largest graphs", wide, both, "50,000"
    yield "graph-isomorphism on two dense graphs of 499,000 edges", dense, both, "5,000,000"
    draw = random.Random(0)
    for amount, width in ((40_000, 8), (40_000, 110)):
        sets = "".join(" ".join(map(str, draw.sample(range(1000), width))) + "\n" for _ in range(amount))
        yield f"set-packing on {amount:,} sets of {width}", sets, Use("set-packing"), "5,000,000"
    scattered = "".join(" ".join(map(str, draw.sample(range(10**6), 60))) + "\n" for _ in range(45_000))
    yield "set-cover with 930,000 elements", scattered, Use("set-cover"), "50,000"
    lists = [draw.sample(range(1000), 50) for _ in range(40_000)]
    quoted = "".join(", ".join(f'"e {member}"' for member in members) + "\n" for members in lists)
    for name, text in (("JSON", json.dumps(lists)), ("quoted names", quoted)):
        yield f"set-packing on 40,000 sets of 50: {name}", text, Use("set-packing"), "5,000,000"


def _towns() -> Iterator[Trial]:
    """Half a million distances, hardly two of them alike."""
    draw, tour = random.Random(0), Use("travelling-salesman")
    towns = {town: (draw.uniform(0, 1000), draw.uniform(0, 1000)) for town in range(1, 1001)}
    roads = "".join(f"{v} {u} {math.dist(towns[u], towns[v])}\n" for u, v in combinations(towns, 2))
    matrix = "".join(",".join(f"{math.dist(p, q):.6f}" for q in towns.values()) + "\n" for p in towns.values())
    market = f"%%MatrixMarket matrix coordinate real symmetric\n1000 1000 499500\n{roads}"
    powers = "".join(" ".join(f"{math.dist(p, q):.10e}" for q in towns.values()) + "\n" for p in towns.values())
    files = {
        "edge list": roads,
        "edge list with decimal commas": roads.replace(" ", ";").replace(".", ","),
        "distance matrix": matrix,
        "distance matrix in scientific notation": powers,
        "Matrix Market": market,
    }
    for name, text in files.items():
        yield f"a tour of 1,000 towns: {name}", text, tour, "50,000"
    yield "max-k-cut on 1,000 towns", roads, Use("max-k-cut", {"parts": 12}), "5,000,000"


def _formulas() -> Iterator[Trial]:
    own = Use("max-cut", role="formulation")
    formula = 'problem = "max-cut"\nextends = "standard"\n[[terms]]\nname = "mine"\nsum = "{} for v in V"\n'
    yield "a formula of 64,001 bytes", formula.format("x[v]").ljust(64_001, "#"), own, "64,000"
    yield "a formula nested 60 deep", formula.format("-(" * 60 + "x[v]" + ")" * 60), own, "50"
    endless = "x[v] * sum(1 for a in range(9000) for b in range(9000) for c in range(9000))"
    yield "a formula past the work budget", formula.format(endless), own, "the work budget"


def _own_models() -> Iterator[Trial]:
    """An extended formulation inherits no bound on its couplers, so the first rows must show that they are too many."""
    graph = WRITERS["edge list"](random_edges(499_000, 4000), 4000)
    for problem, base, setting in (("colouring", "lodewijks", "colours"), ("max-k-cut", "one-hot", "parts")):
        use = Use(problem, {setting: 12}, own_formulation=f'problem = "{problem}"\nextends = "{base}"\n')
        yield f"a user's {problem} on 499,000 edges", graph, use, "5,000,000"
