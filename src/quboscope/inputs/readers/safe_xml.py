"""XML that is checked to be sound and to declare no entities."""

import re
from xml.etree import ElementTree
from xml.parsers import expat

from quboscope import limits
from quboscope.errors import InputError

_DECLARATION = re.compile(rb"<\?xml[^>]*>")


def checked_xml(text: str) -> tuple[bytes, int]:
    """As UTF-8, and where its root element starts."""
    # The text is decoded already, and a pasted one may have blank lines above its declaration.
    data, starts = text.encode(), []
    if declaration := _DECLARATION.search(data, 0, 10_000):
        data = data.replace(declaration[0], b"", 1)
    parser = expat.ParserCreate("utf-8", "}")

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
    return data, starts[0]


def xml_tree(text: str) -> ElementTree.Element:
    """Without namespaces."""
    root = ElementTree.fromstring(checked_xml(text)[0])
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root
