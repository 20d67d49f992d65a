"""Lists and dictionaries as JSON, Python, numpy or MATLAB write them. They are parsed as data; nothing is run."""

import json
import re
from typing import Any

from quboscope import limits
from quboscope.errors import InputError
from quboscope.formats.tables.edge_names import EDGE_WEIGHT_KEYS
from quboscope.instances.labels import to_label

_OPENING = re.compile(r"\s*(\w+\s*=\s*)?([\w.]+(?=\(\[))?[\[({]")
_TOKEN = re.compile(r"""'[^'\n]*'|"[^"\n]*"|dtype=\w+|[\[\](){}:;]|[^\s,:;\[\](){}]+\(?""")
_TUPLE_LABELS = re.compile(r"\s*\([^()\n]*\)[ \t]+\([^()\n]*\)([ \t]+[^\s(][^\n]*|[ \t]*\n\s*\([^()\n]*\)[ \t]+\()")
_JSON_LINES = re.compile(r'\s*\{ ?"[^\n]{1,5000}\}[ \t]*\n\s*\{')
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_CONSTANTS = {"None": None, "True": True, "False": False, "null": None, "true": True, "false": False}
_BRACKETS = limits.Limit("The list", "brackets", 3_000_000)
_DEEPEST = 8


def load_json(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno:,}: the JSON is damaged ({error.msg.removesuffix(' at')}).") from None
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deep, or has a number that is too long.") from None


def load_literal(text: str) -> Any:
    """None if the text is no list or dictionary. One that starts as JSON does must be sound."""
    if comments := re.match(r"(\s*//.*)+", text):
        text = "\n" * comments[0].count("\n") + text[comments.end() :]
    opening = _OPENING.match(text)
    if opening is None or _TUPLE_LABELS.match(text):  # the second is an edge list whose labels are tuples
        return None
    try:
        return load_json(_as_one_list(text))
    except InputError:
        looks_like_json = re.match(r'\s*(\[\s*)?\{\s*("|$)', text)
        if looks_like_json and not re.search(r"\b(True|False|None)\b|'", text):
            raise
        found = loose_literal(text[opening.end(1) if opening[1] else 0 :])
        if found is None and (looks_like_json or re.match(r"\s*\[\s*[\[(\d-]", text)):
            raise
        return found


def _as_one_list(text: str) -> str:
    """JSON lines, line for line, so that a refusal still names the right one."""
    return "[" + re.sub(r"\}(?=[ \t]*\n\s*\{)", "},", text.rstrip()) + "]" if _JSON_LINES.match(text) else text


def loose_literal(text: str) -> Any:
    """Python's, numpy's or MATLAB's notation, with numbers left as text. None if the brackets do not match.

    Commas are optional, as in numpy's print, and a call such as array(…) or np.int64(…) stands for its argument.
    `ast.literal_eval` takes neither, and its syntax tree of a file at the size limit would fill gigabytes.
    """
    _BRACKETS.check(sum(map(text.count, _CLOSERS)))
    has_keys = ":" in text
    stack: list[tuple[str, list[Any]]] = [("", [])]
    for match in _TOKEN.finditer(text):
        token, (opener, entries) = match[0], stack[-1]
        if token[-1] in _CLOSERS:
            stack.append((token, []))
            if len(stack) > _DEEPEST:
                return None
        elif token in _CLOSERS.values():
            if not opener or _CLOSERS[opener[-1]] != token:
                return None
            stack.pop()
            if len(opener) > 1 and entries:
                stack[-1][1].append(entries[0])
            elif opener == "{" and not entries and has_keys and len(stack) > 1:
                stack[-1][1].append({})
            else:
                stack[-1][1].append(_group(entries, is_outermost=len(stack) == 1))
        elif opener and token in _CONSTANTS:
            entries.append(_CONSTANTS[token])
        elif opener and token in ":;":
            entries.append(_Sign(token))
        elif opener and not token.startswith("dtype="):
            entries.append(token[1:-1] if token[0] in "'\"" else token)
        elif not opener and token != ";":
            return None
    top = stack[0][1]
    return None if len(stack) > 1 or not top else top[0] if len(top) == 1 else top


class _Sign(str):
    """A colon or semicolon outside quotes."""


def _group(entries: list[Any], is_outermost: bool) -> Any:
    """A dictionary if colons part the entries, rows if semicolons do, and else a list.

    A whole text {(u, v): w, …} is the rows u, v, w, so that a pair which repeats is not lost.
    """
    signs = {entry for entry in entries if type(entry) is _Sign}
    if signs == {":"} and len(entries) % 3 == 0:
        pairs = list(zip(entries[::3], entries[2::3], strict=True))
        if is_outermost and all(isinstance(key, list) and not isinstance(value, list | dict) for key, value in pairs):
            return [[*key, value] for key, value in pairs]
        return {tuple(map(cell_text, key)) if isinstance(key, list) else cell_text(key): value for key, value in pairs}
    if signs == {";"}:
        ends = [place for place, entry in enumerate(entries) if type(entry) is _Sign]
        return [entries[start + 1 : stop] for start, stop in zip([-1, *ends], [*ends, len(entries)], strict=True)]
    return entries


def cell_text(value: Any) -> str:
    if isinstance(value, dict):  # networkx's attributes of an edge
        return next((cell_text(value[key]) for key in EDGE_WEIGHT_KEYS if key in value), "")
    return "" if value is None or value == [] else str(to_label(value) if isinstance(value, list) else value)
