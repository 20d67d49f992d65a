"""An excerpt of a large file that could not be folded, to find soon whether it has too many vertices.

Leaving out edges adds no vertex, so if the format's own parser refuses the excerpt, then the file is past the limit.
"""

import re
from itertools import chain, filterfalse

from quboscope import limits
from quboscope.inputs.readers.folding import HEAD, Shape, alphabet_of

_SHORTEST = 1_000_000  # characters; less is soon read
_RUN = 20  # records that are looked at together
_MOST_WORDS = 150_000


def thinned(text: str, shape: Shape) -> str | None:
    """Without the records that name no new vertex. None if the records seem to be within the limit."""
    if not shape.ends or len(text) < _SHORTEST:
        return None
    record, ends = re.compile(shape.record, re.MULTILINE), re.compile(shape.ends, alphabet_of(text))
    seen, familiar = set[str](), set[str]()

    def is_new(part: str) -> bool:
        before = len(seen)
        seen.update(chain.from_iterable(ends.findall(part)))
        return len(seen) > before

    def is_known(part: str) -> bool:
        """Splitting is far faster than `ends`. A bare word may be a weight first, so it must be met as a vertex."""
        if familiar.issuperset(words := part.split()):
            return True
        named = list(chain.from_iterable(ends.findall(part)))
        familiar.update(named, filterfalse(str.isalnum, words) if len(familiar) < _MOST_WORDS else ())
        return seen.issuperset(named)

    def kept(run: re.Match[str]) -> str:
        if run.start() < HEAD:  # it decides how the rest is read
            is_new(run[0])
            return run[0]
        if len(seen) > 2 * limits.VERTICES.most or is_known(run[0]):
            return ""
        return "".join(one[0] for one in record.finditer(run[0]) if is_new(one[0]))

    excerpt = re.sub(f"(?:{shape.record}){{1,{_RUN}}}+", kept, text, flags=re.MULTILINE)
    return excerpt if len(seen) > limits.VERTICES.most else None
