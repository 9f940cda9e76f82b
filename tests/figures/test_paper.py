import networkx as nx
import numpy as np
import pytest

from heatiso_nb import HeatisoError, gallery, heat
from heatiso_widgets.figures import paper

G = nx.gnp_random_graph(50, 0.2, seed=1)
H = nx.empty_graph(50)
H.add_edges_from(nx.relabel_nodes(G, {3: 8, 8: 20, 20: 3}).edges)
MATCH = heat.match_curvatures(G, H)
OF_MATCHES = [
    paper.difference_heatmap_figure,
    paper.sorted_gap_figure,
    paper.cumulative_count_figure,
    paper.rank_pairing_figure,
]
OF_GRAPHS = [getattr(paper, name) for name in paper.__all__]
OF_GRAPHS = [function for function in OF_GRAPHS if function not in OF_MATCHES]


def all_figures(g, h):
    match = heat.match_curvatures(g, h)
    yield from (function(g) for function in OF_GRAPHS)
    yield from (function(match) for function in OF_MATCHES)
    yield paper.curvature_figure(g, h)
    yield paper.graph_figure(g, "curvature")
    yield paper.heat_trace_figure(g, fit="printed")


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(1),
        nx.empty_graph(3),
        nx.complete_graph(4),
        heat.probed_graph(heat.normalised(nx.Graph([(0, 1), (2, 3)])), (0, 1, 2)),
    ],
    ids=str,
)
def test_every_visible_axis_has_a_label(graph):
    for figure in all_figures(graph, nx.path_graph(5)):
        for axis in figure.layout.xaxis, figure.layout.yaxis:
            assert axis.visible is False or axis.title.text


def test_names_stay_text_and_stay_distinct():
    graph = nx.path_graph(["<img src=x>", "$a$", "%{y}", 1, "1", "1 (2)"])
    for figure in all_figures(graph, graph):
        text = str(figure.to_dict())
        assert "<img" not in text
        assert "$a$" not in text
    assert len(set(paper.curvature_figure(graph).data[0].x)) == 6
    assert paper.return_curves_figure(graph, ["%{y}"]).data[0].hovertemplate.startswith("&#37;{y}")


def test_the_counting_function_line_has_slope_half_the_dimension():
    points, line = paper.counting_function_figure(G).data
    assert points.y[-1] == 49
    slope = np.polyfit(np.log(line.x), np.log(line.y), 1)[0]
    assert 2 * slope == pytest.approx(heat.spectral_dimension(G))


def test_the_shaded_band_is_the_window():
    (band,) = paper.heat_trace_figure(G, fit="printed", exponent=0.5).layout.shapes
    window = heat.short_time_window(G, fit="printed", exponent=0.5)
    assert (band.x0, band.x1) == (window.start, window.end)


def test_the_printed_criterion_is_drawn_against_linear_time():
    kinds = [paper.heat_trace_figure(G, fit=fit).layout.xaxis.type for fit in ("printed", "stable")]
    assert kinds == [None, "log"]


def test_return_curves_are_those_of_the_vertices_asked_for():
    samples, fitted = paper.return_curves_figure(G, [7]).data
    assert samples.y == pytest.approx(heat.heat_returns(G, samples.x)[7])
    assert fitted.y == pytest.approx(MATCH.first.fitted[7])
    assert len(paper.return_curves_figure(nx.petersen_graph()).data) == 2


def test_relabelled_vertices_are_marked_and_off_the_diagonal():
    assert {guide.x0 for guide in paper.curvature_figure(G, H).layout.shapes} == {3, 8, 20}
    cells = paper.difference_heatmap_figure(MATCH).data[0].z
    assert {i: j for i, j in enumerate(cells.argmin(axis=1)) if i != j} == {3: 8, 8: 20, 20: 3}


def test_thinning_keeps_both_sides_of_the_gap_and_the_plateau():
    points = paper.sorted_gap_figure(MATCH).data[0]
    assert len(points.x) < 2500
    assert tuple(points.y[np.isin(points.x, [50, 51])]) == MATCH.gap
    steps = paper.cumulative_count_figure(MATCH).data[0]
    assert steps.y[steps.x <= MATCH.critical][-1] == 50


def test_a_large_heatmap_keeps_every_match_in_sight():
    tree = nx.random_labeled_tree(620, seed=1)
    match = heat.match_curvatures(tree, tree)
    cells, dots = paper.difference_heatmap_figure(match).data
    assert cells.z.shape == (310, 310)
    assert {(name, name) for name in cells.x} <= set(zip(dots.x, dots.y, strict=True))


def test_rank_pairing_names_each_pair():
    trace = paper.rank_pairing_figure(MATCH).data[0]
    assert "3 ↦ 8" in trace.text
    assert list(trace.y) == sorted(trace.y)


def test_subdivision_vertices_lie_on_their_edges():
    graph = heat.subdivide(gallery.graph("paley-13"), 1)
    middles, corners = (trace.x + 1j * trace.y for trace in paper.graph_figure(graph).data)
    ends = [vertex.anchors for vertex in list(graph)[13:]]
    assert middles == pytest.approx(corners[ends].mean(axis=1))


def test_noise_is_not_drawn_as_a_difference():
    assert len(set(paper.curvature_figure(nx.petersen_graph()).data[0].y)) == 1


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: paper.sorted_gap_figure(G), "match_curvatures"),
        (lambda: paper.counting_function_figure(nx.DiGraph(G)), "directed"),
        (lambda: paper.return_curves_figure(G, [99]), "no vertex 99"),
        (lambda: paper.curvature_figure(G, k=9), "order 6"),
        (lambda: paper.graph_figure(G, "class"), "colour must be"),
        (
            lambda: paper.graph_figure(nx.path_graph(2), "curvature", curvatures=MATCH.first),
            "other",
        ),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(HeatisoError, match=cause):
        call()
