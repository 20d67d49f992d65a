"""The largest graph in files whose records differ from one to the next, as drawing tools and scripts write them."""

import json
import random
from collections.abc import Callable, Iterator
from itertools import accumulate, takewhile

from benchmarks.file_writers import Edges

_MOST_BYTES = 19_900_000
_COLOURS = ("red", "dark green", "#ff0000", "gray50")
_WORDS = ("a", "road", "to", "the", "sea,", "(old)", "B-1", "x/y")

# What stands above the edges, one edge from its ends and its weight, what stands between two, and what stands below.
Form = tuple[str, Callable[[int, int, int], str], str, str]


class _Writer:
    def __init__(self, order: int) -> None:
        self._draw, self._vertices = random.Random(0), range(1, order + 1)

    def each(self, form: str) -> str:
        return "".join(map(form.format, self._vertices))

    def some(self, *attributes: str, between: str = " ") -> str:
        """A few of them, in any order."""
        return between.join(self._draw.sample(attributes, self._draw.randint(0, 2)))

    def colour(self) -> str:
        return self._draw.choice(_COLOURS)

    def remark(self) -> str:
        return " ".join(self._draw.choices(_WORDS, k=self._draw.randint(1, 5)))

    def attributes(self, weight: int) -> str:
        """As networkx prints them."""
        return "{" + self.some(f"'weight': {weight}", f"'color': '{self.colour()}'", "'bold': True", between=", ") + "}"

    def spline(self) -> str:
        points = ((self._draw.uniform(0, 999), self._draw.uniform(0, 999)) for _ in range(self._draw.choice([4, 7])))
        return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)

    def dot(self) -> dict[str, Form]:
        lines: dict[str, Callable[[int, int, int], str]] = {
            "with 60 kinds of line": lambda u, v, w: f"{u} -- {v} [a{(u + v) % 60}=1];",
            "with styles": lambda u, v, w: f"{u} -- {v} [{self.some(f'weight={w}', 'style=bold', 'color=red')}];",
            "with labels": lambda u, v, w: f'{u} -- {v} [label="{self.remark()}"];',
            "with a layout": lambda u, v, w: f'\t{u} -- {v}\t[pos="{self.spline()}",\n\t\tweight={w}];',
            "with subgraphs": lambda u, v, w: f"{{ edge [weight={w}] {u} -- {v} }}" if w > 90 else f"{u} -- {v}",
            "with quoted names": lambda u, v, w: f'"St. {u}" -- "St. {v}"' + " // x" * (w > 50),
        }
        return {f"DOT {name}": ("graph {\n", line, "\n", "\n}") for name, line in lines.items()}

    def nested(self) -> dict[str, Form]:
        def gml(u: int, v: int, w: int) -> str:
            styles = self.some(f"weight {w}", f'graphics [ fill "{self.colour()}" ]', f'label "{self.remark()}"')
            return f"edge [ source {u} target {v} {styles} ]"

        def graphml(u: int, v: int, w: int) -> str:
            data = self.some(f'<data key="weight">{w}</data>', f'<data key="note">{self.remark()}</data>')
            return f"<edge source='{u}' target='{v}'>{data}</edge>"

        def gexf(u: int, v: int, w: int) -> str:
            attributes = self.some(f'weight="{w}"', f'label="{self.remark()}"', f'kind="{self.colour()}"')
            return f'<edge source="{u}" target="{v}" {attributes}/>'

        nodes = self.each('<node id="{0}" label="n{0}"/>\n')
        return {
            "GML with styles": ("graph [\n" + self.each('node [ id {0} label "n{0}" ]\n'), gml, "\n", "]"),
            "GraphML with notes": (f"<graphml><graph>{nodes}", graphml, "\n", "</graph></graphml>"),
            "GEXF with labels": (f"<gexf><graph>{nodes}", gexf, "\n", "</graph></gexf>"),
        }

    def lines(self) -> dict[str, Form]:
        def pajek(u: int, v: int, w: int) -> str:
            return f"{u} {v} {w} " + self.some("c Blue", "p Dots", f'l "{self.remark()}"')

        return {
            "Pajek with styles": (f"*Vertices {len(self._vertices)}\n*Edges\n", pajek, "\n", ""),
            "networkx's attributes": ("", lambda u, v, w: f"{u} {v} {self.attributes(w)}", "\n", ""),
            "CSV with notes": ("from,to,cost,note\n", lambda u, v, w: f'{u},{v},{w},"{self.remark()}"', "\n", ""),
            "remarks after edges": ("", lambda u, v, w: f"{u} {v} {w} # {self.remark()}", "\n", ""),
            "typed names in quotes": ("", lambda u, v, w: f'"St. {u}" -- "St. {v}"' + f" {w}" * (w > 50), "\n", ""),
            "typed routes in quotes": ("", lambda u, v, w: f'"St. {u}" -- "St. {v}" -- "St. {u}"', "\n", ""),
            "typed edges on one line": ("", lambda u, v, w: f"{u}-{v}", ", ", ""),
        }

    def literals(self) -> dict[str, Form]:
        def record(u: int, v: int, w: int) -> str:
            return json.dumps({"source": u, "target": v, "weight": w})

        def element(u: int, v: int, w: int) -> str:
            return json.dumps({"data": {"source": u, "target": v}})

        def uneven(u: int, v: int, w: int) -> str:
            return record(u, v, w) if w > 50 else json.dumps({"source": u, "target": v})

        return {
            "JSON records, some without a weight": ("[", uneven, ",", "]"),
            "Python tuples with mixed attributes": (
                "[",
                lambda u, v, w: f"({u}, {v}, {self.attributes(w)})",
                ", ",
                "]",
            ),
            "JSON records": ("[", record, ",", "]"),
            "JSON lines": ("", record, "\n", ""),
            "Cytoscape JSON": ('{"elements": {"edges": [', element, ",", "]}}"),
            "Python tuples with attributes": ("[", lambda u, v, w: repr((u, v, {"weight": w})), ", ", "]"),
            "a Python dictionary of pairs": ("{", lambda u, v, w: f"({u}, {v}): {w}", ", ", "}"),
        }


def irregular_files(edges: Edges, order: int) -> Iterator[tuple[str, str]]:
    """Each has as many of the edges as fit in a file."""
    writer = _Writer(order)
    for forms in (writer.dot(), writer.nested(), writer.lines(), writer.literals()):
        for name, (above, write, between, below) in forms.items():
            records = [write(*edge) for edge in edges]
            sizes = accumulate(len(record) + len(between) for record in records)
            fitting = sum(1 for _ in takewhile((_MOST_BYTES - len(above)).__gt__, sizes))
            yield name, above + between.join(records[:fitting]) + below
