"""Reads a sentence of evidence as a person would, and checks it with networkx alone.

Vertices are named by whole numbers, and labels are letters under "label".
"""

import re
from collections import Counter
from itertools import combinations, permutations

import networkx as nx

LABEL = r"(?: labelled '\w'| with no label)?"
KIND = rf"(?: of degree \d+)?{LABEL}"
EDGES = r"(?:edge|arc)s?"


def simple(graph):
    plain = nx.Graph(graph.to_undirected())
    plain.remove_edges_from(list(nx.selfloop_edges(plain)))
    return plain


def has_label(label, words):
    if found := re.search(r"labelled '(\w)'", words):
        return label == found[1]
    return "no label" not in words or label is None


def is_kind(graph, vertex, words):
    degree = re.search(r"degree (\d+)", words)
    right_degree = not degree or graph.degree(vertex) == int(degree[1])
    return right_degree and has_label(graph.nodes[vertex].get("label"), words)


def steps(graph):
    """Each way along an edge that is no loop, with its label."""
    found = [edge for edge in graph.edges(data="label") if edge[0] != edge[1]]
    return found if graph.is_directed() else found + [(v, u, label) for u, v, label in found]


def formed(words):
    """The graph that words such as "2 triangles and a path of 4" describe."""
    builders = {"cycle": nx.cycle_graph, "path": nx.path_graph}
    pieces = []
    for count, noun, size in re.findall(
        r"\b(an?|\d+) (lone|edge|tri|cycle|path|clique)\w*(?: of (\d+))?", words
    ):
        order = int(size or {"lone": 1, "edge": 2, "tri": 3}[noun])
        pieces += [builders.get(noun, nx.complete_graph)(order)] * (
            1 if "a" in count else int(count)
        )
    return nx.disjoint_union_all(pieces)


def vertices(graph, words):
    plain = simple(graph)

    def edges_at(v, own, count, label, way, other):
        far = [
            (x if way == "from" else y, z)
            for x, y, z in steps(graph)
            if (y if way == "from" else x) == v
        ]
        fitting = [w for w, z in far if has_label(z, label or "") and is_kind(graph, w, other)]
        return is_kind(graph, v, own) and len(fitting) == int(count)

    def away(v, count, distance):
        return Counter(nx.shortest_path_length(plain, v).values())[int(distance)] == int(count)

    tests = {
        f"({KIND})": lambda v, kind: is_kind(graph, v, kind),
        r" with (\d+) neighbours?": lambda v, n: len(graph[v]) == int(n),
        r" with exactly (\d+) loops?": lambda v, n: graph.number_of_edges(v, v) == int(n),
        r" with (\d+) arcs? in and (\d+) out": lambda v, a, b: (
            (graph.in_degree(v), graph.out_degree(v)) == (int(a), int(b))
        ),
        rf"({KIND}) with exactly (\d+) (?:neighbours?|{EDGES}({LABEL}) (to|from) other vertices)({KIND})": edges_at,  # noqa: E501
        r" in exactly (\d+) triangles?": lambda v, n: nx.triangles(plain, v) == int(n),
        r" whose neighbours form (.*)": lambda v, form: nx.is_isomorphic(
            plain.subgraph(plain[v]), formed(form)
        ),
        r" with (\d+) others? exactly (\d+) steps away": away,
    }
    words = words.replace("no neighbours", "0 neighbours").replace(
        "no triangle", "exactly 0 triangles"
    )
    return matching(tests, words, graph)


def edges(graph, words):
    def joins(edge, label, first, second):
        ways = [edge[:2]] if graph.is_directed() else permutations(edge[:2])
        ends = any(is_kind(graph, u, first) and is_kind(graph, v, second) for u, v in ways)
        return ends and edge[0] != edge[1] and has_label(edge[2], label)

    def alike(edge, label, kind):
        return joins(edge, label, kind, kind)

    tests = {
        f"({LABEL})": lambda edge, label: has_label(edge[2], label),
        f"({LABEL}) (?:between|from) a vertex({KIND}) (?:and|to) one({KIND})": joins,
        f"({LABEL}) between two vertices({KIND})": alike,
        f"({LABEL}) from a vertex({KIND}) to another": alike,
    }
    return [edge[:2] for edge in matching(tests, words, graph.edges(data="label"))]


def pairs(graph, words):
    plain, distances = simple(graph), dict(nx.shortest_path_length(graph))
    joined = Counter(frozenset(edge) for edge in graph.edges())

    def apart(pair, distance, first, second):
        ways = [pair] if graph.is_directed() else permutations(pair)
        ends = any(is_kind(graph, u, first) and is_kind(graph, v, second) for u, v in ways)
        return ends and distances[pair[0]].get(pair[1]) == int(distance)

    def shared(pair):
        return plain.subgraph(nx.common_neighbors(plain, *pair))

    tests = {
        rf" joined by exactly (\d+) {EDGES}": lambda pair, n: joined[frozenset(pair)] == int(n),
        r" with exactly (\d+) common neighbours?": lambda pair, n: len(shared(pair)) == int(n),
        r" with exactly (\d+) .* among their common neighbours": lambda pair, n: (
            shared(pair).size() == int(n)
        ),
        rf" exactly (\d+) steps? apart, one({KIND}) and one({KIND})": apart,
        rf"({KIND}) exactly (\d+) steps? apart": lambda pair, kind, n: apart(pair, n, kind, kind),
        rf" where the shortest way from one({KIND}) to the other({KIND}) takes (\d+) steps?": (
            lambda pair, first, second, n: apart(pair, n, first, second)
        ),
    }
    return matching(
        tests, words, (permutations if "shortest way" in words else combinations)(graph, 2)
    )


def matching(tests, words, things):
    for pattern, test in tests.items():
        if found := re.fullmatch(pattern, words):
            return [thing for thing in things if test(thing, *found.groups())]
    raise AssertionError(f"Unknown words: {words}")


def components(graph, strong):
    return list(
        nx.strongly_connected_components(graph)
        if strong
        else nx.connected_components(simple(graph))
    )


def things(graph, noun, words):
    """All that the words describe, each as a collection of vertices."""
    if "component" in noun:
        size = int(re.fullmatch(r" of (\d+) vert\w+", words)[1])
        return [own for own in components(graph, "strong" in noun) if len(own) == size]
    if "pair" in noun:
        found = pairs(graph, words)
        return [
            own for own in found if "non-adjacent" not in noun or not simple(graph).has_edge(*own)
        ]
    return [(v,) for v in vertices(graph, words)] if "vert" in noun else edges(graph, words)


def numbers(text):
    return [int(word) for word in re.findall(r"\d+(?!\d* more)", text)]


def check_count(graphs, evidence, more, count, noun, words, example, fewer):
    side = "GH".index(more)
    found = things(graphs[side], noun, words)
    assert len(found) == int(count) > int(fewer or 0)
    assert len(things(graphs[1 - side], noun, words)) == int(fewer or 0)
    assert any(set(numbers(example)) <= set(own) for own in found)
    assert set(evidence.focus[side]) == set(numbers(example))


def check_only_in(graphs, evidence, more, shape, size, names, even):
    side, size = "GH".index(more), int(size or 3)
    has, lacks, marked = simple(graphs[side]), simple(graphs[1 - side]), evidence.vertices[side]
    assert len(set(marked)) == size
    assert list(marked[:8]) == numbers(names)
    links = list(combinations(marked, 2) if shape == "clique" else nx.utils.pairwise(marked, True))
    assert all(has.has_edge(*link) for link in links)
    assert {frozenset(edge) for edge in evidence.edges[side] if len(set(edge)) == 2} == set(
        map(frozenset, links)
    )
    if shape == "clique":
        assert max(map(len, nx.find_cliques(lacks))) < size
    else:
        assert nx.is_bipartite(lacks) and size % 2 if even else nx.girth(lacks) > size


def check_size(graphs, _, in_g, noun, in_h):
    assert [len(own) if "vert" in noun else own.size() for own in graphs] == [int(in_g), int(in_h)]
    assert in_g != in_h


def check_connected(graphs, _, whole, strong, count):
    side = "GH".index(whole)
    assert len(components(graphs[side], strong)) == 1 < int(count)
    assert len(components(graphs[1 - side], strong)) == int(count)


def check_forms(graphs, _, *forms):
    assert not nx.is_isomorphic(*map(formed, forms))
    for graph, form in zip(graphs, forms, strict=True):
        assert len(vertices(graph, f" whose neighbours form {form}")) == len(graph)


def check_surroundings(graphs, _, radius, vertex, owner):
    def ball(graph, centre):
        near = nx.single_source_shortest_path_length(simple(graph), centre, int(radius or 1))
        kept = (nx.MultiDiGraph if graph.is_directed() else nx.MultiGraph)(graph.subgraph(near))
        nx.set_node_attributes(kept, near, "distance")
        return kept

    def same_labels(first, second):
        return Counter(d.get("label") for d in first.values()) == Counter(
            d.get("label") for d in second.values()
        )

    side = "GH".index(owner)
    own, other = ball(graphs[side], int(vertex)), graphs[1 - side]
    assert not any(nx.is_isomorphic(own, ball(other, v), dict.__eq__, same_labels) for v in other)


NOUN = r"(vert\w+|edges?|arcs?|(?:strongly connected )?components?|pairs? of [\w -]*?vertices)"
SHAPE = r"(\w+)(?: of (\d+) vertices)?"
EXAMPLE = r"\((?:namely|such as) (.*)\)"
SENTENCES = {
    r"G has (\d+) (\w+) and H has (\d+)\.": check_size,
    rf"(.) has a {SHAPE} \((.*)\), and . has none\.( All .* even\.)?": check_only_in,
    rf"(.) has (\d+) {NOUN}(.*) {EXAMPLE}, and . has (?:none|only (\d+))\.": check_count,
    r"(.) is (strongly )?connected, and . falls into (\d+) .*components\.": check_connected,
    r"[Ii]n G the neighbours of every vertex form (.*), and in H they form (.*)\.": (check_forms),
    r"No vertex of . has the same \w+(?: within (\d+) steps)? as vertex (\d+) of (.)\.": (
        check_surroundings
    ),
}


def check_evidence(g, h, evidence):
    """The sentence is true, and the marks are parts of the graphs."""
    for side, graph in enumerate((g, h)):
        assert set(evidence.focus[side]) <= set(evidence.vertices[side]) <= set(graph)
        assert all(graph.has_edge(*edge) for edge in evidence.edges[side])
    assert any(evidence.vertices) or evidence.kind == "size"
    sentence = re.sub(r"(?<=\d),(?=\d)", "", evidence.sentence)
    if sentence.startswith(prefix := "With directions ignored, "):
        sentence, g, h = sentence.removeprefix(prefix), nx.MultiGraph(g), nx.MultiGraph(h)
    for pattern, check in SENTENCES.items():
        if found := re.fullmatch(pattern, sentence):
            return check((g, h), evidence, *found.groups())
    raise AssertionError(f"Unknown sentence: {sentence}")
