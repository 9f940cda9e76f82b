"""The tree of guesses as a figure."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

import heatiso_nb as hi
from heatiso_widgets import theme
from heatiso_widgets.arguments import steps_of
from heatiso_widgets.figures.guesses import Guess, guesses_of
from heatiso_widgets.theme import plotly_text


class Look(NamedTuple):
    words: str
    colour: str
    symbol: str
    tone: str


FATES = {
    "held": Look("held", theme.GOOD, "circle", "good"),
    "open": Look("still open", theme.ACCENT, "circle-open-dot", "info"),
    "failed": Look("failed", theme.BAD, "x", "bad"),
    "symmetric": Look("skipped by symmetry", theme.PALETTE[6], "diamond", "plain"),
    "differing": Look("skipped, differs at once", theme.PALETTE[1], "square", "warn"),
    "dropped": Look("dropped", theme.INK, "triangle-down", "plain"),
}
_MOST_LABELS = 14


def search_figure(steps: Sequence[hi.Step]) -> go.Figure:
    """Each guess hangs below the one that it builds on, and later guesses lie to the right.

    >>> figure = search_figure(list(hi.refine(*hi.gallery.pair("two-cycles"))))
    >>> figure.data[-1].name, len(figure.data[-1].x)
    ('held', 2)
    """
    return go.Figure(search_spec(guesses_of(steps_of(steps))))


def search_spec(guesses: Sequence[Guess], current: Guess | None = None) -> dict[str, Any]:
    """A guess's `customdata` is its position in the run."""
    column: dict[Guess | None, int] = {None: 1}
    place, previous = 1, None
    for guess in guesses:
        place += previous is not None and guess.parent is not previous
        column[guess], previous = place, guess
    path = "".join(
        f"M{column[guess.parent]},{guess.depth - 1}V{guess.depth - 0.5}"
        f"H{column[guess]}V{guess.depth}"
        for guess in guesses
        if guess.parent in column
    )
    deepest, size = max((guess.depth for guess in guesses), default=1), 13 if place < 25 else 7
    quiet = {"type": "scatter", "mode": "markers", "hoverinfo": "skip", "showlegend": False}
    traces = [quiet | {"x": [1], "y": [0], "marker": {"color": theme.INK, "size": 7}}]
    if current is not None and current in column:
        glow = {"color": theme.translucent(theme.ACCENT, 0.25), "size": size + 14}
        traces.append(quiet | {"x": [column[current]], "y": [current.depth], "marker": glow})
    labelled = place <= 4 and deepest <= _MOST_LABELS
    for fate, look in FATES.items():
        if own := [guess for guess in guesses if guess.fate == fate]:
            traces.append(
                {"type": "scatter", "name": look.words, "showlegend": True}
                | {"mode": "markers+text" if labelled else "markers"}
                | {"x": [column[guess] for guess in own], "y": [guess.depth for guess in own]}
                | {"marker": {"color": look.colour, "symbol": look.symbol, "size": size}}
                | {"text": [" " + plotly_text(_brief(guess), 11) for guess in own]}
                | {"textposition": "middle right", "textfont": {"size": 11}, "hoverinfo": "text"}
                | {"hovertext": [f"{plotly_text(guess.label)}<br>{look.words}" for guess in own]}
                | {"customdata": [guess.position for guess in own]}
            )
    axis = {"zeroline": False, "showgrid": False, "fixedrange": True}
    lines = {"type": "path", "path": path, "layer": "below"}
    layout = {
        "template": theme.TEMPLATE,
        "height": 300,
        "margin": {"l": 44, "r": 4, "t": 28, "b": 28},
        "legend": {"orientation": "h", "y": 1, "yanchor": "bottom", "font": {"size": 11}},
        "shapes": [lines | {"line": {"color": theme.translucent(theme.INK, 0.6), "width": 1.2}}],
        "xaxis": axis
        | {"title": {"text": "order of trial →"}, "showticklabels": False}
        | {"range": [0.6 - place / 50, place * 1.02 + 0.9]},
        "yaxis": axis
        | {"title": {"text": "guesses in force"}, "range": [deepest * 1.04 + 0.4, -0.3]}
        | {"dtick": 1 + deepest // 10},
    }
    return {"data": traces, "layout": layout}


def _brief(guess: Guess) -> str:
    """Short enough to stay clear of the next node."""
    return f"{len(guess.partners):,} more" if len(guess.partners) > 1 else guess.label
