"""Closing a widget with all that it is made of."""

from __future__ import annotations

from ipywidgets import Widget

from heatiso_widgets.relay import parts_of


def close_parts(widget: Widget) -> None:
    """Close a widget's children, layout and style, which ipywidgets would leave in the kernel."""
    for part in parts_of(widget):
        if part.comm is not None:
            part.close()
            close_parts(part)
