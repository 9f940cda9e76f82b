"""Plain versions of what diff claims, for graphs that keep their labels under "label"."""

from collections import Counter
from itertools import permutations

import networkx as nx
from hypothesis import strategies as st

import heatiso_nb as hi

KINDS = (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph)


@st.composite
def small_pairs(draw, most=5):
    """Two graphs of one kind, each with or without loops, vertex labels and edge labels."""
    kind, loops = draw(st.sampled_from(KINDS)), draw(st.booleans())
    of_vertices, of_edges = (st.sampled_from("abc"[: draw(st.integers(1, 3))]) for _ in "ve")

    def graph():
        built, size = kind(), draw(st.integers(0, most))
        built.add_nodes_from((v, {"label": draw(of_vertices)}) for v in range(size))
        ends = st.integers(0, max(size - 1, 0))
        for u, v in draw(st.lists(st.tuples(ends, ends), max_size=2 * size)):
            if loops or u != v:
                built.add_edge(u, v, label=draw(of_edges))
        return built

    return graph(), graph()


def labelled_diff(g, h, **options):
    return hi.diff(g, h, node_label="label", edge_label="label", **options)


def joins(graph, name=lambda vertex: vertex):
    """The labels of the edges between each pair of vertices."""
    found = {}
    for u, v, label in graph.edges(data="label"):
        ends = (name(u), name(v))
        found.setdefault(ends if graph.is_directed() else frozenset(ends), Counter())[label] += 1
    return found


def cost_of(g, h, mapping):
    """Vertices that the mapping leaves out are removed or added."""
    cost = len(g) + len(h) - 2 * len(mapping)
    cost += sum(g.nodes[v].get("label") != h.nodes[w].get("label") for v, w in mapping.items())
    before, after = joins(g, lambda v: mapping.get(v, ("gone", v))), joins(h)
    for ends in before.keys() | after.keys():
        old, new = before.get(ends, Counter()), after.get(ends, Counter())
        cost += max(old.total(), new.total()) - (old & new).total()
    return cost


def edit_distance(g, h):
    if len(g) > len(h):
        g, h = h, g
    return min(cost_of(g, h, dict(zip(g, own, strict=True))) for own in permutations(h, len(g)))


def assert_script_applies(g, h, difference):
    """Edit a copy of G with networkx's own operations, in the order given."""
    node_label, edge_label = difference.node_label, difference.edge_label
    edited = nx.MultiDiGraph() if g.is_directed() else nx.MultiGraph()
    edited.add_nodes_from((("G", v), {"label": d.get(node_label)}) for v, d in g.nodes(data=True))
    for u, v, data in g.edges(data=True):
        edited.add_edge(("G", u), ("G", v), label=data.get(edge_label))
    for edit in difference.edits:
        pairs = list(zip(edit.in_g, edit.in_h, strict=True))
        assert all(difference.mapping.get(v) == w for v, w in pairs if v is not None)
        place = [("H", w) if v is None else ("G", v) for v, w in pairs]
        if edit.kind == "add_vertex":
            assert place[0] not in edited
            edited.add_node(*place, label=edit.new)
        elif edit.kind == "remove_vertex":
            assert edited.degree(*place) == 0
            edited.remove_node(*place)
        elif edit.kind == "relabel_vertex":
            assert edited.nodes[place[0]]["label"] == edit.old
            edited.add_node(*place, label=edit.new)
        if edit.kind in ("remove_edge", "relabel_edge"):
            parallel = edited[place[0]][place[1]].items()
            edited.remove_edge(*place, next(k for k, d in parallel if d["label"] == edit.old))
        if edit.kind in ("add_edge", "relabel_edge"):
            assert all(vertex in edited for vertex in place)
            edited.add_edge(*place, label=edit.new)

    def image(vertex):
        return difference.mapping[vertex[1]] if vertex[0] == "G" else vertex[1]

    wanted = type(edited)()
    wanted.add_edges_from((u, v, {"label": d.get(edge_label)}) for u, v, d in h.edges(data=True))
    assert len(edited) == len(h)
    assert {image(v): label for v, label in edited.nodes(data="label")} == {
        w: data.get(node_label) for w, data in h.nodes(data=True)
    }
    assert joins(edited, image) == joins(wanted)
