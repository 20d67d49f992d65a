"""One sheet of an .xlsx workbook, as text with tabs between the cells.

openpyxl needs eight seconds for a sheet at the size limit. calamine is quick, but it gives a cell such as #N/A as an
empty one, which would turn a broken weight into no weight.
"""

import codecs
import posixpath
import re
import zipfile
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import cache, cached_property, partial
from xml.etree.ElementTree import Element

from quboscope import limits
from quboscope.errors import InputError, LimitError
from quboscope.inputs.readers.folding import LETTERS, Folds, NotFoldable, Shape, fold
from quboscope.inputs.readers.safe_xml import xml_tree
from quboscope.inputs.readers.source import pick_instance

_CELLS = limits.Limit("The sheet", "cells", 4_000_000)  # empty ones cost no bytes, but they do cost time
_TEXT = r"[\w .+-]{1,64}+"
_ROW = Shape(
    r'<row r="\d+"[^<>]*+>(?:(?!</?row)<[^<>]*+>[^<>]*+)++</row>\s*',
    f" {LETTERS}",
    _TEXT,
    rf'(?<=<row r=")\d+|(?<= r="[A-Z])\d+|(?<=<[vt]>){_TEXT}(?=<)',
)
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}  # built in; ECMA-376, 18.8.30


def sheet_text(archive: zipfile.ZipFile, number: int) -> tuple[str, tuple[str, ...]]:
    """Also returns the titles of the sheets. Empty ones do not count."""
    try:
        book = _Workbook(archive)
        sheets = [sheet for sheet in book.sheets if re.search(r"<(\w+:)?(v|is)[\s>]", book.part(sheet[1]))]
        sheets = sheets or book.sheets
    except LimitError:
        raise
    except (InputError, KeyError, ValueError) as error:
        raise _damaged(error) from None
    xml = book.part(pick_instance(sheets, number)[1])
    try:
        try:
            text = book.text(*fold(xml, _ROW))
        except NotFoldable:
            text = book.text(xml, Folds())
    except LimitError:
        raise
    except (InputError, LookupError, ValueError) as error:
        raise _damaged(error) from None
    return text, tuple(title for title, _ in sheets)


def _damaged(error: Exception) -> InputError:
    cause = error if isinstance(error, InputError) else "One of its parts is missing or damaged."
    return InputError(f"This cannot be read as an .xlsx workbook. {cause}")


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        path = next((path for kind, path in self._links("").values() if kind == "officeDocument"), "")
        root, self._parts = xml_tree(self.part(path)), self._links(path)
        linked = [(sheet.get("name", ""), self._parts[_link_of(sheet)]) for sheet in root.iter("sheet")]
        self.sheets = [(title, path) for title, (kind, path) in linked if kind == "worksheet"]
        limits.Limit("The workbook", "sheets", len(archive.namelist())).check(len(self.sheets))
        if not self.sheets:
            raise InputError("It has no sheet.")
        from_1904 = any(settings.get("date1904") in ("1", "true") for settings in root.iter("workbookPr"))
        self._day_zero = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)

    def part(self, path: str) -> str:
        data = self._archive.read(path)
        return data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")

    def _links(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to."""
        folder, name = posixpath.split(path)
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in xml_tree(self.part(posixpath.join(folder, "_rels", f"{name}.rels")))
        }

    def _shared(self, kind: str) -> Element:
        path = next((path for other, path in self._parts.values() if other == kind), None)
        return xml_tree(self.part(path)) if path else Element(kind)

    @cached_property
    def _strings(self) -> list[str]:
        return list(map(_plain_text, self._shared("sharedStrings")))

    @cached_property
    def _date_styles(self) -> set[str]:
        styles = self._shared("styles")
        codes = {int(own.attrib["numFmtId"]): own.get("formatCode", "") for own in styles.iterfind("numFmts/numFmt")}
        letters = {key: re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].', "", code[:200]) for key, code in codes.items()}
        dates = _DATE_FORMATS - codes.keys() | {key for key, code in letters.items() if re.search("(?i)[dmyhs]", code)}
        return {str(k) for k, xf in enumerate(styles.iterfind("cellXfs/xf")) if int(xf.get("numFmtId", 0)) in dates}

    def text(self, xml: str, folds: Folds) -> str:
        lines: list[str] = []
        cells = 0
        for number, line in self._lines(xml, folds):
            gap = max(number - len(lines) - 1, 0)
            cells += gap + line.count("\t") + 2
            if cells > _CELLS.most:
                _CELLS.check(cells, at_least=True)
            lines += [*[""] * gap, line] if gap else [line]
        if not folds.all_used:
            raise NotFoldable("A stretch lies outside the rows.")
        return "\n".join(lines) + "\n"

    def _lines(self, xml: str, folds: Folds) -> Iterator[tuple[int, str]]:
        shown = cache(self._shown)
        for row in xml_tree(xml).iterfind("sheetData/row"):
            number, cells = row.get("r", "0"), _cells(row)
            if not folds.stands_in(number):
                yield int(number), "\t".join([shown(*cell) if cell else "" for cell in cells])
                continue
            raw = folds.unfold({"row": [number], **{str(k): [cell[2]] for k, cell in enumerate(cells) if cell}})
            blank = [""] * len(raw["row"])
            columns = [raw[str(k)].map(partial(self._shown, *c[:2])) if c else blank for k, c in enumerate(cells)]
            yield from zip(map(int, raw["row"]), map("\t".join, zip(*columns or [blank], strict=True)), strict=True)

    def _shown(self, kind: str, style: str, raw: str) -> str:
        """In quotes where a label could pass for a comment or a quotation."""
        if kind == "n":
            return self._date(float(raw)) if style in self._date_styles else raw if raw.isdigit() else str(float(raw))
        if kind == "b":
            return str(raw == "1")
        text = self._strings[int(raw)] if kind == "s" else raw
        text = " ".join(re.sub(r"_x(00[0-9A-Fa-f]{2})_", lambda code: chr(int(code[1], 16)), text).split())
        return '"' + text.replace('"', '""') + '"' if '"' in text or text.startswith(("#", "%", "//")) else text

    def _date(self, days: float) -> str:
        """Never the number behind it: a spreadsheet that took 1.5 for the first of May has lost the weight."""
        try:
            return str(self._day_zero + timedelta(seconds=round(days * 86_400)))
        except OverflowError:
            return '"#VALUE!"'


def _link_of(sheet: Element) -> str:
    return next((value for name, value in sheet.attrib.items() if name.endswith("}id")), "")


def _plain_text(string: Element) -> str:
    """Text may come in runs of different styles."""
    return string.findtext("t") or "".join(run.findtext("t", "") for run in string.findall("r"))


def _cells(row: Element) -> list[tuple[str, str, str] | None]:
    """The kind, the style and the stored value of each cell, up to the last that has a value."""
    cells: list[tuple[str, str, str] | None] = []
    column = 0
    for cell in row.findall("c"):
        letters = cell.get("r", "").rstrip("0123456789")
        column = _column(letters) if letters else column + 1
        raw = cell.findtext("v") or "".join(map(_plain_text, cell.findall("is")))
        if raw:
            cells += [None] * (column - len(cells))
            cells[column - 1] = cell.get("t", "n"), cell.get("s", "0"), raw
    return cells


@cache
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise InputError("A cell's address is damaged.")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))
