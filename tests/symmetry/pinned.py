"""Graphs whose hashes are stored. Between them they use every rule that shapes a canonical form.

They are built here from definitions, as a library's generators may change.
"""

from itertools import combinations, product

import networkx as nx

import heatiso_nb as hi


def scrambled(n, percent):
    return nx.Graph(
        (u, v)
        for u, v in combinations(range(n), 2)
        if pow(u * n + v + 2, 65537, 10**9 + 7) % 100 < percent
    )


def ring_with(parts):
    """A cycle, each of whose vertices is joined to all of a part of its own."""
    graph = nx.cycle_graph(len(parts))
    for hub, part in enumerate(parts):
        graph.add_edges_from(((hub, u), (hub, v)) for u, v in part.edges)
        graph.add_edges_from((hub, (hub, v)) for v in part)
    return graph


def labelled():
    graph = nx.MultiDiGraph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 3), (0, 1), (1, 0)])
    marks = ["C", {"b": 1, "a": [2.5, None]}, {"x", "y", 3}, (b"\x00", float("nan"), 1j)]
    nx.set_node_attributes(graph, dict(enumerate(marks)), "mark")
    for number, edge in enumerate(graph.edges):
        graph.edges[edge]["bond"] = ["single", "double", -1][number % 3]
    labels = {"node_label": "mark", "edge_label": "bond"}
    return {
        "labelled multidigraph": hi.canonical_hash(graph, **labels),
        "labelled multigraph": hi.canonical_hash(
            nx.MultiGraph(list(graph.edges(data=True))), edge_label="bond"
        ),
    }


def hashes():
    prism, bipartite = nx.circular_ladder_graph(3), nx.complete_bipartite_graph(3, 3)
    cells = list(product(range(7), repeat=2))
    latin = {cell: (*cell, (cell[0] + 2 * cell[1]) % 7) for cell in cells}
    graphs = {
        "empty": nx.Graph(),
        "Petersen": nx.petersen_graph(),
        "scrambled": scrambled(60, 30),
        "scrambled and sparse": scrambled(700, 1),
        "Frucht": nx.LCF_graph(12, [-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2], 1),
        "Latin square": nx.Graph(
            (a, b) for a, b in combinations(cells, 2) if any(map(int.__eq__, latin[a], latin[b]))
        ),
        "long grid": nx.grid_2d_graph(3, 500),
        "tree": nx.Graph((v, v * v % 97 % v) for v in range(1, 400)),
        "union": nx.disjoint_union_all([prism] * 5 + [bipartite] * 6),
        "join": nx.complement(nx.disjoint_union_all([prism] * 5 + [bipartite] * 6)),
        "parts below the root": ring_with([prism, prism, bipartite] * 15),
        "one large part": nx.disjoint_union_all([nx.cycle_graph(100), *[prism] * 5]),
        "tournament": nx.DiGraph((u, (u + s) % 11) for u in range(11) for s in (1, 2, 3, 5, 7)),
    }
    return {name: hi.canonical_hash(graph) for name, graph in graphs.items()} | labelled()
