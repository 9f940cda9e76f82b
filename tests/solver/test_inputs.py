"""What is accepted as a graph, and how the rest is refused."""

import copy

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import heatiso_nb as hi
from tests.oracles import is_isomorphism, shuffled

PATH = nx.path_graph(3)


def marked(*values):
    graph = nx.path_graph(len(values))
    nx.set_node_attributes(graph, dict(enumerate(values)), "mark")
    return graph


@pytest.mark.parametrize(
    "config", [hi.Config(), hi.Config.fast(), hi.Config.paper(), hi.Config.paper(engine="exact")]
)
def test_empty_edgeless_and_unequal_graphs(config):
    assert hi.solve(nx.Graph(), nx.Graph(), config).mapping == {}
    assert hi.solve(nx.empty_graph("a"), nx.empty_graph("b"), config).mapping == {"a": "b"}
    assert hi.is_isomorphic(nx.empty_graph(4), nx.empty_graph(4), config)
    assert not hi.is_isomorphic(nx.Graph(), nx.empty_graph(1), config)
    assert not hi.is_isomorphic(PATH, nx.Graph(), config)
    assert not hi.is_isomorphic(nx.empty_graph(3), PATH, config)


def test_any_hashable_names_and_the_callers_graph_is_untouched():
    g = nx.cycle_graph([0, "0", (0,), frozenset({1}), 2.5, b"x", int])
    g.add_edge(0, 0, colour=["red"])
    h, before = shuffled(g, 1), copy.deepcopy(g)
    assert is_isomorphism(hi.solve(g, h, hi.Config(), edge_label="colour").mapping, g, h)
    assert nx.utils.graphs_equal(g, before)
    assert list(g) == list(before)


def test_views_are_graphs_too():
    wheel = nx.wheel_graph(7)
    assert hi.is_isomorphic(wheel.subgraph(range(1, 7)), nx.cycle_graph(6))
    arrows = nx.DiGraph([(0, 1), (1, 0), (1, 2)])
    assert hi.is_isomorphic(arrows.to_undirected(as_view=True), PATH)


@pytest.mark.parametrize(
    ("first", "second", "alike"),
    [
        (1, 1.0, True),
        (np.int64(2), 2, True),
        (float("nan"), float("nan"), True),
        ([1, {"a": {2}}], [1, {"a": {2}}], True),
        (np.array([1, 2]), np.array([1, 2]), True),
        (1, "1", False),
        (-1, -2, False),
        ([1, 2], [2, 1], False),
        (None, 0, False),
    ],
)
def test_labels_match_by_value(first, second, alike):
    assert hi.is_isomorphic(marked(first, "x"), marked("x", second), node_label="mark") == alike


def test_a_list_of_names_compares_all_those_attributes():
    g, h = marked("C", "C", "N"), marked("N", "C", "C")
    g.nodes[0]["charge"] = h.nodes[1]["charge"] = 1
    g.edges[0, 1].update(order=2, ring=True)
    h.edges[1, 2].update(order=2, ring=False)
    assert hi.is_isomorphic(g, h, node_label=["mark"], edge_label=["order"])
    assert not hi.is_isomorphic(g, h, node_label=["mark", "charge"])
    assert not hi.is_isomorphic(g, h, edge_label=["order", "ring"])
    step = next(hi.refine(g, h, node_label=["mark", "charge"]))
    assert step.graphs[0].nodes[0] == {"mark": "C", "charge": 1, step.node_label: ("C", 1)}


@pytest.mark.parametrize(
    ("make", "change"),
    [
        (lambda: [1], lambda label: label.append(2)),
        (lambda: {"a": [1]}, lambda label: label["a"].clear()),
        (lambda: ({1},), lambda label: label[0].add(2)),
        (lambda: np.array([1]), lambda label: label.fill(7)),
    ],
)
def test_a_label_changed_after_a_run_changes_nothing_in_it(make, change):
    g, h = marked(make(), 0), marked(0, make())
    g.nodes[0]["pos"] = [0.0, 1.0]
    step = next(hi.refine(g, h, node_label="mark"))
    change(g.nodes[0]["mark"])
    g.nodes[0]["pos"][0] = 9
    assert step.graphs[0].nodes[0] == {"mark": make(), "pos": [0.0, 1.0]}
    assert step.graphs[1].nodes[1]["mark"] == make()


def test_loops_and_parallel_edges_count():
    assert hi.is_isomorphic(nx.MultiGraph(PATH), PATH)
    end, middle = (nx.Graph([*PATH.edges, (v, v)]) for v in (0, 1))
    assert not hi.is_isomorphic(end, middle)
    assert not hi.is_isomorphic(nx.MultiGraph([(0, 0)] * 2), nx.MultiGraph([(0, 0)]))
    even, uneven = (nx.MultiGraph([(0, 1)] * k + [(1, 2)] * (4 - k)) for k in (2, 3))
    assert not hi.is_isomorphic(even, uneven)


def test_paths_and_matrices(tmp_path):
    path = tmp_path / "path.txt"
    path.write_text("a b\nb c\n")
    matrix = nx.to_numpy_array(PATH)
    for source in (path, str(path), matrix, matrix > 0, sparse.csr_matrix(matrix)):
        assert hi.is_isomorphic(source, PATH)
    assert hi.is_isomorphic(matrix * 2, matrix * 2, edge_label="weight")
    assert not hi.is_isomorphic(matrix * 2, matrix, edge_label="weight")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (nx.DiGraph(PATH), "H is directed and G is not.*to_undirected"),
        ({(0, 1)}, "networkx graph.*not set"),
        (None, "not NoneType"),
        (np.zeros((3, 2)), "square"),
        (np.triu(np.ones((3, 3))), "not symmetric"),
        (np.full((2, 2), np.nan), "NaN"),
        (np.array([["a"]]), "real numbers"),
        (np.array([[0, 2], [2, 0]]), "edge_label='weight'"),
        (nx.empty_graph(hi.MAX_VERTICES + 1), "limit is 10,000"),
        (sparse.coo_array((10**9, 10**9)), "limit is 250,000"),
        ("no-such-file.g6", "no-such-file.g6"),
    ],
)
def test_bad_graphs_are_refused_at_the_call(source, cause):
    with pytest.raises(hi.HeatisoError, match=cause):
        hi.refine(PATH, source)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"node_label": "mrak"}, "no vertex has the attribute 'mrak'. They have 'mark'"),
        ({"edge_label": "mark"}, "no edge has"),
        ({"node_label": []}, "name of one attribute, or a list"),
        ({"node_label": [["mark"]]}, "name of one attribute, or a list"),
        ({"node_label": ["mark", "mrak"]}, "no vertex has the attribute 'mrak'"),
        ({"node_label": ("mark",)}, r"pass a list: \['mark'\]"),
        ({"config": "fast"}, "must be a Config"),
        ({"config": hi.Config.paper(), "node_label": "mark"}, "fitted engine cannot"),
        ({"progress": "yes"}, "progress must be"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(hi.HeatisoError, match=cause):
        hi.solve(marked(1, 2), marked(1, 2), **arguments)


@pytest.mark.parametrize(
    "setting",
    [
        {"engine": "quick"},
        {"order": 0},
        {"depth": 1.5},
        {"prime": 9},
        {"time_limit": -1},
        {"exponent": float("nan")},
        {"triplets": "yes"},
        {"colour": 1},
    ],
)
def test_bad_settings_are_named(setting):
    with pytest.raises(hi.HeatisoError, match=next(iter(setting))):
        hi.Config.fast(**setting)
