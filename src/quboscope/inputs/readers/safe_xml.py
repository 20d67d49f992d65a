"""XML that is checked to be sound and to declare no entities."""

import re
from xml.etree import ElementTree
from xml.parsers import expat

from quboscope import limits
from quboscope.errors import InputError


def from_the_root(text: str) -> str:
    """The text without what comes before its root element."""
    data, parser, starts = _undeclared(text).encode(), expat.ParserCreate("utf-8", "}"), []

    def meet_the_root(*_: object) -> None:
        starts.append(parser.CurrentByteIndex)
        parser.StartElementHandler = None

    def refuse_an_entity(*_: object) -> None:
        most = f"{limits.FILE_BYTES.most:,} bytes"
        raise InputError(f"The file declares XML entities, which could expand past the limit of {most}.")

    def refuse_a_reference(name: str, _: object) -> None:
        raise expat.ExpatError(f"undefined entity &{name};: line {parser.CurrentLineNumber}")

    parser.StartElementHandler, parser.EntityDeclHandler = meet_the_root, refuse_an_entity
    parser.SkippedEntityHandler = refuse_a_reference
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise InputError(f"The XML is damaged: {error}.") from None
    return data[starts[0] :].decode()


def xml_tree(text: str) -> ElementTree.Element:
    """Without namespaces."""
    from_the_root(text)
    root = ElementTree.fromstring(_undeclared(text))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def _undeclared(text: str) -> str:
    """The text is decoded already, and a pasted one may have blank lines above its declaration."""
    return re.sub(r"<\?xml[^>]*>", "", text[:10_000], count=1) + text[10_000:]
