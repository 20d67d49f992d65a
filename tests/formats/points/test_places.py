"""TSPLIB and tables of places. Distances are worked out by hand from each rule's definition."""

import math

import pytest

from quboscope.errors import InputError
from quboscope.instances.layout import laid_out
from quboscope.instances.scaling import rescaled
from quboscope.views.drawing import drawing_view
from tests.formats.helpers import facts, graph_facts, outcome, read

TOWNS = "town,x,y\nA,0,0\nB,30,0\nC,30,40\nD,0,40\nE,15,60\n"


def tsplib(order, rule, body, kind="TSP"):
    return f"NAME : t\nTYPE : {kind}\nCOMMENT : a: b\nDIMENSION : {order}\nEDGE_WEIGHT_TYPE : {rule}\n{body}\nEOF\n"


@pytest.mark.parametrize(
    ("rule", "place", "distance"),
    [
        ("EUC_2D", "1.5 2", 3),
        ("EUC_2D", "1 1", 1),
        ("CEIL_2D", "1 1", 2),
        ("MAN_2D", "1.3 -2.3", 4),
        ("MAX_2D", "1.3 -2.6", 3),
        ("ATT", "10 0", 4),
        ("ATT", "30 10", 10),
        ("EUC_3D", "2 3 6", 7),
        ("GEO", "0 1.00", 112),  # a degree is 111.32 km
        ("GEO", "-0.57 0", 106),  # 57 minutes
    ],
)
def test_tsplib_rounds_by_its_own_rules(rule, place, distance):
    origin = " 0" * len(place.split())
    reading = read(tsplib(2, rule, f"NODE_COORD_SECTION\n1{origin}\n2 {place}"))
    assert graph_facts(reading.graph) == facts([(1, 2, distance)])


@pytest.mark.parametrize(
    ("layouts", "numbers"),
    [
        ("FULL_MATRIX", "9 0 2 3 0 9 4 5 2 4 9 6 3 5 6 9"),
        ("UPPER_ROW LOWER_COL", "0 2 3\n4 5 6"),
        ("LOWER_ROW UPPER_COL", "0 2 4 3\n5 6"),
        ("UPPER_DIAG_ROW LOWER_DIAG_COL", "0 0 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW UPPER_DIAG_COL", "0 0 0 2 4 0 3 5 6 0"),
    ],
)
def test_every_layout_of_a_matrix(layouts, numbers):
    for layout in layouts.split():
        reading = read(tsplib(4, "EXPLICIT", f"EDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{numbers}"))
        assert graph_facts(reading.graph) == facts([(1, 2, 0), (1, 3, 2), (1, 4, 3), (2, 3, 4), (2, 4, 5), (3, 4, 6)])


@pytest.mark.parametrize(
    "edges", ["EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n1 3\n-1", "ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n-1"]
)
def test_a_hamiltonian_cycle_instance(edges):
    reading = read(f"TYPE: HCP\nDIMENSION: 4\nEDGE_DATA_FORMAT: {edges}\nEOF")
    assert graph_facts(reading.graph) == facts([(1, 2), (1, 3)], [4])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (tsplib(3, "EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 1 1"), "promises 3 towns"),
        (tsplib(2, "EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 1 1\nFIXED_EDGES_SECTION\n1 2\n-1"), "FIXED_EDGES_SECTION"),
        (tsplib(2, "EUC_2D", "NODE_COORD_SECTION\n1 0 0\n2 1 1", "CVRP"), "CVRP"),
        (tsplib(2, "XRAY1", "NODE_COORD_SECTION\n1 0 0\n2 1 1"), "XRAY1"),
        (tsplib(5000, "EUC_2D", "NODE_COORD_SECTION"), "12,497,500 edges"),
        ("town,lat,lon\nA,120,5\nB,3,4", "Line 2: a latitude"),
        (TOWNS + "A,1,1", "already a place called “A”"),
        (TOWNS + "F,1,", "Line 7: a coordinate is missing"),
    ],
)
def test_refusals(text, cause):
    assert cause in outcome(text)


@pytest.mark.parametrize(
    "text",
    [TOWNS, TOWNS.replace(",", " ").partition("\n")[2], "Towns\nY (km);Name;X (km)\n0;A;0\n0;B;30,0\n40;C;30"],
)
def test_places_on_a_plane(text):
    reading = read(text, wanted="graph")
    assert [reading.graph.edge_weight[u, v] for u, v in ("AB", "BC", "AC")] == [30, 40, 50]
    assert reading.positions["C"] == (30, -40)


def test_places_on_the_globe_lie_together_across_the_date_line():
    reading = read("name,Latitude,Longitude\nWest,0,179 E\nEast,0,179° W\nPole,90,179\n")
    degree = math.pi * 6371.0088 / 180
    assert float(reading.graph.edge_weight["West", "East"]) == pytest.approx(2 * degree, abs=0.05)
    assert float(reading.graph.edge_weight["West", "Pole"]) == pytest.approx(90 * degree, abs=0.05)
    (west, level), (east, _), (_, top) = (reading.positions[name] for name in ("West", "East", "Pole"))
    assert 0 < east - west <= 2 and top < level


def test_edges_with_the_columns_x_and_y_stay_edges():
    assert graph_facts(read("x,y,weight\n1,2,5\n2,3,6\n3,4,1\n4,1,1", wanted="graph").graph)[1] == {1, 2, 3, 4}


def test_a_drawing_is_a_map_only_while_it_shows_the_distances():
    reading = read(TOWNS)
    positions = laid_out(reading.graph, rescaled(reading.positions))
    assert drawing_view(reading.graph, positions)["isMap"]
    assert not drawing_view(reading.graph, positions | {"A": positions["E"], "E": positions["A"]})["isMap"]


@pytest.mark.parametrize(("axis", "missing"), [("x", "y"), ("Y", "x"), ("Latitude", "longitude")])
def test_places_with_one_coordinate_are_not_taken_for_edges(axis, missing):
    with pytest.raises(InputError, match=f"no column is called {missing}"):
        read(f"town,{axis},population\nA,0,10\nB,30,20\nC,35,7\n")
