import json
import os
import subprocess
import sys

import networkx as nx
import pytest

from heatiso_nb.cli import diff, main

FILES = {
    "old.txt": "Ann Bob\nBob Cy\nCy Ann\nCy Di\n",
    "new.txt": "Ann Bob\nBob Cy\nCy Di\nDi Ann\n",
    "numbers.csv": "source,target\n1,2\n2,3\n3,1\n1,4\n",
    "light.txt": "a b 1\nb c 2\n",
    "heavy.txt": "a b 3\nb c 2\n",
    "out.txt": "a -> b\na -> c\n",
    "chain.txt": "a -> b\nc -> a\n",
    "several.g6": "Bw\nCh\nCs\n",
    "broken.dimacs": "p edge 2 1\ne 1 3\n",
    "odd.json": json.dumps({"nodes": [{"id": "\x1b[2J"}, {"id": [0, "é"]}], "links": []}),
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return lambda words: (main(["diff", *words.split()]), *capsys.readouterr())


def test_it_lists_the_edits_and_says_how_each_file_was_read(run):
    code, out, err = run("old.txt new.txt")
    assert code == 1
    assert out.splitlines() == [
        "G becomes H with exactly 2 edits: 1 edge removed and 1 edge added.",
        "  Remove the edge Ann – Cy",
        "  Add the edge Ann – Di",
    ]
    assert "old.txt: edge list, 4 vertices, 4 edges" in err
    assert "new.txt: edge list" in err


@pytest.mark.parametrize(
    ("words", "code", "said"),
    [
        ("old.txt numbers.csv", 0, "isomorphic"),
        ("light.txt heavy.txt", 0, "--edge-label weight"),
        ("light.txt heavy.txt --edge-label weight", 1, "Relabel the edge a – b from 1 to 3"),
        ("out.txt chain.txt", 1, "Add the arc c → a"),
        ("out.txt chain.txt --undirected", 0, "isomorphic"),
        ("several.g6 several.g6 --index 1 --index 2", 1, "exactly 2 edits"),
        ("odd.json old.txt", 1, "\\x1b[2J"),
        ("out.txt old.txt", 2, "--undirected"),
        ("old.txt missing.txt", 2, "missing.txt"),
        ("old.txt broken.dimacs", 2, "broken.dimacs"),
        ("old.txt new.txt --time-limit -1", 2, "--time-limit must be"),
        ("old.txt new.txt --node-label kind", 2, "--node-label"),
        ("old.txt", 2, "required"),
    ],
)
def test_options_and_exit_codes(run, words, code, said):
    found, out, err = run(words)
    assert said in out + err
    assert found == code


def test_it_does_not_say_different_before_that_is_proved(run):
    nx.write_edgelist(nx.path_graph(9), "a.txt", data=False)
    nx.write_edgelist(nx.path_graph([3, 1, 4, 0, 5, 8, 2, 6, 7]), "b.txt", data=False)
    code, out, _ = run("a.txt b.txt --time-limit 1e-9")
    assert code == 2
    assert "may be isomorphic" in out


def test_json(run):
    code, out, _ = run("light.txt heavy.txt --edge-label weight --json")
    report = json.loads(out)
    assert (code, report["cost"], report["lower_bound"], report["optimal"]) == (1, 1, 1, True)
    assert report["mapping"] == [["a", "a"], ["b", "b"], ["c", "c"]]
    assert report["edits"] == [
        {
            "kind": "relabel_edge",
            "in_g": ["a", "b"],
            "in_h": ["a", "b"],
            "old": 1,
            "new": 3,
            "text": "Relabel the edge a – b from 1 to 3",
        }
    ]
    assert [[0, "é"], [0, "é"]] in json.loads(run("odd.json odd.json --json")[1])["mapping"]
    code, out, _ = run("old.txt broken.dimacs --json")
    assert (code, json.loads(out)["cost"]) == (2, None)


@pytest.mark.parametrize("failure", [KeyboardInterrupt, MemoryError, ZeroDivisionError])
def test_no_failure_looks_like_an_answer(run, monkeypatch, failure):
    def fail(*_, **__):
        raise failure

    monkeypatch.setattr(diff, "diff", fail)
    assert run("old.txt new.txt")[:2] == (2, "")


def test_the_output_does_not_depend_on_the_hash_seed(run):
    graph = nx.les_miserables_graph()
    nx.write_edgelist(graph, "a.txt", data=["weight"])
    graph.remove_nodes_from(["Gervais", "Child1"])
    graph.add_edge("Napoleon", "Judge", weight=1)
    nx.write_edgelist(nx.relabel_nodes(graph, lambda name: name[::-1]), "b.txt", data=["weight"])
    words = "-m heatiso_nb diff a.txt b.txt --json --edge-label weight"
    first, second = (
        subprocess.run(
            [sys.executable, *words.split()],
            env=os.environ | {"PYTHONHASHSEED": seed},
            capture_output=True,
        ).stdout
        for seed in "12"
    )
    assert first == second
    assert json.loads(first)["cost"] <= 6
