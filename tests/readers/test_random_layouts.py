"""Seeded: a random graph in any layout is read as itself, or refused with itself on offer.

Run with -s to see the rate of refusals.
"""

import os
import random

import igraph
import pytest

from heatiso_nb import GraphFileError, read_graph, read_graphs
from tests.readers.layout_writers import LAYOUTS, random_case

ROUNDS = int(os.environ.get("HEATISO_FUZZ_ROUNDS", "60"))


def is_same(found, graph):
    if found.is_directed() or found.is_multigraph():
        return False
    return igraph.Graph.from_networkx(found).isomorphic(igraph.Graph.from_networkx(graph))


def offered_graphs(path, error):
    """The graphs of each reading, which must have the size that the error says."""
    for reading in error.readings:
        graphs = read_graphs(path, **reading.options)
        sizes = len(graphs), len(graphs[0]), graphs[0].size()
        assert sizes == (reading.graphs, reading.vertices, reading.edges)
        assert str(reading) in str(error)
        yield graphs


@pytest.mark.filterwarnings("ignore::heatiso_nb.GraphFileWarning")
@pytest.mark.parametrize("count", [1, 2], ids=["one graph", "two graphs"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_same_graphs_or_a_refusal_that_offers_them(save, layout, count):
    refusals = 0
    for seed in range(ROUNDS // count**2):
        written, text = random_case(random.Random(f"{layout}{seed}"), layout, count)
        path = save(text)
        try:
            readings = [read_graphs(path) if count > 1 else [read_graph(path)]]
        except GraphFileError as error:
            readings = list(offered_graphs(path, error))
            refusals += 1
        assert any(
            len(graphs) == count and all(map(is_same, graphs, written)) for graphs in readings
        ), text
    print(f"\n{layout}, {count}: {refusals} of {seed + 1} refused")
    assert refusals < 0.6 * (seed + 1)
