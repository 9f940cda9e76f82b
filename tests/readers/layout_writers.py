"""A writer for each layout of plain text, for simple graphs on 0..n-1. None uses the readers.

A writer takes the graph and a `Style`, and returns the text.
"""

import json
from typing import NamedTuple

import networkx as nx
import numpy as np

LETTERS = "abcdefghijklmnopqrstuvwxyz"


class Style(NamedTuple):
    """The edges in the order of the file, the names of the vertices, and what parts cells."""

    edges: list
    names: list
    between: str


def rows(table, between=" "):
    return "".join(between.join(map(str, row)) + "\n" for row in table)


def pairs(style):
    return [(style.names[u], style.names[v]) for u, v in style.edges]


def lists(graph, style):
    return [[style.names[other] for other in graph[vertex]] for vertex in graph]


def marked(graph, style, pattern, between=" "):
    found = zip(style.names, lists(graph, style), strict=True)
    return rows([pattern.format(name, between.join(map(str, others)))] for name, others in found)


def bits(graph):
    return nx.to_numpy_array(graph, dtype=int)


# These cannot hold a vertex without edges.
EDGES_ONLY = {
    "edges": lambda g, s: rows(pairs(s), s.between),
    "weighted edges": lambda g, s: rows(
        [(*pair, 1 + (7 * u + 3 * v) % 9) for pair, (u, v) in zip(pairs(s), s.edges, strict=True)],
        s.between,
    ),
    "edges both ways": lambda g, s: rows(pairs(s) + [p[::-1] for p in pairs(s)], s.between),
    "header": lambda g, s: rows([("source", "target"), *pairs(s)], s.between),
    "edge_index": lambda g, s: rows(zip(*pairs(s), strict=True), s.between),
    "edge_index both ways": lambda g, s: rows(
        zip(*pairs(s), *(pair[::-1] for pair in pairs(s)), strict=True), s.between
    ),
    "dashes": lambda g, s: rows([f"{u}-{v}"] for u, v in pairs(s)),
    "dashes in a row": lambda g, s: rows([[f"{u}-{v}" for u, v in pairs(s)]], ", "),
    "tuples": lambda g, s: rows([pair] for pair in pairs(s)),
    "printed edges": lambda g, s: str(pairs(s)),
    "printed array of edges": lambda g, s: str(np.array(pairs(s))),
    "pairs in a row": lambda g, s: rows([[f"{u} {v}" for u, v in pairs(s)]], "  "),
    "JSON pairs": lambda g, s: json.dumps(pairs(s)),
    "SIF": lambda g, s: rows((u, "pp", v) for u, v in pairs(s)),
}
# These name their vertices.
NAMED = {
    "n above edges": lambda g, s: rows([[len(g)], *pairs(s)], s.between),
    "n m above edges": lambda g, s: rows([(len(g), g.size()), *pairs(s)], s.between),
    "n, m above edges": lambda g, s: rows([[len(g)], [g.size()], *pairs(s)], s.between),
    "n n m above edges": lambda g, s: rows([(len(g), len(g), g.size()), *pairs(s)], s.between),
    "n n m above weights": lambda g, s: rows(
        [(len(g), len(g), g.size()), *((*pair, 1) for pair in pairs(s))], s.between
    ),
    "colons": lambda g, s: marked(g, s, "{}: {}"),
    "colons under n": lambda g, s: f"{len(g)}\n" + marked(g, s, "{}: {}", ", "),
    "colons under a title": lambda g, s: "My own graph\n" + marked(g, s, "{}: {}"),
    "showg": lambda g, s: f"\nGraph 1, order {len(g)}.\n" + marked(g, s, "  {} : {};"),
    "vertex and neighbours": lambda g, s: marked(g, s, "{} {}"),
    "vertex and neighbours under n": lambda g, s: f"{len(g)}\n" + marked(g, s, "{} {}"),
    "vertex and later neighbours": lambda g, s: rows(
        [s.names[v] for v in (u, *g[u]) if v >= u] for u in g
    ),
    "printed dict": lambda g, s: str(dict(zip(s.names, lists(g, s), strict=True))),
    "JSON dict": lambda g, s: json.dumps(dict(zip(s.names, lists(g, s), strict=True))),
    "DOT": lambda g, s: (
        "graph {\n" + rows([*zip(s.names), *((u, "--", v) for u, v in pairs(s))]) + "}"
    ),
    "t/v/e": lambda g, s: rows(
        [("t", "#", 0), *(("v", v, 1) for v in s.names), *(("e", *p, 0) for p in pairs(s))]
    ),
}
# These number their vertices from 0 or 1.
NUMBERED = {
    "neighbours": lambda g, s: rows(lists(g, s), s.between),
    "neighbours under n": lambda g, s: rows([[len(g)], *lists(g, s)], s.between),
    "neighbours under a title": lambda g, s: "My own graph\n" + rows(lists(g, s)),
    "neighbours under n m": lambda g, s: rows([(len(g), g.size()), *lists(g, s)]),
    "short dreadnaut": lambda g, s: (
        f"n{len(g)}\n" + ";\n".join(",".join(map(str, row)) for row in lists(g, s)) + ".\n"
    ),
    "showg -e": lambda g, s: (
        f"Graph 1, order {len(g)}.\n{len(g)} {g.size()}\n"
        + rows([[f"{u} {v}" for u, v in pairs(s)[n : n + 6]] for n in range(0, g.size(), 6)], "  ")
    ),
}
FROM_ZERO = {
    "matrix": lambda g, s: rows(bits(g), s.between),
    "matrix under n": lambda g, s: rows([[len(g)], *bits(g)], s.between),
    "bits": lambda g, s: rows(bits(g), ""),
    "bits under n": lambda g, s: f"{len(g)}\n" + rows(bits(g), ""),
    "printed matrix": lambda g, s: str(bits(g).astype(float)),
    "repr of a matrix": lambda g, s: repr(bits(g)),
    "LAD": lambda g, s: rows([[len(g)], *([len(row), *row] for row in lists(g, s))]),
    "VF3": lambda g, s: rows(
        [[len(g)], *((v, 1) for v in g)]
        + [row for u in g for row in ([len(g[u])], *((u, v) for v in g[u]))]
    ),
    "graph6": lambda g, s: nx.to_graph6_bytes(g, header=False).decode(),
}
LAYOUTS = EDGES_ONLY | NAMED | NUMBERED | FROM_ZERO


def random_graph(chance, isolated):
    """A regular graph, a tree, a cycle, a path, a star or a random graph, in a random order."""
    size, seed = chance.choice([*range(3, 13), 16, 20]), chance.randrange(2**32)
    degree = chance.choice([d for d in range(2, min(size, 6)) if d * size % 2 == 0])
    graph = chance.choice(
        [
            lambda: nx.random_regular_graph(degree, size, seed),
            lambda: nx.random_labeled_tree(size, seed=seed),
            lambda: nx.cycle_graph(size),
            lambda: chance.choice([nx.path_graph, nx.star_graph])(size),
            lambda: nx.gnm_random_graph(size, chance.randint(2, 2 * size), seed),
            lambda: nx.gnp_random_graph(size + 2, 0.6, seed),
        ]
    )()
    graph.add_edges_from([(0, 1), (1, 2)] if graph.size() < 2 else [])
    order = [vertex for vertex in sorted(graph) if isolated or graph.degree[vertex]]
    if chance.random() < 0.5:
        chance.shuffle(order)
    number = {vertex: n for n, vertex in enumerate(order)}
    found = nx.empty_graph(len(order))
    found.add_edges_from(sorted(sorted((number[u], number[v])) for u, v in graph.edges))
    return found


def random_case(chance, layout, count=1):
    """Some graphs, and their text in the layout, parted by an empty line or a rule."""
    lettered = layout in EDGES_ONLY | NAMED and layout != "t/v/e" and chance.random() < 0.25
    first = 0 if layout in FROM_ZERO else chance.randrange(2)
    shuffled, between = chance.random() < 0.4, chance.choice("  ,\t")
    # Between rows of neighbours, an empty line cannot both be a vertex and part two graphs.
    isolated = layout not in EDGES_ONLY and (count == 1 or not layout.startswith("neighbours"))
    graphs, texts = [random_graph(chance, isolated) for _ in range(count)], []
    for graph in graphs:
        names = list(LETTERS[: len(graph)] if lettered else range(first, first + len(graph)))
        edges = list(graph.edges)
        if shuffled:
            edges = [tuple(chance.sample(edge, 2)) for edge in chance.sample(edges, len(edges))]
        text = LAYOUTS[layout](graph, Style(edges, names, between))
        texts.append(text if text.endswith("\n") else text + "\n")
    return graphs, chance.choice(["\n", "\n", "-----\n"]).join(texts)
