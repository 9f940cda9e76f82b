"""What is selected, in words, and the branches that can start from it."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import heatiso_nb as hi
from heatiso_widgets.names import brief_names
from heatiso_widgets.state.selection import Selection
from heatiso_widgets.theme import SIDES, class_chip, html_text
from heatiso_widgets.wording import class_state, counted


def branch_choices(step: hi.Step, selection: Selection) -> dict[str, Any]:
    """The arguments of `hi.branch` that the selection spells out."""
    choices: dict[str, Any] = {}
    in_g, in_h = selection.vertices_in(0), selection.vertices_in(1)
    if (group := selection.class_at(step)) and group.is_stuck and group.members[0]:
        taken = {clique.vertices[0] for clique in step.cliques}
        free = [v for v in (*in_g[::-1], *group.members[0]) if v not in taken]
        choices["select"] = next(
            (v for v in free if step.class_of(v) == group), group.members[0][0]
        )
    if in_g and in_h:
        choices["pair"] = (in_g[0], in_h[0])
    if len(in_g) == 2:
        choices["probe"] = tuple(in_g)
    return choices


def selection_html(step: hi.Step, selection: Selection) -> str:
    def vertex(graph: int, name: Hashable) -> str:
        own = step.class_of(name, graph)
        chip = class_chip(own.name, own.number)
        return f"<b>{html_text(brief[graph, name])}</b> in {SIDES[graph]}, class {chip}"

    brief = dict(
        zip(selection.picks, brief_names((v for _, v in selection.picks), 36), strict=True)
    )

    group = selection.class_at(step)
    if group is None:
        return ""
    if len(selection.picks) == 2:
        return " and ".join(vertex(*pick) for pick in selection.picks)
    subject = f"class {class_chip(group.name, group.number)}"
    if selection.picks:
        subject = vertex(*selection.picks[0])
    return f"{subject} ({counted(group.size, 'vertex')}, {class_state(group)})"
