import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb import gallery

ENGINES = pytest.mark.parametrize("engine", ["fitted", "exact"])


def run(g, h, **settings):
    return list(hi.refine(g, h, hi.Config.paper(**settings)))


@pytest.mark.parametrize("seed", range(5))
def test_rounding_noise_never_yields_not_isomorphic(seed):
    g = gallery.graph("paley-13")
    steps = run(g, gallery.relabel(g, seed), fit="printed")
    assert steps[0].subdivisions == 2
    assert any(step.dead_end for step in steps), "the printed fit was expected to be noisy"
    assert steps[-1].result.verdict != "not_isomorphic"


def test_a_quantum_below_the_noise_goes_through_every_stage_and_is_undecided():
    g = gallery.graph("paley-13")
    steps = run(g, gallery.relabel(g, 1), quantum=1e-18)
    attempts = [step.config for step in steps if step.kind == "escalate"]
    assert [(c.select, c.triplets, c.exponent) for c in attempts] == [
        ("smallest", True, 1),
        ("smallest", True, 0.5),
        ("largest", False, 1),
        ("largest", True, 1),
        ("largest", True, 0.5),
    ]
    assert steps[-1].result.verdict == "undecided"


@ENGINES
@pytest.mark.parametrize(
    "graph",
    [
        *map(nx.empty_graph, (0, 1, 2, 5)),
        nx.path_graph(2),
        nx.complete_graph(200),
        nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(4)),
        gallery.graph("paley-13"),
        gallery.graph("ag2-2"),
    ],
    ids=str,
)
def test_relabellings_are_matched_without_backtracking(graph, engine):
    h = gallery.relabel(graph, 3)
    steps = run(graph, h, engine=engine)
    assert nx.utils.edges_equal(nx.relabel_nodes(graph, steps[-1].result.mapping).edges, h.edges)
    assert "backtrack" not in {step.kind for step in steps}
    sizes = [clique.size for clique in steps[-1].cliques]
    assert sizes == list(range(3, 3 + len(sizes)))


@ENGINES
@pytest.mark.parametrize("name", ["hexagon-triangles", "cospectral", "shrikhande-rook"])
def test_different_graphs_are_proved_different(name, engine):
    assert run(*gallery.pair(name), engine=engine)[-1].result.verdict == "not_isomorphic"


def test_stated_order_and_depth_are_raised_twice_before_probing():
    steps = run(nx.cycle_graph(5), nx.cycle_graph(5), order=1, depth=1)
    before = steps[: [step.kind for step in steps].index("probe_pairs")]
    raised = [step.config for step in before if step.kind == "raise_resolution"]
    assert [(config.order, config.depth) for config in raised] == [(2, 2), (4, 4)]


def test_symmetry_saves_probes_and_changes_no_choice():
    g = nx.circular_ladder_graph(3)
    quick, plain = (run(g, gallery.relabel(g, 1), symmetry=value) for value in (True, False))
    assert [(s.kind, s.groups, s.cliques) for s in quick] == [
        (s.kind, s.groups, s.cliques) for s in plain
    ]


def test_the_time_limit_ends_a_fitted_run():
    g = gallery.graph("cfi-20")
    result = run(g, gallery.relabel(g, 1), time_limit=0.2)[-1].result
    assert result.verdict == "undecided"
    assert "time limit" in result.reason


def test_a_tree_of_the_papers_size_finishes():
    g = gallery.graph("tree-500", 1)
    assert hi.solve(g, gallery.relabel(g), hi.Config.paper()).verdict == "isomorphic"


@pytest.mark.parametrize("name", ["tree-90", "grid-2-8", "shrikhande-rook"])
def test_skipping_probes_that_cannot_matter_changes_no_choice(name, monkeypatch):
    g, h = gallery.pair(name) if name in gallery.pairs() else [gallery.graph(name)] * 2
    h = gallery.relabel(h)
    probed = list(hi.refine(g, h, hi.Config.paper()))
    monkeypatch.setattr("heatiso_nb.refinement.probing._WORTH_SKIPPING", 0)
    skipped = list(hi.refine(g, h, hi.Config.paper()))
    assert (skipped[-1].cliques, skipped[-1].result) == (probed[-1].cliques, probed[-1].result)
    assert (len(skipped) < len(probed)) == (name != "shrikhande-rook")
