"""Each problem's optimum by trying every answer, written from its definition and sharing no code with the product.

Each function yields the value of every feasible answer.
"""

from itertools import combinations, permutations, product

import networkx as nx


def subsets(things):
    things = list(things)
    return (set(chosen) for size in range(len(things) + 1) for chosen in combinations(things, size))


def assignments(things, choices):
    return (dict(zip(things, choice, strict=True)) for choice in product(choices, repeat=len(things)))


def edge_cost(graph, edges):
    return sum(graph.edge_weight[edge] for edge in edges)


def vertex_cost(graph, vertices):
    return sum(graph.vertex_weight[v] for v in vertices)


def network(vertices, edges, kind=nx.Graph):
    found = kind()
    found.add_nodes_from(vertices)
    found.add_edges_from(edges)
    return found


def trees(graph, required):
    candidates = (network(required, edges) for edges in subsets(graph.edges))
    return (tree for tree in candidates if nx.is_tree(tree))


def shallow_trees(graph, given):
    for tree in trees(graph, [given["root"], *given.get("terminals", graph.vertices)]):
        if nx.eccentricity(tree, given["root"]) <= given["depth"]:
            yield edge_cost(graph, tree.edges)


def tours(graph):
    first, *rest = graph.vertices
    for order in permutations(rest):
        legs = list(zip((first, *order), (*order, first), strict=True))
        if all(leg in graph.edge_weight for leg in legs):
            yield legs


def part_sums(numbers, parts):
    for choice in product(range(parts), repeat=len(numbers)):
        yield [sum(number for number, at in zip(numbers, choice, strict=True) if at == part) for part in range(parts)]


def chosen_sums(*columns):
    """For each subset of the items, its sum in each column."""
    return ([sum(column[i] for i in chosen) for column in columns] for chosen in subsets(range(len(columns[0]))))


def coverings(given, prices):
    """For each choice of sets, its price and how often it holds each element."""
    holds = [[element in members for members in given["sets"]] for element in given["universe"]]
    return ((price, set(times)) for price, *times in chosen_sums(prices, *holds))


def is_forest(vertices, edges):
    return not vertices or nx.is_forest(network(vertices, [edge for edge in edges if vertices.issuperset(edge)]))


def balanced_cuts(graph, given):
    for part in assignments(graph.vertices, range(given["parts"])):
        sizes = [list(part.values()).count(j) for j in range(given["parts"])]
        if max(sizes) - min(sizes) <= 1:
            yield sum(part[u] != part[v] for u, v in graph.edges)


def matching_errors(_, given):
    for y, z in product(permutations(given["y"]), permutations(given["z"])):
        yield sum((sum(triple) - given["target"]) ** 2 for triple in zip(given["x"], y, z, strict=True))


def energies(_, given):
    qubo = given["matrix"]
    return (qubo.offset + sum(q for u, v, q in qubo.entries if {u, v} <= on) for on in subsets(qubo.variables))


# For each problem, whether the least or the greatest value is best, and the values.
DEFINITIONS = {
    "bin-packing": (
        min,
        lambda _, p: (sum(map(bool, s)) for s in part_sums(p["sizes"], p["bins"]) if max(s) <= p["capacity"]),
    ),
    "binary-linear-program": (
        min,
        lambda _, p: (cost for cost, *rows in chosen_sums(p["costs"], *p["matrix"]) if rows == list(p["targets"])),
    ),
    "bounded-depth-mst": (min, shallow_trees),
    "bounded-depth-steiner-tree": (min, shallow_trees),
    "colouring": (
        min,
        lambda g, p: (sum(c[u] == c[v] for u, v in g.edges) for c in assignments(g.vertices, range(p["colours"]))),
    ),
    "degree-mst": (
        min,
        lambda g, p: (
            edge_cost(g, t.edges) for t in trees(g, g.vertices) if all(d <= p["max_degree"] for _, d in t.degree)
        ),
    ),
    "dominating-set": (
        min,
        lambda g, _: (
            vertex_cost(g, s) for s in subsets(g.vertices) if nx.is_dominating_set(network(g.vertices, g.edges), s)
        ),
    ),
    "edge-cover": (
        min,
        lambda g, _: (edge_cost(g, s) for s in subsets(g.edges) if {v for e in s for v in e} == set(g.vertices)),
    ),
    "exact-cover": (min, lambda _, p: (0 for _, times in coverings(p, [0] * len(p["sets"])) if times <= {1})),
    "feedback-arc-set": (
        min,
        lambda g, _: (
            len(g.edges) - len(kept)
            for kept in subsets(g.edges)
            if nx.is_directed_acyclic_graph(network((), kept, nx.DiGraph))
        ),
    ),
    "feedback-vertex-set": (
        min,
        lambda g, _: (len(g.vertices) - len(kept) for kept in subsets(g.vertices) if is_forest(kept, g.edges)),
    ),
    "graph-isomorphism": (
        min,
        lambda g, p: [0] * nx.is_isomorphic(*(network(h.vertices, h.edges) for h in (g, p["other"]))),
    ),
    "graph-partitioning": (min, balanced_cuts),
    "hamiltonian-cycle": (min, lambda g, _: (0 for _ in tours(g))),
    "k-colourable-subgraph": (
        max,
        lambda g, p: (
            sum(map(bool, c.values()))
            for c in assignments(g.vertices, range(p["colours"] + 1))
            if not any(c[u] == c[v] != 0 for u, v in g.edges)
        ),
    ),
    "knapsack": (max, lambda _, p: (v for v, load in chosen_sums(p["values"], p["sizes"]) if load <= p["capacity"])),
    "max-clique": (
        max,
        lambda g, _: (len(s) for s in subsets(g.vertices) if all(e in g.edge_weight for e in combinations(s, 2))),
    ),
    "max-cut": (
        max,
        lambda g, _: (edge_cost(g, [(u, v) for u, v in g.edges if (u in s) != (v in s)]) for s in subsets(g.vertices)),
    ),
    "max-k-cut": (
        max,
        lambda g, p: (
            edge_cost(g, [(u, v) for u, v in g.edges if c[u] != c[v]])
            for c in assignments(g.vertices, range(p["parts"]))
        ),
    ),
    "number-partitioning": (
        min,
        lambda _, p: (sum((a - b) ** 2 for a, b in combinations(s, 2)) for s in part_sums(p["numbers"], p["parts"])),
    ),
    "numerical-3d-matching": (min, matching_errors),
    "qubo": (min, energies),
    "set-cover": (min, lambda _, p: (cost for cost, times in coverings(p, p["costs"]) if 0 not in times)),
    "set-packing": (max, lambda _, p: (value for value, times in coverings(p, p["values"]) if times <= {0, 1})),
    "stable-set": (max, lambda g, _: (len(s) for s in subsets(g.vertices) if not any(map(s.issuperset, g.edges)))),
    "steiner-tree": (min, lambda g, p: (edge_cost(g, tree.edges) for tree in trees(g, p["terminals"]))),
    "subset-sum": (min, lambda _, p: ((total - p["target"]) ** 2 for (total,) in chosen_sums(p["numbers"]))),
    "travelling-salesman": (min, lambda g, _: (edge_cost(g, legs) for legs in tours(g))),
    "vertex-cover": (
        min,
        lambda g, _: (vertex_cost(g, s) for s in subsets(g.vertices) if not any(map(s.isdisjoint, g.edges))),
    ),
}


def optimum_by_definition(case):
    """None if no answer is feasible."""
    best, values = DEFINITIONS[case.problem_id]
    return best(values(case.instance.graph, case.instance.values), default=None)
