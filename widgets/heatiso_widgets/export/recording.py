"""What the exported page needs of a run. Whatever several steps share is stored once."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

import heatiso_nb as hi
from heatiso_widgets.figures.difference import difference_paints, edits_data
from heatiso_widgets.figures.layouts import layout_of
from heatiso_widgets.figures.lineage import ancestry
from heatiso_widgets.figures.pictures import STYLE, graph_data, mapping_data, picture_data
from heatiso_widgets.figures.step_paints import step_paints
from heatiso_widgets.listing import listing_html, step_story
from heatiso_widgets.panels.classes import classes_html

FIRST_STEPS, LAST_STEPS = 1500, 500
# Beyond this size the search for the difference takes more than a few seconds.
MOST_VERTICES_FOR_DIFFERENCE = 2000


class Shelf:
    """Values by their place in a list that holds each of them once."""

    def __init__(self) -> None:
        self.values: list[Any] = []
        self._places: dict[str, int] = {}

    def put(self, value: Any) -> int:
        place = self._places.setdefault(json.dumps(value), len(self.values))
        if place == len(self.values):
            self.values.append(value)
        return place

    def put_html(self, html: str, ending: str) -> int:
        """In pieces that each stop at `ending`, since most recur in the next step's."""
        return self.put(list(map(self.put, html.replace(ending, f"{ending}\n").split("\n"))))

    def put_picture(self, picture: dict[str, Any]) -> int:
        """Without its classes, which the frames hold as changes."""
        gadgets = list(map(self.put, picture["gadgets"]))
        fields = (picture | {"gadgets": gadgets, "classes": None}).items()
        return self.put({name: self.put(value) for name, value in fields if value is not None})


def recording_of(steps: Sequence[hi.Step]) -> dict[str, Any]:
    """Vertices are numbered by their rows in the layouts. Only the two tabs hold HTML."""
    kept = list(enumerate(steps))
    del kept[FIRST_STEPS:-LAST_STEPS]
    shelf, frames, last = Shelf(), [], steps[-1]
    before = [np.full(len(graph), -1) for graph in last.graphs]
    table, tabled = -1, None
    for number, step in kept:
        pictures = [picture_data(step, side, paint) for side, paint in enumerate(step_paints(step))]
        now = [np.array(picture["classes"], int) for picture in pictures]
        if step.classes != tabled:
            tabled = step.classes
            html = "".join(classes_html(step, ancestry(steps[: number + 1])))
            table = shelf.put_html(html, "</tr>")
        frames.append(
            step_story(step)
            | {
                "number": number + 1,
                "round": step.round,
                "changes": shelf.put(list(map(_changes, before, now))),
                "pictures": list(map(shelf.put_picture, pictures)),
                "tabs": [table, shelf.put_html(listing_html(step), "</li>")],
            }
        )
        before = now
    labels = [None] if last.node_label is None else [last.node_label, None]
    graphs = [[graph_data(last, side, label) for side in (0, 1)] for label in labels]
    return {
        "graphs": graphs[0],
        "plainTexts": [graph["texts"] for graph in graphs[1]] if graphs[1:] else None,
        "frames": frames,
        "theme": STYLE,
        **_ending(last, shelf),
        "shelf": shelf.values,
    }


def _changes(before: np.ndarray, now: np.ndarray) -> list[list[int]]:
    rows = np.flatnonzero(before != now)
    return [rows.tolist(), now[rows].tolist()]


def _ending(last: hi.Step, shelf: Shelf) -> dict[str, Any]:
    """The mapping or the difference, or a sentence that says why the page has neither."""
    if last.result is None:
        return {"listing": {"sentence": "This run was saved before it reached a verdict."}}
    if last.result.mapping is not None:
        return {"listing": mapping_data(last.result.mapping, *map(layout_of, last.graphs))}
    if max(map(len, last.graphs)) > MOST_VERTICES_FOR_DIFFERENCE:
        sentence = f"A page has the difference for up to {MOST_VERTICES_FOR_DIFFERENCE:,} vertices."
        return {"listing": {"sentence": f"{sentence} The explorer and hi.diff take more."}}
    try:
        difference = hi.diff(*last.graphs, node_label=last.node_label, edge_label=last.edge_label)
    except hi.HeatisoError as error:
        return {"listing": {"sentence": str(error)}}
    paints = enumerate(difference_paints(difference, last.graphs))
    return {
        "listing": edits_data(difference, last.graphs, hi.find_evidence(last)),
        "difference": [shelf.put_picture(picture_data(last, side, p)) for side, p in paints],
    }
