"""The elements of an XML text as columns. expat checks the text; ElementTree's objects take three times as long."""

import html
import re
from xml.etree.ElementTree import tostring

import numpy as np

from quboscope.errors import InputError
from quboscope.inputs.column import Column, Mask, Places
from quboscope.inputs.readers.outline import DEEPEST, NONE, TOO_DEEP, Outline, last_of_each
from quboscope.inputs.readers.safe_xml import from_the_root, xml_tree
from quboscope.inputs.readers.spans import BLANKS, Bytes, Spans, among, outermost

_ASIDES = re.compile(r"<(?:!--.*?-->|\?.*?\?>|!\[CDATA\[(.*?)\]\]>)", re.DOTALL)
_REFERENCE = re.compile(r"&(?:#x(\w+)|#(\d+)|(lt|gt|amp|quot|apos));")
_NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}
_BEFORE_A_VALUE = among(BLANKS + "=")
_SLASH = ord("/")


class Elements:
    """Names have no namespace, and those of attributes are in lower case. The root is element 0."""

    def __init__(self, xml: str) -> None:
        self._text = text = Bytes(_tags_and_text(xml))
        opens = text.find("<")
        values, tag_of = _quoted(text, opens)
        closes = text.find(">")
        if len(closes) > len(opens):
            closes = Spans.closed(opens, closes[~values.cover(closes)], width=0).stops
        in_a_tag = values.starts < closes[tag_of]
        values, tag_of = values[in_a_tag], tag_of[in_a_tag]
        is_start, is_empty = text.codes[opens + 1] != _SLASH, text.codes[closes - 1] == _SLASH
        steps = np.where(is_start, ~is_empty, -1)
        depths = (steps.cumsum() - steps)[is_start]
        if depths.max() > DEEPEST:
            raise InputError(TOO_DEEP)
        # What stands before a value is its attribute's name, after the element's if it is the first.
        is_first = np.diff(tag_of, prepend=NONE) > 0
        before = text.column(Spans(np.where(is_first, opens[tag_of], np.roll(values.stops, 1)), values.starts))
        is_bare = is_start.copy()
        is_bare[tag_of] = False
        heads = Column.joined([before.only(is_first), text.column(Spans(opens, closes)[is_bare])])
        order = np.argsort(np.append(tag_of[is_first], np.flatnonzero(is_bare)), kind="stable")
        self.outline = Outline(Column(heads.values, heads.codes[order]).map(_element_name), depths)
        self._attributes = before.map(lambda head: head.replace("=", " ").split()[-1].lower())
        self._values, self._owners = Spans(values.starts + 1, values.stops - 1), (is_start.cumsum() - 1)[tag_of]
        self._contents = Spans(closes + 1, np.where(is_empty, closes + 1, np.roll(opens, -1)))[is_start]

    def attribute(self, elements: Places, name: str, before: Mask | None = None) -> Column[str | None]:
        """None where it is missing, or the element is NONE. The signs marked in `before` are cut from its end."""
        if name not in self._attributes.values:
            return Column.runs([None], [len(elements)])
        named = np.flatnonzero(self._attributes.where(name.__eq__))
        found = last_of_each(named, self._owners[named], len(self._contents) + 1)[elements]
        spans = self._values[found[found != NONE]]
        if before is not None:
            spans = Spans(spans.starts, self._text.skipping(before, spans.stops - 1, -1) + 1)
        return _resolved(self._text.column(spans), blanks="\t\n").spread(found != NONE)

    def text(self, elements: Places) -> Column[str | None]:
        """Up to the first child. None where the element is NONE."""
        return _resolved(self._text.column(self._contents[elements[elements != NONE]])).spread(elements != NONE)


def _tags_and_text(xml: str) -> str:
    body = from_the_root(xml)
    if "<!ATTLIST" in xml[: len(xml) - len(body)]:  # it may give attributes a default
        return tostring(xml_tree(xml), encoding="unicode")
    body = _ASIDES.sub(lambda aside: html.escape(aside[1] or ""), body) if "!" in body or "?" in body else body
    return body.replace("\r\n", "\n").replace("\r", "\n")


def _quoted(text: Bytes, opens: Places) -> tuple[Spans, Places]:
    """What may be an attribute's value, and the last tag that opened before it. No value has a “<”."""
    sorts = []
    for quotes in map(text.find, "\"'"):
        opening = np.flatnonzero(_BEFORE_A_VALUE[text.codes[quotes[:-1] - 1]])
        spans = Spans(quotes[opening], quotes[opening + 1] + 1)
        sorts.append(spans[spans.stops <= opens[np.searchsorted(opens, spans.starts)]])
    values = outermost(*sorts)[0]
    return values, np.searchsorted(opens, values.starts) - 1


def _element_name(head: str) -> str:
    return head[1:].replace("/", " ").split()[0].rpartition(":")[2]


def _resolved(texts: Column[str], blanks: str = "") -> Column[str]:
    """Character references become characters, and each of the blanks a space."""

    def character(match: re.Match[str]) -> str:
        return _NAMED[match[3]] if match[3] else chr(int(match[1], 16) if match[1] else int(match[2].lstrip("0")))

    if not any(map("".join(texts.values).__contains__, f"&{blanks}")):
        return texts
    spaces = str.maketrans(dict.fromkeys(blanks, " "))
    return texts.map(lambda text: _REFERENCE.sub(character, text.translate(spaces)))
