"""The still picture that a reopened notebook has in place of a widget."""

from __future__ import annotations

from typing import Any

from IPython.display import display
from ipywidgets import Widget

import heatiso_nb as hi
from heatiso_widgets import relay
from heatiso_widgets.figures.layouts import layout_of
from heatiso_widgets.figures.pictures import class_numbers
from heatiso_widgets.figures.thumbnails import thumbnail
from heatiso_widgets.stage.stage import Stage
from heatiso_widgets.theme import class_colour, html_text

# Until the widget is there, JupyterLab has an error or nothing in its place. The still has that.
_STILL = """<div class="heatiso-still heatiso-still-{key}"><style>
.jp-OutputArea-child:has(+ * .heatiso-still):not(:has(.heatiso)) {{ display: none }}
.heatiso-still svg {{ width: 45%; max-height: 300px }}
</style>{content}</div>"""


def display_with_still(widget: Widget, stage: Stage) -> None:
    """Display a widget, and under it a still, which its stage hides.

    The still follows the graphs: they may be uploaded, drawn or ready only after the cell has run.
    """
    session, key = stage.session, stage.widget.key
    display(widget._repr_mimebundle_(), raw=True)
    handle = display(_still(key, session.step), raw=True, display_id=True)

    def renew() -> None:
        handle.update(_still(key, session.step), raw=True)

    if handle is not None:
        stage.on_new_graphs.append(lambda: relay.call_soon(renew))


def _still(key: str, step: hi.Step | None) -> dict[str, Any]:
    content = "<p><b>No graphs are on show yet. Run the cell again to use it.</b></p>"
    if step is not None:
        content = "<p><b>This is a still picture. Run the cell again to use it.</b></p>"
        content += f"<p>{html_text(step.explanation)}</p>"
        for side, graph in enumerate(step.graphs):
            numbers = class_numbers(step.classes, side, layout_of(graph))
            content += thumbnail(graph, [*map(class_colour, numbers)], named=True)
    return {"text/html": _STILL.format(key=key, content=content)}
