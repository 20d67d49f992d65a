"""Labels cut to fit an axis, such that different ones still look different."""

from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from quboscope.views.figures.labels import shortened

_FAMILY = 2  # characters that stay in front, such as "x["


def shortened_apart(labels: Sequence[str], most: int) -> list[str]:
    """Each loses its end. Those that then look alike lose their middle, or what they share, or else get a number."""
    alike: dict[str, list[str]] = {}
    for label in labels:
        alike.setdefault(shortened(label, most), []).append(label)
    cut: dict[str, str] = {}
    for text, group in alike.items():
        cut.update(zip(group, _apart(group, most) if len(group) > 1 else [text], strict=True))
    uses = Counter(cut.values())
    return [
        cut[label] if uses[cut[label]] == 1 else shortened(label, most - len(f"#{number}")) + f"#{number}"
        for number, label in enumerate(labels, 1)
    ]


def _apart(group: list[str], most: int) -> list[str]:
    texts = [_without_middle(label, most) for label in group]
    if len(set(texts)) == len(texts):
        return texts
    shared = takewhile(lambda letters: len(set(letters)) == 1, zip(*group, strict=False))
    start = max(len(list(shared)) - 1, _FAMILY)
    return [f"{label[:_FAMILY]}…{_without_middle(label[start:], most - _FAMILY - 1)}" for label in group]


def _without_middle(label: str, most: int) -> str:
    if len(label) <= most:
        return label
    tail = most // 2
    return f"{label[: most - tail - 1]}…{label[-tail:]}"
