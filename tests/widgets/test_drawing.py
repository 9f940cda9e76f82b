"""Editing the graphs, through the messages that the browser sends."""

import networkx as nx
import pytest

import heatiso_nb as hi


@pytest.fixture
def draw(do):
    def send(explorer, edit, side=0, *names, **fields):
        vertices = [(0, str(name)) for name in names]
        widget = do(explorer, "draw", edit=edit, side=side, vertices=vertices, **fields)
        assert explorer.session.error == ""
        return widget

    return send


def test_classes_and_verdict_follow_each_edit_and_the_first_run_stays(opened, draw):
    g, h = nx.cycle_graph(5), nx.cycle_graph("abcde")
    explorer = opened(g, h)
    explorer.run()
    first, places = explorer.steps, explorer._stage.widget.graphs[0]["places"]
    explorer.edit()
    shown = draw(explorer, "remove_edge", 0, 0, 1)
    assert shown.controls["verdict"] == "not_isomorphic"
    shown = draw(explorer, "add_edge", 1, "c", "d")
    assert shown.controls["verdict"] == "isomorphic"
    assert sorted(group.size for group in explorer.current.classes) == [1, 2, 2]
    assert shown.graphs[0]["places"] == places
    assert [graph.number_of_edges() for graph in (*explorer.graphs, g, h)] == [4, 4, 5, 5]
    assert explorer.branches == ["First run", "Branch 1: your drawing"]
    explorer.switch(0)
    assert (explorer.steps, explorer.graphs[0].number_of_edges()) == (first, 5)


def test_undo_and_redo_cover_edits_and_moves(opened, do, draw):
    explorer = opened(nx.path_graph(3), edit=True)

    def state():
        shown = explorer._stage.widget.graphs[0]
        return shown["names"], shown["edges"], shown["places"]

    states = [state()]
    for action in (
        lambda: draw(explorer, "add_vertex", place=[0.1, 0.2]),
        lambda: draw(explorer, "add_edge", 0, 3, 3),
        lambda: do(explorer, "move", side=0, places=[[3, -0.5, 0.5]]),
        lambda: draw(explorer, "remove_vertex", 0, 1),
        lambda: draw(explorer, "clear"),
    ):
        action()
        assert state() not in states
        states.append(state())
    for action, expected in ("undo", states[-2::-1]), ("redo", states[1:]):
        for each in expected:
            do(explorer, action)
            assert state() == each
    do(explorer, "undo")
    assert not draw(explorer, "add_vertex", place=[0, 0]).controls["editing"]["canRedo"]


def test_a_drawing_starts_from_nothing(opened, do, draw):
    explorer = opened(edit=True)
    for side in (0, 0, 1):
        draw(explorer, "add_vertex", side, place=[0.1 * len(explorer.graphs[side]), 0])
    draw(explorer, "add_edge", 0, 1, 0)
    assert list(map(list, explorer.graphs)) == [[0, 1], ["a"]]
    do(explorer, "draw", edit="copy_g_to_h")
    do(explorer, "draw", edit="set_directed", directed=True)
    assert [list(graph.edges) for graph in explorer.graphs] == [[(0, 1)], [(0, 1)]]
    assert (explorer.run().mapping, explorer.branches) == ({0: 0, 1: 1}, ["Your drawing"])


def test_a_second_click_on_a_removed_vertex_removes_no_other(opened, draw):
    explorer = opened(nx.path_graph(3), edit=True)
    for _ in range(2):
        draw(explorer, "remove_vertex", 0, 0)
    assert list(explorer.graphs[0]) == [1, 2]


def test_a_typed_label_takes_the_type_of_one_that_reads_the_same(opened, draw):
    graph = nx.Graph([(0, 1, {"order": 2.0})])
    explorer = opened(graph, edge_label="order", edit=True)
    draw(explorer, "add_edge", 0, 0, 0, label="2")
    assert repr(explorer.graphs[0].edges[0, 0]["order"]) == "2.0"


def test_an_edit_that_the_settings_refuse_changes_nothing(opened, do):
    explorer = opened(nx.path_graph(3), config=hi.Config.paper(), edit=True)
    shown = do(explorer, "draw", edit="set_directed", directed=True)
    assert shown.controls["error"]
    assert not explorer.graphs[0].is_directed()
    assert (explorer.branches, shown.controls["editing"]["canUndo"]) == (["First run"], False)


def test_a_moved_vertex_stays_in_every_branch_and_figure(opened, do):
    from heatiso_widgets import step_figure

    explorer = opened(nx.path_graph(3))
    do(explorer, "move", side=1, places=[[2, 0.25, -0.75]])
    explorer.session.branch(config=hi.Config.fast(), restart=True)
    for number in (1, 0):
        explorer.session.wait()
        drawn = step_figure(explorer.switch(number), 1).data[-1]
        assert (drawn.x[2], drawn.y[2]) == (0.25, -0.75)
