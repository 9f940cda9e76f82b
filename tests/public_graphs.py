"""The public graphs with known answers, which live beside the checkout and not in it.

Where they are absent, the gallery's graphs of the same families stand in for the main sets.
"""

import csv
import os
from pathlib import Path

import networkx as nx
import pytest

from heatiso_nb import gallery

FOLDER = Path(os.environ.get("HEATISO_GRAPHS", Path(__file__).parents[2] / "shared" / "graphs"))

needs_public_graphs = pytest.mark.skipif(
    not FOLDER.is_dir(), reason="the public graphs are absent; set HEATISO_GRAPHS to their folder"
)


def table(name):
    """The rows of a table such as "paper/table.tsv", or none where the folder is absent."""
    if not FOLDER.is_dir():
        return []
    with (FOLDER / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def load(name):
    """One graph, such as "paper/cfi-20.s6", read without the product's readers."""
    path = FOLDER / name
    if path.suffix == ".g6":
        return nx.read_graph6(path)
    if path.suffix == ".s6":
        return nx.Graph(nx.read_sparse6(path))
    graph = nx.Graph()
    for kind, *fields in filter(None, map(str.split, path.read_text().splitlines())):
        if kind == "p":
            graph.add_nodes_from(range(1, int(fields[1]) + 1))
        elif kind == "e":
            graph.add_edge(int(fields[0]), int(fields[1]))
    return graph


_PAPER_ROWS = {
    "ag2": (2, 3, 4, 5, 7, 8, 9),
    "cfi": range(20, 31, 2),
    "cmz": range(5, 11),
    "mz": range(2, 11, 2),
    "mz-aug": range(2, 11, 2),
    "mz-aug2": range(4, 13, 2),
    "grid-2": range(5, 21, 5),
    "grid-3": range(2, 8),
    "grid-w-2": range(5, 21, 5),
    "grid-w-3": range(2, 8),
    "had": (1, 2, 4, 8, 12, 16, 20, "sw-20"),
    "latin": range(2, 8),
    "lattice": range(4, 9),
    "paley": (5, 9, 13, 17, 25, 29, 37),
    "pg2": (2, 3, 4, 5, 7),
    "pp": [f"{order}-1" for order in (2, 3, 4, 5, 7)],
    "sts": (7, 9, 13, 15),
    "triang": range(4, 11),
    "sat_cfi_base": [f"0{size}00_{letter}" for size in range(1, 9) for letter in "ab"],
    "sat_cfi_mult": [f"0{size}00_{letter}" for size in (1, 2) for letter in "ab"],
}
PAPER_NAMES = [f"{family}-{rest}" for family, rests in _PAPER_ROWS.items() for rest in rests]
_HARD_NAMES = (
    *("ag2-11", "cmz-11", "had-36", "had-52", "had-sw-32", "had-sw-44", "latin-16", "latin-sw-14"),
    *("lattice-16", "mz-aug-12", "paley-269", "pg2-11", "pp-9-2", "pp-9-4", "sts-37", "sts-sw-31"),
)


def paper_graphs():
    """The name and graph of each of the paper's 121 rows."""
    if not FOLDER.is_dir():
        return [(name, gallery.graph(name)) for name in PAPER_NAMES]
    return [(row["name"], load(f"paper/{row['file']}")) for row in table("paper/table.tsv")]


def hard_pairs():
    """A name, two graphs, and the verdict that they are known to have."""
    for row in table("hard/pairs.tsv"):
        g = load(f"hard/{row['first']}")
        h = g if row["second"] == "-" else load(f"hard/{row['second']}")
        yield row["first"], g, h, row["verdict"]
    if not FOLDER.is_dir():
        for name in _HARD_NAMES:
            yield name, gallery.graph(name), gallery.graph(name), "isomorphic"
        for name in ("pp-9-2", "pp-9-4"):
            yield name, gallery.graph("pg2-9"), gallery.graph(name), "not_isomorphic"
        base = nx.random_regular_graph(3, 30, seed=0)
        yield "cfi", gallery.cfi(base), gallery.cfi(base, twisted=True), "not_isomorphic"


def strongly_regular_families():
    """Lists of graphs with one set of parameters, no two of them isomorphic."""
    if not FOLDER.is_dir():
        chang = [*gallery.pair("chang"), *gallery.pair("chang-2-3")]
        return [list(gallery.pair("shrikhande-rook")), chang]
    return [nx.read_graph6(path) for path in sorted((FOLDER / "srg").glob("*.g6"))]
