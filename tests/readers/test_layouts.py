"""The layouts of plain text and of JSON, as people and programs write them."""

import shutil
import subprocess

import networkx as nx
import pytest

from heatiso_nb import GraphFileError, read_graph, read_graphs
from tests.readers.sketch import drawn, sketch

pytestmark = pytest.mark.filterwarnings("ignore::heatiso_nb.GraphFileWarning")

PAW = "0-1 0-2 1-2 2-3"
ONE = [
    ("4 4\n0 1\n1 0\n0 2\n2 0\n1 2\n2 1\n2 3\n3 2\n", PAW),
    ("My graph\n5 4\n0 1\n0 2\n1 2\n2 3\n", PAW + " 4"),
    ("n=5 m=4\n0 1\n0 2\n1 2\n2 3\n", PAW + " 4"),
    ("Vertices: 5\nEdges: 4\n0 1\n0 2\n1 2\n2 3\n", PAW + " 4"),
    ("Graph with 5 nodes and 4 edges\n0 1\n0 2\n1 2\n2 3\n", PAW + " 4"),
    ("4 4\nsource target\n0 1\n0 2\n1 2\n2 3\n", PAW),
    ("4 4\n0 -> 1\n0 -> 2\n1 -> 2\n2 -> 3\n", "0>1 0>2 1>2 2>3"),
    ("0 1\n0 2\n1 2\n2 3\n-1 -1\n", PAW),
    ("from to\n-------\n0 1\n0 2\n1 2\n2 3\n", PAW),
    ("| from | to |\n|---|---|\n| a | b |\n| b | c |\n", "a-b b-c"),
    ("0 1\n0 2\n\n1 2\n2 3\n", PAW),
    (
        "# outer\n0 1\n1 2\n2 0\n\n# inner\n3 4\n4 5\n\n# spokes\n0 3\n1 4\n",
        "0-1 1-2 0-2 3-4 4-5 0-3 1-4",
    ),
    ("Adjacency list:\n0: [1, 2]\n1: [0, 2]\n2: [0, 1, 3]\n3: [2]\n", PAW),
    ("Vertex 0: 1 2\nVertex 1: 2\nVertex 2: 3\n", PAW),
    ("Ann Lee: Bob Ray, Cy\nBob Ray: Ann Lee\nCy: Ann Lee\n", "Ann_Lee-Bob_Ray Ann_Lee-Cy"),
    ("a -> b, c\nb -> c\nc ->\n", "a>b a>c b>c"),
    ("a - b c\nb - a\nc - a\n", "a-b a-c"),
    ("a: 0 1 1\nb: 1 0 0\nc: 1 0 0\n", "a-b a-c"),
    ("n4\n1 2\n0 2\n0 1 3\n2\n", PAW),
    ("n4\ng\n1,2;\n2;\n3;\n.\n", PAW),
    ("n3\n2,3;\n1;\n1.\n", "1-2 1-3"),
    ("% METIS\n4 2 11\n7 2 5\n8 1 5 4 6\n9\n7 2 6\n", "1-2 2-4 3"),
    ("4 2\n2\n1 4\n\n2\n", "1-2 2-4 3"),
    ("3\n2 1 2\n1 2\n0\n", "0>1 0>2 1>2"),
    ("3\n7 1 1\n8 2 0 2\n7 1 1\n", "0-1 1-2"),
    ("# size\n2\n# labels\n0 5\n1 6\n\n# arcs\n1\n0 1 9\n\n1\n1 0 9\n", "0-1"),
    ("a pp b c\nb pd c\nb pp a\nd\n", "a-b a-c b-c d"),
    ("t 3 2\nv 0 7 1\nv 1 7 2\nv 2 8 1\ne 0 1\ne 1 2\n", "0-1 1-2"),
    ("v 1 x\nv 2 y\nd 2 1 on\n", "2>1"),
    ("source,0,0,1,2\ntarget,1,2,2,3\n", PAW),
    (",0,1,2,3,4\n0,0,0,1,2,3\n1,1,2,2,3,4\n", PAW + " 3-4"),
    ("0-1, 0-2, 1-2\n2-3\n4\n", PAW + " 4"),
    ("4\n0--1\n0--2\n1--2\n2--3\n", PAW),
    ("a->b; b->c", "a>b b>c"),
    ("Edges: 0-1, 0-2, 1-2, 2-3.", PAW),
    ("(0,1),(0,2),(1,2),(2,3)", PAW),
    ('("a", "b"), ("b", "c")', "a-b b-c"),
    ("  (0, 1)\t1\n  (1, 0)\t1\n  (1, 2)\t1\n  (2, 1)\t1\n", "0-1 1-2"),
    ("(0, 0) (0, 1)\n(0, 1) (1, 1)\n", "(0,_0)-(0,_1) (0,_1)-(1,_1)"),
    ("{0,1},{0,2},{1,2},{2,3}", PAW),
    ("{{0, 1}, {0, 2}, {1, 2}, {2, 3}}", PAW),
    ("E = {(0, 1), (0, 2), (1, 2), (2, 3)}", PAW),
    ("EdgeView([(0, 1), (1, 1)])", "0-1 1-1"),
    ("OutEdgeView([(0, 1), (1, 0), (1, 2)])", "0>1 1>0 1>2"),
    ("MultiEdgeView([(0, 1, 0), (0, 1, 1), (1, 2, 0)])", "0-1 0-1 1-2"),
    ("[(0, 1, 5), (0, 2, 1), (1, 2, 2), (2, 3, 7)]", PAW),
    ("V = {0, 1, 2, 3, 4}\nE = {{0, 1}, {0, 2}, {1, 2}, {2, 3}}", PAW + " 4"),
    ("Vertices: a, b, c, d\nEdges: a-b, b-c, c-a", "a-b b-c a-c d"),
    ("[('a', 'b', {'weight': 2}), ('b', (0, 1), {})]", "a-b (0,_1)-b"),
    ("[(np.int64(0), np.int64(1))]", "0-1"),
    ("[(0, 1), (0, 2)]\n", "0-1 0-2"),
    ("tensor([[0, 1, 1, 2, 2, 3],\n        [1, 0, 2, 1, 3, 2]], device='cuda:0')", "0-1 1-2 2-3"),
    ("A = [0 1 0; 1 0 1; 0 1 0];", "0-1 1-2"),
    ("A = [0 1 0\n     1 0 1\n     0 1 0]", "0-1 1-2"),
    ("[0, 1, 0]\n[1, 0, 1]\n[0, 1, 0]\n", "0-1 1-2"),
    ("[[False  True False]\n [ True False  True]\n [False  True False]]", "0-1 1-2"),
    ("{'a': {'b': {'weight': 2}}, 'b': {'a': {'weight': 2}}, 'c': {}}", "a-b c"),
    ("{'E': ['A', 'V'], 'A': ['E'], 'V': ['E']}", "A-E E-V"),
    ('{"a": [["b", 3]], "b": [["a", 3]]}', "a-b"),
    ('{"n": 5, "edges": [[0, 1], [0, 2], [1, 2], [2, 3]]}', PAW + " 4"),
    ('{"num_nodes": 4, "edge_index": [[0, 1], [1, 2]]}', "0-1 1-2 3"),
    ('{"nodes": ["a", "b", "c"], "matrix": [[0, 1, 0], [1, 0, 0], [0, 0, 0]]}', "a-b c"),
    ('{"vertices": ["a", "b", "c"], "edges": [{"from": "a", "to": "b"}]}', "a-b c"),
    ('[{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]', "a-b b-c"),
    ('{"source": "a", "target": "b"}\n{"source": "b", "target": "c"}\n', "a-b b-c"),
    (
        '[{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"source": "b", "target": "a"}}]',
        "a-b",
    ),
    ('{"options": {"type": "directed"}, "nodes": [{"key": "a"}], "edges": [["a", "a"]]}', "a>a"),
    ('{"graphs": [{"directed": true, "nodes": {"a": {}, "b": {}}, "edges": [["a", "b"]]}]}', "a>b"),
    ("%%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 2\n2 1 5\n3 2 5\n", "1-2 2-3"),
    ("%MatrixMarket matrix coordinate real\n2 2 1\n1 2\n", "1>2"),
    ("a b c d\na b c\nb a\nc a d\nd c\n", "a-b a-c c-d"),
    ("4\n0,1:5\n0,2:7\n1,2:1\n2,3:1\n", PAW),
    ("4\n0 1  0 2  1 2\n2 3\n", PAW),
    ('{"nodes": ["a", "b", "c"], "graph": {"a": ["b"], "b": ["a"]}}', "a-b c"),
    (
        "Graph 1:\n\n1 : 2 3\n2 : 1 3\n3 : 1 2\nTaillenweite: 3\n\n2 : 1 3 2\nOrdnung: 6\n",
        "1-2 1-3 2-3",
    ),
    ("v,u\nb,a\nc,b\n", "a-b b-c"),
    ("My edges\n0,0,1,2,3\n1,2,2,3,4\n", PAW + " 3-4"),
    ("Small graphs\n\nname,graph6\npaw,Cx\n", PAW),
    ("2 1 3\n2 0 2\n2 1 3\n2 0 2\n", "0-1 1-2 2-3 0-3"),
    ("1 3 2 3 4\n2 3 1 3 4\n3 3 1 2 4\n4 3 1 2 3\n", "1-2 1-3 1-4 2-3 2-4 3-4"),
    ("4 0\n1 0\n3 0\n2 0\n", "0-1 0-2 0-3 0-4"),
    ("4 4\n0 1 70 80 90\n0 2 71 81 91\n1 2 72 82 92\n2 3 73 83 93\n", PAW),
    ("0 3\n1 2\n0 1\n\n2 3\n2 4\n0 2\n", PAW.replace("2-3", "2-3 2-4 0-3")),
    ("0 1\n1 2\n2 0\n\n3 4\n4 5\n5 3\n", "0-1 1-2 0-2 3-4 4-5 3-5"),
    ("# rim\nb c\nc d\nd b\n# --- spokes\na b\na c\n", "b-c c-d b-d a-b a-c"),
    ("a -> b, c, d\n", "a>b a>c a>d"),
    ("a -> b c\nb -> d e\n", "a>b a>c b>d b>e"),
    ("a -> b c\nb -> c\na -> d\n", "a>b a>c b>c a>d"),
    ("a -> b red\nb -> c blue\n", "a>b b>c"),
    ("0\t1,2\n1\t0,2\n2\t0,1,3\n3\t2\n", PAW),
    ("0 | 1 2\n1 | 2\n2 | 3\n", PAW),
    ('node,neighbours\na,"b,c"\nb,a\nc,a\n', "a-b a-c"),
    ("0 (2): 1 2\n1 (2): 0 2\n2 (3): 0 1 3\n3 (1): 2\n", PAW),
    ("1: 2 3 0\n2: 1 0\n3: 1 0\n", "1-2 1-3"),
    ("1: 2 0\n2: 3 0\n3: 1 0\n", "1-2 2-3 1-3 0-1 0-2 0-3"),
    ("0 1 2 -1\n1 0 2 -1\n2 0 1 3 -1\n3 2 -1\n", PAW),
    ("0 1 -1\n1 2 -1\n2 0 -1\n", "0-1 1-2 0-2"),
    ("0: 1 2\n1: 2\n2: 3\n4: none\n", PAW + " 4"),
    ("6\n0 1 2 3\n1 2 4\n2 5\n3 4\n", "0-1 0-2 0-3 1-2 1-4 2-5 3-4"),
    ("Ann Bob Cy Di\nBob\nCy\nDi\n", "Ann-Bob Ann-Cy Ann-Di"),
    ("5\n0 1 2 3 4\n0 1\n0 2\n1 2\n2 3\n", PAW + " 4"),
    ("Ann Bob, Ann Cy, Bob Cy\n", "Ann-Bob Ann-Cy Bob-Cy"),
    ("Graph with 5 nodes and 4 edges\n[(0, 1), (0, 2), (1, 2), (2, 3)]\n", PAW + " 4"),
    ("[(0, 1, None), (0, 2, None), (1, 2, None), (2, 3, None)]", PAW),
    ('{"edges": [{"v1": 0, "v2": 1}]}', "0-1"),
    ("# 5 vertices, 4 edges\n0 1\n0 2\n1 2\n2 3\n", PAW + " 4"),
    ("# 5 vertices, 9 edges\n0 1\n0 2\n1 2\n2 3\n", PAW),
    ("3 2\n7 9 0.5\n9 20 0.5\n", "7-9 9-20"),
    ("0 0 1 2\n1 2 2 3\n", PAW),
    ("0 0 0\n1 2 3\n", "0-1 0-2 0-3"),
    ("4 4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", PAW),
    ("- 1 0\n1 - 1\n0 1 -\n", "0-1 1-2"),
    ("i,j\na,b\nb,c\n", "a-b b-c"),
    ("v1,v2\na,b\nb,c\n", "a-b b-c"),
    ("time,u,v\n7,0,1\n9,1,2\n", "0-1 1-2"),
    ("# my cage\nn3\n2,3;\n1;\n1.\n", "1-2 1-3"),
    ("source,target\n# directed\n1,2\n", "1>2"),
    ("# square\na b\nb c\nc d\nd a\n# diagonals\na c\nb d\n", "a-b b-c c-d a-d a-c b-d"),
    ("1 2\n2 3\n3 1\n\n0 1\n0 2\n0 3\n", "1-2 2-3 1-3 0-1 0-2 0-3"),
    ("a 1\nb 2\nc 3\n", "a-1 b-2 c-3"),
    ("1.1 2.1\n1.1 2.2\n1.2 2.2\n", "1.1-2.1 1.1-2.2 1.2-2.2"),
    ("Ann,Ann Bob\nBob,Ann Bob\n", "Ann-Ann_Bob Bob-Ann_Bob"),
    ("# underlying graph of a digraph\n1 2\n", "1-2"),
    ("0 1 2\n1 0 2\n2 0 1 3\n3 2\n\n", PAW),
    ("1 -> 2 0.5\n2 -> 3 1.5\n", "1>2 2>3"),
    ("1 -> 2 70\n2 -> 3 80\n", "1>2 2>3"),
    ("1 -> 2 1\n2 -> 3 1\n", "1>2 2>3"),
    ("1 -> 2 3\n2 -> 4\n", "1>2 1>3 2>4"),
    ("1 -> 2 3 4\n2 -> 3 4 5\n", "1>2 1>3 1>4 2>3 2>4 2>5"),
    ("v1 v2\nv1 v3\nv1 v4\n\nv2 v3\nv3 v4\n", "v1-v2 v1-v3 v1-v4 v2-v3 v3-v4"),
    ("# This is a directed network\n1 2\n", "1>2"),
    ("% directed: true\n1: 2\n2:\n", "1>2"),
    ("# directed=false\n1 2\n", "1-2"),
    ("# not directed\n1 2\n", "1-2"),
    ("# films directed by Ann\n1 2\n", "1-2"),
    ("{" + "}" + "?" * 294, "0-1 0-2 1-2 0-3 1-3 " + " ".join(map(str, range(4, 60)))),
]


@pytest.mark.parametrize(("text", "expected"), ONE)
def test_one_graph(save, text, expected):
    assert sketch(read_graph(save(text))) == drawn(expected)


SEVERAL = [
    "0 1\n0 2\n1 2\n2 3\n\n0 1\n1 2\n",
    "0 1\n0 2\n1 2\n2 3\n=====\n0 1\n1 2\n",
    "# graph 1\n0 1\n0 2\n1 2\n2 3\n# graph 2\n0 1\n1 2\n",
    "Graph 1\n0 1\n0 2\n1 2\n2 3\nGraph 2\n0 1\n1 2\n",
    "paw\n0 1\n0 2\n1 2\n2 3\npath\n0 1\n1 2\n",
    "G:\n0 1\n0 2\n1 2\n2 3\n\nH:\n0 1\n1 2\n",
    "4\n0 1\n0 2\n1 2\n2 3\n3\n0 1\n1 2\n",
    "2\n4 4\n0 1\n0 2\n1 2\n2 3\n3 2\n0 1\n1 2\n",
    "0: 1 2\n1: 0 2\n2: 0 1 3\n3: 2\n0: 1\n1: 0 2\n2: 1\n",
    "G:\n0: 1 2\n1: 0 2\n2: 0 1 3\n3: 2\nH:\n0: 1\n1: 0 2\n2: 1\n",
    "4\n0110\n1010\n1101\n0010\n3\n010\n101\n010\n",
    "4\n2 1 2\n2 0 2\n3 0 1 3\n1 2\n3\n1 1\n2 0 2\n1 1\n",
    "t # 0\nv 0\nv 1\nv 2\nv 3\ne 0 1\ne 0 2\ne 1 2\ne 2 3\n"
    "t # 1\nv 0\nv 1\nv 2\ne 0 1\ne 1 2\nt # -1",
    '["Cx", "Bg"]',
    'Cx\n{"nodes": [{"id": 0}, {"id": 1}, {"id": 2}], "edges": [[0, 1], [1, 2]]}\n',
    '{"edges": [[0, 1], [0, 2], [1, 2], [2, 3]]}\n:Bd\n',
    '{"paw": {"edges": [[0,1],[0,2],[1,2],[2,3]]}, "path": {"edges": [[0,1],[1,2]]}}',
    '{"paw": [[0,1],[0,2],[1,2],[2,3]], "path": [[0,1],[1,2]]}',
    "# paw\n0 1\n0 2\n1 2\n2 3\n# path\n0 1\n1 2\n",
    "0 - 1, 0 - 2, 1 - 2, 2 - 3\n\n0 - 1, 1 - 2\n",
    "from,to\n0,1\n0,2\n1,2\n2,3\nfrom,to\n0,1\n1,2\n",
    "0 1\n0 2\n1 2\n2 3\n-1 -1\n0 1\n1 2\n-1 -1\n",
    "0 1\n0 2\n1 2\n2 3\nGraph 2\n0 1\n1 2\n",
    "0 1\n0 2\n1 2\n2 3\n* * *\n0 1\n1 2\n",
    "- 1 1 0\n1 - 1 0\n1 1 - 1\n0 0 1 -\n\n- 1 0\n1 - 1\n0 1 -\n",
    "id,g6\n1,Cx\n2,Bg\n",
]


@pytest.mark.parametrize("text", SEVERAL)
def test_several_graphs_are_never_merged(save, text):
    assert list(map(sketch, read_graphs(save(text)))) == [drawn(PAW), drawn("0-1 1-2")]
    with pytest.raises(GraphFileError, match="more than one graph"):
        read_graph(save(text))


# The text, then the options of each reading that must be offered, and the graphs that they give.
AMBIGUOUS = [
    ("1 2 3\n2 3 4\n", [("edgelist", "1-2 2-3"), ("edge_index", "1-2 2-3 3-4")]),
    ("1 3\n0 2\n1 3\n0 2\n", [("edgelist", "1-3 1-3 0-2 0-2"), ("neighbours", "0-1 1-2 2-3 0-3")]),
    ("a knows b\nc knows d\n", [("edgelist", "a-knows c-knows"), ("sif", "a-b c-d")]),
    ("1\n0 2\n1\n\n", [("neighbours", "0-1 1-2"), ("neighbour_lines", "0-1 1-2 3")]),
]


@pytest.mark.parametrize(("text", "expected"), AMBIGUOUS)
def test_each_reading_is_offered_with_its_option(save, text, expected):
    with pytest.raises(GraphFileError) as raised:
        read_graph(save(text))
    assert [one.options for one in raised.value.readings] == [{"format": f} for f, _ in expected]
    for format, graph in expected:
        assert f'format="{format}"' in str(raised.value)
        assert sketch(read_graph(save(text), format)) == drawn(graph)


@pytest.mark.parametrize("between", ["\np q\nq r", "\n1 2\n2 3", "# second graph\nd e\ne f"])
def test_parts_without_a_name_in_common_may_be_one_graph_or_two(save, between):
    path = save("a b\nb c\n" + between)
    with pytest.raises(GraphFileError, match=r"split=False.*split=True, index=0"):
        read_graph(path)
    assert len(read_graph(path, split=False)) == 6
    assert list(map(len, read_graphs(path, split=True))) == [3, 3]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a", "4 6\n0 1\n0 2\n1 2\n2 3\n", "announces 6 edges"),
        ("a", "2\n0: 1\n1: 0 2\n2: 1\n", "2 vertices are announced"),
        ("a", "0: 1(5) 2(3)\n1: 0(5)\n", "edge attributes"),
        ("a", "0.31 0.52\n0.77 0.12\n0.5 0.9\n", "measurements"),
        ("a", "0 1\n1 2\n2 3\nthanks\n", "not like the names"),
        ("a", "1: 2 3\n2: 1 3\n3: 1 2\ngirth: 3\n", "'girth' is no vertex"),
        ("a", "1 2\n3\n3 4\n4\n0 5\n", "stands alone"),
        ("a", "0\n3\n2\n0 1\n1 2\n", "skip_lines=1"),
        ("a", "abc\n,3,5\n1,8,\n,5,4", "lacks an end"),
        ("a", "graph6,n\nnone,4\nCx,4\n", "damaged"),
        ("a", "0 0 0 1 1 2 2 3 3 4\n1 5 4 2 6 3 7 4x 8 9\n", "may not be edges"),
        ("a", "1 2\n2 3\n3 1\n0 0\n1 3\n2 4\n", "mark of the end"),
        ("a", "1\n4 4\n1 2\n2 3\n3 1\n3 4\n", "skip_lines=1"),
        ("a", "e1 1 2\ne2 2 3\ne3 3 1\n", r"columns=\(2, 3\)"),
        ("a", "G: 0-1, 1-2\nH: 0-1, 0-2\n", "list edges"),
        ("a", "0 1 2\n1 2 3\n2 3 4\n3 4 0\n4 0 1\n", "adjlist"),
        ("a", "- 1 1\n1 - 1\n1 1 -\n- 1 1 0\n1 - 1 0\n1 1 - 1\n0 0 1 -\n", "neither a row"),
        ("a.metis", "3 2\n2\n1 3\n1\n", "both its ends"),
        ("a.metis", "3 3\n2\n1 3\n2\n", "announces 3 edges"),
        ("a.graph", "4 5\n2 3\n1 3\n1 2 4\n3\n", "announces 5 edges"),
        ("a.lad", "2\n1 1\n2 0\n", "number of neighbours"),
        ("a.grf", "2\n0 1\n1 1\n1\n0 1\n", "cut short"),
        ("a.sif", "a pp\n", "its targets"),
        ("a.A00", b"\x02\x00\x01\x00", "ARG file is damaged"),
        ("a", "t 3 5\nv 0 1\nv 1 1\ne 0 1\n", "not the counts"),
        ("a", "3 b,c,a\n", "only one of its ends"),
        ("a", "graph { a -> b }", "cannot occur"),
        ("a", "[(0, 1), (1, 2", "never closed"),
    ],
)
def test_a_layout_accounts_for_every_count(save, name, text, cause):
    with pytest.raises(GraphFileError, match=cause):
        read_graphs(save(text, name))


def test_numbers_that_go_on_in_another_part_are_a_component_with_a_warning(read):
    assert len(read("0 1\n1 2\n\n3 4\n4 5\n", note="split=True")) == 6


def test_a_column_that_names_several_graphs_is_pointed_out(read, save):
    assert len(read("graph_id,u,v\n1,a,b\n1,b,c\n2,a,c\n", note="several graphs")) == 3
    parted = "graph_id,u,v\n1,a,b\n1,b,c\n---\ngraph_id,u,v\n2,a,c\n"
    assert list(map(sketch, read_graphs(save(parted)))) == [drawn("a-b b-c"), drawn("a-c")]


def test_rows_of_pairs_are_graphs_if_they_start_afresh(save):
    assert len(read_graphs(save("0-1, 1-2, 2-3\n0-1, 0-2, 0-3\n"))) == 2
    assert len(read_graphs(save("0-1, 1-2, 2-3\n3-4, 4-5, 5-0\n"))) == 1


NO_GRAPH = [
    "Hello world\nThis is a note.\n",
    "The quick brown fox jumps over the lazy dog.\n",
    "sorry, no graph :(\nnot here, either\nand none here\n",
    "2024-01-01 12:00:01 started\n2024-01-01 12:00:02 loading\n",
    "name,age,city\nAnn,31,Paris\nBob,45,Rome\nCy,28,Oslo\n",
    "x,y\n0.1,0.5\n0.2,0.7\n0.3,0.2\n",
    "1 0.52\n2 0.61\n3 0.77\n",
    "a = 1\nb = 2\nc = 3\n",
    "name: test\nversion: 2\n",
    "404: Not Found\n",
    "88112\n1S31 1\n 3 118\n 5  1\n",
    "(p | q) &\n(q | r) &\n",
    "3\n0 1 1\n1 0 1\n1 1 0\n1 0 -1\nDone reading it\n",
]


@pytest.mark.parametrize("text", NO_GRAPH)
def test_text_that_holds_no_graph_is_refused(save, text):
    with pytest.raises(GraphFileError):
        read_graphs(save(text))


LISTINGS = "-o0 -o1 -t -l20 -q -a -A -aq -Aq -at -At -e -eq -eo1 -el20 -c -d -dt -F -W -b"


@pytest.mark.skipif(not shutil.which("nauty-listg"), reason="needs Debian's nauty")
@pytest.mark.parametrize("flags", LISTINGS.split())
def test_what_nauty_lists_comes_back(save, flags):
    graphs = [nx.petersen_graph(), nx.complete_graph(12), nx.empty_graph(4), nx.path_graph(5)]
    for some in (graphs, graphs[:1]):
        codes = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in some)
        text = subprocess.run(["nauty-listg", flags], input=codes, capture_output=True).stdout
        found = read_graphs(save(text))
        assert len(found) == len(some)
        assert all(map(nx.is_isomorphic, found, some))
