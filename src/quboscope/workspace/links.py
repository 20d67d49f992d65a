"""A workspace as the parameter of a link: its JSON, compressed."""

import base64
import json
import re
import zlib
from dataclasses import replace
from itertools import groupby

from quboscope import limits
from quboscope.errors import InputError
from quboscope.workspace import Workspace
from quboscope.workspace.handover import handed_over, is_token
from quboscope.workspace.saved_data import entries_in, large_inputs, to_data
from quboscope.workspace.saved_files import from_file

LONGEST_LINK = 16_000  # browsers and Streamlit take more, but mail programs and chat tools cut longer ones
_MOST_ENTRIES_IN_A_LINK = 20_000
_MOST_VERTICES_IN_A_LINK = 6000
_MOST_CELLS_IN_A_LINK = 150_000


def _cells(workspace: Workspace) -> int:
    lists = [part for part in large_inputs(workspace) if isinstance(part, list)]
    return sum(len(entry) if isinstance(entry, list) else 1 for part in lists for entry in part)


def _is_far_too_large_for_a_link(workspace: Workspace) -> bool:
    return (
        entries_in(workspace) > _MOST_ENTRIES_IN_A_LINK
        or len(workspace.graph.vertices) > _MOST_VERTICES_IN_A_LINK
        or _cells(workspace) > _MOST_CELLS_IN_A_LINK
    )


def to_link(workspace: Workspace, longest: int = LONGEST_LINK) -> str | None:
    """The value of the link's `w` parameter, or None if the workspace is too large for a link.

    Texts that were set aside, then the input from before a hunt, and then the chains give way to make it fit.
    """
    lighter = replace(workspace, set_aside=())
    lightest = replace(lighter, before_hunt=None)
    for attempt, _ in groupby([workspace, lighter, lightest, lightest.with_on_show(chains=None)]):
        if _is_far_too_large_for_a_link(attempt):
            continue
        if code := packed(json.dumps(to_data(attempt), separators=(",", ":")), longest):
            return code
    return None


def from_link(code: str) -> Workspace:
    return handed_over(code) if is_token(code) else from_file(unpacked(code, limits.FILE_BYTES, "workspace"))


def code_in(link: str) -> str:
    """The workspace's part of a whole address. That part alone is returned as it is."""
    link = "".join(link.split())
    if found := re.search(r"[?&]w=([^&#]*)", link):
        return found[1]
    if "/" in link:
        raise InputError("This address holds no workspace. Change something on the page, and copy it again.")
    return link


def packed(text: str, longest: int = LONGEST_LINK) -> str | None:
    """A text as the value of a link's parameter, or None if that would be too long."""
    data, packer, result = text.encode(), zlib.compressobj(9), b""
    for start in range(0, len(data), longest):  # in pieces, since packing all of a long one takes seconds
        result += packer.compress(data[start : start + longest])
        if len(result) > longest:
            return None
    code = base64.urlsafe_b64encode(result + packer.flush()).decode().rstrip("=")
    return code if len(code) <= longest else None


def unpacked(code: str, limit: limits.Limit, what: str) -> str:
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(code + "==="), limit.most + 1)
    except (ValueError, zlib.error):
        data = b""
    limit.check(len(data), at_least=True)
    if not inflater.eof:
        raise InputError(f"The link is damaged or cut off. Ask for it again, or for the {what} as a file.")
    return data.decode(errors="replace")
