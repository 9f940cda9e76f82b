"""Probe profiles as a heatmap: how often each candidate met each outcome."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from itertools import chain, islice, zip_longest
from typing import Any

import plotly.graph_objects as go

import heatiso_nb as hi
from heatiso_widgets import theme
from heatiso_widgets.arguments import require_step
from heatiso_widgets.names import brief_names
from heatiso_widgets.theme import SIDES, plotly_text

_SCALE = [
    [0, theme.translucent(theme.INK, 0.07)],
    [1e-9, "#d3e8f6"],
    [1, "#4aa6de"],
]


@dataclass(frozen=True)
class ProfileTable:
    """The part of a step's profiles that fits in a picture: every group, as far as room allows."""

    rows: tuple[list[hi.ProbeProfile], list[hi.ProbeProfile]]
    counts: dict[hi.ProbeProfile, Mapping[str, int]]
    outcomes: list[str]


def profile_table(
    step: hi.Step,
    keep: tuple[int, Hashable] | None = None,
    candidates: int = 28,
    most_outcomes: int = 12,
) -> ProfileTable:
    """`keep` is a (graph, vertex) to include. Outcomes that tell groups apart come first."""
    require_step(step)
    if not step.probe_profiles:
        raise hi.HeatisoError("This step has no probe profiles. They come with a probing step.")
    profiles = {(profile.graph, profile.vertex): profile for profile in step.probe_profiles}
    rows: Any = ([], [])
    for side in (0, 1):
        members = [group.members[side] for group in step.groups]
        in_turn = (v for v in chain.from_iterable(zip_longest(*members)) if v is not None)
        chosen = {(side, vertex) for vertex in islice(in_turn, candidates)} | {keep}
        rows[side].extend(profiles[side, v] for v in chain(*members) if (side, v) in chosen)
    of_group = {profile.group: profile for profile in chain(*rows)}
    tallies = {name: profile.counts for name, profile in of_group.items()}

    def interest(outcome: str) -> tuple[bool, int]:
        return len({tally.get(outcome, 0) for tally in tallies.values()}) == 1, int(outcome[1:])

    outcomes = sorted(set(chain(*tallies.values())), key=interest)[:most_outcomes]
    counts = {profile: tallies[profile.group] for profile in chain(*rows)}
    return ProfileTable(rows, counts, sorted(outcomes, key=lambda outcome: int(outcome[1:])))


def profiles_figure(step: hi.Step) -> go.Figure:
    """Candidates by outcomes, for G and for H. Candidates with equal rows form a group.

    >>> steps = hi.refine(*hi.gallery.pair("shrikhande-rook"))
    >>> len(profiles_figure(next(step for step in steps if step.probe_profiles)).data[0].z)
    16
    """
    return go.Figure(profiles_spec(profile_table(step)))


def profiles_spec(
    table: ProfileTable, marked: hi.ProbeProfile | None = None, outcome: str | None = None
) -> dict[str, Any]:
    """Trace 0 is G and trace 1 is H. A cell's x and y are its places in the table."""
    most = max((max(tally.values(), default=1) for tally in table.counts.values()), default=1)
    longest = max(map(len, table.rows))
    layout: dict[str, Any] = {
        "template": theme.TEMPLATE,
        "height": min(340, 80 + 26 * longest),
        "margin": {"l": 56, "r": 2, "t": 22, "b": 44},
        "annotations": [],
        "shapes": [],
    }
    traces, columns = [], list(range(len(table.outcomes)))
    several = len({profile.group for profile in table.counts}) > 1
    for side, rows in enumerate(table.rows):
        suffix = ("", "2")[side]
        z = [[table.counts[row].get(name, 0) for name in table.outcomes] for row in rows]
        hover = [
            [
                f"{plotly_text(row.vertex)} in {SIDES[side]}, group {row.group}<br>"
                f"outcome {name}: {count} times"
                for name, count in zip(table.outcomes, counts, strict=True)
            ]
            for row, counts in zip(rows, z, strict=True)
        ]
        traces.append(
            {"type": "heatmap", "z": z, "x": columns, "y": list(range(len(rows)))}
            | {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}", "xgap": 1, "ygap": 1}
            | {"zmin": 0, "zmax": most, "colorscale": _SCALE, "showscale": False}
            | {"text": [[str(count or "") for count in counts] for counts in z]}
            | {"texttemplate": "%{text}"}
            | {"textfont": {"size": 9, "color": theme.ink_on("#4aa6de")}}
            | {"hovertext": hover, "hoverinfo": "text"}
        )
        axis = {"fixedrange": True, "showgrid": False, "zeroline": False, "tickfont": {"size": 10}}
        domain = [(0, 0.46), (0.54, 1)][side]
        layout[f"xaxis{suffix}"] = axis | {
            "domain": domain,
            "anchor": f"y{suffix}",
            "title": {"text": "outcome"},
            "tickvals": columns,
            "ticktext": table.outcomes,
        }
        brief = map(plotly_text, brief_names((row.vertex for row in rows), 12))
        names = [f"{row.group} · " * several + name for row, name in zip(rows, brief, strict=True)]
        layout[f"yaxis{suffix}"] = axis | {
            "anchor": f"x{suffix}",
            "title": {"text": "" if side else "group · candidate" if several else "candidate"},
            "tickvals": list(range(len(rows))),
            "ticktext": names,
            "side": ("left", "right")[side],
            "range": [longest - 0.5, -0.5],
        }
        place = {"xref": "paper", "yref": "paper", "x": sum(domain) / 2, "y": 1}
        anchors = {"xanchor": "center", "yanchor": "bottom", "showarrow": False}
        layout["annotations"].append(place | anchors | {"text": f"<b>{SIDES[side]}</b>"})
        if marked in rows and outcome in table.outcomes:
            x, y = table.outcomes.index(outcome), rows.index(marked)
            layout["shapes"].append(
                {"type": "rect", "xref": f"x{suffix}", "yref": f"y{suffix}"}
                | {"x0": x - 0.5, "x1": x + 0.5, "y0": y - 0.5, "y1": y + 0.5}
                | {"line": {"color": theme.BAD, "width": 2}}
            )
    return {"data": traces, "layout": layout}
