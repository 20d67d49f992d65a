"""Whichever way pandas writes or prints a table, it reads as the table that it was."""

import io
import json
import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from quboscope.errors import InputError
from quboscope.formats import open_source
from tests.formats.helpers import facts, graph_facts, read

LABELS = {
    "from zero": list(range(110)),
    "with gaps": [3 * k + 2 for k in range(110)],
    "with spaces": ["La Chaux", "Le Locle", "Zürich", *(f"St. {k} Nord" for k in range(257))],
}
WRITERS = {
    **{
        f"JSON {o}": lambda frame, o=o: frame.to_json(orient=o)
        for o in ("split", "records", "index", "columns", "table")
    },
    **{
        f"dictionary {o}": lambda frame, o=o: repr(frame.to_dict(o))
        for o in ("dict", "list", "split", "tight", "records", "index")
    },
    "JSON lines": lambda frame: frame.to_json(orient="records", lines=True),
    "CSV without the index": lambda frame: frame.to_csv(index=False),
    "CSV with spaces": lambda frame: frame.to_csv(sep=" "),
    "CSV, saved twice": lambda frame: pd.read_csv(io.StringIO(frame.to_csv())).to_csv(),
    "printed": lambda frame: frame.to_string(),
    "printed with a named index": lambda frame: frame.rename_axis("id").to_string(),
}


def weighted_edges(labels, order):
    draw = random.Random(order)
    names = draw.sample(LABELS[labels][:order], order)
    pairs = [*pairwise(names), (names[0], names[-1]), *[(names[0], names[2])] * (order > 3)]
    return [(u, v, draw.randint(4, 19) / 2) for u, v in pairs]


def edge_frame(edges, names=("source", "target", "weight")):
    return pd.DataFrame(edges, columns=names)


def matrix_frame(edges, kind=nx.Graph):
    return nx.to_pandas_adjacency(nx.from_pandas_edgelist(edge_frame(edges), edge_attr=True, create_using=kind))


@pytest.mark.parametrize("labels", LABELS)
@pytest.mark.parametrize("writer", WRITERS)
def test_an_edge_list(writer, labels):
    for order in (3, 4, 12):
        edges = weighted_edges(labels, order)
        for frame in (edge_frame(edges), edge_frame(edges, ["From", "To", "Cost"]).sort_values("Cost")):
            for wanted in ("", "graph"):
                assert graph_facts(read(WRITERS[writer](frame), "", wanted).graph) == facts(edges)


@pytest.mark.parametrize("labels", LABELS)
@pytest.mark.parametrize("writer", WRITERS)
def test_a_matrix(writer, labels):
    for order in (4, 12, 110):
        edges = weighted_edges(labels, order)
        assert graph_facts(read(WRITERS[writer](matrix_frame(edges)), "", "graph").graph) == facts(edges)


@pytest.mark.parametrize("labels", LABELS)
@pytest.mark.parametrize("writer", [name for name in WRITERS if not name.endswith((" index", " list"))])
def test_a_large_matrix_keeps_the_direction_of_its_arcs(writer, labels):
    arcs = weighted_edges(labels, 110)
    assert graph_facts(read(WRITERS[writer](matrix_frame(arcs, nx.DiGraph))).graph) == facts(arcs, directed=True)


@pytest.mark.parametrize("writer", ["JSON records", "JSON columns", "JSON table", "dictionary dict", "dictionary list"])
def test_a_word_in_a_large_matrix_is_named(writer):
    frame = matrix_frame(weighted_edges("with spaces", 110)).astype(object)
    frame.iloc[105, 50] = "oops"
    with pytest.raises(InputError, match="oops"):
        read(WRITERS[writer](frame))


def test_the_records_of_a_large_matrix_may_differ_in_their_order_of_keys():
    arcs = weighted_edges("with spaces", 110)
    records = matrix_frame(arcs, nx.DiGraph).to_dict("records")
    records[105] = dict(reversed(records[105].items()))
    assert graph_facts(read(json.dumps(records)).graph) == facts(arcs, directed=True)


@pytest.mark.parametrize("writer", WRITERS)
def test_a_long_edge_list(writer):
    edges = [(f"v {u}", f"v {v}", u % 7 + 0.5) for u, v in nx.gnm_random_graph(200, 1200, seed=0).edges]
    assert graph_facts(read(WRITERS[writer](edge_frame(edges))).graph) == facts(edges)


def test_a_long_dictionary_of_numbered_neighbours_is_no_table():
    graph = nx.gnm_random_graph(200, 1200, seed=0)
    text = repr({u: dict.fromkeys(others, 2) for u, others in graph.adj.items()})
    assert graph_facts(read(text).graph) == facts([(u, v, 2) for u, v in graph.edges], graph.nodes)


@pytest.mark.parametrize("writer", WRITERS)
def test_a_table_of_items(writer):
    frame = pd.DataFrame({"name": ["big tent", "map", "rope"], "value": [10, 7, 3], "weight": [2.5, 1, 4]})
    for table in (frame, frame.set_index("name"), frame[["weight", "value"]]):
        for wanted in ("", "knapsack"):
            assert read(WRITERS[writer](table), "", wanted).settings == {"values": [10, 7, 3], "sizes": [2.5, 1, 4]}


@pytest.mark.parametrize("order", [3, 5, 110])
def test_the_index_of_a_split_matrix_says_which_row_is_which(order):
    arcs = [(2 * k + 1, 2 * ((k + 1) % order) + 1, k + 2) for k in range(order)]
    text = matrix_frame(arcs, nx.DiGraph).iloc[::-1].to_json(orient="split")
    assert graph_facts(read(text).graph) == facts(arcs, directed=True)


@pytest.mark.parametrize(
    ("matrix", "arc", "note"),
    [
        ({"a": {"a": 0, "b": 5}, "b": {"a": 0, "b": 0}}, ("b", "a"), "Each outer key is read as a column"),
        ({"a": [0, 5, 0], "b": [0, 0, 0], "c": [0, 0, 0]}, ("a", "b"), "Each list is read as a row"),
    ],
)
def test_a_note_says_which_way_the_arcs_of_a_dictionary_lead(matrix, arc, note):
    reading = read(json.dumps(matrix))
    assert reading.graph.edges == (arc,)
    assert reading.notes[-2].startswith(note) or reading.notes[-1].startswith(note)


@pytest.mark.parametrize("graph", [nx.cycle_graph(4), nx.petersen_graph(), nx.complete_graph(["size", "value", "map"])])
def test_lists_of_neighbours_of_one_length_are_no_table(graph):
    assert graph_facts(read(repr(nx.to_dict_of_lists(graph))).graph) == facts(list(graph.edges))


@pytest.mark.parametrize("labels", LABELS)
def test_a_printout_whose_index_holds_the_ends(labels):
    edges = weighted_edges(labels, 6)
    by_source, by_both = edge_frame(edges).set_index("source"), edge_frame(edges).groupby(["source", "target"]).sum()
    for text in (by_source.to_string(), by_both.to_string()):
        trimmed = "\n".join(map(str.rstrip, text.split("\n")))
        assert graph_facts(read(text).graph) == graph_facts(read(trimmed).graph) == facts(edges)


@pytest.mark.parametrize("width", [2, 3])
def test_a_printout_without_an_index_keeps_names_with_spaces(width):
    edges = [edge[:width] for edge in (("La Chaux", "Le Locle", 3), ("La Chaux", "Bern", 4), ("Le Locle", "Bern", 5))]
    text = edge_frame(edges, ["From", "To", "Cost"][:width]).to_string(index=False)
    assert graph_facts(read(text).graph) == facts(edges)


def test_a_fault_in_a_printout_is_named_by_its_own_line():
    frame = edge_frame([("a b", "c", 1), ("c", "d", "oops")]).rename_axis("id")
    with pytest.raises(InputError, match=r"Line 5: .*oops"):
        read("\n" + frame.to_string())


@pytest.mark.parametrize(
    "text", ["  1   2\n100   3\n  4 500\n", "src dst\n1 2 3.5\n2 3 1.5\n", "0 1 1\n1 0 1\n1 1 0\n"]
)
def test_lines_that_only_happen_to_be_equally_long_stay_as_they_are(text):
    assert open_source(text).text == text


def test_a_name_with_a_space_that_no_alignment_shows_gets_a_note():
    assert "Line 3 has more entries than the header" in read("source target\na b\nLa Chaux Bern\n").notes[0]


@pytest.mark.parametrize("write", [str, pd.Series.to_json, lambda series: repr(series.to_dict())])
@pytest.mark.parametrize("name", [None, "load"])
def test_a_series(write, name):
    assert read(write(pd.Series([3, 1.5, 4, 12], name=name))).settings == {"numbers": [3, 1.5, 4, 12]}


def test_numpy_prints_whole_labels_with_a_point():
    edges = weighted_edges("with gaps", 5)
    assert graph_facts(read(str(np.array(edges))).graph) == facts(edges)


@pytest.mark.parametrize(
    ("printed", "cause"),
    [
        (pd.DataFrame(np.arange(200).reshape(-1, 2), columns=["source", "target"]), "Line 7: .* dots .* to_csv"),
        (pd.DataFrame(np.eye(70)), "dots .* to_csv"),
        (pd.Series(range(100)), "Line 6: .* dots .* to_csv"),
        (np.eye(70), "Line 1: .* dots .* numpy.savetxt"),
        (repr(np.arange(2000).reshape(-1, 2)), "Line 4: .* dots .* numpy.savetxt"),
        (pd.DataFrame(np.eye(20)).to_string(line_width=60), "wrapped"),
        (sparse.coo_array(np.eye(3)), "mmwrite"),
        ("  (0, 0)\t-1.0\n  (0, 1)\t2.0\n  (1, 1)\t-1e-05", "mmwrite"),
    ],
    ids=range(8),
)
def test_a_printout_that_lacks_cells_or_scatters_them_is_refused_for_that(printed, cause):
    with pytest.raises(InputError, match=cause):
        read(str(printed))


@pytest.mark.parametrize("orient", ["list", "dict"])
@pytest.mark.parametrize("size", [4, 400])
@pytest.mark.parametrize(("tail", "head"), [("from", "to"), ("source", "target")])
def test_columns_of_edges_that_differ_in_length_are_refused(orient, size, tail, head):
    columns = pd.DataFrame({tail: np.arange(size) % 700, head: np.arange(size) // 700 + 700}).to_dict(orient)
    del columns[head][size - 1]
    with pytest.raises(InputError, match=f"“{tail}” has {size:,} cells, and “{head}” has {size - 1:,}"):
        read(json.dumps(columns))


def test_vertices_of_a_flow_may_be_called_source_and_target():
    graph = read(json.dumps({"source": ["a", "b"], "a": ["target"], "b": ["target"], "target": []})).graph
    assert set(graph.edges) == {("source", "a"), ("source", "b"), ("a", "target"), ("b", "target")}
