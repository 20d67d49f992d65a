"""XML as a tree, without namespaces and without entities."""

import re
from xml.etree import ElementTree

import defusedxml.ElementTree

from quboscope import limits
from quboscope.errors import InputError


def xml_tree(text: str) -> ElementTree.Element:
    # defusedxml takes three times as long, and only a text that declares an entity needs it.
    parse = defusedxml.ElementTree.fromstring if "<!ENTITY" in text else ElementTree.fromstring
    try:
        root: ElementTree.Element = parse(re.sub(r"<\?xml[^>]*>", "", text, count=1))
    except defusedxml.DefusedXmlException:
        most = f"{limits.FILE_BYTES.most:,} bytes"
        raise InputError(f"The file declares XML entities, which could expand past the limit of {most}.") from None
    except ElementTree.ParseError as error:
        raise InputError(f"The XML is damaged: {error}.") from None
    bare = {tag: tag.rpartition("}")[2] for tag in {element.tag for element in root.iter()}}
    for element in root.iter():
        element.tag = bare[element.tag]
    return root
