"""Reads a formulation's TOML, after refusing what would cost `tomllib` too much."""

import re
import tomllib
from typing import Any

from quboscope import limits
from quboscope.errors import FormulaError
from quboscope.language.syntax import check_characters, check_length

# A string that is never closed runs on to the end, so that no text is scanned twice. `tomllib` then refuses it.
_TOKEN = re.compile(
    r"""
      \#[^\n]*
    | "{3} (?:[^\\]|\\.?)*? (?:"{3,5}|\Z)
    | '{3} .*? (?:'{3,5}|\Z)
    | " (?:[^"\\\n]|\\.)* "?
    | ' [^'\n]* '?
    | (?P<word> [\w-]+ )
    | (?P<sign> [][{}.,=\n] )
    """,
    re.DOTALL | re.VERBOSE,
)


def read_toml(text: str) -> dict[str, Any]:
    check_characters(text)
    limits.FORMULA_BYTES.check(len(text.encode()))
    _check_shape(text)
    try:
        return tomllib.loads(text.removeprefix("\ufeff"))
    except ValueError as error:
        place = re.search(r"at line (\d+)", str(error))
        lines = text.split("\n")
        line = int(place[1]) if place else len(lines)
        raise FormulaError(_in_plain_words(re.sub(r" \(at .*\)", "", str(error)), lines[line - 1]), line=line) from None


def _in_plain_words(cause: str, line: str) -> str:
    """What the usual slips look like to `tomllib` says little to the person who made them."""
    if re.search(r"^[^\"'#]*[“”„‘’]|[”’]\s*[,}]?\s*$", line):
        return 'this line has a curly quote. Use straight ones, as in name = "text".'
    if "Unescaped" in cause or "Invalid hex" in cause:
        return "between double quotes, a backslash must be doubled. Or put the text between single quotes."
    if line.replace('\\"', "").count('"') % 2 or "Unterminated string" in cause:
        return "a quote is missing: every text needs one at its start and one at its end."
    if re.search(r"=\s*[^\s\"'{\[]", line) and '"' not in line and not cause.startswith("Cannot"):
        return 'the text after = needs quotes around it, as in name = "text".'
    if cause.startswith("Cannot"):
        return "this key or table is given twice."
    return f"this is not valid TOML: {cause}."


def _check_shape(text: str) -> None:
    """Bounds the nesting, the parts of a dotted key, and the length of a number in any base.

    `tomllib` recurses on brackets, takes memory as the square of a key's parts, and reads integers that Python cannot
    print.
    """
    line, depth, parts = 1, 0, 1
    for token in _TOKEN.finditer(text):
        sign = token["sign"]
        if token["word"]:
            check_length(token["word"], "number or key", line=line)
        elif sign == ".":
            parts += 1
        elif sign:
            parts = 1
            depth += (sign in "[{") - (sign in "]}")
        if parts > limits.FORMULA_NESTING:
            cause = f"a key has more than {limits.FORMULA_NESTING} dotted parts, which is the limit."
            raise FormulaError(cause, line=line)
        if depth > limits.FORMULA_NESTING:
            cause = f"brackets are nested more than {limits.FORMULA_NESTING} deep, which is the limit."
            raise FormulaError(cause, line=line)
        line += token[0].count("\n")
