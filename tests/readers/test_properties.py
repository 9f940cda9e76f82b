"""Seeded: write a random graph, perhaps damage the file, and read it back."""

import gzip
import os
import random
import re

import networkx as nx
import pytest

from heatiso_nb import GraphFileError, read_graph, read_graphs
from heatiso_nb.readers.formats import FORMATS
from tests.readers import writers
from tests.readers.writers import WRITERS

pytestmark = pytest.mark.filterwarnings("ignore::heatiso_nb.GraphFileWarning")
each_writer = pytest.mark.parametrize("write", WRITERS, ids=lambda write: write.__name__)

ROUNDS = int(os.environ.get("HEATISO_FUZZ_ROUNDS", "200"))
JUNK = [*"\"'[]{}<>&;:,|*#%-.=\n\t\0 0", "-1", "1e999", "9" * 12, "9" * 5000, "null", "é", "²", "٣"]
RARE_OPTIONS = [
    *({"delimiter": delimiter} for delimiter in " ,\t\\]"),
    *({"columns": columns} for columns in [(2, 1), ("Target", 3), (0, 9)]),
    *({"skip_lines": count} for count in (0, 1, 99)),
    *({"encoding": encoding} for encoding in ("utf-16", "shift_jis", "latin-1")),
    *({"repeats": rule} for rule in ("keep", "merge")),
]


def random_graph(chance, holds):
    directed = "arcs" in holds and chance.random() < 0.4
    graph = nx.empty_graph(chance.randint(3, 12), nx.MultiDiGraph if directed else nx.MultiGraph)
    graph.add_edge(0, 1)
    for _ in range(chance.randrange(2 * len(graph))):
        u, v = chance.randrange(len(graph)), chance.randrange(len(graph))
        allowed = (u != v or "loops" in holds) and ("parallel" in holds or not graph.has_edge(u, v))
        if allowed and (u, v) != (1, 0):  # so that a directed graph's matrix is never symmetric
            graph.add_edge(u, v)
    return graph


def numbered(graph):
    """Its direction, size and edges, with each vertex called by the rank of the number in it."""
    order = sorted(graph, key=lambda name: int(re.search(r"\d+", str(name))[0]))
    ends = [[order.index(u), order.index(v)] for u, v in graph.edges()]
    return (
        graph.is_directed(),
        len(graph),
        sorted(ends if graph.is_directed() else map(sorted, ends)),
    )


def damaged(chance, data):
    for _ in range(chance.randint(1, 3)):
        pieces = chance.choice([data.splitlines(True), re.findall(rb"\w+|\W", data)]) or [b""]
        place, other = chance.randrange(len(pieces)), chance.choice(pieces)
        junk = chance.choice([chance.choice(JUNK).encode(), chance.randbytes(1), other])
        changes = [[], [junk], [junk, pieces[place]], [pieces[place]] * 2]
        rest = pieces[place + 1 :] if chance.random() < 0.9 else []
        data = b"".join(pieces[:place] + chance.choice(changes) + rest)
    return data


@each_writer
def test_a_sound_file_gives_the_graph_that_was_written(save, write):
    for seed in range(ROUNDS // 2):
        graph = random_graph(random.Random(seed), WRITERS[write])
        assert numbered(read_graph(save(write(graph)))) == numbered(graph), write(graph)


@each_writer
def test_a_damaged_file_gives_graphs_or_an_error_that_names_it(save, write):
    refusals = 0
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        data = damaged(chance, write(random_graph(chance, WRITERS[write])).encode())
        if seed % 10 == 0:
            data = damaged(chance, gzip.compress(data, mtime=0))
        options = {"undirected": seed % 3 == 0, "header": chance.choice([None, None, True, False])}
        if seed % 7 == 0:
            options |= chance.choice(RARE_OPTIONS)
        path, format = save(data), chance.choice(list(FORMATS)) if seed % 4 == 0 else None
        try:
            assert all(isinstance(g, nx.Graph) for g in read_graphs(path, format, **options))
        except GraphFileError as error:
            assert str(error).startswith(str(path))
            for reading in error.readings:
                graphs = read_graphs(path, undirected=options["undirected"], **reading.options)
                assert (reading.vertices, reading.edges) in [(len(g), g.size()) for g in graphs]
            refusals += 1
    assert 0 < refusals < ROUNDS


@pytest.mark.parametrize(
    ("write", "name"),
    [
        (writers.graph6, "a.g6"),
        (writers.matrix_market, "a"),
        (writers.gml, "a"),
        (writers.graphml, "a"),
        (writers.gexf, "a"),
        (writers.node_link, "a"),
    ],
)
def test_a_format_that_marks_its_end_is_never_read_cut_short(save, write, name):
    text = write(random_graph(random.Random(1), WRITERS[write])).rstrip().removesuffix(".5")
    for end in range(40 if len(text) > 40 else 0, len(text)):
        with pytest.raises(GraphFileError):
            read_graph(save(text[:end], name))
