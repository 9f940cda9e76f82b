import json

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from heatiso_nb import GraphFileError, HeatisoError, read_graph, read_graphs
from tests.readers.sketch import drawn, sketch

MTX = "%%MatrixMarket matrix "
NODES = '<node id="a"/><node id="b"/><node id="c"/>'
AB = '<edge source="a" target="b"/>'


def graphml(body, direction="undirected", keys=""):
    return f'<graphml>{keys}\n<graph edgedefault="{direction}">\n{body}</graph></graphml>'


SOUND = [
    ("Bw\n", "0-1 0-2 1-2"),
    (">>graph6<<A_\n", "0-1"),
    (":Fa@x^\n", "0-1 0-2 1-2 5-6 3 4"),
    ("&DI?AO?\n", "0>2 0>4 3>1 3>4"),
    ("c x\np edge 4 3\ne 1 2\ne 2 2\ne 2 3\n", "1-2 2-2 2-3 4"),
    ("p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "1-2 2-3"),
    ("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "1-2 2-3"),
    ("p sp 2 2\na 1 2 7\na 1 2 8\n", "1>2 1>2"),
    ("p tw 3 1\n1 2\n", "1-2 3"),
    ("p edge 0 0\n", ""),
    ("n=4 g 1 2; 2; ; .", "0-1 0-2 1-2 3"),
    ("! note\nAt -a $=1 n=3 g\n1: 2 3 -3 ! gone\n2: 1.\nx @ b q", "1-2 3"),
    ("d n=2 g 0: 1 0; 1: 0;", "0>1 0>0 1>0"),
    ("n 3\ng\n0 : 1;\n1 : 2;\n2 : ;\n.", "0-1 1-2"),
    (MTX + "coordinate pattern symmetric\n% x\n3 3 2\n2 1\n2 2\n", "1-2 2-2 3"),
    (MTX + "coordinate real general\n2 2 3\n1 2 .5\n2 1 0.5\n1 1 0\n", "1-2"),
    (MTX + "coordinate real general\n2 2 2\n1 2 1\n2 1 2\n", "1>2 2>1"),
    (MTX + "coordinate real general\n2 2 2\n1 2 1\n2 1 1.0\n", "1-2"),
    (MTX + "array integer general\n2 2\n0\n1\n0\n0\n", "2>1"),
    ('*Vertices 3\n1 "a b" 0.1 0.2\n2 "c"\n3 "d"\n*Arcs\n*Edges\n1 2 1\n', "a_b-c d"),
    ("*vertices 4\n*edgeslist\n1 2 3\n2 1\n*edges\n3 4\n3 4\n", "1-2 1-3 3-4 3-4"),
    ("*Vertices 3\n*Arcslist\n1 2 3\n*Edgeslist\n2 3\n", "1>2 1>3 2>3 3>2"),
    ('*Vertices 2\n1 "x"\n2 "x"\n*Matrix\n0 1\n1 0\n', "1-2"),
    ("*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3"),
    ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "1-2"),
    (
        'Creator "x"\ngraph[directed 1 edge[source 1 target 2]edge[source 1 target 2]\n'
        'node[id 1 label "A &amp; [B]"]node[id 2 label "caf&#233;"]]',
        "A_&_[B]>café A_&_[B]>café",
    ),
    (graphml(NODES + AB + AB), "a-b a-b c"),
    (graphml(AB + NODES, "directed"), "a>b c"),
    (graphml(NODES + AB + '<edge source="b" target="c" directed="true"/>'), "a>b b>a b>c"),
    (graphml(f'<node id="group"><graph>{NODES}{AB}</graph></node>'), "a-b c group"),
    (
        '\n<?xml version="1.0" encoding="UTF-16"?><!DOCTYPE graphml SYSTEM "g.dtd">'
        + graphml(NODES),
        "a b c",
    ),
    (
        f'<gexf version="1.3"><graph><nodes>{NODES}</nodes><edges>{AB}</edges></graph></gexf>',
        "a-b c",
    ),
    (
        '{"nodes": [{"id": 1}, {"id": 0}, {"id": 5}], "edges": [{"source": 0, "target": 1}]}',
        "0-1 5",
    ),
    ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', "a-b"),
    ('{"directed": true, "nodes": ["a", "b"], "links": [["b", "a"]]}', "b>a"),
    ('{"elements": {"nodes": [{"data": {"id": "a"}}], "edges": []}}', "a"),
]


@pytest.mark.parametrize("name", ["graph", "misnamed.csv", "misnamed.gml"])
@pytest.mark.parametrize(("text", "expected"), SOUND)
def test_the_content_tells_the_format(read, text, expected, name):
    assert sketch(read(text, name)) == drawn(expected)


DAMAGED = [
    ("a.g6", "Bw\nD~\n", 2, "cut short"),
    ("a.g6", "B!\n", 1, "cannot occur"),
    ("a.s6", ":Fa@x^~~~\n", 1, "damaged"),
    ("a", "p edge 3 3\ne 1 2\ne 2 3\n", 1, "announces 3 edges"),
    ("a", "p edge 3 1\ne 1 4\n", 2, "no vertex 4"),
    ("a", "p edge 3 1\ne 0 1\n", 2, "no vertex 0"),
    ("a", "p edge 3 1\ne 1\n", 2, "expected"),
    ("a", "p edge 2 0\nn 1 1\nn 1 2\n", 3, "second colour"),
    ("a", "e 1 2\ne 2 3\n", 1, "must come before"),
    ("a", "p cnf 2 1\n1 -2 0\n", 1, "SAT"),
    ("a", "n=3 g\n0: 1\n1: 7.", 3, "no vertex 7"),
    ("a", "n=4 g\n0: 1;\n1: 2", 3, "end of the file"),
    ("a", "n=3 g 1.\n_ x", 2, "not among"),
    ("a", "n=3 g 1.\nf=[0|0:2]", 2, "twice"),
    ("a", MTX + "coordinate pattern general\n2 3 1\n1 3\n", 2, "square"),
    ("a", MTX + "coordinate pattern general\n2 2 2\n1 2\n", 2, "cut short"),
    ("a", MTX + "coordinate real general\n2 2 1\n1 2 nan\n", 3, "number"),
    ("a", "*Vertices 2\n*Edges\n1 3\n", 3, "no vertex 3"),
    ("a", "*Vertices 2\n*Egdes\n1 2\n", 2, "no Pajek section"),
    ("a", "*Vertices 2\n*Matrix\n0 1\n1\n", 2, "3 entries"),
    ("a", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", 3, "no vertex"),
    ("a", "graph [\nnode [ id 1 ]\nnode [ id 1 ]\n]", 3, "twice"),
    ("a", "graph [\nnode [ id 1 ]\n", 1, "never closed"),
    ("a", "graph [ node [ id 1 ] ]\nedge [ source 1 target 1 ]", 2, "outside"),
    ("a", graphml(NODES + '\n<edge source="a" target="z"/>'), 4, "no vertex"),
    ("a", graphml(NODES + "<hyperedge/>"), 3, "hyperedge"),
    ("a", graphml(NODES)[:-5], 3, "cut short"),
    ("a", '{"nodes": [],\n"links": [', 2, "cut short"),
]


@pytest.mark.parametrize(("name", "text", "line", "cause"), DAMAGED)
def test_damage_names_the_file_the_line_and_the_cause(save, name, text, line, cause):
    path = save(text, name)
    with pytest.raises(GraphFileError, match=cause) as raised:
        read_graphs(path)
    assert str(raised.value).startswith(f"{path}, line {line}: ")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("# only a comment\n", "no row"),
        ("Source,Target\n", "no row"),
        ("NAME : G1\nTYPE : HCP\nDIMENSION : 2\nEDGE_DATA_SECTION\n1 2\n-1\n", "TSPLIB"),
        ("g1 := Graph<3|[\n{2,3},\n{},\n{}]>;\n", "Magma"),
        (b"MATLAB 7.3 MAT-file\x00", "MATLAB 7.3"),
        (b">>planar_code<<\x02\x02\x00\x01\x00", "plantri"),
        ("[[0 1 ... 1]\n ...\n [1 0 ... 0]]", "left out"),
        ('{"name": "x", "version": 3}', "neighbours"),
        ('{"files": ["a", "b"], "tags": ["c"]}', "no key"),
        ("1 Ann\n2 Bob\n#\n1 2\n", "TGF"),
        ("# a\nb 1\n# b\nc 1\n# c\nd 1\n# d\na 2\n", "LGL"),
        ("<!DOCTYPE html>\n<html> a b\n", "HTML"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "LFS"),
        (b"\x80\x04\x95", "pickle"),
        (b"PK\x03\x04", "zip"),
        (b"1 2\n\x00\x01\x02", "NUL"),
        (b"\x1f\x8b\x08\x00", "compressed"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}', "no vertex"),
        ('{"nodes": []}', "list of edges"),
    ],
)
def test_what_is_no_graph_is_refused(save, content, cause):
    with pytest.raises(GraphFileError, match=cause):
        read_graph(save(content))


def test_bad_paths_and_options_are_refused(save, tmp_path):
    for path, cause in [(tmp_path / "x", "no such file"), (tmp_path, "folder"), (3, "path")]:
        with pytest.raises(HeatisoError, match=cause):
            read_graph(path)
    bad = {"format": "png", "encoding": "rot13", "header": "x", "delimiter": ",,", "columns": "ab"}
    for option, value in (bad | {"skip_lines": -1, "repeats": "x", "index": -1}).items():
        with pytest.raises(HeatisoError, match=option):
            read_graph(save("1 2\n"), **{option: value})


@pytest.mark.parametrize(
    "text",
    [
        "Bw\nA_\n",
        "p edge 3 0\np edge 2 0\n",
        "n=3 g . x n=2 g . x",
        "*Network a\n*Vertices 3\n*Network b\n*Vertices 2\n",
        json.dumps([{"nodes": [1, 2, 3], "links": []}, {"nodes": [1, 2], "links": []}]),
    ],
)
def test_a_file_of_several_graphs_never_passes_for_its_first(save, text):
    path = save(text)
    assert list(map(len, read_graphs(path))) == [3, 2]
    assert len(read_graph(path, index=1)) == 2
    with pytest.raises(GraphFileError, match="index="):
        read_graph(path)
    with pytest.raises(GraphFileError, match="no graph 2"):
        read_graph(path, index=2)


@pytest.mark.parametrize(
    ("text", "name", "values"),
    [
        ("p edge 3 0\nn 2 5\n", "colour", [0, 5, 0]),
        ("$=1 n=4 g . $$ f=[3|0:1]", "colour", [1, 1, 2, 0]),
        ("n=3 f=1 g .", "colour", [1, 0, 1]),
        ("*Vertices 2\n*Partition side\n*Vertices 2\n4\n7\n", "side", [4, 7]),
        ('*Vertices 2\n1 a 0 0 box ic Red\n2 b 0 1 ic "Light Blue"\n', "ic", ["Red", "Light Blue"]),
        ("graph [ node [ id 1 graphics [ w 2.5 ] ] ]", "graphics", [{"w": 2.5}]),
        (
            graphml(
                '<node id="a"/><node id="b"><data key="k">2</data></node>',
                keys='<key id="k" for="node" attr.name="n" attr.type="int">'
                "<default>7</default></key>",
            ),
            "n",
            [7, 2],
        ),
    ],
)
def test_vertex_attributes_are_kept(read, text, name, values):
    assert [value for _, value in read(text).nodes(data=name)] == values


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_what_networkx_writes_comes_back(tmp_path, write, kind):
    graph = kind()
    graph.add_nodes_from([("Zoë A", {"team": "red"}), ("b", {"team": "blue"}), "alone"])
    graph.add_weighted_edges_from([("Zoë A", "b", 1.5), ("Zoë A", "b", 2.5), ("b", "b", 3.5)])
    write(graph, tmp_path / "graph")
    found = read_graph(tmp_path / "graph")
    assert type(found) is kind
    assert list(found.nodes(data="team")) == list(graph.nodes(data="team"))
    assert sorted(found.edges(data="weight")) == sorted(graph.edges(data="weight"))


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric", "hermitian"])
def test_what_scipy_writes_comes_back(tmp_path, symmetry, dense):
    lower = np.tril(np.random.default_rng(0).integers(0, 3, (6, 6)), -1)
    lower = lower * (1 + 2j) if symmetry == "hermitian" else lower
    matrix = lower + {"general": 0, "skew-symmetric": -1}.get(symmetry, 1) * lower.conj().T
    stored = matrix if dense else scipy.sparse.coo_array(matrix)
    scipy.io.mmwrite(tmp_path / "a.mtx", stored, symmetry=symmetry)
    assert (nx.to_numpy_array(read_graph(tmp_path / "a.mtx"), dtype=complex) == matrix).all()


@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_every_small_graph_and_the_longer_size_code_come_back(save, encode):
    graphs = [*nx.graph_atlas_g(), *(nx.gnp_random_graph(n, 0.1, n) for n in range(8, 70))]
    graphs += [nx.disjoint_union(nx.path_graph(n - 1), nx.empty_graph(1)) for n in (4, 8, 16)]
    found = read_graphs(save(b"".join(map(encode, graphs))))
    assert list(map(sketch, found)) == list(map(sketch, graphs))


@pytest.mark.parametrize(
    ("ids", "edge", "note"),
    [
        ([1.0, 2.0, 3.0], (1, 2), None),
        (["0", "1", "2"], ("1", "2"), None),
        (["1", "2", "3"], ("2", "3"), "read as positions"),
    ],
)
def test_json_ends_that_may_be_ids_or_positions(read, ids, edge, note):
    document = {"nodes": [{"id": name} for name in ids], "links": [{"source": 1, "target": 2}]}
    assert list(read(json.dumps(document), note=note).edges) == [edge]


def test_a_json_link_may_give_its_own_direction(read):
    link = '{"source": 2, "target": 1, "directed": true}'
    text = '{"nodes": [{"id": 1}, {"id": 2}], "links": [' + link + "]}"
    assert list(read(text, "graph.json").in_edges) == [(2, 1)]
