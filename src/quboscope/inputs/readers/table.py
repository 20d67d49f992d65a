"""Rows and cells from text, however a person or a spreadsheet separated them."""

import csv
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from quboscope import limits
from quboscope.errors import InputError
from quboscope.numeric import Number, is_number, to_number

_QUOTED = re.compile(r'"(?:[^"]|"")*"|\{.*\}')
_WORD = re.compile(r'"((?:[^"]|"")*)"|(\{.*\}|\S+)')
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}([{mark} '’\u202f]\d{{3}})+(?!\d)") for mark in ",."}
_DECIMAL_COMMA = re.compile(r"[+−-]?[\d. ]*\d,\d+([eE][+-]?\d+)?")
_MOST_LINES = 2 * limits.EDGES.most + limits.VERTICES.most + 1000  # every edge both ways
_MOST_QUBO_LINES = 3_000_000


@dataclass
class Table:
    """`lines[k]` is the line that `rows[k]` came from. Rows have no empty cells at their end."""

    rows: list[list[str]]
    lines: list[int]
    comments: list[str]
    delimiter: str
    notes: list[str] = field(default_factory=list)

    @cached_property
    def _comma_is_decimal(self) -> bool:
        with_comma = [cell for row in self.rows for cell in row if "," in cell and _DECIMAL_COMMA.fullmatch(cell)]
        if any(not _GROUPED[","].fullmatch(cell) for cell in with_comma):
            return True
        decimal = bool(with_comma) and self.delimiter == ";"
        if with_comma:
            meaning = "a decimal mark" if decimal else "a thousands separator"
            self.notes.append(f"The comma in {with_comma[0]} is read as {meaning}.")
        return decimal

    def plain(self, cell: str) -> str:
        """A number without thousands separators, and with a decimal point."""
        if not cell or cell.isdigit() or cell[-1].isalpha():
            return cell
        cell = cell.replace("−", "-").removeprefix("'")
        decimal_comma = ("," in cell or "." in cell) and self._comma_is_decimal
        if grouped := _GROUPED["." if decimal_comma else ","].match(cell):
            cell = re.sub(r"[^\d+-]", "", grouped[0]) + cell[grouped.end() :]
        return cell.replace(",", ".") if decimal_comma else cell

    def is_numeric(self, cell: str) -> bool:
        return is_number(self.plain(cell))

    def all_numeric(self, rows: Iterable[list[str]]) -> bool:
        """Judged by the first rows, so that a bad cell further down is named by the reader."""
        return all(self.is_numeric(cell) for row in islice(rows, 30) for cell in row[:200] if cell)

    def number(self, cell: str, place: int, what: str) -> Number:
        if len(cell) < 12 and cell.isdigit() and cell.isascii():
            return int(cell)
        plain = self.plain(cell)
        return to_number(plain if is_number(plain) else cell, f"Line {self.lines[place]:,}: {what}")

    def error(self, place: int, cause: str) -> InputError:
        return InputError(f"Line {self.lines[place]:,}: {cause}.")

    def stated(self, name: str) -> str | None:
        """The value of a comment such as `# offset=3`."""
        return stated_in(self.comments, name)


def stated_in(comments: Iterable[str], name: str) -> str | None:
    found = (re.search(rf"^\W*{name}\s*[=:]\s*([^\s,;]+)", comment, re.IGNORECASE) for comment in comments)
    return next((match[1] for match in found if match), None)


def header_key(cell: str) -> str:
    """`Weight (kg)`, `WEIGHT` and ` weight ` are one name."""
    return re.sub(r"\(.*?\)|\[.*?\]|[\W_]", "", cell[:100].casefold())


def unguarded(cell: str) -> str:
    """Undoes the apostrophe that keeps a spreadsheet from running a label as a formula."""
    return cell[1:] if re.match(r"'+[=+@#%-]", cell) else cell


def parse_table(text: str, wanted: str = "") -> Table:
    if re.match(r"\s*\[\s*[\[\d-]", text):  # a list, or a list of lists, as JSON, Python or numpy prints it
        text = re.sub(r"[\[\],]", " ", re.sub(r"\]\s*,?\s*\[", "\n", " ".join(text.split())))
    breaks = text.count("\n")
    if breaks > _MOST_LINES:
        filled = breaks - text.count("\n\n") * 2
        if wanted == "qubo" or "vartype" in text[:200]:
            limits.Limit("The file", "lines", _MOST_QUBO_LINES).check(breaks)
        elif filled > _MOST_LINES:
            limits.EDGES.check(filled)
        else:
            text = re.sub(r"\n\n+", "\n", text)
    lines = text.split("\n")
    declared = re.fullmatch(r'"?sep=(.)"?[\s;,]*', lines[0])
    if declared:
        lines[0] = ""
    comments = []
    if "#" in text or "%" in text or "//" in text:
        for place, line in enumerate(lines):
            if line.lstrip().startswith(("#", "%", "//")):
                comments.append(line.strip().lstrip("#%/ "))
                lines[place] = ""
    delimiter = declared[1] if declared else _delimiter(lines, wanted)
    if delimiter == " ":
        plain = not any(sign in text for sign in '"{#')
        cells = map(str.split if plain else split_words, lines)
    elif '"' in text:
        cells = (_quoted_cells(line, delimiter, number) for number, line in enumerate(lines, 1))  # type: ignore[assignment]
    else:
        padded = " " in text or ("\t" in text and delimiter != "\t")
        cells = ([c.strip() for c in line.split(delimiter)] if padded else line.split(delimiter) for line in lines)  # type: ignore[assignment]
    rows, numbers = [], []
    for number, row in enumerate(cells, 1):
        while row and not row[-1]:
            row.pop()
        if row:
            rows.append(row)
            numbers.append(number)
    while rows and not any(row[0] for row in rows):
        rows = [row[1:] for row in rows]
    return Table(rows, numbers, comments, delimiter)


def split_words(line: str) -> list[str]:
    words = []
    for quoted, bare in _WORD.findall(line):
        if bare.startswith("#"):
            break
        words.append(bare or quoted.replace('""', '"'))
    return words


def _quoted_cells(line: str, delimiter: str, number: int) -> list[str]:
    try:
        return [cell.strip() for row in csv.reader([line], delimiter=delimiter, skipinitialspace=True) for cell in row]
    except csv.Error as error:
        raise InputError(f"Line {number:,}: {error}.") from None


def _delimiter(lines: list[str], wanted: str) -> str:
    filled = list(islice((line for line in lines if line.strip()), 60))
    sample = [_QUOTED.sub("x", line[:5000]).split(" #")[0].strip(" ") for line in filled]
    divided = [line for line in sample if re.search(r"[\s,;|]", line)]
    for sign in "\t;,|":
        having = [line for line in divided if sign in line]
        if not having or (len(having) * 2 < len(divided) and sign not in sample[-1]):
            continue
        if sign == "\t" and any(re.search(r"[,;]\t|\t[,;]", line) for line in having):
            continue
        if sign == "\t" and any(re.fullmatch(r"[\d.\s+-]*\d +[\d-][\d.\s+-]*", line) for line in divided):
            return " "
        if sign == ",":
            tails = [line.split() for line in having]
            if all(len(w) > 1 and _DECIMAL_COMMA.fullmatch(w[-1]) and "," not in w[0] for w in tails):
                return " "  # decimal commas in a table that spaces divide
            lone_values = wanted in ("numbers", "bins") and len(sample) > 1
            if lone_values and "," not in sample[0] + "".join(l for l in having if not _DECIMAL_COMMA.fullmatch(l)):
                return ";"  # one column with decimal commas
        return sign
    return " "
