"""Where two graphs differ: a short script of edits that turns one into the other."""

from __future__ import annotations

from heatiso_nb.analysis.difference.edits import Edit, EditKind
from heatiso_nb.analysis.difference.joint import JointGraph
from heatiso_nb.analysis.difference.likeness import have_little_in_common
from heatiso_nb.analysis.difference.records import Difference
from heatiso_nb.analysis.difference.script import Correspondence
from heatiso_nb.analysis.difference.search import ScriptSearch
from heatiso_nb.config import checked_time_limit
from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import SIDES, Inputs, accept_pair
from heatiso_nb.graphs.labels import LabelName
from heatiso_nb.progress import OutOfTime, ProgressCallback, monitored
from heatiso_nb.text.wording import counted

__all__ = ["MAX_DIFF_VERTICES", "Difference", "Edit", "EditKind", "diff"]

MAX_DIFF_VERTICES = 20_000
_MOST_EDGES = 500_000


def diff(
    g: GraphLike,
    h: GraphLike,
    *,
    node_label: LabelName = None,
    edge_label: LabelName = None,
    time_limit: float | None = None,
    progress: ProgressCallback | bool | None = None,
) -> Difference:
    """Find a short script of edits that turns G into H, and a lower bound on the length of any.

    An edit removes, adds or relabels one vertex or one edge. Vertex names are not needed, but where
    the graphs share names, a mapping that keeps them wins a tie.

    Args:
        g, h: Two graphs, as for `solve`, of at most `MAX_DIFF_VERTICES` vertices.
        node_label, edge_label: The attribute, or list of attributes, to compare.
        time_limit: Seconds after which the best script so far is given. Without it the work is
            counted, and the answer is the same every time.
        progress: As for `solve`.

    >>> import networkx as nx
    >>> g = nx.Graph(["ab", "bc", "ca", "cd"])
    >>> print(diff(g, nx.Graph(["ab", "bc", "cd", "da"])))
    G becomes H with exactly 2 edits: 1 edge removed and 1 edge added.
      Remove the edge a – c
      Add the edge a – d
    """
    with monitored(progress, checked_time_limit(time_limit)) as monitor:
        inputs = accept_pair(g, h, node_label, edge_label)
        _check_sizes(inputs)
        search, timed_out = ScriptSearch(JointGraph(inputs), monitor), False
        try:
            search.run()
        except OutOfTime:
            timed_out = True

    palette, mapping = inputs[0].palette, search.joint.by_name(search.best.mate)
    correspondence = Correspondence(inputs, mapping)
    edits = correspondence.script()
    counts_agree = search.lower_bound <= search.best.cost == len(edits)
    if not (counts_agree and correspondence.is_made_exact_by(edits)):
        raise AssertionError("The script of edits failed its check. This is a fault in heatiso.")
    return Difference(
        graphs=correspondence.graphs,
        node_label=palette.node_label,
        edge_label=palette.edge_label,
        mapping=mapping,
        edits=edits,
        lower_bound=search.lower_bound,
        little_in_common=not timed_out and have_little_in_common(search.best),
        timed_out=timed_out,
    )


def _check_sizes(inputs: Inputs) -> None:
    for title, source in zip(SIDES, inputs, strict=True):
        for noun, count, limit in (
            ("vertex", source.graph.size, MAX_DIFF_VERTICES),
            ("edge", source.graph.edge_count, _MOST_EDGES),
        ):
            if count > limit:
                raise HeatisoError(
                    f"{title} has {counted(count, noun)}, and the limit for finding a difference "
                    f"is {limit:,}. Compare a part of each graph, such as one component."
                )
