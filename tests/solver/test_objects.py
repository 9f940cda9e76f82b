"""Graphs in memory that are not plain networkx graphs."""

import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import heatiso_nb as hi
from tests.readers.sketch import drawn, sketch

PATH = nx.path_graph(3)


def test_a_filtered_multigraph_view_is_its_copy():
    view = nx.MultiGraph([(0, 1), (1, 2), (2, 0)]).edge_subgraph([(0, 1, 0), (1, 2, 0)])
    assert hi.is_isomorphic(view, PATH)


def test_a_view_whose_two_directions_differ_is_its_copy():
    view = nx.DiGraph([(0, 1, {"w": 1}), (1, 0, {"w": 2})]).to_undirected(as_view=True)
    assert hi.is_isomorphic(view, view.copy(), edge_label="w")


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_a_view_that_shows_edges_from_one_end_is_its_copy(kind):
    view = nx.subgraph_view(nx.complete_graph(4, kind), filter_edge=lambda u, v, *_: v == u + 1)
    assert hi.orbits(view) == [{0, 3}, {1, 2}]


def test_a_plain_graph_is_not_copied():
    assert hi.as_graph(PATH) is PATH


def test_masked_entries_are_no_edges():
    matrix = np.ma.masked_equal([[0, 1, 9], [1, 0, 1], [9, 1, 0]], 9)
    assert hi.is_isomorphic(matrix, PATH)
    assert matrix.data[0, 2] == 9


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_the_advice_for_rounding_keeps_the_weights(kind):
    a = np.array([[0, 0.3], [np.nextafter(kind(0.3), kind(1)), 0]], kind)
    with pytest.raises(hi.HeatisoError, match=r"rounding.*\(A \+ A.T\) / 2"):
        hi.solve(a, a, edge_label="weight")
    assert hi.as_graph((a + a.T) / 2).edges[0, 1]["weight"] == pytest.approx(0.3)


def test_a_matrix_that_is_not_symmetric_is_directed():
    out = np.array([[0, 1, 1], [0, 0, 0], [0, 0, 0]])
    assert hi.is_isomorphic(out, nx.DiGraph(["ab", "ac"]))
    assert not hi.is_isomorphic(out, out.T)


def frame(rows, columns, index=None):
    return pd.DataFrame(rows, columns=list(columns), index=index and list(index))


BITS = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
OBJECTS = [
    (igraph.Graph(4, [(0, 1), (1, 2)]), "0-1 1-2 3"),
    (igraph.Graph([(0, 1), (0, 1), (1, 1)], directed=True), "0>1 0>1 1>1"),
    (igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "b"]}), "a-b"),
    (igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]}), "0-1"),
    (igraph.Graph(), ""),
    (frame([["a", "b"], ["b", "c"]], "uv"), "a-b b-c"),
    (frame([[0, 1], [1, 2]], [0, 1]), "0-1 1-2"),
    (frame([[0, 1], [1, 1]], ["from", "to"]), "0-1 1-1"),
    (frame([[5, "b", "a"], [None, None, "c"]], ["w", "Target", "Source"]), "a-b c"),
    (frame([["a", "b", "Directed"]], ["Source", "Target", "Type"]), "a>b"),
    (frame([[1, 2, 0.5], [2, 3, 1], [3, 4, 2]], ["p", "q", "weight"]), "1-2 2-3 3-4"),
    (frame(BITS, "abc", "abc"), "a-b b-c"),
    (frame(BITS, "abc", "abc")[list("cab")], "a-b b-c"),
    (frame(BITS, "abc"), "a-b b-c"),
    (frame(BITS, "123", [1, 2, 3]), "1-2 2-3"),
    (frame([[0, 2, 0], [0, 0, 3], [0, 0, 0]], range(3)), "0>1 1>2"),
    (BITS, "0-1 1-2"),
    ([[0, 2, 0], [0, 0, 3], [0, 0, 0]], "0>1 1>2"),
    ([[False, True], [True, False]], "0-1"),
    ([[0, 1], [1, 2]], "0-1 1-2"),
    ([[0, 1], [1, 2], [2, 3]], "0-1 1-2 2-3"),
    ([(0, 1), (0, 0)], "0-1 0-0"),
    ([("a", "b", 2.5), ("b", (0, 1), {"w": 1})], "a-b (0,_1)-b"),
    ([[1], [0, 2], [1], []], "0-1 1-2 3"),
    ([[0, 0, 0, 1, 2], [1, 2, 3, 2, 3]], "0-1 0-2 0-3 1-2 2-3"),
    ("Bg", "0-1 1-2"),
    (nx.to_graph6_bytes(PATH), "0-1 1-2"),
    (":Fa@x^", "0-1 0-2 1-2 5-6 3 4"),
    ("&DI?AO?", "0>2 0>4 3>1 3>4"),
]


@pytest.mark.parametrize(("source", "expected"), OBJECTS)
def test_an_object_gives_its_graph(source, expected):
    assert sketch(hi.as_graph(source)) == drawn(expected)
    assert hi.is_isomorphic(source, hi.as_graph(source), edge_label=weight_of(source))


def weight_of(source):
    return "weight" if nx.get_edge_attributes(hi.as_graph(source), "weight") else None


def test_attributes_of_igraph_and_pandas_serve_as_labels():
    end, middle = (
        igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"c": c}) for c in ([1, 0, 0], [0, 1, 0])
    )
    assert not hi.is_isomorphic(end, middle, node_label="c")
    light, heavy = (frame([[0, 1, 1], [1, 2, w]], ["source", "target", "w"]) for w in (1, 2))
    assert hi.is_isomorphic(light, heavy)
    assert not hi.is_isomorphic(light, heavy, edge_label="w")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ([], "not one of edges"),
        ([1, 2], "not one of edges"),
        ([("a", "b", "c")], "two ends and a weight"),
        ([("a", None)], "cannot be a vertex"),
        ([[1, 3], [0, 2], [1, 3], [0, 2]], "rows of neighbours"),
        ([[0, 2], [2, 0]], "edge_label='weight'"),
        (frame([[0, 2], [2, 0]], "ab", "ab"), "edge_label='weight'"),
        (frame([[1, 2, 3, 4]], "abcd"), "source and target"),
        (frame([["a", None, 1]], ["source", "target", "w"]), "lacks an end"),
        (frame([[0, None], [None, 0]], "ab", "ab"), "NaN|real numbers"),
        ("Bgg", "no such file"),
    ],
)
def test_an_unclear_object_is_refused(source, cause):
    with pytest.raises(hi.HeatisoError, match=cause):
        hi.solve(source, PATH)


def test_a_file_comes_before_the_graph6_that_its_name_spells(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "Bw").write_text("a b\n")
    assert sketch(hi.as_graph("Bw")) == ["a-b"]


def test_no_optional_library_is_imported_until_it_is_needed():
    script = (
        "import sys, heatiso_nb as hi; hi.as_graph([(0, 1)]); hi.as_graph('Bw');"
        "assert not {'pandas', 'igraph', 'rdkit', 'lark', 'openpyxl', 'scipy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_square_table_of_edges_is_no_matrix():
    rows = [(0, 1, 2, 3), (1, 2, 3, 4), (2, 0, 4, 5), (2, 3, 4, 5)]
    graph = hi.as_graph(pd.DataFrame(rows, columns=["u", "v", "cost", "time"]))
    assert sorted(graph.edges) == [(0, 1), (0, 2), (1, 2), (2, 3)]


def test_a_cross_table_with_other_rows_than_columns_is_refused():
    with pytest.raises(hi.HeatisoError, match="same names"):
        hi.as_graph(pd.crosstab(pd.Series([0, 0, 1]), pd.Series([1, 2, 2])))


def test_a_list_may_hold_arrays_but_not_two_graphs():
    assert list(hi.as_graph(list(np.array([[0, 1], [1, 2], [2, 3]]))).edges)[-1] == (2, 3)
    with pytest.raises(hi.HeatisoError, match="2 graphs"):
        hi.as_graph([[0, 1], [1, 2], [2, 0], [], [0, 1], [1, 2]])
