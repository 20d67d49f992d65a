import pytest

from quboscope import __version__

# The default comes first. A star marks those that are unsound as printed.
CATALOGUE = {
    "max-clique": "repaired log lodewijks* lucas*",
    "colouring": "lodewijks two-colour lucas*",
    "degree-mst": "repaired lodewijks* lucas*",
    "steiner-tree": "repaired lodewijks* lucas*",
    "feedback-vertex-set": "repaired lodewijks* lucas-mirrored* lucas*",
    "feedback-arc-set": "lodewijks compact lucas*",
    "bin-packing": "repaired lodewijks*",
    "number-partitioning": "lodewijks two-way",
    "graph-partitioning": "repaired lodewijks*",
    "subset-sum": "lodewijks",
    "numerical-3d-matching": "repaired lodewijks*",
    "dominating-set": "dinneen-wang",
    "edge-cover": "dinneen-wang",
    "bounded-depth-steiner-tree": "liu-dinneen liu-dinneen-eq3*",
    "bounded-depth-mst": "liu-dinneen",
    "max-cut": "standard",
    "graph-isomorphism": "degree full complement",
    "stable-set": "standard unit",
    "knapsack": "binary unary one-hot-repaired one-hot*",
    "binary-linear-program": "penalty",
    "qubo": "as-given",
}
DERIVED = {
    *("vertex-cover", "travelling-salesman", "hamiltonian-cycle", "max-k-cut", "k-colourable-subgraph"),
    *("set-cover", "exact-cover", "set-packing"),
}


def test_ids_that_scripts_rely_on(command_json):
    listed = {problem["id"]: problem["formulations"] for problem in command_json("list")["problems"]}
    assert listed.keys() >= CATALOGUE.keys() | DERIVED
    for problem, expected in CATALOGUE.items():
        names = [entry["id"] + "*" * (entry["sound"] is False) for entry in listed[problem]]
        assert names[0] == expected.split()[0]
        assert set(names) >= set(expected.split())


def test_text_shows_parameters_and_faults(command):
    status, out, _ = command("list", "degree-mst")
    assert status == 0
    assert "--set max_degree: the most tree edges at one vertex (default: 2)" in out
    assert out.count("Unsound:") == 2


def test_unknown_command_is_refused(command):
    status, out, err = command("slove")
    assert (status, out) == (2, "")
    assert "invalid choice" in err


@pytest.mark.parametrize(
    ("arguments", "words"), [("--version", __version__), ("--help", "hunt"), ("solve --help", "--formulation")]
)
def test_help_returns_like_any_other_command(command, arguments, words):
    status, out, _ = command(*arguments.split())
    assert status == 0
    assert words in out
