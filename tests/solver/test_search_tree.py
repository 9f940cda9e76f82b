"""The tree of guesses that a run writes down."""

import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb import gallery
from tests.random_pairs import cfi, disconnected, nested, pairs


def in_force(step):
    return [clique.vertices for clique in step.cliques if not clique.forced]


def path_to(tree, place):
    path = []
    while place is not None:
        path.insert(0, (tree[place].vertex, tree[place].partners[0]))
        place = tree[place].parent
    return path


@pytest.mark.parametrize("kind", [cfi, disconnected, nested])
@pytest.mark.parametrize("config", [hi.Config(probing="never"), hi.Config.fast()])
def test_the_tree_has_every_guess_and_skip_where_the_steps_have_them(kind, config):
    for g, h, _ in pairs(kind, 6):
        steps = list(hi.refine(g, h, config))
        tree, skips = steps[-1].search_tree, ("symmetric", "differing")
        tried = [place for place, node in enumerate(tree) if node.fate not in skips]
        guessing = [step for step in steps if step.kind == "attach_pair"]
        assert [tree[place].step_index for place in tried] == [step.index for step in guessing]
        assert [path_to(tree, place) for place in tried] == list(map(in_force, guessing))
        for node in tree:
            assert node.fate not in skips or node.partners == getattr(
                steps[node.step_index].backtrack, node.fate
            )
        held = [(node.vertex, *node.partners) for node in tree if node.fate == "held"]
        assert held == (in_force(steps[-1]) if steps[-1].result.mapping else [])


def test_an_earlier_step_keeps_the_tree_as_it_was():
    steps = list(hi.refine(*gallery.pair("wrong-first-guess")))
    first = next(step for step in steps if step.kind == "attach_pair")
    assert steps[0].search_tree == ()
    assert [(node.fate, node.depth) for node in first.search_tree] == [("open", 1)]
    assert steps[-1].search_tree[0].fate == "failed"


def test_a_branch_grows_its_own_tree_from_that_of_its_step():
    steps = list(hi.refine(nx.cycle_graph(6), nx.cycle_graph("abcdef")))
    origin = next(step for step in steps if step.round == 2)
    *_, last = hi.branch(origin, pair=(1, "d"))
    assert [(n.partners, n.parent, n.fate, n.by_user) for n in last.search_tree[:2]] == [
        (("a",), None, "held", False),
        (("d",), 0, "failed", True),
    ]
    assert [node.fate for node in steps[-1].search_tree] == ["held", "held"]
