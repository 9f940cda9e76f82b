"""Small files that are easy to misread. cases/expected.tsv has what each holds."""

import csv
import gzip
from pathlib import Path

import pytest

from heatiso_nb import GraphFileError, GraphFileWarning, read_graph, read_graphs
from heatiso_nb.cli import main

CASES = Path(__file__).with_name("cases")
with (CASES / "expected.tsv").open(encoding="utf-8") as table:
    ROWS = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))

pytestmark = pytest.mark.filterwarnings("ignore::heatiso_nb.GraphFileWarning")


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_a_case_gives_its_graph_also_when_packed_and_nameless(row, save):
    path = CASES / row["file"]
    for copy in (path, save(gzip.compress(path.read_bytes()))):
        graphs = read_graphs(copy)
        expected = int(row["vertices"]), int(row["edges"]), row["directed"] == "yes"
        assert (len(graphs[0]), graphs[0].size(), graphs[0].is_directed()) == expected
        assert len(graphs) == int(row["graphs"])
        assert (graphs[0].reading.vertices, graphs[0].reading.edges) == expected[:2]
    if len(graphs) > 1:
        with pytest.raises(GraphFileError, match="more than one graph"):
            read_graph(path)


def test_every_case_has_a_row():
    assert {row["file"] for row in ROWS} == {path.name for path in CASES.iterdir()} - {
        "expected.tsv"
    }


def test_names_that_differ_by_case_are_pointed_out():
    with pytest.warns(GraphFileWarning, match="'Birch Grove' and 'birch grove'"):
        read_graph(CASES / "name_case.csv")


def test_a_prism_is_no_star():
    assert main(["check", str(CASES / "edge_index.csv"), str(CASES / "edge_index_other.txt")]) == 1
