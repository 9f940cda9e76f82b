"""Graphs made of repeated and look-alike parts, large enough for the search to take them apart."""

import networkx as nx

_PARTS = [
    nx.empty_graph(1),
    nx.path_graph(3),
    nx.cycle_graph(5),
    nx.circular_ladder_graph(3),
    nx.complete_bipartite_graph(3, 3),
    nx.balanced_tree(2, 2),
]


def composite(rng):
    """Unions, joins, hubs and rings of hubs, nested until there are some hundreds of vertices."""
    parts = rng.sample(_PARTS, 2)
    while max(map(len, parts)) < 120:
        how, count = rng.choice(["union", "hub", "ring", "ring", "join"]), rng.randint(2, 6)
        parts = [_combine(how, rng.choices(parts, [4, 1], k=count)) for _ in range(2)]
    return max(parts, key=len)


def _combine(how, parts):
    graph = nx.disjoint_union_all(parts)
    size, first = len(graph), 0
    if how == "join" and size < 100:
        return nx.complement(graph)
    for number, part in enumerate(parts if how in ("hub", "ring") else ()):
        hub = size + number * (how == "ring")
        graph.add_edges_from((hub, first + v) for v in range(len(part)))
        first += len(part)
    if how == "ring":
        nx.add_cycle(graph, range(size, size + len(parts)))
    return graph
