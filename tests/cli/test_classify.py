"""`heatiso classify`."""

import json

import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb.cli import main
from tests.oracles import shuffled


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    graphs = [nx.cycle_graph(4), nx.path_graph(4), shuffled(nx.cycle_graph(4), 1)]
    (tmp_path / "many.g6").write_bytes(
        b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs)
    )
    (tmp_path / "path.txt").write_text("a b\nb c\nc d\n")

    def call(*words):
        code = main(["classify", *words])
        captured = capsys.readouterr()
        return code, captured.out.splitlines(), captured.err

    return call


def test_one_class_a_line_and_how_the_files_were_read(run):
    code, out, err = run("many.g6", "path.txt")
    assert (code, out) == (0, ["many.g6:0 many.g6:2", "many.g6:1 path.txt"])
    assert "many.g6: graph6, 3 graphs" in err
    assert "4 graphs in 2 classes" in err


def test_json(run):
    found = json.loads(run("many.g6", "path.txt", "--json")[1][0])["classes"]
    assert found[1] == [{"file": "many.g6", "index": 1}, {"file": "path.txt", "index": 0}]


@pytest.mark.parametrize(
    "graph",
    [
        nx.petersen_graph(),
        nx.path_graph(70),
        nx.path_graph(600),
        nx.MultiGraph([(0, 1), (0, 1), (2, 2)]),
        nx.DiGraph([(0, 1), (1, 2), (2, 2)]),
        nx.MultiDiGraph([(0, 1), (0, 1), (1, 2)]),
    ],
)
def test_unique_prints_a_graph_that_reads_back(graph, run, tmp_path):
    for seed in (1, 2):
        nx.write_graphml(shuffled(graph, seed), f"{seed}.graphml")
    (line,) = run("1.graphml", "2.graphml", "--unique")[1]
    (tmp_path / "unique").write_text(line + "\n")
    assert hi.is_isomorphic(graph, tmp_path / "unique")


def test_labels_part_classes_and_are_kept(run):
    for element in "CN":
        graph = nx.path_graph(2)
        graph.nodes[0]["element"] = element
        nx.write_graphml(graph, f"{element}.graphml")
    assert len(run("C.graphml", "N.graphml")[1]) == 1
    lines = run("C.graphml", "N.graphml", "--node-label", "element", "--unique")[1]
    assert [json.loads(line)["nodes"][0]["element"] for line in lines] == ["C", "N"]


def test_failures_have_their_exit_codes(run):
    nx.write_graphml(nx.DiGraph([(0, 1)]), "arc.graphml")
    for words, code, cause in [
        (["missing.g6"], 2, "missing.g6"),
        (["path.txt", "arc.graphml"], 2, "--undirected"),
        (["many.g6", "--time-limit", "1e-9"], 3, "--time-limit"),
    ]:
        found, out, err = run(*words)
        assert (found, out) == (code, [])
        assert cause in err
