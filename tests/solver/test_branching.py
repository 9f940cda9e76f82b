"""Steering a run."""

import random

import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb import gallery
from tests.oracles import certificate, is_isomorphism
from tests.random_pairs import KINDS, pairs


@pytest.fixture
def cycles():
    return list(hi.refine(nx.cycle_graph(8), nx.cycle_graph("abcdefgh")))


def test_a_chosen_pair_is_kept_and_the_first_run_stays_intact(cycles):
    before = [str(step) for step in cycles]
    steps = list(hi.branch(cycles[2], pair=(3, "g")))
    assert (steps[0].kind, steps[0].index) == ("attach_pair", 3)
    assert steps[0].cliques[0].by_user
    assert steps[-1].result.mapping[3] == "g"
    assert [str(step) for step in cycles] == before


def test_a_chosen_class_is_probed_next(cycles):
    step = cycles[8]
    other = next(g for g in step.classes if g.is_stuck and g != cycles[10].selected)
    steps = list(hi.branch(step, select=other.members[0][0]))
    assert [s.kind for s in steps[:2]] == ["select_class", "probe_pairs"]
    assert steps[1].selected == other
    assert steps[-1].cliques[0] == step.cliques[0]


def test_a_chosen_probe_is_a_step_and_leaves_nothing_behind(cycles):
    steps = list(hi.branch(cycles[0], probe=(0, 4)))
    assert "5 classes" in steps[0].explanation
    assert steps[-1].cliques[0].vertices == cycles[-1].cliques[0].vertices


def test_other_settings_keep_the_cliques(cycles):
    steps = list(hi.branch(cycles[6], config=hi.Config.paper(probing="never")))
    assert (steps[0].config.engine, steps[0].subdivisions) == ("fitted", 6)
    assert steps[0].cliques == cycles[6].cliques
    assert steps[-1].result.verdict == "isomorphic"


@pytest.mark.parametrize("config", [hi.Config(), hi.Config.paper(engine="exact")])
def test_an_unlucky_pairing_is_explained_and_taken_back(config):
    g = nx.path_graph(6)
    step = next(s for s in hi.refine(g, g, config) if s.kind == "compare")
    steps = list(hi.branch(step, pair=(0, 2)))
    assert "different classes" in steps[0].explanation
    assert steps[2].dead_end
    assert "your pairing of 0 with 2" in steps[2].explanation
    assert is_isomorphism(steps[-1].result.mapping, g, g)


@pytest.mark.parametrize("kind", KINDS)
def test_no_choice_causes_a_wrong_verdict(kind):
    rng = random.Random(0)
    complete = [hi.Config(), hi.Config.fast()]
    for g, h, labels in pairs(kind, 12):
        steps = list(hi.refine(g, h, rng.choice(complete), **labels))
        for _ in range(3):
            step, config = rng.choice(steps), rng.choice([*complete, hi.Config(wrong_guess="stop")])
            stuck = [group for group in step.classes if group.is_stuck and group.members[0]]
            choice = {"pair": (rng.choice(list(g)), rng.choice(list(h)))}
            if stuck and rng.random() < 0.5:
                choice = {"select": rng.choice(stuck).members[0][0]}
            try:
                run = hi.branch(step, config=config, **choice)
            except hi.HeatisoError:
                run = hi.branch(step, config=config)
            steps = list(run)
            assert all(each.explanation for each in steps)
            same = certificate(g, **labels) == certificate(h, **labels)
            allowed = {"isomorphic" if same else "not_isomorphic"}
            allowed |= {"undecided"} if config.wrong_guess == "stop" else set()
            assert steps[-1].result.verdict in allowed


@pytest.mark.parametrize(
    ("choice", "cause"),
    [
        ({"pair": (1, 1)}, "H has no vertex 1"),
        ({"pair": (0, "c")}, "has a clique already"),
        ({"pair": 3}, "a vertex of G and a vertex of H"),
        ({"select": 4}, "single vertex"),
        ({"select": 1, "pair": (1, "b")}, "not both"),
        ({"probe": (1, 1)}, "different vertices"),
    ],
)
def test_bad_choices_are_refused_at_the_call(cycles, choice, cause):
    with pytest.raises(hi.HeatisoError, match=cause):
        hi.branch(cycles[8], **choice)


def test_nothing_can_be_chosen_where_the_graphs_disagree():
    with pytest.raises(hi.HeatisoError, match="disagree"):
        hi.branch(next(hi.refine(*gallery.pair("hexagon-triangles"))), pair=(0, 0))


@pytest.mark.parametrize("progress", [True, False])
def test_one_off_questions_take_a_bool_for_progress(cycles, progress, monkeypatch):
    monkeypatch.setattr("heatiso_nb.progress._SECONDS_BETWEEN_REPORTS", 0)
    assert hi.probe(cycles[0], 0, 4, progress=progress) == hi.probe(cycles[0], 0, 4)
    assert not hi.compare_signatures(cycles[0], 0, 4, progress=progress).differ


def test_a_pair_with_no_rival_is_not_called_a_guess():
    step = next(hi.refine(nx.path_graph(3), nx.path_graph(3)))
    assert next(hi.branch(step, pair=(1, 1))).explanation.endswith("of H looks like 1.")
