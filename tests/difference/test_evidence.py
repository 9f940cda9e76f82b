"""Every sentence of evidence is true, and its marks show what it says."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

import heatiso_nb as hi
from benchmarks.planting import shuffled
from heatiso_nb import gallery
from heatiso_nb.graphs.inputs import accept_pair
from heatiso_nb.steps import evidence as module
from heatiso_nb.steps.evidence.sides import Side
from tests.difference.claims import check_evidence
from tests.difference.oracles import KINDS
from tests.public_graphs import FOLDER, needs_public_graphs

LABELS = {"node_label": "label", "edge_label": "label"}


def near_pair(seed):
    """Two graphs of any kind that agree in their sizes, and often in much more."""
    random, size = Random(seed), Random(-seed).randint(6, 14)
    kind, is_regular = random.choice(KINDS), random.random() < 0.5
    of_vertices, of_edges = (random.choice([[None], [None], ["a", None], "aab"]) for _ in "ve")
    if is_regular:
        shifts = random.sample(range(1, (size + 1) // 2), random.randint(1, 2))
        ends = [[v, (v + shift) % size] for v in range(size) for shift in shifts]
    else:
        ends = [[v, random.randrange(v)] for v in range(1, size)]
        ends += [random.choices(range(size), k=2) for _ in range(random.choice([0, 0, 2, 6]))]
    labels = [
        [random.choice(own) for _ in range(len(ends) + size)] for own in (of_vertices, of_edges)
    ]

    def build():
        graph = kind()
        graph.add_nodes_from((v, {"label": labels[0][v]}) for v in range(size))
        graph.add_edges_from((u, v, {"label": labels[1][i]}) for i, (u, v) in enumerate(ends))
        return graph

    g, (first, second) = build(), random.sample(ends, 2)
    change = random.choice(["switch", "switch", "switch", "move", "swap labels", "relabel"])
    if change == "switch":
        first[1], second[1] = second[1], first[1]
    elif change == "move":
        first[1] = random.randrange(size)
    elif change == "swap labels":
        own = random.choice(labels)
        own[0], own[3] = own[3], own[0]
    else:
        random.choice(labels)[0] = "c"
    return g, build()


def test_every_sentence_is_true():
    kinds = set()
    for seed in range(300):
        g, h = near_pair(seed)
        evidence = hi.find_evidence(g, h, **LABELS)
        assert (evidence is None) == hi.is_isomorphic(g, h, **LABELS)
        if evidence is not None:
            check_evidence(g, h, evidence)
            kinds.add(evidence.kind)
    assert kinds == set(hi.EvidenceKind) - {"clique", "distance", "common_neighbours"}


@pytest.mark.parametrize("test", module._TESTS[5:], ids=lambda test: test.__name__)
def test_the_later_tests_are_true_also_where_an_earlier_one_would_speak(test):
    pairs = [*map(near_pair, range(60)), gallery.pair("shrikhande-rook")]
    pairs.append((nx.circular_ladder_graph(6), nx.circulant_graph(12, [1, 6])))
    found = 0
    for g, h in pairs:
        for graph in (g, h):
            graph.nodes[0].setdefault("label")
            next(iter(graph.edges(data=True)))[2].setdefault("label")
        sides = tuple(map(Side, accept_pair(g, h, "label", "label")))
        if not any(earlier(sides) for earlier in module._TESTS[:5]) and (finding := test(sides)):
            check_evidence(g, h, module._by_name(finding, sides))
            found += 1
    assert found


@pytest.mark.parametrize("name", ["hexagon-triangles", "shrikhande-rook", "chang", "chang-2-3"])
def test_look_alikes_have_a_witness_to_draw(name):
    g, h = gallery.pair(name)
    evidence = hi.find_evidence(g, h)
    check_evidence(g, h, evidence)
    assert evidence.look_alike
    assert evidence.kind in ("cycle", "clique", "neighbourhood")


def test_the_two_neighbourhoods_are_marked():
    evidence = hi.find_evidence(*gallery.pair("shrikhande-rook"))
    hexagon, triangles = map(nx.Graph, evidence.edges)
    assert nx.is_isomorphic(hexagon, nx.cycle_graph(6))
    assert nx.is_isomorphic(triangles, gallery.pair("hexagon-triangles")[1])
    assert set(evidence.vertices[0]) == {*evidence.focus[0], *hexagon}


@pytest.mark.parametrize("rungs", [3, 4, 5, 40])
def test_a_prism_and_a_moebius_ladder_differ_in_a_cycle(rungs):
    g, h = nx.circular_ladder_graph(rungs), nx.circulant_graph(2 * rungs, [1, rungs])
    evidence = hi.find_evidence(g, h)
    check_evidence(g, h, evidence)
    assert evidence.kind == "cycle"


@needs_public_graphs
@pytest.mark.parametrize("name", ["sr251256", "sr261034", "sr281264"])
def test_strongly_regular_graphs_have_evidence(name):
    for g, h in combinations(nx.read_graph6(FOLDER / "srg" / f"{name}.g6")[:4], 2):
        check_evidence(g, h, hi.find_evidence(g, h))


def test_isomorphic_graphs_have_none():
    for graph in (nx.Graph(), nx.empty_graph(3), nx.star_graph(300), nx.tutte_graph()):
        assert hi.find_evidence(graph, shuffled(graph, Random(0))) is None


def test_any_step_gives_the_evidence_that_the_reason_names(tmp_path):
    steps = list(hi.refine(*gallery.pair("cospectral")))
    hi.save_trace(steps, tmp_path / "run.json")
    evidence = hi.find_evidence(steps[0])
    assert not evidence.look_alike
    assert steps[-1].result.reason.startswith(evidence.sentence)
    assert hi.find_evidence(hi.load_trace(tmp_path / "run.json")[-1]) == evidence
    for arguments in ((steps[0], nx.Graph()), (nx.Graph(),)):
        with pytest.raises(hi.HeatisoError, match="find_evidence takes"):
            hi.find_evidence(*arguments)
