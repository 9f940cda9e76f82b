"""Each method of deciding a pair on its own, and how the search is stopped."""

import _thread
import random
import signal
import threading
from itertools import islice

import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb.graphs.inputs import accept_pair
from heatiso_nb.symmetry import pair
from tests.oracles import certificate, shuffled
from tests.random_pairs import DIRECTED, KINDS, pairs
from tests.symmetry.composites import composite


def outcome(method, g, h, labels):
    """True for a verified mapping, False for a proof, and None if it goes on and on."""
    inputs = accept_pair(g, h, labels.get("node_label"), labels.get("edge_label"))
    g, h = (source.graph for source in inputs)
    proofs = []

    def run():
        proofs.append((yield from method(g, h)))

    for found in islice(run(), 150 if method is pair._by_walks else None):
        if not isinstance(found, int) and g.fault(h, found) is None:
            return True
    return False if proofs and proofs[0] is not None else None


@pytest.mark.parametrize("kind", KINDS + DIRECTED)
def test_every_method_is_right_and_two_always_decide(kind):
    by_walks = set()
    for g, h, labels in pairs(kind, 24):
        if (len(g), nx.Graph(g).size()) == (len(h), nx.Graph(h).size()):
            alike = certificate(g, **labels) == certificate(h, **labels)
            assert outcome(pair._by_canonical_forms, g, h, labels) is alike
            assert outcome(pair._by_groups, g, h, labels) is alike
            by_walks.add(found := outcome(pair._by_walks, g, h, labels))
            assert found in (alike, None)
    assert True in by_walks


@pytest.mark.parametrize("seed", range(12))
def test_following_a_leaf_through_parts(seed):
    graph = composite(random.Random(seed))
    assert outcome(pair._by_groups, graph, shuffled(graph, seed), {})


@pytest.mark.parametrize("name", ["latin-sw-10", "sts-sw-25", "had-sw-28"])
def test_rigid_look_alikes_agree_with_their_canonical_forms(name):
    first, second = (hi.gallery.graph(name, seed) for seed in (1, 2))
    alike = hi.canonical_hash(first) == hi.canonical_hash(second)
    assert outcome(pair._by_groups, first, shuffled(second, 1), {}) is alike
    assert outcome(pair._by_groups, first, shuffled(first, 1), {}) is True
    assert hi.is_isomorphic(first, second) is alike


CALLS = {
    "solve": lambda g, h, **limit: hi.is_isomorphic(g, h, hi.Config.fast(**limit)),
    "isomorphisms": lambda g, h, **limit: list(hi.isomorphisms(g, h, **limit)),
    "orbits": lambda g, _, **limit: hi.orbits(g, **limit),
    "canonical_hash": lambda g, _, **limit: hi.canonical_hash(g, **limit),
    "classify": lambda g, h, **limit: hi.classify([g, h], **limit),
}


@pytest.fixture
def interruptible():
    """A process that was started in the background ignores interrupts."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("call", CALLS)
def test_a_time_limit_or_an_interrupt_ends_a_long_search(call, interruptible):
    g, h = (hi.gallery.graph("had-sw-104", seed) for seed in (1, 2))
    with pytest.raises(hi.UndecidedError, match=r"time limit of 0\.05 s"):
        CALLS[call](g, h, time_limit=0.05)
    timer = threading.Timer(0.1, _thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        for _ in range(20):
            CALLS[call](g, h)


def test_a_reason_speaks_of_no_choice_where_none_was_made():
    g, h = nx.Graph([(0, 1), (2, 3)]), nx.Graph([(0, 2), (1, 3)])
    for graph in (g, h):
        nx.set_node_attributes(graph, dict(enumerate("CNOS")), "element")
    assert "allows one bijection" in hi.solve(g, h, node_label="element").reason
    assert hi.is_isomorphic(g, shuffled(g, 1), node_label="element")
