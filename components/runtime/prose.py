"""A lesson's text on the page: maths, bold, italics, code and lists, but never a link, a picture or HTML.

The text may come from anyone's link, so everything else is escaped.
"""

import re

import streamlit as st

from components.runtime.safe_text import JOINER, plain

_LONGEST_UNBROKEN = 40  # characters of a formula that is kept on one line
_PIECE = re.compile(
    r"""
      \\(?P<escaped>[$*`\\])
    | \$\$?(?P<maths>[^$`\s](?:[^$`]*[^$`\s])?)\$\$?(?!\d)
    | `(?P<code>[^`]+)`
    | \*\*(?P<bold>[^*\s](?:[^*]*[^*\s])?)\*\*
    | (?<![\w*])\*(?P<italic>[^*\s](?:[^*]*[^*\s])?)\*(?![\w*])
    """,
    re.VERBOSE,
)
_FENCE = re.compile(r"^[ \t]*```(\w*)[ \t]*\n(.*?)^[ \t]*```[ \t]*$", re.DOTALL | re.MULTILINE)
_BULLET = re.compile(r"^[ \t]*(?:[-*]|\d{1,2}\.)[ \t]+", re.MULTILINE)


def _words(text: str) -> str:
    """Like `plain`, but a space at either end stays."""
    before, after = " " if text[:1].isspace() else "", " " if text[-1:].isspace() else ""
    return f"{before}{plain(text)}{after}" if text.strip() else before


def _piece(found: re.Match[str]) -> str:
    text = found[found.lastgroup or 0]
    if found.lastgroup == "maths":
        # Spaces mean nothing in maths. These would spoil a link or a tag, were it ever taken for Markdown.
        maths = re.sub(r"([!\]<:@]|www)(?=.)", r"\1 ", text)
        return f"${{{maths}}}$" if len(maths) <= _LONGEST_UNBROKEN else f"${maths}$"
    if found.lastgroup == "code":
        return "`" + text.replace(":material", f":{JOINER}material") + "`"
    if found.lastgroup == "escaped":
        return plain(text)
    stars = "**" if found.lastgroup == "bold" else "*"
    return f"{stars}{inline(text)}{stars}"


def inline(text: str) -> str:
    """One line of Markdown."""
    text, parts, done = " ".join(text.split()), [], 0
    for found in _PIECE.finditer(text):
        parts += [_words(text[done : found.start()]) or (JOINER if done else ""), _piece(found)]
        done = found.end()
    return "".join([*parts, _words(text[done:])])


def paragraphs(text: str) -> str:
    """Markdown for a text that has no fenced code."""
    blocks = []
    for block in re.split(r"\n\s*\n", text):
        lead, *items = _BULLET.split(block)
        lines = [f"{mark.strip()} {inline(item)}" for mark, item in zip(_BULLET.findall(block), items, strict=True)]
        blocks += [inline(lead), "\n".join(lines)]
    return "\n\n".join(filter(None, blocks))


def prose(text: str) -> None:
    parts = _FENCE.split(text)
    for place in range(0, len(parts), 3):
        if markdown := paragraphs(parts[place]):
            st.markdown(markdown)
        if place + 2 < len(parts):
            st.code(parts[place + 2], language=parts[place + 1] or None)
