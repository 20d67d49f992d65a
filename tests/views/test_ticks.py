import pytest

from quboscope.views.ticks import shortened_apart

TOWN = "Saint-Étienne du Rouvray"


@pytest.mark.parametrize(
    "labels",
    [
        [f"x[{TOWN},{stop}]" for stop in range(12)],
        [f"x[{TOWN} {side} station,{stop}]" for side in ("north", "south") for stop in range(3)],
        [f"x[{TOWN} {a} {TOWN} {b} {TOWN}]" for a in "ab" for b in "ab"],
        [TOWN, TOWN + "s", TOWN[:13] + "…", TOWN[:14]],
    ],
)
def test_different_labels_look_different(labels):
    cut = shortened_apart(labels, 14)
    assert len(set(cut)) == len(labels)
    assert max(map(len, cut)) <= 14


def test_a_label_keeps_what_tells_it_from_the_others():
    labels = ["x[a]", "x[Palmerston North]", f"x[{TOWN} north]", f"x[{TOWN} south]"]
    assert shortened_apart(labels, 14) == ["x[a]", "x[Palmerston …", "x[Sain… north]", "x[Sain… south]"]
