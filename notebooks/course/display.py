"""Sentences, tables and charts."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

TICK = "✓"
_DASHES = ("solid", "dash", "dot", "dashdot")
_COLOURS = ("#0f7fc4", "#e69f00", "#009e73", "#cc79a7", "#8073d6", "#d55e00")
_GRID = "rgba(128,136,148,0.2)"
# Clear backgrounds and a middle grey read well in a light and in a dark notebook.
PAGE = {
    "template": "none",
    "paper_bgcolor": "rgba(0,0,0,0)",
    "plot_bgcolor": "rgba(0,0,0,0)",
    "font": {"family": "system-ui, sans-serif", "size": 12, "color": "#78808c"},
    # The toolbar that appears under the pointer would otherwise cover a title.
    "modebar": {
        "bgcolor": "rgba(0,0,0,0)",
        "color": "#78808c",
        "activecolor": _COLOURS[0],
        "remove": ["select", "lasso", "zoom", "pan", "zoomin", "zoomout", "autoscale"],
    },
}


def say(*things: object) -> None:
    """Print each thing as a paragraph. JupyterLab would break a long line in mid-word."""
    for thing in things:
        print(textwrap.fill(str(thing), 92, subsequent_indent="    "))


class Table:
    """Rows of values under the keys of the first row."""

    def __init__(self, rows: Sequence[Mapping[str, Any]]) -> None:
        self.rows = rows

    def _lines(self) -> list[list[str]]:
        headings = list(self.rows[0]) if self.rows else []
        return [headings, *([_text(row[key]) for key in headings] for row in self.rows)]

    def __repr__(self) -> str:
        return "\n".join(" | ".join(line) for line in self._lines())

    def _repr_html_(self) -> str:
        headings, *lines = self._lines()
        head, body = _row("th", headings), "".join(_row("td", line) for line in lines)
        return (
            '<table class="mathjax_ignore" style="margin-left:0;font-size:13px">'
            f"<thead>{head}</thead><tbody>{body}</tbody></table>"
        )


def table(rows: Iterable[Mapping[str, Any]]) -> Table:
    """Show dictionaries that have the same keys, one to a row."""
    return Table(list(rows))


def _text(value: Any) -> str:
    return f"{value:.4g}" if isinstance(value, float) else str(value)


def _row(tag: str, cells: list[str]) -> str:
    pieces = []
    for cell in cells:
        tick = f";color:{_COLOURS[2]};font-weight:bold" if cell == TICK else ""
        pieces.append(f'<{tag} style="text-align:left{tick}">{escape(cell)}</{tag}>')
    return f"<tr>{''.join(pieces)}</tr>"


def literal(text: object) -> str:
    """Text for plotly, which reads tags and TeX but does not know the entity for a quote."""
    return escape(str(text), quote=False).replace("$", "&#36;")


def curves(
    x: ArrayLike, lines: Mapping[str, ArrayLike], x_title: str, y_title: str, log: str = ""
) -> go.Figure:
    """One named line for each entry of `lines`. `log` is "x", "y" or "xy" for logarithmic axes."""
    traces = []
    for number, (name, y) in enumerate(lines.items()):
        line = {"color": _COLOURS[number % len(_COLOURS)], "dash": _DASHES[number % len(_DASHES)]}
        traces.append(go.Scatter(x=x, y=y, name=literal(name), line=line))
    return _chart(traces, x_title, y_title, log)


def dots(
    x: ArrayLike, y: ArrayLike, names: Iterable[object], x_title: str, y_title: str, log: str = ""
) -> go.Figure:
    """A dot for each of `names`, which shows under the pointer. `log` is as for `curves`."""
    marker = {"color": _COLOURS[0], "size": 9, "opacity": 0.6}
    texts = list(map(literal, names))
    trace = go.Scatter(x=x, y=y, text=texts, mode="markers", marker=marker, hoverinfo="text+y")
    figure = _chart([trace], x_title, y_title, log).update_layout(showlegend=False)
    return figure.update_xaxes(tickvals=np.unique(x)) if len(np.unique(x)) <= 10 else figure


def _chart(traces: list[go.Scatter], x_title: str, y_title: str, log: str) -> go.Figure:
    axes = {
        f"{axis}axis": {
            "title": {"text": title, "standoff": 10},
            "gridcolor": _GRID,
            "zeroline": False,
            "exponentformat": "power",
            "automargin": True,
        }
        | (_log_axis(np.concatenate([trace[axis] for trace in traces])) if axis in log else {})
        for axis, title in (("x", x_title), ("y", y_title))
    }
    margin = {"l": 76, "r": 16, "t": 16, "b": 48}
    return go.Figure(traces, PAGE | axes | {"height": 320, "margin": margin, "showlegend": True})


def _log_axis(values: np.ndarray) -> dict[str, Any]:
    """Ticks at no more than about eight powers of ten."""
    shown = values[values > 0]
    decades = np.ptp(np.log10(shown)) if len(shown) else 0
    return {"type": "log", "dtick": int(decades // 8) + 1}
