"""Names, seeds, and the errors for names that mean nothing."""

import re
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatiso_nb import HeatisoError, gallery
from tests.gallery.oracles import edge_set

FAMILIES = gallery.families()


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_a_seed_fixes_the_graph_and_matters_only_in_seeded_families(family):
    first, again, other = (gallery.graph(family.example, seed) for seed in (1, np.int64(1), 2))
    assert first.name == family.example
    assert nx.utils.graphs_equal(first, again)
    assert (edge_set(first) != edge_set(other)) == family.seeded


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_every_small_number_gives_a_simple_graph_or_a_name_that_works(family):
    built = 0
    for number in [*range(17), *([50, 55] if "sat" in family.pattern else [])]:
        name = family.pattern.replace("D", "2").replace("I", "1")
        try:
            graph = gallery.graph(re.sub("[A-Z]", str(number), name))
        except HeatisoError as error:
            assert family.sizes in str(error)
            offered = re.findall("'(.*?)'", str(error).split("Try")[1])
            assert len(gallery.graph(offered[0])) > 0
        else:
            built += 1
            assert type(graph) is (nx.DiGraph if "tournament" in family.pattern else nx.Graph)
            assert list(graph) == list(range(len(graph)))
            assert {type(v) for edge in graph.edges for v in edge} <= {int}
            assert nx.number_of_selfloops(graph) == 0
    assert built


def test_an_instance_number_or_letter_picks_another_graph():
    for names in (["latin-sw-8-1", "latin-sw-8-2"], ["sat_cfi_mult_0100_a", "sat_cfi_mult_0100_b"]):
        first, second = map(gallery.graph, names)
        assert edge_set(first) != edge_set(second)


def test_no_seed_gives_a_new_graph_each_time():
    assert edge_set(gallery.graph("tree-99", None)) != edge_set(gallery.graph("tree-99", None))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [(" Erdős–Rényi 20", "erdos-renyi-20"), ("triang_5", "triang-5"), ("PALEY-013", "paley-13")],
)
def test_case_accents_and_separators_do_not_matter(typed, meant):
    assert edge_set(gallery.graph(typed)) == edge_set(gallery.graph(meant))


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("payley-13", "Did you mean 'paley-13'"),
        ("hadamard-8", "Did you mean 'had-8'"),
        ("", "Its families are ag2, pg2"),
        ("paley", "form paley-Q"),
        ("paley-13-2", "form paley-Q"),
        ("grid-5", "form grid-D-K"),
        ("paley-21", "Try 'paley-17' or 'paley-25'"),
        ("pg2-6", "prime power. Try 'pg2-5' or 'pg2-7'"),
        ("pp-7-2", "Try 'pp-7-1'"),
        ("had-116", "Try 'had-112' or 'had-120'"),
        ("shrikhande-rook", r"Use gallery.pair\('shrikhande-rook'\)"),
        ("erdos-renyi-100000", "too large"),
        ("grid-17-199999", "too large"),
        ("grid-199999-199999", "D is 1 to 17"),
        ("paley-" + "9" * 150, "too large"),
        pytest.param("tree-" + "9" * 5000, "no graph", id="5000 digits"),
        (13, "is text"),
    ],
)
def test_a_bad_name_is_explained(name, message):
    with pytest.raises(HeatisoError, match=message):
        gallery.graph(name)


@pytest.mark.parametrize("seed", [1.5, "1", True, [1]])
def test_a_bad_seed_is_explained(seed):
    with pytest.raises(HeatisoError, match="seed must be a whole number"):
        gallery.graph("tree-5", seed)


@settings(derandomize=True, deadline=None)
@given(st.sampled_from(["", *FAMILIES]), st.text())
def test_any_text_gives_a_graph_or_the_packages_error(start, rest):
    name = start + re.sub(r"\d{2,}", "7", rest)
    try:
        assert gallery.graph(name).name == name.strip()
    except HeatisoError as error:
        assert repr(name) in str(error)


@pytest.mark.parametrize(
    ("name", "message"), [("shrikhande", "Did you mean 'shrikhande-rook'"), (None, "two-cycles")]
)
def test_an_unknown_pair_is_explained(name, message):
    with pytest.raises(HeatisoError, match=message):
        gallery.pair(name)


def test_the_manual_lists_every_family_and_pair():
    manual = (Path(__file__).parents[2] / "docs" / "gallery.md").read_text(encoding="utf-8")
    names = [*(family.pattern for family in FAMILIES.values()), *gallery.pairs()]
    assert [name for name in names if f"`{name}`" not in manual] == []
