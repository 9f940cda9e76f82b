import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb import heat
from heatiso_nb.graphs.inputs import accept
from heatiso_nb.graphs.normalisation import normalise
from heatiso_nb.progress import Monitor
from tests.public_graphs import load, needs_public_graphs, table


def normalised(*graphs, labels=(None, None), **settings):
    inputs = accept(graphs, "GH"[: len(graphs)], *labels)
    return normalise([one.graph for one in inputs], hi.Config.paper(**settings), Monitor())


@needs_public_graphs
def test_subdivision_level_of_all_121_rows():
    rows = table("paper/table.tsv")
    found = {row["name"]: hi.subdivision_level(load(f"paper/{row['file']}")) for row in rows}
    assert len(found) == 121
    assert found == {row["name"]: int(row["subdivisions"]) for row in rows}


@pytest.mark.parametrize("graph", nx.graph_atlas_g()[2::37])
def test_level_is_the_least_with_eight_distinct_positive_eigenvalues(graph):
    level = hi.subdivision_level(graph, config=hi.Config.paper(min_vertices=0))
    whole = graph if nx.is_connected(graph) else heat.add_universal_vertex(graph)
    rich = [not heat.dimension_fit(heat.subdivide(whole, s)).degenerate for s in range(level + 1)]
    assert rich == [False] * level + [True]


@pytest.mark.parametrize(
    ("graph", "settings", "level"),
    [
        (nx.empty_graph(0), {}, 0),
        (nx.empty_graph(1), {}, 0),
        (nx.empty_graph(4), {}, 12),
        (nx.complete_graph(200), {}, 0),
        (nx.path_graph(6000), {}, 0),
        (nx.complete_graph(10), {"max_vertices": 60}, 1),
        (nx.complete_graph(10), {"max_vertices": 50}, 0),
        (nx.cycle_graph(5), {"min_vertices": 100}, 19),
        (nx.cycle_graph(5), {"subdivisions": 2}, 2),
    ],
)
def test_rules_at_the_edges_of_the_window(graph, settings, level):
    assert normalised(graph, **settings).level == level


def test_both_graphs_are_treated_alike():
    graphs = nx.cycle_graph(6), nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(3))
    result = normalised(*graphs)
    assert result.universal
    for working, g, h in zip(result.graphs, graphs, graphs[::-1], strict=True):
        assert (working.originals, working.size) == (6, 7 + 12 * result.level)
        assert working.degrees[:8].tolist() == [3] * 6 + [6, 2]
        built = nx.Graph(list(zip(*working.edges()[:2], strict=True)))
        assert nx.is_isomorphic(built, heat.normalised(g, h))


def test_a_stated_level_adds_no_universal_vertex():
    assert not normalised(nx.empty_graph(3), subdivisions=1).universal


def test_subdivided_edges_keep_their_colours():
    graph = nx.Graph([(0, 1, {"bond": "a"}), (1, 2, {"bond": "b"})])
    nx.set_node_attributes(graph, "C", "atom")
    (working,) = normalised(graph, labels=("atom", "bond"), subdivisions=2).graphs
    colours = {(x, y): colour for x, y, colour in zip(*working.edges(), strict=True)}
    assert colours[0, 3] == colours[3, 4] == colours[1, 4] != colours[1, 5] == colours[2, 6]
    assert (working.vertex_colours != 0).tolist() == [True] * 3 + [False] * 4


def test_a_level_past_the_size_limit_is_refused():
    with pytest.raises(hi.HeatisoError, match="limit is 10,000"):
        normalised(nx.complete_graph(20), subdivisions=10**15)
