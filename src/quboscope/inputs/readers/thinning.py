"""An excerpt of a large file that could not be folded, to find soon whether it has too many vertices.

Leaving out edges adds no vertex, so if the format's own parser refuses the excerpt, then the file is past the limit.
"""

import re
from itertools import chain

from quboscope import limits
from quboscope.inputs.readers.folding import HEAD, Shape

_SHORTEST = 1_000_000  # characters; less is soon read
_RUN = 20  # records that are looked at together


def thinned(text: str, shape: Shape) -> str | None:
    """Without the records that name no new vertex. None if the records seem to be within the limit."""
    if not shape.ends or len(text) < _SHORTEST:
        return None
    record, ends, seen = re.compile(shape.record, re.MULTILINE), re.compile(shape.ends), set[str]()

    def is_new(part: str) -> bool:
        before = len(seen)
        seen.update(chain.from_iterable(ends.findall(part)))
        return len(seen) > before

    def kept(run: re.Match[str]) -> str:
        if run.start() < HEAD:  # it decides how the rest is read
            is_new(run[0])
            return run[0]
        if len(seen) > 2 * limits.VERTICES.most or seen.issuperset(chain.from_iterable(ends.findall(run[0]))):
            return ""
        return "".join(one[0] for one in record.finditer(run[0]) if is_new(one[0]))

    excerpt = re.sub(f"(?:{shape.record}){{1,{_RUN}}}+", kept, text, flags=re.MULTILINE)
    return excerpt if len(seen) > limits.VERTICES.most else None
