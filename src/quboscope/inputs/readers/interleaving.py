"""Folds a file whose records have a few forms in any order, such as edges with and without a weight, among remarks.

The records of each form become one stretch, which knows where they stood. Remarks and declarations of vertices keep
their order, below the stretches.
"""

import re
from itertools import islice, pairwise

import numpy as np

from quboscope import limits
from quboscope.inputs.column import Mask, Places
from quboscope.inputs.readers.cutting import Slot, outlines
from quboscope.inputs.readers.folding import HEAD, Folds, Frame, Shape, alphabet_of, may_fold

_MOST_FORMS = 40


def has_vertices_among_edges(text: str, shape: Shape) -> bool:
    """Looks a tenth of the way in. If they are still mixed there, `fold` would leave too much to be worth trying."""
    start = text.find("\n", len(text) // 10) + 1
    window = text[start : start + HEAD] if shape.vertex else ""
    edge = re.search(shape.record, window, re.MULTILINE)
    return bool(edge and re.search(rf"^[ \t]*(?:{shape.vertex})", window[edge.end() :], re.MULTILINE))


def fold_interleaved(text: str, shape: Shape) -> tuple[str, Folds] | None:
    """Folds the longest run of records and remarks. None if that would leave most of the file as it is."""
    if not shape.openings:
        return _fold_lines(text, shape)
    # Each record becomes one line for a while. A trial on the middle spares the cost of failing on the whole.
    lines = "" if "\r" in text else text.replace("\n", "\r")
    for opening in shape.openings:
        lines = lines.replace(opening, f"\n{opening}")
    middle = lines[len(lines) // 2 : len(lines) // 2 + 2 * HEAD]
    found = _fold_lines(middle, shape) and _fold_lines(lines, shape)
    return found and (found[0].replace("\n", "").replace("\r", "\n"), found[1])


def _fold_lines(text: str, shape: Shape) -> tuple[str, Folds] | None:
    start = text.find("\n", HEAD) + 1
    if not (start and may_fold(text)) or text.count("\n") > 2 * shape.most:
        return None
    listed = text[start:].split("\n")
    lines, forms = np.fromiter(listed, object, len(listed)), outlines(text[start:], shape.letters)
    is_kept = forms.where(re.compile(shape.remark).match)
    is_kept[_declarations(text, start, shape)] = True
    skipped = is_kept | forms.where(lambda outline: not outline.strip(" "))
    # The first and the last record stay, since what stands around the run may belong to them.
    records = _longest_run(lines, np.where(skipped, -1, forms.codes), shape)[1:-1]
    if not (~skipped).sum() / 2 < len(records) <= shape.most:
        return None
    first, stop = records[0], records[-1] + 1
    above = text[:start] + _text_of(lines[:first])
    kept = _text_of(lines[first:stop][is_kept[first:stop]])
    # The last is a stretch of its own below the kept lines, so that a remark which is read as an edge is noticed.
    stretches = _stretches(lines, [*_grouped(records[:-1], forms.codes[records[:-1]]), records[-1:]], shape)
    if not stretches:
        return None
    hidden_lines, folds = stop - first - len(stretches) - kept.count("\n"), Folds()
    stand_ins = [
        frame.filled(folds.hide(columns, above.count("\n"), hidden_lines * (not folds), places))
        for places, frame, columns in stretches
    ]
    return "".join([above, *stand_ins[:-1], kept, stand_ins[-1], "\n".join(listed[stop:])]), folds


def _declarations(text: str, start: int, shape: Shape) -> Places:
    """The lines that declare a vertex, counted from `start`. An outline would not tell “node” from “edge”."""
    pattern = re.compile(rf"\n(?:{shape.vertex})[ \t\r]*+(?=\n)", alphabet_of(text))
    found = islice(pattern.finditer(text, start - 1), 2 * limits.VERTICES.most if shape.vertex else 0)
    breaks = [start - 1, *(match.start() for match in found)]
    return np.cumsum([text.count("\n", *span) for span in pairwise(breaks)], dtype=np.intp)


def _stretches(lines: np.ndarray, groups: list[Places], shape: Shape) -> list[tuple[Places, Frame, list[Slot]]]:
    """In the order of their first lines. Empty unless every group can be cut.

    A group with one outline may still hold several forms, such as attributes in either order, and is then divided.
    """
    found = []
    while groups:
        places = groups.pop()
        example, like = lines[places[0]] + "\n", _text_of(lines[places])
        if not re.fullmatch(shape.record, example):
            return []
        frame = Frame(example, shape)
        if columns := frame.columns(like, 0, len(places), len(places))[0]:
            found.append((places, frame, columns))
            continue
        keyword = frame.differing_keyword(like)
        if keyword is None or len(found) + len(groups) + len(keyword.values) > _MOST_FORMS:
            return []
        groups += _grouped(places, keyword.codes)
    return sorted(found, key=lambda stretch: stretch[0][0])


def _grouped(places: Places, codes: Places) -> list[Places]:
    return [places[codes == code] for code in np.flatnonzero(np.bincount(codes))]


def _longest_run(lines: np.ndarray, forms: Places, shape: Shape) -> Places:
    """The records with nothing but skipped lines between them. Those have the form −1, and rare forms end a run."""
    counts, is_record = np.bincount(forms + 1)[1:], np.zeros(len(lines), dtype=bool)
    for form in np.argsort(-counts, kind="stable")[: min(_MOST_FORMS, np.count_nonzero(counts))]:
        alike: Mask = forms == form
        if re.fullmatch(shape.record, lines[alike.argmax()] + "\n"):
            is_record |= alike
    run = np.cumsum(~is_record & (forms >= 0))
    return np.flatnonzero(is_record & (run == np.bincount(run, is_record).argmax()))


def _text_of(lines: np.ndarray) -> str:
    return "\n".join([*lines.tolist(), ""])
