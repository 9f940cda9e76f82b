"""Verdicts against nauty and against known answers."""

from collections import Counter, defaultdict, deque
from itertools import combinations, combinations_with_replacement

import networkx as nx
import pytest

import heatiso_nb as hi
from tests.oracles import certificate, is_isomorphism, shuffled
from tests.public_graphs import hard_pairs, paper_graphs, strongly_regular_families
from tests.random_pairs import KINDS, pairs

COMPLETE = {
    "default": hi.Config(),
    "fast": hi.Config.fast(),
    "fast, step by step": hi.Config.fast(probe_budget=0),  # any change brings in the loop
    "smallest": hi.Config.fast(select="smallest", probing="budget"),
    "one pass": hi.Config(repeat=False, order=3),
    "adaptive": hi.Config(probing="adaptive", shortcuts=True),
}


def check(g, h, config, labels):
    """The verdict, after holding it against nauty's."""
    result = hi.solve(g, h, config, **labels)
    if result.verdict == "isomorphic":
        assert is_isomorphism(result.mapping, g, h, **labels)
    elif result.verdict == "not_isomorphic":
        assert certificate(g, **labels) != certificate(h, **labels)
    assert (result.mapping is None) == (result.verdict != "isomorphic")
    return result.verdict


def last_step(g, h):
    """The loop's own verdict under the preset for which `solve` uses the compiled search."""
    return deque(hi.refine(g, h, hi.Config.fast()), maxlen=1)[0].result


@pytest.mark.parametrize("decide", [hi.solve, last_step])
def test_every_row_of_the_paper_gives_a_verified_mapping(decide):
    rows = paper_graphs()
    assert len(rows) == 121
    for name, g in rows:
        for seed in range(2):
            h = shuffled(g, seed)
            assert is_isomorphism(decide(g, h).mapping, g, h), name


@pytest.mark.parametrize("decide", [hi.solve, last_step])
def test_hard_pairs_get_their_known_verdicts(decide):
    verdicts = set()
    for name, g, h, verdict in hard_pairs():
        result = decide(g, h := shuffled(h, 0))
        assert result.verdict == verdict, name
        assert result.mapping is None or is_isomorphism(result.mapping, g, h)
        verdicts.add(verdict)
    assert verdicts == {"isomorphic", "not_isomorphic"}


def test_no_two_strongly_regular_graphs_of_a_family_are_isomorphic():
    rivals = [pair for some in strongly_regular_families() for pair in combinations(some, 2)]
    assert {hi.is_isomorphic(*pair) for pair in rivals} == {False}
    assert {last_step(*pair).verdict for pair in rivals[::6]} == {"not_isomorphic"}


@pytest.mark.parametrize("preset", ["default", "fast"])
def test_atlas_graphs_that_share_a_degree_sequence(preset):
    by_degrees = defaultdict(list)
    for graph in nx.graph_atlas_g():
        by_degrees[tuple(sorted(degree for _, degree in graph.degree))].append(graph)
    verdicts = Counter(
        check(g, shuffled(h, len(alike)), COMPLETE[preset], {})
        for alike in by_degrees.values()
        for g, h in combinations_with_replacement(alike, 2)
    )
    assert verdicts.keys() == {"isomorphic", "not_isomorphic"}
    assert verdicts["isomorphic"] == 1253


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("settings", COMPLETE)
def test_backtracking_always_decides_and_agrees_with_nauty(kind, settings):
    verdicts = {check(g, h, COMPLETE[settings], labels) for g, h, labels in pairs(kind, 30)}
    assert verdicts == {"isomorphic", "not_isomorphic"}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("prime", [2, 3, 7])
def test_a_tiny_prime_changes_no_verdict(kind, prime):
    for repeat in (True, False):
        config = hi.Config(prime=prime, repeat=repeat)
        verdicts = {check(g, h, config, labels) for g, h, labels in pairs(kind, 12, 100)}
        assert "undecided" not in verdicts


def test_a_tiny_prime_does_merge_classes():
    g = nx.gnp_random_graph(30, 0.3, seed=1)
    usual, tiny = (next(hi.refine(g, g, hi.Config(depth=0, prime=p))) for p in (2**31 - 1, 3))
    assert len(tiny.classes) <= 3 < len(usual.classes)


@pytest.mark.parametrize("kind", KINDS)
def test_without_backtracking_a_verdict_is_right_or_undecided(kind):
    config = hi.Config(wrong_guess="stop", probing="never", order=1, depth=1)
    assert "isomorphic" in {check(g, h, config, labels) for g, h, labels in pairs(kind, 30)}


def test_a_mismatch_after_a_guess_is_undecided_and_is_isomorphic_raises():
    g, h = hi.gallery.pair("shrikhande-rook")
    config = hi.Config(wrong_guess="stop", probing="never")
    assert "proves nothing" in hi.solve(g, h, config).reason
    with pytest.raises(hi.UndecidedError, match="backtrack"):
        hi.is_isomorphic(g, h, config)


@pytest.mark.parametrize(
    "graph",
    [
        nx.random_labeled_tree(600, seed=1),
        nx.disjoint_union_all([nx.balanced_tree(2, 3)] * 40),
        nx.disjoint_union_all([nx.complete_graph(4)] * 100),
        nx.complete_multipartite_graph(*[3] * 40, 7),
        nx.empty_graph(300),
    ],
)
def test_forests_cliques_and_multipartite_graphs_need_no_guess(graph):
    h = shuffled(graph, 1)
    *_, last = steps = list(hi.refine(graph, h, hi.Config.fast()))
    assert len(steps) == 4
    assert is_isomorphism(last.result.mapping, graph, h)


def test_a_matched_component_is_never_reopened():
    first, second = hi.gallery.pair("shrikhande-rook")
    g = nx.disjoint_union_all([first] * 6 + [second] * 6)
    h = shuffled(nx.disjoint_union_all([first] * 7 + [second] * 5), 0)
    steps = list(hi.refine(g, h, hi.Config.fast()))
    assert steps[-1].result.verdict == "not_isomorphic"
    assert sum(step.kind == "attach_pair" for step in steps) < 200


def test_the_search_goes_deeper_than_the_recursion_limit():
    g = nx.disjoint_union_all([nx.path_graph(2)] * 1200)
    *_, last = hi.refine(g, shuffled(g, 0), hi.Config.fast(shortcuts=False))
    assert last.result.verdict == "isomorphic"
    assert len(last.cliques) == 1199
    assert len(last.classes) == 2399
