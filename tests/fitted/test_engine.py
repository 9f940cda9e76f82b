"""The engine never builds a gadget and keeps only digests. Here it meets the literal graphs."""

from collections import Counter
from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest

import heatiso_nb as hi
from heatiso_nb import heat
from heatiso_nb.engines import choice
from heatiso_nb.engines.collapsed import CollapsedGraph
from heatiso_nb.engines.exact import ExactRefiner
from heatiso_nb.engines.fitted import FittedRefiner
from heatiso_nb.graphs.inputs import accept
from heatiso_nb.graphs.normalisation import normalise
from heatiso_nb.heat.quantisation import QUANTA
from heatiso_nb.progress import Monitor, OutOfTime
from tests.public_graphs import load, needs_public_graphs, table

GRAPHS = [
    heat.subdivide(nx.wheel_graph(6), 2),
    nx.disjoint_union(nx.cycle_graph(7), nx.path_graph(3)),
]
SETTINGS = [
    {},
    {"depth": 0, "order": 2},
    {"depth": 1, "exponent": "auto", "quantum": 0.01},
    {"fit": "printed", "order": 2, "exponent": 0.5, "quantum": 1e-3},
]


def working(graph):
    whole = accept([graph], "G", None, None)[0].graph
    return whole.from_edges(
        *whole.edges(), whole.vertex_colours, len(heat.original_vertices(graph))
    )


def engine_of(graph, monitor=None, **settings):
    return FittedRefiner(working(graph), hi.Config.paper(**settings), monitor or Monitor())


def same_partition(first, second):
    return len(set(first)) == len(set(second)) == len(set(zip(first, second, strict=True)))


def test_collapsed_cliques_keep_the_spectrum_and_every_return_curve():
    graph = nx.lollipop_graph(3, 3)
    collapsed = CollapsedGraph.of(working(graph), Monitor()).with_cliques([([0], 4), ([1, 5], 3)])
    literal = heat.attach_shared_clique(heat.attach_clique(graph, 0, 4), [1, 5], 3)
    eigenvalues, multiplicities, weights = collapsed.modes()
    expected = heat.spectrum(literal)
    assert np.sort(eigenvalues.repeat(multiplicities)) == pytest.approx(expected.eigenvalues)
    returns = (weights @ np.exp(-0.3 * eigenvalues)).repeat(collapsed.sizes)
    assert returns == pytest.approx(heat.heat_returns(expected, 0.3)[:, 0])
    rows = [*range(7), 10]
    assert (collapsed.distances == nx.floyd_warshall_numpy(literal)[np.ix_(rows, rows)]).all()


@pytest.mark.parametrize("repeat", [False, True])
@pytest.mark.parametrize("settings", SETTINGS)
@pytest.mark.parametrize("graph", GRAPHS)
def test_digests_equal_those_of_the_graph_with_its_gadgets_built(graph, settings, repeat):
    def built(literal):
        return engine_of(literal, repeat=repeat, **settings).start().signatures.tolist()

    engine = engine_of(graph, repeat=repeat, **settings)
    colouring = engine.attach(engine.attach(engine.start(), [(1, 3)]), [(4, 4)])
    literal = heat.attach_clique(heat.attach_clique(graph, 1, 3), 4, 4)
    assert colouring.signatures.tolist() == built(literal)
    last = len(colouring.signatures) - 1
    for ends in (0, last), (last, 1), (2, last, 1):
        assert engine.probed(colouring, 5, ends).tolist() == built(
            heat.probed_graph(literal, ends, 5)
        )


@pytest.mark.parametrize("settings", SETTINGS)
def test_digests_are_equal_exactly_where_written_signatures_are(settings):
    graphs = [*GRAPHS, *(heat.attach_clique(g, v, 3) for g in GRAPHS for v in (0, 1, 2))]
    digests = [s for g in graphs for s in engine_of(g, **settings).start().signatures.tolist()]
    written = [s for g in graphs for s in heat.signatures(g, **settings).values()]
    assert same_partition(digests, written)


def outcome_key(graph, ends):
    found = heat.signatures(heat.probed_graph(graph, ends))
    sizes = Counter(found.values())
    return (
        tuple(sorted((found[x], sizes[found[x]]) for x in ends)),
        tuple(sorted(found.values())),
        tuple(sorted(sizes.values())),
    )


@pytest.mark.parametrize(
    "rows",
    [
        list(permutations(range(6), 2)),
        [(u, v, w) for u in (0, 1) for v, w in combinations(range(6), 2) if u not in (v, w)],
    ],
    ids=["pairs", "triplets"],
)
def test_probe_outcomes_are_the_papers_symmetrised_keys(rows):
    graph = nx.wheel_graph(6)
    engine = engine_of(graph)
    found = engine.probe(engine.start(), 3, np.array(rows, np.int32)).tolist()
    expected = [
        frozenset({outcome_key(graph, (*rest, v, w)), outcome_key(graph, (*rest, w, v))})
        for *rest, v, w in rows
    ]
    assert 1 < len(set(found)) < len(rows)
    assert same_partition(found, expected)


def test_remembered_outcomes_belong_to_one_reading_and_one_q():
    engine, pair = engine_of(nx.cycle_graph(8)), np.array([[0, 1]], np.int32)
    bare = engine.start()
    rounds = (bare, 3), (bare, 4), (engine.attach(bare, [(3, 3)]), 4), (bare, 3)
    keys = [engine.probe(colouring, q, pair)[0] for colouring, q in rounds]
    assert len(set(keys)) == 3
    assert keys[0] == keys[3]


def test_repeating_the_pass_spreads_a_difference():
    once = engine_of(nx.path_graph(30), depth=1, quantum=0.3)
    repeated = engine_of(nx.path_graph(30), depth=1, quantum=0.3, repeat=True)
    assert len(set(once.start().signatures)) < len(set(repeated.start().signatures)) == 15


def test_probing_stops_between_eigendecompositions():
    class Impatient(Monitor):
        def tick(self, task, done=0, total=0):
            if task == "Probing" and done == 2:
                raise OutOfTime

    engine = engine_of(nx.cycle_graph(8), Impatient())
    with pytest.raises(OutOfTime):
        engine.probe(engine.start(), 3, np.array([[0, v] for v in range(1, 8)], np.int32))


def test_too_many_gadgets_are_refused():
    engine = engine_of(nx.cycle_graph(8))
    with pytest.raises(hi.HeatisoError, match="limit is 10,000"):
        engine.attach(engine.start(), [(0, 3)] * 10_000)


def test_stricter_changes_only_the_numerics():
    expected = hi.Config.paper(triplets=True, exponent=0.5, quantum=2 * QUANTA["stable"])
    assert choice.engine_of(expected).stricter(hi.Config.paper(triplets=True)) == expected


@needs_public_graphs
def test_fitted_classes_are_never_finer_than_exact_ones():
    config = hi.Config.paper()
    for row in table("paper/table.tsv"):
        (graph,) = normalise([working(load(f"paper/{row['file']}"))], config, Monitor()).graphs
        fitted, exact = (
            engine(graph, config, Monitor()).start().signatures.tolist()
            for engine in (FittedRefiner, ExactRefiner)
        )
        assert len(set(zip(exact, fitted, strict=True))) == len(set(exact)), row["name"]
