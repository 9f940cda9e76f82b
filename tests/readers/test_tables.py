import pytest

from heatiso_nb import GraphFileError, read_graph, read_graphs
from tests.readers.sketch import drawn, sketch

PLAIN = [
    ("1 2\n2 3\n", "1-2 2-3"),
    ("1 2", "1-2"),
    ("0 1\n1 0\n", "0-1"),
    ("0 1\n1 1\n", "0-1 1-1"),
    ("1 2\n2 3\n3 3\n9\n", "1-2 2-3 3-3 9"),
    ("1 2\n2 1\n2 3\n3 2\n", "1-2 2-3"),
    ("a b\nc d\n", "a-b c-d"),
    ("u v\nv w\n", "u-v v-w"),
    ("node1,node2\nnode3,node4\n", "node1-node2 node3-node4"),
    ("node1,node2\nAnn,Bob\n", "Ann-Bob"),
    ("source target\ntarget sink\n", "source-target sink-target"),
    ("u v\n1 2\n2 3\n", "1-2 2-3"),
    ("hub,1\n1,2\n2,hub\n", "1-hub 1-2 2-hub"),
    ("Network of 2020\n1 2 3\n2 3 4\n", "1-2 2-3"),
    ("#make.py\n# GMT Fri\n# \n0 1 2\n1 2\n2\n3\n", "0-1 0-2 1-2 3"),
    ("Person,Friend,years\nAnn,Bob,3\nCy,Di,4\n", "Ann-Bob Cy-Di"),
    ("Ann,Bob,3\nCy,Di,4\n", "Ann-Bob Cy-Di"),
    ("weight,TARGET,Source\n3,b,a\n", "a-b"),
    (",source,target\n0,a,b\n1,b,c\n", "a-b b-c"),
    (",0,1\n0,a,b\n1,b,c\n", "a-b b-c"),
    (",0,1\n0,5,6\n1,6,7\n2,7,8\n", "5-6 6-7 7-8"),
    ("0,1\nAnn,Bob\nBob,Cy\n", "Ann-Bob Bob-Cy"),
    ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n', "a-b b-c"),
    ('"V1" "V2"\n"1" 5 6\n"2" 6 7\n"3" 7 8\n', "5-6 6-7 7-8"),
    ("Source,Target\na,b\nSource,Target\nb,c\n", "a-b b-c"),
    ("Source,Target\na,b\nc,\n,,\n", "a-b c"),
    ("Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "a>b b>c c>b"),
    ('"Lee, Ann","Bob"\n"Bob" , "Cy"\n', "Bob-Lee,_Ann Bob-Cy"),
    ('"Ann Lee" Bob\nBob Cy\n', "Ann_Lee-Bob Bob-Cy"),
    ("Ann Lee\tBob\nBob\tCy\n", "Ann_Lee-Bob Bob-Cy"),
    ("O'Neil Bob\nBob D'Arcy\n", "Bob-O'Neil Bob-D'Arcy"),
    ("1\t2\n2 3\n3\t\t4\n", "1-2 2-3 3-4"),
    ("1 2 0,5\n2 3 1,5\n", "1-2 2-3"),
    ("1 2;\n2 3;\n", "1-2 2-3"),
    ("1, 2\n2, 3\n", "1-2 2-3"),
    ("a|b\nb|c\n", "a-b b-c"),
    ("sep=;\na;b\nb;c\n", "a-b b-c"),
    ("1 2 # first, of all\n% aside\n2 3\n", "1-2 2-3"),
    ("a,#tag\n#tag,#other\n", "#tag-a #other-#tag"),
    ("1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n", "1-2 2-3"),
    ("1,2.0\n2,3.0\n", "1-2 2-3"),
    ("1.1 1.2\n1.2 1.3\n", "1.1-1.2 1.2-1.3"),
    ("1 2 {}\n2 3 {'weight': 2, 'kind': 'a b'}\n", "1-2 2-3"),
    ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0,_0)-(0,_1) (0,_1)-(1,_1)"),
    ("a -> b\nb -> c\n", "a>b b>c"),
    ("a -- b\nb -- c\n", "a-b b-c"),
    ("1 2 5\n2 3 1\n3 1 2\n", "1-2 2-3 1-3"),
    ("0 1 0.5\n1 2 2\n2 0 3\n", "0-1 1-2 0-2"),
    ("0 1 1\n0 2 1\n1 2 1\n2 3 1\n", "0-1 0-2 1-2 2-3"),
    ("# Directed graph\n# Nodes: 4 Edges: 2\n0 1\n1 0\n", "0>1 1>0 2 3"),
    ("# Directed Node Graph\n0 1\n1 2\n", "0>1 1>2"),
    ("# Undirected graph\n0 1\n1 2\n", "0-1 1-2"),
    ("% asym unweighted\n% 2 3 3\n1 2\n2 1\n", "1>2 2>1 3"),
    ("% bip unweighted\n% 2 2 3\n1 1\n2 1\n", "L1-R1 L2-R1 R2 R3"),
    ("% sym positive\n1 2\n1 2\n2 3\n", "1-2 1-2 2-3"),
    ("4\n2\n0 1\n1 2\n", "0-1 1-2 3"),
    ("4 2\n1 2 7\n2 3 8\n", "1-2 2-3 4"),
    ("0: 1 2\n1: 0\n2: 0\n3:\n", "0-1 0-2 3"),
    ("a: b, c\nb: c\n", "a-b a-c b-c"),
    ("chr1:5 chr2:7\nchr2:7 chr3:1\n", "chr1:5-chr2:7 chr2:7-chr3:1"),
    ("0 1 1\n1 0 0\n1 0 0\n", "0-1 0-2"),
    ("0,2,0\n2,0,7\n0,7,0\n", "0-1 1-2"),
    ("0 1 0\n0 0 1\n0 0 1\n", "0>1 1>2 2>2"),
    ("011\n100\n100\n", "0-1 0-2"),
    ("3\n0 1 0\n1 0 0\n0 0 0\n", "0-1 2"),
    (",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0\n", "a-b c"),
    (",a,b,c\nb,1,,\nc,,,\na,,1,\n", "a-b c"),
    ("\ta\tb\na\t0\t1\nb\t1\t0\n", "a-b"),
    ("a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"),
    ("name;a;b;c\na;0;0,5;0\nb;0,5;0;0\nc;0;0;0\n", "a-b c"),
    (",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0-1 1-2"),
    ("\t0\t1\t2\n0\t0\t1\t0\n1\t1\t0\t1\n2\t0\t1\t0\n", "0-1 1-2"),
    ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0-1 1-2"),
    ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "a-b b-c"),
    ("a,0,1,0\nb,1,0,1\nc,0,1,0\n", "a-b b-c"),
    ('"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', "V1-V2 V2-V3"),
    ('"V1" "V2" "V3"\n"1" 0 1 0\n"2" 1 0 1\n"3" 0 1 0\n', "V1-V2 V2-V3"),
    ("[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", "0-1 1-2"),
    ('[["a", "b"], ["b", "c"]]', "a-b b-c"),
]


@pytest.mark.parametrize(("text", "expected"), PLAIN)
def test_table_is_read_without_options_or_warnings(read, text, expected):
    assert sketch(read(text)) == drawn(expected)


ASSUMED = [
    ("Graph 1\n\n1 2\n2 3\n", "1-2 2-3", "as a title"),
    ("from,to,length\n,,km\na,b,3\n", "a-b", "units"),
    ("My small network\n\n1 2\n2 3\n", "1-2 2-3", "as a title"),
    ("Friends, and foes\n\nSource,Target\na,b\n", "a-b", "as a title"),
    ("Friends of mine\nAnn,Bob\nBob,Cy\n", "Ann-Bob Bob-Cy", "as a title"),
    ("Edges of my graph\na b\nb c\n", "a-b b-c", "as a title"),
    ("Friends\nPerson,Friend\n1,2\n2,3\n", "1-2 2-3", "as a title"),
    ("My matrix\n0 1 0\n1 0 0\n0 0 0\n", "0-1 2", "as a title"),
    ("Source,Target,n\na,b,1\nb,c,2\nTotal,,3\n", "a-b b-c", "totals"),
    ("1 2\n1 2\n2 3\n", "1-2 1-2 2-3", "parallel edges"),
    ("1 2\n2 1\n2 3\n", "1-2 2-3", "both directions"),
    ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", "1-2 2-3 3-4 1-4 1-3", "numbers of vertices and edges"),
    ("1 2\n2 3\n3 4\n4 5x\n", "1-2 2-3 3-4 4-5x", "most vertices are numbers"),
    ("1 2\n01 3\n", "1-2 01-3", "different vertices"),
    ("1 2\n2 3\n3", "1-2 2-3", "cut short"),
    ("a,b\n#c,d\nb,e\n", "a-b b-e", "as a comment"),
]


@pytest.mark.parametrize(("text", "expected", "note"), ASSUMED)
def test_an_assumption_is_reported(read, text, expected, note):
    assert sketch(read(text, note=note)) == drawn(expected)


# The text, then each option that the error must offer and the graph which that option gives.
AMBIGUOUS = [
    ("Graph 1\n1 2\n2 3\n", "skip_lines", {1: "1-2 2-3", 0: "1-Graph 1-2 2-3"}),
    ("Graph 1\na b\nb c\n", "skip_lines", {1: "a-b b-c", 0: "1-Graph a-b b-c"}),
    ("Ann,Bob\nCy,Di\nDi,Ed\n", "header", {True: "Cy-Di Di-Ed", False: "Ann-Bob Cy-Di Di-Ed"}),
    ("3 2\n1 2\n1 3\n", "header", {True: "1-2 1-3", False: "1-2 1-3 2-3"}),
    ("5\n0 1\n1 2\n", "header", {True: "0-1 1-2 3 4", False: "0-1 1-2 5"}),
    (
        "Friends\nAnn,Bob\nBob,Cy\n",
        "skip_lines",
        {1: "Ann-Bob Bob-Cy", 0: "Ann-Bob Bob-Cy Friends"},
    ),
    ("0 1 2\n1 2\n2 3\n", "format", {"adjlist": "0-1 0-2 1-2 2-3", "edgelist": "0-1 1-2 2-3"}),
    ("0 1 3\n1 0 2\n2 1 3\n3 0 2\n", "format", {"adjlist": "0-1 1-2 2-3 0-3"}),
    ("0 1 2\n1\n2\n", "format", {"adjlist": "0-1 0-2", "edgelist": "0-1 2"}),
    ("0 1 5\n2 0 3\n3 1 0\n", "format", {"edgelist": "0-1 0-2 1-3"}),
    ("0 0\n0 0\n", "format", {"matrix": "0 1"}),
    ("a\nb\n", "format", {"edgelist": "a b"}),
    ("a,knows,b\nb,knows,c\n", "columns", {(1, 3): "a-b b-c"}),
    ("id,who,whom\n1,5,6\n2,6,7\n", "columns", {("who", "whom"): "5-6 6-7"}),
    ("a,b;c\nc,d;a\n", "delimiter", {";": "a,b-c a-c,d", ",": "a-b;c c-d;a"}),
]


@pytest.mark.filterwarnings("ignore::heatiso_nb.GraphFileWarning")
@pytest.mark.parametrize(("text", "option", "readings"), AMBIGUOUS)
def test_an_ambiguous_table_names_the_option_that_settles_it(save, text, option, readings):
    path = save(text)
    with pytest.raises(GraphFileError, match=f"{option}="):
        read_graph(path)
    for choice, expected in readings.items():
        extra = {"header": False} if option == "delimiter" else {}
        assert sketch(read_graph(path, **{option: choice}, **extra)) == drawn(expected)


DAMAGED = [
    (",a,b\na,0,1\nb,1,0\nc,0,2\n", 1, "names"),
    ("a,b\n2},a\n", 2, "not a name"),
    ("Source,Target\na,b\nLee, Ann,b\n", 3, "header has 2"),
    ("Source,Target,w\na,b,1\nc,,2\n", 3, "lacks an end"),
    ('a,b\nb,"c\nc,d\n', 2, "quotation mark"),
    ("1,2\n2,3\n3;4\n", 3, "not separated like"),
    ("a\tb\nb\tc\nc d\n", 3, "not separated like"),
    ("1,2\n2,3\n3,4\n4,NA\n", 4, "missing value"),
    ("a,b\nb,#REF!\n", 2, "missing value"),
    ("a,b\nb,c\n#N/A,c\n", 3, "missing value"),
    ("Ann Bob\nBob Cy\nCy Di Lee\n", 3, "3 cells"),
    ("Id,Label\n1,Ann\n2,Bob\n", 2, "source and target"),
    ("# Nodes: 3 Edges: 3\n0 1\n1 2\n", 1, "announces 3 edges"),
    ("% sym dynamic\n1 2 +1 5\n", 1, "added and removed"),
    ("0 1 1 0\n1 0 1 0\n1 1 0 1\n", 3, "square"),
    ("0 1 1 0\n1 0 1\n1 1 0 1\n0 0 1 0\n", 2, "3 entries"),
    ("0 1 1\n1 0 x\n1 1 0\n", 2, "'x'"),
    (",x,y,z\na,0,1,1\nb,1,0,1\nc,1,1,0\n", 1, "names"),
    (",x,y,z\na,0,1,1\nb,1,0,1\n", 1, "names"),
]


@pytest.mark.parametrize(("text", "line", "cause"), DAMAGED)
def test_a_damaged_table_names_the_file_the_line_and_the_cause(save, text, line, cause):
    with pytest.raises(GraphFileError, match=rf"mine\.txt, line {line}: .*{cause}"):
        read_graph(save(text, "mine.txt"))


@pytest.mark.parametrize(
    ("text", "attributes"),
    [
        ("a b 2.5\n", {"weight": 2.5}),
        ("a b red\n", {"label": "red"}),
        ("a b 1 1999\n", {"weight": 1, "column 4": 1999}),
        ("# source target cost\na b 3\n", {"cost": 3}),
        ("from;to;km;code\na;b;1.234,5;007\n", {"km": 1234.5, "code": "007"}),
        ("a b {'w': -1.5, 'on': True, 'tag': 'x, y'}\n", {"w": -1.5, "on": True, "tag": "x, y"}),
        ("a b {'w': print(1)}\n", {"data": "{'w': print(1)}"}),
        (",a,b\na,0,3\nb,3,0\n", {"weight": 3}),
    ],
)
def test_other_columns_become_attributes(read, text, attributes):
    assert read(text).edges["a", "b"] == attributes


def test_a_header_of_the_wrong_length_is_no_margin(save):
    with pytest.raises(GraphFileError, match=r"line 1: .*3 entries, not 2"):
        read_graph(save("a,b,c\n0,x\n1,y\n"), "matrix", header=True)


def test_matrices_between_empty_lines_are_several_graphs(save):
    graphs = read_graphs(save("0 1 0\n1 0 0\n0 0 0\n\n0 1 1\n1 0 0\n1 0 0\n"))
    assert list(map(sketch, graphs)) == [drawn("0-1 2"), drawn("0-1 0-2")]


def test_empty_cells_of_a_matrix_are_noted_where_others_hold_zeros(read):
    assert read(",a,b,c\na,,1,\nb,1,,1\nc,,1,\n", "m.csv").size() == 2
    assert read(",a,b,c\na,0,1,\nb,1,0,\nc,0,1,\n", "m.csv", note="empty cells").size() == 3


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("hub 1\nhub 2\n1 2\n", "1-hub 2-hub 1-2"),
        ("1 x 1\n1 0 2\nx 0 3\n", "1-x 0-1 0-x"),
        ("a,b\na,1\nb,2\n", "a-b 1-a 2-b"),
        ("x,a\na,b\na,1\nb,2\n", "a-x a-b 1-a 2-b"),
    ],
)
def test_edges_whose_names_recur_down_the_side_are_no_matrix(read, text, edges):
    graph = read(text)
    assert not graph.is_directed()
    assert set(map(frozenset, graph.edges)) == {frozenset(e.split("-")) for e in edges.split()}


@pytest.mark.parametrize("text", ["+0 -0\n+0 +1\n-0 -1\n", "1E2 10E1\n1E2 3E1\n3E1 4E1\n"])
def test_codes_that_are_equal_as_numbers_stay_apart(read, text):
    assert set(read(text, note="different vertices")) == set(text.split())


@pytest.mark.parametrize("text", ["a -> b -> c\nc -> d\n", "a -- b -- c\nc -- d -- e\n"])
def test_a_chain_of_arrows_is_not_cut_to_its_first_edge(read, text):
    with pytest.raises(GraphFileError, match=r"line 1: .* is a chain"):
        read(text)


@pytest.mark.parametrize(("word", "directed"), [("TRUE", True), ("1", True), ("false", False)])
def test_a_column_called_directed_gives_the_direction(read, word, directed):
    graph = read(f"source,target,directed\na,b,{word}\nb,c,{word}\n", "edges.csv")
    assert (graph.is_directed(), graph.size()) == (directed, 2)
