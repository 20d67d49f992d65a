"""Files: how soon input past each limit is refused, and how the cost of reading grows below the limits."""

import gzip
import io
import json
import math
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import openpyxl

from benchmarks.measuring import Result, duration, require
from quboscope.case import Case, forget_results
from quboscope.exports.qubo import export_qubo
from quboscope.inputs.readers import read_file
from quboscope.inputs.readers.table import known_number

Edges = list[tuple[int, int, int]]

_MOST_SECONDS, _MOST_BYTES, _MOST_GROWTH = 2, 1e9, 15
_SMALL = 4_800  # edges

# A child's peak memory starts from its parent's, so a small process in between starts the command and measures it.
_MEASURER = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.call([sys.executable, "-m", "quboscope", *sys.argv[1:]], stdout=subprocess.DEVNULL)
seconds, used = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, seconds, used.ru_utime + used.ru_stime, used.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""


def _edges(size: int, order: int) -> Edges:
    """Distinct weighted edges on 1 … order: each vertex to those that follow it round a circle."""
    return [(k % order + 1, (k % order + k // order + 1) % order + 1, k % 97 + 1) for k in range(size)]


def _lines(form: str, edges: Edges) -> str:
    return "".join(form.format(*edge) for edge in edges)


def _each(form: str, order: int) -> str:
    return "".join(form.format(v) for v in range(1, order + 1))


def _workbook(edges: Edges, _: int) -> bytes:
    book, out = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for row in [("source", "target", "weight"), *edges]:
        sheet.append(row)
    book.save(out)
    return out.getvalue()


def _matrix(edges: Edges, _: int) -> str:
    side = math.ceil(0.5 + math.sqrt(0.25 + 2 * len(edges)))
    return "\n".join(" ".join("0" if i == j else "1" for j in range(side)) for i in range(side))


def _metis(edges: Edges, order: int) -> str:
    rows: list[list[str]] = [[] for _ in range(order)]
    for u, v, _ in edges:
        rows[u - 1].append(str(v))
        rows[v - 1].append(str(u))
    return "\n".join([f"{order} {len(edges)}", *map(" ".join, rows)])


WRITERS: dict[str, Callable[[Edges, int], str | bytes]] = {
    "edge list": lambda e, n: _lines("{} {} {}\n", e),
    "CSV with names and decimals": lambda e, n: "source,target,weight\n" + _lines("v{},v{},{}.5\n", e),
    "typed arrows": lambda e, n: _lines("v{} -> v{}\n", e),
    "adjacency matrix": _matrix,
    "DIMACS": lambda e, n: f"p edge {n} {len(e)}\n" + _lines("e {} {}\n", e),
    "Gset": lambda e, n: f"{n} {len(e)}\n" + _lines("{} {} {}\n", e),
    "METIS": _metis,
    "Pajek": lambda e, n: f"*Vertices {n}\n*Edges\n" + _lines("{} {} {}\n", e),
    "GraphML": lambda e, n: "<graphml><graph>{}{}</graph></graphml>".format(
        _each('<node id="{}"/>', n), _lines('<edge source="{}" target="{}"/>\n', e)
    ),
    "GML": lambda e, n: "graph [\n" + _each("node [ id {} ]\n", n) + _lines("edge [ source {} target {} ]\n", e) + "]",
    "DOT": lambda e, n: "graph {\n" + _lines("{} -- {};\n", e) + "}",
    "node-link JSON": lambda e, n: json.dumps({"links": [{"source": u, "target": v} for u, v, _ in e]}),
    "COO triples": lambda e, n: "# vartype=BINARY\n" + _lines("{} {} -{}.5\n", e),
    "LP": lambda e, n: "Minimize\n[" + _lines(" + {2} x{0} * x{1}\n", e) + "]/2\nBinary\n" + _each("x{}\n", n) + "End",
    "xlsx": _workbook,
}


def _past_the_limits() -> Iterator[tuple[str, str | bytes, list[str], str]]:
    """What is tried, the file, the command before it, and the limit that the refusal must state."""
    read, too_many, too_wide = ["read"], _edges(500_001, 2000), _edges(20_001, 20_001)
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
    yield "60,000 vertices: xlsx", WRITERS["xlsx"](_edges(60_000, 60_000), 60_000), read, "20,000"
    for name in [name for name in WRITERS if name not in ("COO triples", "LP", "xlsx")]:
        yield f"500,001 edges: {name}", WRITERS[name](too_many, 2000), read, "500,000"
    yield "a 19 MB edge list", "1 2\n" * 4_750_000, read, "500,000"
    for name in ("COO triples", "LP"):
        yield f"50,001 variables: {name}", WRITERS[name](_edges(50_001, 50_001), 50_001), read, "50,000"
    triangle = "# vartype=BINARY\n" + "\n".join("," * k + "1," * (3163 - k) + "1" for k in range(3164))
    yield "a dense QUBO with 5,003,866 couplers", triangle, read, "5,000,000"
    colouring = ["build", "colouring", "--set", "colours=3"]
    yield "a model of 60,000 variables", WRITERS["edge list"](_edges(20_000, 20_000), 0), colouring, "50,000"
    numbers = ["build", "subset-sum", "--set", "target=5"]
    yield "a model of 7,998,000 couplers", "number\n" + "7\n" * 4000, numbers, "5,000,000"
    complete = "".join(f"{u} {v} {1 + u * v % 9}\n" for u in range(140) for v in range(u))
    yield "a tour of 140 towns, with 5.3 million couplers", complete, ["build", "travelling-salesman"], "5,000,000"
    many = ["build", "colouring", "--set", "colours=45"]
    yield "a colouring with 5.9 million couplers", WRITERS["edge list"](_edges(110_000, 1000), 0), many, "5,000,000"
    heavy = WRITERS["edge list"](_edges(400_000, 4000), 0)
    yield "a colouring past the limit, from 400,000 edges", heavy, [*many[:-1], "colours=12"], "5,000,000"
    own = ["build", "max-cut", "--sample", "petersen", "--formulation"]
    formula = 'problem = "max-cut"\nextends = "standard"\n[[terms]]\nname = "mine"\nsum = "{} for v in V"\n'
    yield "a formula of 64,001 bytes", formula.format("x[v]").ljust(64_001, "#"), own, "64,000"
    yield "a formula nested 60 deep", formula.format("-(" * 60 + "x[v]" + ")" * 60), own, "50"
    endless = "x[v] * sum(1 for a in range(9000) for b in range(9000) for c in range(9000))"
    yield "a formula past the work budget", formula.format(endless), own, ""


def _refusals() -> Iterator[Result]:
    """Each is the whole command in a new process, so Python's start and the imports are included."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "input"
        for work, data, command, limit in _past_the_limits():
            path.write_bytes(data if isinstance(data, bytes) else data.encode())
            done = subprocess.run([sys.executable, "-c", _MEASURER, *command, path], capture_output=True, text=True)
            status, seconds, busy, peak = map(float, done.stdout.split())
            require(status == 2 and limit in done.stderr, f"{work} is refused, with the limit ({done.stderr})")
            met = seconds <= _MOST_SECONDS and peak <= _MOST_BYTES
            measured = f"{duration(seconds)} (processor: {duration(busy)}), {peak / 1e6:.0f} MB"
            yield Result(f"Refuse {work}", measured, "", "2 s, 1 GB", met)


def _read(data: bytes, size: int) -> None:
    reading = read_file(data)
    found = len(reading.graph.edges) if reading.graph else reading.qubo.couplers if reading.qubo else 0
    require(size <= found <= 1.03 * size, f"{size:,} edges or couplers are read")  # a matrix is rounded up to a square


def _build(data: bytes, size: int) -> None:
    model = Case("max-cut", read_file(data).graph).model
    require(model.couplers == size and export_qubo(model, {}, "qbsolv") != "", "each edge has a coupler")


def _cost(work: Callable[[], None], repeats: int) -> tuple[float, int]:
    """The least processor time of the repeats, and the peak of what Python and numpy allocate."""

    def cold() -> float:
        forget_results()
        known_number.cache_clear()
        start = time.process_time()
        work()
        return time.process_time() - start

    seconds = min(cold() for _ in range(repeats))
    tracemalloc.start()
    cold()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def _growth(title: str, name: str, work: Callable[[bytes, int], None], small: int) -> Result:
    costs = []
    for size in (small, 10 * small):
        data = WRITERS[name](_edges(size, size // 10), size // 10)
        costs.append(_cost(partial(work, data if isinstance(data, bytes) else data.encode(), size), repeats=3))
    (seconds, peak), (more_seconds, higher_peak) = costs
    slower, larger = more_seconds / seconds, higher_peak / peak
    return Result(
        f"{title}: {10 * small:,} edges or couplers",
        f"{duration(more_seconds)} ({slower:.1f}×), {higher_peak / 1e6:.0f} MB ({larger:.1f}×)",
        f"{small:,}: {duration(seconds)}, {peak / 1e6:.1f} MB",
        f"{_MOST_GROWTH}× each",
        max(slower, larger) <= _MOST_GROWTH,
    )


def run() -> Iterator[Result]:
    yield from _refusals()
    for name in WRITERS:
        yield _growth(f"Read {name}", name, _read, _SMALL // 3 if name == "xlsx" else _SMALL)
    yield _growth("Read, build max cut and export", "edge list", _build, _SMALL // 2)
