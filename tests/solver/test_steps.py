"""What a run shows of itself."""

import dataclasses
import pickle
from collections import Counter

import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb import gallery
from tests.oracles import as_sets, is_isomorphism, shuffled
from tests.random_pairs import KINDS, pairs

ROUND = ["partition", "compare", "twin_check", "select_class", "probe_pairs", "match_groups"]
LAST_ROUND = ["partition", "compare", "twin_check", "verify"]


def kinds(steps):
    return [step.kind for step in steps]


def first(steps, kind):
    return next(step for step in steps if step.kind == kind)


def test_two_cycles_take_the_rounds_of_figure_1():
    g, h = gallery.pair("two-cycles")
    steps = list(hi.refine(g, h))
    assert kinds(steps) == [*ROUND, "attach_pair"] * 2 + LAST_ROUND
    assert [step.index for step in steps] == list(range(18))
    assert [step.round for step in steps] == [1] * 7 + [2] * 7 + [3] * 4
    assert [step.result is None for step in steps] == [True] * 17 + [False]
    assert [bool(step.probe_profiles) for step in steps[:8]] == [False] * 4 + [True] * 3 + [False]
    assert [(clique.size, clique.forced) for clique in steps[-1].cliques] == [
        (3, False),
        (4, False),
    ]
    mapping = steps[-1].result.mapping
    assert is_isomorphism(mapping, g, h)
    assert all(mapping[clique.vertices[0]] == clique.vertices[1] for clique in steps[-1].cliques)


def test_probes_tell_shrikhande_from_rook_before_any_choice():
    steps = list(hi.refine(*gallery.pair("shrikhande-rook")))
    assert kinds(steps) == [*ROUND, "conclude"]
    assert steps[-2].dead_end
    assert [tuple(map(len, group.members)) for group in steps[-2].groups] == [(16, 0), (0, 16)]
    shrikhande, rook = steps[-2].probe_profiles[0], steps[-2].probe_profiles[-1]
    assert sorted(shrikhande.counts.values()) == [3, 6, 6]
    assert sorted(rook.counts.values()) == [6, 9]


def test_all_matched_singletons_get_cliques_at_once():
    g = gallery.graph("sts-sw-19-1")
    h = shuffled(g, 0)
    steps = list(hi.refine(g, h))
    step = first(steps, "attach_singletons")
    singletons = [group for group in step.groups if len(group.members[0]) == 1]
    assert [clique.size for clique in step.cliques] == list(range(3, 3 + len(singletons)))
    assert len(singletons) > 1
    assert all(clique.forced for clique in step.cliques)
    assert {clique.vertices for clique in step.cliques} <= set(steps[-1].result.mapping.items())


def test_a_wrong_guess_is_taken_back_in_a_step():
    steps = list(hi.refine(*gallery.pair("wrong-first-guess")))
    step = first(steps, "backtrack")
    assert steps[step.index - 1].dead_end
    assert steps[step.index - 1].cliques == (*step.cliques, step.backtrack.failed)
    assert [s.round for s in steps] == sorted(s.round for s in steps)
    assert steps[-1].result.verdict == "isomorphic"


def test_skipped_partners_are_named_and_account_for_the_whole_class():
    *_, step, _ = hi.refine(*gallery.pair("shrikhande-rook"), hi.Config(probing="never"))
    undone = step.backtrack
    assert undone.exhausted
    assert {undone.failed.vertices[1], *undone.symmetric} == set(step.graphs[1])
    assert "symmetry" in step.explanation


def test_probes_over_budget_say_so():
    step = first(hi.refine(*gallery.pair("two-cycles"), hi.Config(probe_budget=10)), "probe_pairs")
    assert "skipped" in step.explanation
    assert step.probe_profiles == ()


def test_order_and_depth_are_raised_in_bounded_steps_before_probing():
    g = nx.cycle_graph(12)
    steps = list(hi.refine(g, g, hi.Config(order=1, depth=0, raises=2)))
    raised = [step for step in steps if step.kind == "raise_resolution"]
    assert [(step.config.order, step.config.depth) for step in raised] == [(2, 1), (4, 2)]
    assert raised[-1].index < first(steps, "select_class").index


@pytest.mark.parametrize("name", ["chang", "two-cycles", "hexagon-triangles"])
@pytest.mark.parametrize("triplets", [False, True])
def test_profiles_copied_by_symmetry_equal_those_computed(name, triplets, monkeypatch):
    monkeypatch.setattr("heatiso_nb.refinement.probing._WORTH_REDUCING", 0)
    g = gallery.pair(name)[1]
    runs = [
        list(
            hi.refine(g, shuffled(g, 1), hi.Config(probing="always", triplets=triplets, symmetry=s))
        )
        for s in (True, False)
    ]
    assert any(profile.copied_from is not None for s in runs[0] for profile in s.probe_profiles)
    for quick, plain in zip(*runs, strict=True):
        assert quick.groups == plain.groups
        for one, other in zip(quick.probe_profiles, plain.probe_profiles, strict=True):
            assert one.outcomes == other.outcomes
            assert one.counts == Counter(other.outcomes.values())


def test_a_profile_tells_which_partner_gave_which_outcome():
    g = nx.cycle_graph("abcdef")
    step = first(hi.refine(g, g), "probe_pairs")
    for profile in step.probe_profiles:
        by_outcome, by_key = {}, {}
        for partner, outcome in profile.outcomes.items():
            by_outcome.setdefault(outcome, set()).add(
                nx.shortest_path_length(g, profile.vertex, partner)
            )
            by_key.setdefault(hi.probe(step, profile.vertex, partner).key, set()).add(outcome)
        assert as_sets(by_outcome.values()) == as_sets([[1], [2], [3]])
        assert [len(outcomes) for outcomes in by_key.values()] == [1, 1, 1]


def test_the_largest_part_of_a_class_keeps_its_name():
    steps = list(hi.refine(nx.petersen_graph(), nx.petersen_graph()))
    second = next(step for step in steps if step.round == 2)
    found = [(group.name, group.size, group.parent) for group in second.classes]
    assert found == [("A", 6, "A"), ("B", 3, "A"), ("C", 1, "A")]


def test_twin_classes_are_recognised_and_never_selected():
    g = nx.lollipop_graph(4, 2)
    g.add_edges_from([(5, "x"), (5, "y")])
    *_, last = steps = list(hi.refine(g, g))
    assert kinds(steps) == LAST_ROUND
    assert (last.class_of(0).twins, last.class_of("x", 1).twins) == ("true", "false")


def test_steps_are_immutable_and_share_their_data():
    g, h = gallery.pair("two-cycles")
    run = hi.refine(g, h)
    early = next(run)
    before = (early.partitions, early.cliques, early.explanation)
    g.clear()
    steps = [early, *run]
    assert (early.partitions, early.cliques, early.explanation) == before
    assert steps[-1].result.verdict == "isomorphic"
    assert steps[1].partitions is early.partitions
    assert steps[4].probe_profiles is steps[5].probe_profiles
    assert steps[6].cliques[0] is steps[-1].cliques[0]
    assert nx.is_frozen(early.graphs[0])
    with pytest.raises(dataclasses.FrozenInstanceError):
        early.round = 9


def test_steps_hold_no_square_matrix():
    n = 400
    steps = list(hi.refine(nx.cycle_graph(n), nx.cycle_graph(n)))
    assert any(step.probe_profiles for step in steps)
    assert len(pickle.dumps(steps)) < n * n
    assert pickle.loads(pickle.dumps(steps)) == steps


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("config", [hi.Config(), hi.Config.fast(), hi.Config(probing="never")])
def test_every_step_prints_and_partitions_both_graphs(kind, config):
    for g, h, labels in pairs(kind, 5):
        for step in hi.refine(g, h, config, **labels):
            assert step.explanation.endswith(".")
            assert step.explanation in str(step)
            assert step.kind.replace("_", " ") in step._repr_html_()
            for graph, partition in zip((g, h), step.partitions, strict=True):
                assert sorted(v for members in partition for v in members) == sorted(graph)


def test_vertex_names_stay_text_in_notebook_output():
    g = nx.cycle_graph(["<script>alert(1)</script>", "$x$", "c", "d", "e"])
    steps = list(hi.refine(g, g))
    shown = [*steps, steps[-1].result, steps[4].probe_profiles[0], hi.diagnose(steps[0], "$x$")]
    pages = "".join(thing._repr_html_() for thing in shown)
    assert "&lt;script&gt;" in pages
    assert "<script" not in pages
    assert "$x$" not in pages


def test_steps_of_different_graphs_are_unequal_however_alike_their_classes():
    triangular, chang = gallery.pair("chang")
    first_step = [next(hi.refine(g, g)) for g in (triangular, triangular.copy(), chang)]
    assert first_step[0].classes == first_step[2].classes
    assert first_step[0] == first_step[1] != first_step[2]


def test_one_class_each_is_not_said_to_be_one_signature_for_both():
    alike, unlike = (next(hi.refine(*gallery.pair(n))) for n in ("two-cycles", "hexagon-triangles"))
    assert "the same at all 8 vertices: one class" in alike.explanation
    assert "the same at all 6 vertices of G, and the same at all of H" in unlike.explanation
