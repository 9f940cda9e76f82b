import argparse
import itertools
import json
import os
import re
import shlex
import subprocess
import sys

import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb.cli import check, files, main

FILES = {
    "path.txt": "1 2\n2 3\n3 4\n",
    "path.csv": "Source,Target\nb,a\nb,c\nd,c\n",
    "star.txt": "1 2\n1 3\n1 4\n",
    "arcs.net": "*Vertices 4\n*Arcs\n1 2\n2 1\n3 2\n3 4\n",
    "end.dimacs": "p edge 3 2\nn 1 7\ne 1 2\ne 2 3\n",
    "middle.dimacs": "p edge 3 2\nn 2 7\ne 1 2\ne 2 3\n",
    "light.txt": "a b 1\nb c 2\n",
    "heavy.txt": "a b 2\nb c 2\n",
    "unsure.csv": "Ann,Bob\nCy,Di\nDi,Ed\nEd,Flo\n",
    "several.g6": "Bw\nCh\nCs\n",
    "broken.dimacs": "p edge 2 1\ne 1 3\n",
    "out.txt": "a -> b\na -> c\n",
    "in.txt": "b -> a\nc -> a\n",
    "square.txt": "1 2 3\n2 3 4\n",
    "mixed.csv": "a,b;c\nc,d;a\n",
    "one.csv": 'source,target,x,y,"x,y"\na,b,1,1,1\nb,c,1,2,1\n',
    "other.csv": "source,target,y,x\na,b,1,1\nb,c,1,1\n",
    "odd.json": json.dumps(
        {
            "nodes": [{"id": name} for name in (1, "1", [0, "é"], "\x1b[2J\n日本\ud800")],
            "links": [[1, "1"], ["1", [0, "é"]], [[0, "é"], "\x1b[2J\n日本\ud800"]],
        }
    ),
}


@pytest.fixture(autouse=True)
def in_a_folder_of_files(tmp_path, monkeypatch):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def heatiso(capsys):
    def run(line):
        return main(["check", *line.split()]), *capsys.readouterr()

    return run


def process(*words, **options):
    command = [sys.executable, "-m", "heatiso_nb", "check", *words]
    return subprocess.run(command, stderr=subprocess.PIPE, **options)


def maps_edges(mapping, first, second):
    return nx.utils.edges_equal(
        nx.relabel_nodes(hi.read_graph(first), mapping).edges, hi.read_graph(second).edges
    )


@pytest.mark.parametrize("preset", ["fast", "default", "paper"])
def test_verdict_reason_and_mapping(heatiso, preset):
    code, out, _ = heatiso(f"path.txt path.csv --preset {preset}")
    verdict, reason, *pairs = out.splitlines()
    assert (code, verdict) == (0, "isomorphic")
    assert reason.endswith(".")
    mapping = {int(u): v for u, v in (pair.split(" -> ") for pair in pairs)}
    assert maps_edges(mapping, "path.txt", "path.csv")


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("path.txt star.txt", 1),
        ("out.txt out.txt", 0),
        ("out.txt in.txt", 1),
        ("out.txt in.txt --undirected", 0),
        ("other.csv one.csv --edge-label x", 0),
        ("other.csv one.csv --edge-label x --edge-label y", 1),
        ("other.csv one.csv --edge-label y,x", 1),
        ("path.txt arcs.net --undirected", 0),
        ("end.dimacs middle.dimacs --node-label colour", 1),
        ("light.txt heavy.txt --edge-label weight", 1),
        ("unsure.csv path.txt --header yes --header auto", 0),
        ("unsure.csv path.txt --header no", 1),
        ("several.g6 several.g6 --index 1 --index 2", 1),
        ("several.g6 path.txt --index 1 --index auto", 0),
        ("path.csv path.txt --columns Target,Source --columns 2,1", 0),
        ("path.csv path.txt --delimiter , --delimiter space --format edgelist", 0),
    ],
)
def test_options_reach_the_reader_and_the_solver(heatiso, line, code):
    found, out, _ = heatiso(line)
    assert (found, out.splitlines()[0]) == (code, ["isomorphic", "not isomorphic"][code])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("path.txt", "required"),
        ("path.txt star.txt --colour", "unrecognized"),
        ("path.txt star.txt --preset slow", "invalid choice"),
        ("path.txt star.txt --time-limit -1", "--time-limit must be"),
        ("path.txt star.txt --time-limit nan", "--time-limit must be"),
        ("path.txt star.txt --index one", "--index takes a whole number"),
        ("path.txt star.txt --header maybe", "yes or no"),
        ("path.txt star.txt --format a --format b --format c", "3 times"),
        ("path.txt star.txt --encoding none", "encoding"),
        ("path.txt absent.txt", "absent.txt: there is no such file"),
        ("path.txt broken.dimacs", "broken.dimacs, line 2: there is no vertex 3"),
        ("path.txt arcs.net", "Give --undirected"),
        ("path.txt unsure.csv", "Give --header no for: edge list, 6 vertices, 4 edges."),
        ("path.txt square.txt", "--format auto --format edgelist"),
        ("path.txt several.g6", "--index 0"),
        ("end.dimacs end.dimacs --node-label color", "--node-label: no vertex has"),
        ("end.dimacs end.dimacs --node-label colour --preset paper", "--engine exact"),
    ],
)
def test_a_mistake_exits_2_and_is_explained(heatiso, line, words):
    code, out, err = heatiso(line)
    assert (code, out) == (2, "")
    assert words in err
    assert "Traceback" not in err


def test_colours_that_are_not_compared_are_pointed_out(heatiso):
    code, _, err = heatiso("end.dimacs middle.dimacs")
    assert code == 0
    assert "end.dimacs has vertex colours" in err and "--node-label colour" in err
    assert "--edge-label weight" in heatiso("light.txt heavy.txt")[2]
    assert "note" not in heatiso("end.dimacs middle.dimacs --node-label colour")[2]


def test_how_each_file_was_read_goes_to_standard_error(heatiso):
    _, out, err = heatiso("path.csv arcs.net --undirected")
    assert err.splitlines() == [
        "heatiso: path.csv: edge list under a header, 4 vertices, 3 edges",
        "heatiso: arcs.net: Pajek, 4 vertices, 3 edges",
    ]
    assert "edge list" not in out


def test_an_attribute_with_a_comma_in_its_name_is_one_label():
    arguments = argparse.Namespace(node_label=["p,q"], edge_label=["x,y"])
    found = files.labels(arguments, hi.read_graph("one.csv"))
    assert found == {"node_label": ["p", "q"], "edge_label": "x,y"}


@pytest.mark.parametrize("name", ["unsure.csv", "square.txt", "mixed.csv"])
def test_the_options_that_a_refusal_offers_can_be_typed_as_they_are(capsys, name):
    assert main(["check", name, name]) == 2
    offers = re.findall(r"Give (--.*?) for: (.*?)\.", capsys.readouterr().err)
    assert len(offers) > 1
    for options, reading in offers:
        assert main(["check", name, name, *shlex.split(options)]) == 0
        assert f"{name}: {reading}" in capsys.readouterr().err


def test_all_the_graphs_of_files_are_read_as_they_are_asked_for(capsys):
    parser = argparse.ArgumentParser()
    files.add_options(parser, pair=False)
    graphs = files.read_all(["several.g6", "path.txt", "absent"], parser.parse_args([]), [])
    found = [(path, index, len(graph)) for path, index, graph in itertools.islice(graphs, 4)]
    assert found[2:] == [("several.g6", 2, 4), ("path.txt", 0, 4)]
    assert "several.g6: graph6, 3 graphs" in capsys.readouterr().err
    with pytest.raises(hi.GraphFileError, match="absent"):
        next(graphs)


def test_steps_are_those_of_refine(heatiso):
    steps = list(hi.refine("path.txt", "path.csv"))
    assert heatiso("path.txt path.csv --steps")[1].splitlines()[: len(steps)] == list(
        map(str, steps)
    )
    report = json.loads(heatiso("path.txt path.csv --steps --json")[1])
    assert [step["explanation"] for step in report["steps"]] == [s.explanation for s in steps]


def test_json_keeps_every_vertex_name(heatiso):
    code, out, _ = heatiso("odd.json path.txt --json")
    report = json.loads(out)
    assert (code, report["verdict"], out.isascii()) == (0, "isomorphic", True)
    mapping = {tuple(u) if isinstance(u, list) else u: v for u, v in report["mapping"]}
    assert maps_edges(mapping, "odd.json", "path.txt")


def test_json_is_printed_whatever_the_outcome(heatiso):
    assert json.loads(heatiso("path.txt star.txt --json")[1])["mapping"] is None
    assert "no such file" in json.loads(heatiso("path.txt absent --json")[1])["error"]


def test_running_out_of_time_is_undecided(heatiso):
    for name, graph in zip("gh", hi.gallery.pair("shrikhande-rook"), strict=True):
        nx.write_graph6(graph, name)
    code, out, _ = heatiso("g h --time-limit 1e-9")
    assert (code, out.splitlines()[0]) == (3, "undecided")


@pytest.mark.parametrize("failure", [KeyboardInterrupt, MemoryError, ZeroDivisionError])
def test_an_interrupt_or_a_crash_is_never_a_verdict(heatiso, monkeypatch, failure):
    def fail(*_, **__):
        raise failure

    monkeypatch.setattr(check, "solve", fail)
    code, out, err = heatiso("path.txt star.txt")
    assert code == 3
    assert ("Traceback" in err) == (failure is ZeroDivisionError) != out.startswith("undecided")


def test_an_ascii_console_gets_every_name_escaped():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = process("odd.json", "path.txt", "--steps", stdout=subprocess.PIPE, env=environment)
    assert done.returncode == 0
    assert rb"\x1b[2J\n\u65e5\u672c\ud800 -> " in done.stdout
    assert b"\x1b" not in done.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX pipes")
def test_a_closed_pipe_keeps_the_verdict():
    reading, writing = os.pipe()
    os.close(reading)
    done = process("path.txt", "path.csv", "--steps", stdout=writing)
    os.close(writing)
    assert done.returncode == 0
    assert b"Error" not in done.stderr


def test_an_undecided_run_suggests_options_and_not_python(heatiso):
    _, out, _ = heatiso("path.txt path.csv --preset default --time-limit 1e-9")
    assert "Raise --time-limit, or try --preset fast." in out
