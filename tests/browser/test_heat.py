"""Heat on the stage, which the browser computes and plays by itself."""

import networkx as nx
import numpy as np
import pytest

from heatiso_nb import heat
from heatiso_widgets.theme import asset
from tests.browser.looks import fills

GRAPHS = {
    "one vertex": nx.empty_graph(1),
    "two parts": nx.disjoint_union(nx.petersen_graph(), nx.path_graph(4)),
    "novel": nx.convert_node_labels_to_integers(nx.les_miserables_graph()),
    "long": nx.cycle_graph(400),
    "hubs": nx.barabasi_albert_graph(500, 2, seed=1),
}


@pytest.mark.parametrize("name", GRAPHS)
def test_the_browsers_heat_is_that_of_the_library(page, name):
    graph = GRAPHS[name]
    cliques = [(0, 3), (len(graph) - 1, 5)]
    # Loops, repeats and directions make no difference.
    edges = [*np.ravel(graph.edges).tolist(), *np.ravel(graph.edges).tolist()[::-1], 0, 0]
    script = f"""(given) => {{ {asset("stage/diffusion.js")}
        const film = diffuse(...given), last = Math.min(film.settled, film.trusted);
        return [0.01, 1, last].map((t) => [t, film.left(t), [...film.at(t)]]); }}"""
    whole = graph
    for vertex, size in cliques:
        whole = heat.attach_clique(whole, vertex, size)
    for t, left, found in page.evaluate(script, [len(graph), edges, cliques, 0]):
        expected = list(heat.heat_from(whole, 0, t).values())
        assert found == pytest.approx([*expected[: len(graph) + 1], expected[-1]], abs=1e-6)
        assert left == pytest.approx(expected[0], abs=1e-6)


def test_heat_plays_with_no_message_and_can_be_scrubbed(notebook, expect):
    notebook.show("explore(nx.path_graph(7), nx.path_graph(7), show='heat')")
    notebook.click(0, 0)
    notebook.click(1, 3)
    expect(notebook.aside).to_contain_text("3 in H")
    expect(notebook.aside).to_contain_text("The curves differ")
    notebook.run("told = []; shown._stage.widget.on_msg(lambda *message: told.append(message))")
    notebook.scroll_to_top()
    notebook.slider("Time of the heat").fill("0")
    start = fills(notebook, 1)
    assert start[0] == start[6] != start[3]
    notebook.press("Play")
    notebook.until(lambda: fills(notebook, 1)[0] != start[0])
    notebook.slider("Time of the heat").fill("500")
    expect(notebook.aside.locator("output").first).to_have_text("14% left")
    assert notebook.run("print(len(told))") == "0"


def test_a_clique_soaks_up_heat(notebook, expect):
    notebook.show('explore(*hi.gallery.pair("two-cycles"), show="heat")')
    expect(notebook.aside).to_contain_text("The two curves agree")
    notebook.press("Next round")
    expect(notebook.graphs.last).to_contain_text("K₃")
    notebook.slider("Time of the heat").fill("0")
    cold = notebook.drawn(0)["dots"][0]["fill"]
    notebook.slider("Time of the heat").fill("500")
    expect(notebook.aside.locator("output").first).to_contain_text("27% in cliques")
    assert notebook.drawn(0)["dots"][0]["fill"] != cold


def test_heat_stands_still_for_those_who_ask_and_says_that_it_ignores_arrows(notebook, expect):
    notebook.page.emulate_media(reduced_motion="reduce")
    try:
        notebook.show("explore(nx.path_graph(5, nx.DiGraph), show='heat')")
        expect(notebook.aside).to_contain_text("underlying undirected graph")
        assert notebook.button("Play").is_visible()
        notebook.until(lambda: len(set(fills(notebook, 0))) > 2)
    finally:
        notebook.page.emulate_media(reduced_motion="no-preference")
