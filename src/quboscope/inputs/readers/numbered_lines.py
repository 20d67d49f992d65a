"""Lines of vertex numbers, which many formats share: one edge on each, or one vertex's neighbours."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import chain

from quboscope.errors import InputError
from quboscope.inputs.column import Column
from quboscope.inputs.deferred import deferred
from quboscope.inputs.listing import Listing
from quboscope.inputs.readers.folding import Shape
from quboscope.inputs.readers.source import Line, Source
from quboscope.inputs.readers.table import column_of
from quboscope.numeric import Number, to_number, to_whole

_NUMBER = r"[\d.+-][\d.eE+-]{,40}+"
NUMBERED_LINE = Shape(
    rf"^[ \t]*([aeAE][ \t]+)?\d+[ \t]+\d+([ \t]+{_NUMBER})?[ \t]*\n+", r"\d.eE+-", _NUMBER, remark=r"[c#%](?: |$)"
)
_NAMES = ("a vertex", "a vertex", "the weight")


def listed_edges(source: Source, lines: Sequence[Line], span: range, names: Sequence[str] = _NAMES) -> Listing:
    """`span` is the vertices, and `names` what a refusal calls each word. A line may open with a letter."""
    rows = [line.words[line.lettered :] for line in lines]
    cells = source.folds.unfold({name: column_of(rows, place) for place, name in enumerate(("u", "v", "weight"))})
    vertex = _vertex_in(span)
    try:
        return Listing(cells["u"].map(vertex), cells["v"].map(vertex), deferred(cells["weight"], _weight))
    except InputError:
        for line in lines:  # again, to name the line
            for place in (0, 1):
                line.whole(line.lettered + place, names[place], span.start, span.stop - 1)
            if line.words[line.lettered + 2 :]:
                line.number_at(line.lettered + 2, names[2])
        raise


def listed_neighbours(
    vertices: Sequence[int], lines: Sequence[Line], span: range, skip: int = 0, weighted: bool = False
) -> Listing:
    """Each vertex has a line, whose first `skip` words are no neighbours. A weight follows its neighbour."""
    step = 1 + weighted
    lists = [line.words[skip::step] for line in lines]
    try:
        heads = _flat(lists).map(_vertex_in(span))
        weights = deferred(_flat([line.words[skip + 1 :: 2] for line in lines]), _weight) if weighted else None
        return Listing.of(Column.runs(vertices, list(map(len, lists))), heads, weights)
    except InputError:
        for line in lines:  # again, to name the line
            for place in range(skip, len(line.words), step):
                line.whole(place, "a neighbour", span.start, span.stop - 1)
                if weighted:
                    line.number_at(place + 1, "the weight")
        raise


def _flat(lists: list[list[str]]) -> Column[str]:
    return Column.of(list(chain.from_iterable(lists)))


def _vertex_in(span: range) -> Callable[[str], int]:
    return cache(lambda word: to_whole(word, "A vertex", span.start, span.stop - 1))


def _weight(word: str) -> Number | None:
    return to_number(word, "A weight") if word else None
