"""`explore`, and the kinds of thing that it opens."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

import heatiso_nb as hi
from heatiso_widgets.explorer.sources import is_trace
from heatiso_widgets.explorer.widget import Explorer
from heatiso_widgets.names import shuffled_copy
from heatiso_widgets.panels.base import FIRST_DRAWING_SECONDS
from heatiso_widgets.stage.stage import VIEWS
from heatiso_widgets.state.pair import checked_size
from heatiso_widgets.state.session import Session


def explore(
    g: Any = None,
    h: Any = None,
    config: hi.Config | None = None,
    *,
    node_label: Hashable = None,
    edge_label: Hashable = None,
    show: str = "classes",
    edit: bool = False,
) -> Explorer:
    """Step through the comparison of two graphs. End a cell with this call to show it.

    Args:
        g, h: Graphs, as for `hi.refine`. Without `h`, `g` is compared with a renamed copy.
            `g` may also be a trace: a list of steps, or the path of a file from `save_trace`.
            With neither, the explorer opens on its picker.
        config: The settings; `Config()` by default.
        node_label, edge_label: The name of an attribute whose values the mapping must keep.
        show: What the stage begins with: "classes", "heat" or "difference".
        edit: Begin by drawing. With no graphs, both start empty.

    >>> explorer = explore(*hi.gallery.pair("shrikhande-rook"))
    >>> print(explorer.step().kind, explorer.run().verdict)
    compare not_isomorphic
    >>> explorer.close()
    """
    session, labels = Session(), {"node_label": node_label, "edge_label": edge_label}
    if not isinstance(config, hi.Config | None):
        raise hi.HeatisoError(f"config must be a Config, such as Config.fast(), not {config!r}.")
    if show not in VIEWS:
        raise hi.HeatisoError(f"show must be one of {', '.join(map(repr, VIEWS))}, not {show!r}.")
    if show != "classes" and (edit or g is None):
        raise hi.HeatisoError(f"show={show!r} needs graphs, and does not go with edit=True.")
    if (steps := _trace(g)) is not None:
        if any(value is not None for value in (h, config, node_label, edge_label)):
            raise hi.HeatisoError("A trace brings its own graphs and settings, so give it alone.")
        session.replay(steps)
    elif g is not None:
        if h is None:
            g = checked_size(hi.as_graph(g))
            h = shuffled_copy(g)
        session.compare(g, h, config, **labels)
    elif h is not None:
        raise hi.HeatisoError("There is a graph h but no graph g. Give one graph as g, or both.")
    elif node_label is not None or edge_label is not None:
        raise hi.HeatisoError("Labels need graphs. Give the graphs, or pick labels in the picker.")
    elif config is not None:
        session.config = config
    if edit and not session.runs:
        session.start_drawing()
    session.wait(FIRST_DRAWING_SECONDS)
    explorer = Explorer(session)
    if edit:
        explorer.edit()
    elif show != "classes":
        explorer._controls.show(show)
    return explorer


def _trace(source: Any) -> Any:
    is_steps = isinstance(source, list | tuple) and source and isinstance(source[0], hi.Step)
    if is_steps or isinstance(source, hi.Step | Iterator):
        return source
    return hi.load_trace(source) if is_trace(source) else None
