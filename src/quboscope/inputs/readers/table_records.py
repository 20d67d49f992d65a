"""The rows of a long table, cut for folding. They must be cut as `parse_table` cuts them."""

import re
from collections.abc import Callable
from functools import partial

import numpy as np

from quboscope.inputs.column import Column, Mask, Places
from quboscope.inputs.readers.folding import MOST_RECORDS, NotFoldable, Records, Summary, may_fold
from quboscope.inputs.readers.line_words import IS_BLANK, Rows, initials, stripped, within_a_line
from quboscope.inputs.readers.source import Source
from quboscope.inputs.readers.spans import Bytes, Spans, among, outermost
from quboscope.inputs.readers.table import (
    COMMAS_JUDGED,
    COMMENT,
    MAYBE_A_LABEL,
    MOST_LINES_IN_A_CELL,
    SPREADSHEET_ERROR,
    Table,
    commas_agree,
    in_plain_notation,
    quoted_cells,
    split_words,
)

_FEWEST_ROWS = 60  # in the head, which is as many as decide the delimiter
_MOST_COLUMNS = 100
_REMARKS_READ = 20  # for the direction
_QUOTE, _BREAK = b'"\n'
_PLAINLY_QUOTED = re.compile(r'(?:(?:"[^"\n]*+"|[^"\n]*+)\n)*+')
_SPACE = among(" ")


def table_records(source: Source, most: int = MOST_RECORDS, every_remark: bool = False) -> Records | None:
    if not may_fold(source.text, most) or source.literal is not None or len(source.head.table.rows) < _FEWEST_ROWS:
        return None
    head, plain = source.head.table, in_plain_notation(source.text, source.options.wanted)
    delimiter = head.delimiter
    if not delimiter.isascii():
        return None
    text = Bytes(plain.replace("\u202f", " ") if delimiter == " " else plain)
    lines = stripped(text, text.lines)
    remarks = _remarks(text, lines)
    may_be_a_row = lines.stops > lines.starts
    may_be_a_row[remarks] = False
    if may_be_a_row.sum() > most:
        return None
    rows, numbers = (
        _spaced(text, may_be_a_row) if delimiter == " " else _delimited(text, delimiter, may_be_a_row, remarks)
    )
    stays = np.zeros(len(lines), dtype=bool)
    unspaced = remarks[~IS_BLANK[text.codes[lines.starts[remarks] + 1]] & (remarks >= head.lines[0])]
    doubtful = unspaced[text.column(lines[unspaced]).where(MAYBE_A_LABEL.match)]
    stays[remarks if every_remark else [*remarks[:_REMARKS_READ], *remarks[-1:], *doubtful[:1]]] = True
    return Records(text, numbers, lambda some: _summary(text, rows[some], head), stays, np.zeros_like(stays))


def _remarks(text: Bytes, lines: Spans) -> Places:
    """Where a blank follows the sign, there is no doubt."""
    first, second = initials(text, lines), text.codes[lines.starts + 1]
    is_one = among("#%")[first] & IS_BLANK[second]
    unsure = np.flatnonzero(~is_one & (among("#%/")[first] | (first == _QUOTE) & (second == ord("#"))))
    is_one[unsure] = text.column(lines[unsure]).where(COMMENT.match)
    return np.flatnonzero(is_one)


def _strings(text: Bytes, opens_one: Callable[[Places], Mask]) -> Spans:
    """Each that a quotation mark may open. Two marks inside stand for one, and an unclosed one passes the end."""
    quotes = text.find('"')
    firsts = np.flatnonzero(np.diff(quotes, prepend=-2) > 1)
    lengths = np.diff(firsts, append=len(quotes))
    starts, stops, is_odd = quotes[firsts], quotes[firsts] + lengths, lengths & 1 == 1
    opening = np.flatnonzero(opens_one(starts))
    closers = np.append(stops[is_odd], text.size + 1)
    return Spans(starts[opening], np.where(is_odd[opening], closers[is_odd.cumsum()[opening]], stops[opening]))


def _spaced(text: Bytes, may_be_a_row: Mask) -> tuple[Rows, Places]:
    def starts_a_word(places: Places) -> Mask:
        return IS_BLANK[text.codes[places - 1]]

    signs, opens, closes = map(text.find, "#()")
    signs = signs[starts_a_word(signs)]
    unsure = np.flatnonzero(among("A-Z/0")[text.codes[signs + 1]])
    signs = np.delete(signs, unsure[text.column(text.rest_of_line(signs[unsure])).where(SPREADSHEET_ERROR.match)])
    tuples = Spans.closed(opens, closes)
    is_flat = np.append(opens[1:], text.size)[: len(tuples)] >= tuples.stops
    tuples = tuples[is_flat & starts_a_word(tuples.starts) & IS_BLANK[text.codes[tuples.stops]]]
    strings = within_a_line(text, _strings(text, starts_a_word))
    enclosed, sorts = outermost(text.rest_of_line(signs), strings, within_a_line(text, tuples))
    joined = enclosed.stops[~IS_BLANK[text.codes[enclosed.stops]]]
    if may_be_a_row[np.searchsorted(text.lines.stops, joined)].any():
        raise NotFoldable("A word follows a quotation without a blank.")
    in_a_word = text.marked(~IS_BLANK)
    if (sorts > 0).any():
        in_a_word = in_a_word | enclosed[sorts > 0].mask(len(in_a_word))
    if (sorts == 0).any():
        in_a_word = in_a_word & ~enclosed[sorts == 0].mask(len(in_a_word))
    return Rows.of_words(text, in_a_word)[may_be_a_row], np.flatnonzero(may_be_a_row)


def _delimited(text: Bytes, delimiter: str, may_be_a_row: Mask, remarks: Places) -> tuple[Rows, Places]:
    is_a_border = among(re.escape(delimiter) + r"\n")
    strings = _strings(text, lambda quotes: is_a_border[text.codes[text.skipping(_SPACE, quotes - 1, -1)]])
    enclosed, sorts = outermost(text.lines[remarks], strings)
    borders = np.flatnonzero(text.marked(is_a_border)[: text.size + 1])
    borders = borders[~enclosed.cover(borders)] if len(enclosed) else borders
    if not len(borders) or borders[-1] != text.size:
        raise NotFoldable("A quotation mark is never closed.")
    stops = np.flatnonzero(text.codes[borders] == _BREAK) + 1
    firsts = np.append(0, stops[:-1])
    rows = Rows(Spans(np.append(0, borders[:-1] + 1), borders), firsts, stops - firsts)
    numbers = np.arange(len(firsts))
    if len(firsts) < len(text.lines):
        numbers = np.searchsorted(text.lines.starts, rows.cells.starts[firsts])
        is_sound = is_a_border[text.codes[text.skipping(_SPACE, enclosed.stops)]].all()
        heights = np.diff(numbers, append=len(text.lines))
        if not is_sound or heights.max() > MOST_LINES_IN_A_CELL or (sorts == 0).sum() < len(remarks):
            raise NotFoldable("A quoted cell has many lines or one like a comment, or goes on after its quotation.")
    is_filled = may_be_a_row[numbers] & (borders[stops - 1] - rows.cells.starts[firsts] >= rows.widths)
    return rows[is_filled], numbers[is_filled]


def _summary(text: Bytes, rows: Rows, head: Table) -> Summary:
    """A column that is empty throughout stays so, since it may be the table's margin."""
    if rows.widths.max() > _MOST_COLUMNS:
        raise NotFoldable("The table is too wide for edges.")
    if not commas_agree(head, _with_commas(text, rows, head.delimiter)):
        raise NotFoldable("What a comma means is decided further down.")
    pieces: Summary = []
    for spans in map(rows.column, range(rows.widths.max())):
        filled = np.flatnonzero(spans.stops > spans.starts)
        is_used = any(any(_cells(text, spans[some], head.delimiter).values) for some in (filled[:100], filled))
        pieces += [head.delimiter, partial(_cells, text, spans, head.delimiter) if is_used else '""']
    return pieces[1:]


def _cells(text: Bytes, spans: Spans, delimiter: str) -> Column[str]:
    def read(cell: str) -> str:
        if '"' not in cell:
            return cell.strip()
        if delimiter == " ":
            return split_words(cell)[0]
        return quoted_cells(cell.replace("\n", " "), delimiter)[0]

    cells = text.column(spans)
    if '"' not in "".join(cells.values):
        return cells if delimiter == " " else cells.map(str.strip)
    if (
        delimiter != " "
        and _PLAINLY_QUOTED.fullmatch("\n".join([*cells.values, ""]))
        and "\n" not in "".join(cells.values)
    ):
        return cells.map(lambda cell: cell.strip('"').strip())
    return cells.map(read)


def _with_commas(text: Bytes, rows: Rows, delimiter: str) -> Column[str]:
    """The first cells that have one."""
    commas = text.find(",") if delimiter != "," or b'"' in text.data else np.arange(0)
    having = np.searchsorted(rows.cells.starts, commas, side="right") - 1
    having = having[(having >= rows.firsts[0]) & (commas < rows.cells.stops[having])]
    having = having[np.diff(having, prepend=-1) > 0]
    row_of = np.searchsorted(rows.firsts, having, side="right") - 1
    in_a_row = having < rows.firsts[row_of] + rows.widths[row_of]
    return _cells(text, rows.cells[having[in_a_row][:COMMAS_JUDGED]], delimiter)
