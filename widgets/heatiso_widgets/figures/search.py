"""The tree of guesses as a figure."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

import heatiso_nb as hi
from heatiso_widgets import theme
from heatiso_widgets.arguments import steps_of
from heatiso_widgets.theme import plotly_text, short
from heatiso_widgets.wording import some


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
    run = steps_of(steps)
    return go.Figure(search_spec(run[-1].search_tree, run[0].index))


def search_spec(
    tree: Sequence[hi.SearchNode], start: int, shown: range | None = None, current: int = -1
) -> dict[str, Any]:
    """A guess's `customdata` is its step's position in a run that begins with the index `start`.

    `shown` and `current` are places in the tree.
    """
    guesses = {number: tree[number] for number in shown or range(len(tree))}
    column: dict[int | None, int] = {None: 1}
    place, previous = 1, None
    for number, guess in guesses.items():
        place += previous is not None and guess.parent != previous
        column[number], previous = place, number
    path = "".join(
        f"M{column[guess.parent]},{guess.depth - 1}V{guess.depth - 0.5}"
        f"H{column[number]}V{guess.depth}"
        for number, guess in guesses.items()
        if guess.parent in column
    )
    deepest, size = (
        max((guess.depth for guess in guesses.values()), default=1),
        13 if place < 25 else 7,
    )
    quiet = {"type": "scatter", "mode": "markers", "hoverinfo": "skip", "showlegend": False}
    traces = [quiet | {"x": [1], "y": [0], "marker": {"color": theme.INK, "size": 7}}]
    if current in guesses:
        glow = {"color": theme.translucent(theme.ACCENT, 0.25), "size": size + 14}
        traces.append(quiet | {"x": [column[current]], "y": [tree[current].depth], "marker": glow})
    labelled = place <= 4 and deepest <= _MOST_LABELS
    for fate, look in FATES.items():
        if numbers := [number for number, guess in guesses.items() if guess.fate == fate]:
            own = [tree[number] for number in numbers]
            traces.append(
                {"type": "scatter", "name": look.words, "showlegend": True}
                | {"mode": "markers+text" if labelled else "markers"}
                | {"x": [column[k] for k in numbers], "y": [guess.depth for guess in own]}
                | {"marker": {"color": look.colour, "symbol": look.symbol, "size": size}}
                | {"text": [" " + plotly_text(_brief(guess), 11) for guess in own]}
                | {"textposition": "middle right", "textfont": {"size": 11}, "hoverinfo": "text"}
                | {
                    "hovertext": [
                        f"{plotly_text(guess_text(guess))}<br>{look.words}" for guess in own
                    ]
                }
                | {"customdata": [guess.step_index - start for guess in own]}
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


def guess_text(guess: hi.SearchNode) -> str:
    return f"{short(guess.vertex)} ↔ {some(guess.partners, 4)}"


def _brief(guess: hi.SearchNode) -> str:
    """Short enough to stay clear of the next node."""
    return f"{len(guess.partners):,} more" if len(guess.partners) > 1 else guess_text(guess)
