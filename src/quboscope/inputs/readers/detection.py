"""Which format a text is in: the likeliest first, and then any other that fits as well."""

import re
from fractions import Fraction
from itertools import islice

from quboscope import limits
from quboscope.errors import InputError, LimitError
from quboscope.inputs.readers.edge_list import edge_header
from quboscope.inputs.readers.formats import FORMATS
from quboscope.inputs.readers.items import item_header
from quboscope.inputs.readers.matrices import Square, find_square, square_entries
from quboscope.inputs.readers.source import Line, Source
from quboscope.numeric import is_number

_SIGNATURES = [
    ("matrix-market", r"\A\s*%%MatrixMarket"),
    ("gexf", r"\A\s*<[?!g][\s\S]*?gexf[\s>]"),
    ("graphml", r"\A\s*<(\?xml|!--|!DOCTYPE|graphml)"),
    ("stp", r"^[ \t]*SECTION[ \t]+Graph[ \t]*$|\A33D32945"),
    ("qbsolv", r"^[ \t]*p[ \t]+qubo\b"),
    ("dimacs", r"^[ \t]*p[ \t]+(edges?|col|clq|sp)[ \t]+\d+[ \t]+\d"),
    ("pace", r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d"),
    ("pajek", r"^[ \t]*\*(vertices|network)\b"),
    ("gml", r"^[ \t]*graph\s*\[\s*(?![^\]]*=)\w+\s"),
    ("dot", r'^[ \t]*(strict\s+)?(di)?graph(\s+("[^"\n]*"|\w+))?\s*\{'),
    ("lp", r"^[ \t]*(minimi[sz]e|maximi[sz]e)(?![,;])\b|^[ \t]*(min|max)[ \t]*$"),
    ("graph6", r"\A\s*>>(graph|sparse)6<<"),
    ("pisinger-csv", r"^n \d+\nc \d+\n"),
    ("coo", r"\A#\s*vartype\s*=\s*\w+\s*\n(#.*\n)*\d+ \d+ \S+$"),
]
_BY_SUFFIX = {"g6": "graph6", "s6": "graph6", "alist": "adjacency-list", "metis": "metis", "gml": "gml", "coo": "coo",
              "dot": "dot", "gv": "dot", "graphml": "graphml", "gexf": "gexf", "stp": "stp", "lp": "lp"}  # fmt: skip
_ITEM_KINDS = ("numbers", "knapsack", "bins", "triples")
_HEAD = 200_000


def detect(source: Source) -> list[str]:
    head, wanted = source.text[:_HEAD], source.options.wanted
    if re.match(r'\s*(\{\s*("|\}|$)|\[\s*[\[{\]\d-])', head) or (
        "json" in source.suffixes and head.strip()[:1] in "{["
    ):
        return _json(source)
    signed = [name for name, pattern in _SIGNATURES if re.search(pattern, head, re.MULTILINE | re.IGNORECASE)]
    if "dot" in signed:
        return ["dot"]
    if signed:
        return signed[:1]
    if len(re.findall(r"^e \d+ \d+", head, re.MULTILINE)) > max(head.count("\n") / 2, 2):
        return ["dimacs"]
    for suffix in sorted(source.suffixes & _BY_SUFFIX.keys()):
        return [_BY_SUFFIX[suffix]]
    if wanted in ("", "graph") and _is_graph6(head):
        return ["graph6"]
    if wanted == "sets":
        return ["sets"]
    return _counted(source) or _tabular(source)


def _json(source: Source) -> list[str]:
    text = source.text
    if text.lstrip().startswith("{"):
        if '"linear_biases"' in text or '"BinaryQuadraticModel"' in text:
            return ["bqm-json"]
        return ["node-link"] if re.search(r'"(nodes|edges|links)"\s*:', text) else ["parameters"]
    if source.options.wanted == "sets":
        return ["sets"]
    return ["node-link"] if '"' in text or "{" in text else _tabular(source)


def _is_graph6(head: str) -> bool:
    codes = head.split()
    sized = all(len(code) == 1 + ((n := ord(code[0]) - 63) * (n - 1) // 2 + 5) // 6 or code[0] == "~" for code in codes)
    return sized and bool(re.fullmatch(r"[?-~\n]+", head.strip())) and not all(map(str.isalpha, codes))


def _fits(source: Source, name: str) -> bool:
    try:
        FORMATS[name].read(source)
    except LimitError:
        return name != "adjacency-list" and len(source.text) > _HEAD
    except InputError:
        return False
    return True


def _counted(source: Source) -> list[str]:
    """Formats that are bare numbers under a line of counts. They differ only in their shape."""
    top = list(islice(source.lines(), 2000))
    if len(top) < 2 or not all(map(is_number, top[0].words)) or not re.fullmatch("[0-9]{1,12}", top[0].words[0]):
        return []
    wanted, widths, first = source.options.wanted, [len(line.words) for line in top], int(top[0].words[0])
    if widths[:3] == [1, 1, 3] and not is_number(top[1].words[0]):
        return ["orlib-binpack"]
    if not all(is_number(word) for line in top[:50] for word in line.words[:50]):
        return []
    total = len(top) if len(top) < 2000 else len(re.findall(r"^[ \t]*[^\s#%]", source.text, re.MULTILINE))
    graph_allowed = wanted in ("", "graph")
    if widths[0] == 1:
        if widths[1:3] == [2, 3] and wanted in ("", "qubo") and _fits(source, "orlib-bqp"):
            return ["orlib-bqp"]
        if wanted != "graph" and widths[1] == 1 and set(widths[2:]) == {2} and (total == first + 2 or total > 12):
            return _knapsack_or_stock(source, top)
        if wanted != "graph" and set(widths) == {1} and total == first + 2:
            fit = all(float(Fraction(line.words[0])) <= float(Fraction(top[1].words[0])) for line in top[2:50])
            return ["bpplib", "items"] if wanted == "bins" or (fit and not wanted) else ["items", "bpplib"]
        if graph_allowed and (wanted or max(widths) > 1) and _fits(source, "adjacency-list"):
            reading = FORMATS["adjacency-list"].read(source)
            one_way = reading.notes and set(widths[1:]) <= {2} and not source.options.wants_arcs
            return ["edge-list", "adjacency-list"] if one_way else ["adjacency-list"]
        return []
    if (
        graph_allowed
        and widths[0] <= 4
        and first >= total - 1
        and ("graph" in source.suffixes or _fits(source, "metis"))
    ):
        return ["metis", "edge-list"] if max(widths) <= 3 and "graph" not in source.suffixes else ["metis"]
    return _under_two_counts(source, top, total) if widths[0] == 2 else []


def _knapsack_or_stock(source: Source, top: list[Line]) -> list[str]:
    if source.options.wanted in ("knapsack", "bins"):
        return ["knapsack" if source.options.wanted == "knapsack" else "bpplib-csp"]
    sizes = [Fraction(line.words[0]) for line in top[1:50]]
    stock = "csp" in source.suffixes or ("kp" not in source.suffixes and sizes == sorted(set(sizes), reverse=True))
    return ["bpplib-csp", "knapsack"] if stock else ["knapsack", "bpplib-csp"]


def _under_two_counts(source: Source, top: list[Line], total: int) -> list[str]:
    wanted, body = source.options.wanted, top[1:]
    first, second = int(top[0].words[0]), Fraction(top[0].words[1])
    widths = {len(line.words) for line in body[:-1] or body}
    ends = [word for line in body for word in line.words[:2]]
    in_range = all(re.fullmatch("[0-9]{1,12}", word) and int(word) <= first for word in ends)
    past_limits = first > limits.VERTICES.most or second > limits.EDGES.most
    if widths == {3} and in_range and (second == total - 1 or total > 5 or past_limits) and wanted not in _ITEM_KINDS:
        if wanted:
            return ["rudy" if wanted == "graph" else "biqmac"]
        diagonal = "sparse" in source.suffixes or any(line.words[0] == line.words[1] for line in body)
        return ["biqmac", "rudy"] if diagonal else ["rudy", "biqmac"]
    if widths != {2} or wanted not in ("", "graph", "knapsack"):
        return []
    solution = len(body[-1].words) == first and total == first + 2
    if wanted != "graph" and (total == first + 1 or solution):
        likelier = wanted or solution or second > 3 * total or not all(map(str.isdigit, ends))
        other = "items" if wanted else "edge-list"
        return ["knapsack", other][: 1 if solution else 2] if likelier else [other, "knapsack"]
    if wanted != "knapsack" and in_range and second == total - 1:
        an_edge_too = set(top[0].words) <= set(ends) and not any(set(line.words) == set(top[0].words) for line in body)
        return ["edge-list", "rudy"] if an_edge_too or total < 3 else ["rudy", "edge-list"]
    return []


def _tabular(source: Source) -> list[str]:
    table, wanted = source.table, source.options.wanted
    if wanted in _ITEM_KINDS:
        return ["items"]
    if not table.rows or (wanted != "qubo" and edge_header(table)):
        return ["edge-list"]
    square = find_square(table)
    widths = {len(row) for row in table.rows[:200]}
    if wanted == "qubo" or table.stated("vartype") or "qubo" in source.suffixes:
        return _qubo_table(source, square, widths)
    if not wanted and item_header(table) and not (square and square.rows):
        return ["items"]
    if square:
        return _square_table(source, square)
    if not wanted and table.all_numeric(table.rows[1:] or table.rows):
        if widths == {1} or (len(table.rows) == 1 and min(widths) > 3):
            return ["items"]
        if widths == {3} and any(row[0] == row[1] and row[2].startswith("-") for row in table.rows[:2000]):
            return ["coo", "edge-list"]
    return (
        ["adjacency-matrix"] if min(widths) > 4 and table.all_numeric(r[1:] for r in table.rows[1:]) else ["edge-list"]
    )


def _shape(source: Source, square: Square) -> tuple[bool, bool, set[object]]:
    """Whether the matrix is symmetric, whether it is triangular, and its entries."""
    labels, entries = square_entries(source.table, square)
    cells, rank = {(u, v): q for u, v, q in entries}, {label: place for place, label in enumerate(labels)}
    triangular = len({rank[u] < rank[v] for u, v in cells if u != v}) <= 1
    return all(cells.get((v, u)) == q for (u, v), q in cells.items()), triangular, set(cells.values())


def _qubo_table(source: Source, square: Square | None, widths: set[int]) -> list[str]:
    if square is None or (
        square.order == 3
        and square.columns
        and not square.rows
        and not square.columns[0].isdigit()
        and edge_header(source.table)
    ):
        return ["coo"] if (3 in widths and max(widths) <= 3) or widths == {3, 4} else ["dense"]
    rows = source.table.rows[square.top :]
    if square.order != 3 or square.left or widths != {3} or not all(cell.isdigit() for row in rows for cell in row[:2]):
        return ["dense"]
    symmetric, triangular, _ = _shape(source, square)
    distinct = len({frozenset(row[:2]) for row in rows}) == 3
    return ["coo", "dense"] if distinct and not (symmetric or triangular) else ["dense", "coo"]


def _square_table(source: Source, square: Square) -> list[str]:
    table, wanted = source.table, source.options.wanted
    rows = [row[square.left :] for row in table.rows[square.top :]]
    diagonal = [row[k] for k, row in enumerate(rows) if k < len(row) and table.is_numeric(row[k])]
    negative = any(cell.startswith(("-", "−")) for cell in diagonal)
    if square.order <= 3 and not square.left:
        symmetric, triangular, entries = _shape(source, square)
        if not wanted and negative and (symmetric or triangular or square.order == 2):
            return ["dense", "adjacency-matrix"]
        loops = any(Fraction(table.plain(cell)) for cell in diagonal)
        matrix = symmetric or entries <= {1} if square.order == 3 else symmetric and not loops and bool(entries)
        if square.columns and square.columns[0].isdigit() and loops:
            matrix = False
        if not matrix:
            return (
                ["coo", "edge-list"]
                if negative and not wanted
                else ["edge-list", "adjacency-matrix"][: square.order - 1 or 1]
            )
        return ["adjacency-matrix", "edge-list"]
    if wanted:
        return ["adjacency-matrix"]
    return ["dense", "adjacency-matrix"] if negative else ["adjacency-matrix", "dense"]
