"""The loop on a user's function."""

import random
from itertools import count

import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb import gallery
from tests.oracles import as_sets, certificate, is_isomorphism, shuffled
from tests.random_pairs import DIRECTED, KINDS, pairs, regular


def using(function, **settings):
    return hi.Config(engine=hi.invariant_engine(function), **settings)


def constant(graph):
    return dict.fromkeys(graph, 0)


def test_the_first_partition_is_the_functions_own():
    g = nx.karate_club_graph()
    step = next(hi.refine(g, g, using(nx.triangles)))
    assert as_sets(step.partitions[0]) == as_sets(nx.utils.groups(nx.triangles(g)).values())
    assert "“triangles”" in step.explanation
    assert (step.engine.name, step.engine.exact, step.engine.layered) == ("triangles", False, False)
    assert len(next(hi.refine(g, g, using(nx.triangles, depth=1))).classes) == 27


def test_the_function_gets_the_cliques_and_gadgets_of_the_paper():
    seen = []

    def recorded(graph):
        seen.append(graph.copy())
        graph.clear()  # which must do no harm
        return [0] * len(seen[-1])

    g = nx.cycle_graph(5)
    steps = list(hi.refine(g, g, using(recorded)))
    assert steps[-1].result.verdict == "isomorphic"
    with_clique = hi.heat.attach_clique(g, 0, 3)
    for expected in (
        g,
        hi.heat.probed_graph(g, (0, 1)),
        with_clique,
        hi.heat.probed_graph(with_clique, (2, 3), 4),
    ):
        assert any(
            nx.is_isomorphic(graph, expected) for graph in seen if len(graph) == len(expected)
        )


def test_the_function_gets_labels_and_arcs():
    g = nx.cycle_graph(4, nx.DiGraph)
    nx.set_node_attributes(g, dict(enumerate("CNCN")), "element")

    def ahead(graph):
        return {v: frozenset(graph.nodes[w]["element"] for w in graph.succ[v]) for v in graph}

    assert hi.is_isomorphic(g, shuffled(g, 1), using(ahead), node_label="element")


@pytest.mark.parametrize("kind", KINDS + DIRECTED)
@pytest.mark.parametrize("function", [constant, nx.degree])
def test_a_weak_function_ends_and_is_right(kind, function):
    for g, h, labels in pairs(kind, 6):
        result = hi.solve(g, h, using(function, probe_budget=20_000_000), **labels)
        alike = certificate(g, **labels) == certificate(h, **labels)
        assert result.verdict == ("isomorphic" if alike else "not_isomorphic")
        assert not alike or is_isomorphism(result.mapping, g, h, **labels)


def test_probes_show_a_strong_function_at_work_and_the_search_confirms_it():
    *_, ending, last = hi.refine(*gallery.pair("shrikhande-rook"), using(nx.betweenness_centrality))
    assert (ending.kind, ending.dead_end, ending.cliques) == ("match_groups", True, ())
    assert "only if “betweenness_centrality” is an invariant" in ending.explanation
    assert last.result.reason.endswith("An exact search confirms it.")


@pytest.mark.parametrize(
    "function",
    [
        lambda graph: {v: v for v in graph},
        lambda graph: [v == 0 for v in graph],
        lambda graph: {v: min(graph[v]) for v in graph},
        lambda graph: {v: random.random() for v in graph},
        nx.greedy_color,
        lambda graph: {v: v % 2 if len(graph) > 30 else 0 for v in graph},
    ],
)
def test_a_function_of_the_numbering_is_never_believed_and_is_shown_up(function):
    reasons = []
    for g, _, _ in pairs(regular, 12):
        result = hi.solve(g, shuffled(g, 5), using(function))
        assert result.verdict != "not_isomorphic"
        reasons += [result.reason] * (result.verdict == "undecided")
    assert reasons
    assert all("depends on the labelling" in reason for reason in reasons)


def test_a_function_that_passes_the_renumbering_is_still_not_believed():
    calls = count()
    result = hi.solve(
        nx.path_graph("abc"),
        nx.path_graph("xyz"),
        using(lambda graph: [next(calls) // 2] * len(graph)),
    )
    assert result.verdict == "undecided"
    assert "rules out pairing a in G with x in H, and yet a verified" in result.reason


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda graph: 1 / 0, "“your function” raised ZeroDivisionError: division by zero"),
        (nx.density, "“density” must return a value for each of the 4 vertices"),
        (lambda graph: {0: 1}, "a value for each"),
        (lambda graph: dict.fromkeys(range(4), 0), r"each of the \d\d vertices, gadgets included"),
        (lambda graph: [bytearray()] * len(graph), "cannot be compared by value"),
    ],
)
def test_a_faulty_function_gets_a_clear_error(function, cause):
    with pytest.raises(hi.HeatisoError, match=cause):
        hi.solve(nx.cycle_graph(4), nx.cycle_graph(4), using(function))


def test_what_an_engine_declares_is_held_to():
    engine = hi.invariant_engine(nx.triangles, name="corners", takes_arcs=False, max_vertices=5)
    for graph, cause in [
        (nx.path_graph(6), "corners engine takes up to 5"),
        (nx.DiGraph(), "arcs"),
    ]:
        with pytest.raises(hi.HeatisoError, match=cause):
            hi.refine(graph, graph, hi.Config(engine=engine))
    with pytest.raises(hi.HeatisoError, match="needs a function"):
        hi.invariant_engine("triangles")
    with pytest.raises(hi.HeatisoError, match=r"invariant_engine\(function\)"):
        hi.Config(engine=nx.triangles)


def test_diagnose_has_the_function_beside_the_other_tools():
    g = nx.disjoint_union(*gallery.pair("hexagon-triangles"))
    blind = hi.diagnose(next(hi.refine(g, g, using(constant))), 0)
    assert [(rung.name, rung.splits) for rung in blind.ladder[1:4]] == [
        ("colour refinement", False),
        ("constant", False),
        ("heat curve", True),
    ]
    assert len(next(blind.remedy.apply()).classes) == 2
    before_any_values = next(hi.refine(g, g, using(nx.clustering, subdivisions=1)))
    assert "“clustering” gives" in hi.diagnose(before_any_values, 0).witness.text


def test_signatures_and_probes_can_be_asked_for():
    step = next(hi.refine(nx.bull_graph(), nx.bull_graph(), using(nx.triangles)))
    found = hi.compare_signatures(step, 0, 4)
    assert (found.differ, found.layers) == (True, ())
    assert (1,) in hi.probe(step, 1, 2).partition


def test_a_trace_holds_the_name_alone_and_opens_without_the_function(tmp_path):
    def secret_recipe(graph):
        return nx.triangles(graph)

    g, path = nx.disjoint_union(nx.cycle_graph(4), nx.cycle_graph(5)), tmp_path / "run.json"
    steps = list(hi.refine(g, shuffled(g, 1), using(secret_recipe)))
    hi.save_trace(steps, path)
    assert '"engine":{"name":"secret_recipe"}' in path.read_text()
    assert "triangles" not in path.read_text()
    loaded = hi.load_trace(path)
    assert loaded == steps
    rung = next(r for r in hi.diagnose(loaded[0], 0).ladder if r.name == "secret_recipe")
    assert "holds only its name" in rung.note
    with pytest.raises(hi.HeatisoError, match="holds only its name"):
        hi.branch(loaded[0])
    assert list(hi.branch(loaded[0], config=hi.Config()))[-1].result.verdict == "isomorphic"
    hi.save_trace(loaded, path)
    assert hi.load_trace(path) == steps
