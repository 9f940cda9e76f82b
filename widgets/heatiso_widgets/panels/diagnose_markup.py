"""The Diagnose panel's HTML: the verdict, the ladder, the cycles and the rounding gauge."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence

import heatiso_nb as hi
from heatiso_widgets import theme
from heatiso_widgets.figures.evidence import cycles_of
from heatiso_widgets.names import brief_names
from heatiso_widgets.panels.pieces import choice, heading, verdict_card
from heatiso_widgets.theme import SIDES, class_chip, html_text
from heatiso_widgets.views.markup import badge, note
from heatiso_widgets.wording import counted, some

_MOST_CLASSES, _MOST_MEMBERS, _MOST_GROUPS, _MOST_CYCLES, _LONGEST_CYCLE = 7, 30, 24, 20, 16
# The headline, the sign beside it and the tone.
_VERDICTS = {
    "twins": ("Twins: any order will do", "=", "good"),
    "orbit": ("A true orbit: nothing can split it", "↻", "info"),
    "several_orbits": ("Several orbits that look alike", "≈", "warn"),
    "pending": ("The new clique is not taken in yet", "→", "info"),
    "singleton": ("A single vertex: nothing to split", "✓", "good"),
    "hides": ("Rounding hides a real difference", "!", "bad"),
    "invents": ("Rounding has made a false difference", "!", "bad"),
}


def chooser_html(step: hi.Step, current: hi.VertexClass, side: int) -> str:
    """The classes most worth a diagnosis, and the two graphs."""
    ranked = sorted(step.classes, key=lambda group: (not group.is_stuck, -group.size))
    shown = [group for group in ranked if group.size > 1][:_MOST_CLASSES]
    classes = "".join(
        choice(
            f"class {group.name}",
            f"{class_chip(group.name, group.number)} <small>{group.size:,}</small>",
            group.number == current.number,
        )
        for group in (shown if current in shown else [*shown, current])
    )
    graphs = "".join(
        choice(f"graph {each}", name, each == side)
        for each, name in enumerate(SIDES)
        if current.members[each]
    )
    return f'<div class="heatiso-choices">Class {classes} in {graphs}</div>'


def verdict_html(diagnosis: hi.Diagnosis) -> str:
    case = str(diagnosis.kind)
    if diagnosis.rounding:
        case = "hides" if diagnosis.rounding.hides else "invents"
    title, sign, tone = _VERDICTS[case]
    text = diagnosis.explanation
    if diagnosis.rounding and text.startswith(f"{title}: "):
        text = text.removeprefix(f"{title}: ").replace("exact", "Exact", diagnosis.rounding.hides)
    return verdict_card(title, text, sign, tone)


def ladder_html(diagnosis: hi.Diagnosis, current: str, first: int) -> str:
    """A bar for each rung, cut into its groups, and last the true orbits.

    `first` is the number of the class, whose colour the first group keeps.
    """
    rows = []
    for number, rung in enumerate(diagnosis.ladder):
        if rung.groups is None:
            tip = html_text(rung.note)
            reason = f'<span class="heatiso-costly" title="{tip}">{tip}</span>'
            rows.append(f"<li><span>{html_text(rung.name)}</span>{reason}</li>")
        else:
            mark = badge("cheapest split", "good") if rung is diagnosis.cheapest else ""
            rows.append(_rung(f"rung {number}", rung.name, mark, rung.groups, current, first))
    rows.append(_rung("orbits", "true orbits", "", diagnosis.orbits, current, first))
    title = heading("The ladder", "Different tools, cheapest first. Click one.")
    return f'{title}<ol class="heatiso-ladder">{"".join(rows)}</ol>'


def _rung(
    key: str, name: str, mark: str, groups: Sequence[Sequence], current: str, first: int
) -> str:
    total, pieces = sum(map(len, groups)), []
    for number, group in enumerate(groups[:_MOST_GROUPS]):
        colour = theme.class_colour(first + number)
        paint = f";background:{colour};color:{theme.ink_on(colour)}" if len(groups) > 1 else ""
        size = f"{len(group):,}" if len(group) >= 0.045 * total * len(str(len(group))) else ""
        tip = html_text(f"{counted(len(group), 'vertex')}: {some(group)}")
        pieces.append(f'<i style="flex:{len(group)}{paint}" title="{tip}">{size}</i>')
    if rest := groups[_MOST_GROUPS:]:
        pieces.append(f'<i style="flex:{sum(map(len, rest))}">+{len(rest):,}</i>')
    state = f'data-key="{key}" aria-pressed="{str(key == current).lower()}"'
    return (
        f'<li role="button" tabindex="0" {state}><span>{html_text(name)} {mark}</span>'
        f'<span class="heatiso-groups" title="{counted(len(groups), "group")}">'
        f"{''.join(pieces)}</span></li>"
    )


def cycles_html(step: hi.Step, automorphism: hi.Automorphism, vertex: Hashable) -> str:
    moved = automorphism.moved
    cycles, pieces = cycles_of(moved, vertex), []
    brief = dict(zip(moved, brief_names(moved), strict=True))
    for cycle in cycles[:_MOST_CYCLES]:
        names = [html_text(brief[member]) for member in cycle[:_LONGEST_CYCLE]]
        names += ["…"] * (len(cycle) > _LONGEST_CYCLE)
        text = " ↔ ".join(names) if len(cycle) == 2 else " → ".join([*names, names[0]])
        pieces.append(f"<span>{text}</span>")
    if len(cycles) > _MOST_CYCLES:
        pieces.append(f"<span>and {len(cycles) - _MOST_CYCLES:,} more</span>")
    kept = "every edge and every clique" if step.cliques else "every edge"
    text = (
        f"It moves {len(moved):,} of {counted(len(automorphism), 'vertex')} and keeps {kept}. "
        "Heat cannot tell a vertex from its image."
    )
    return (
        f"<h4>The automorphism {badge('verified', 'good')}</h4>{note(text)}"
        f'<div class="heatiso-cycles">{"".join(pieces)}</div>'
    )


def members_html(diagnosis: hi.Diagnosis, vertex: Hashable) -> str:
    shown = diagnosis.members[:_MOST_MEMBERS]
    names = [
        choice(f"member {k}", html_text(name), shown[k] == vertex)
        for k, name in enumerate(brief_names(shown))
    ]
    if rest := len(diagnosis.members) - len(names):
        names.append(f"and {rest:,} more")
    title = heading("The class", "Click a vertex to see an automorphism that moves it.")
    choices = f'<div class="heatiso-choices">{" ".join(names)}</div>'
    return f'<div class="heatiso-section">{title}{choices}</div>'


def witness_html(witness: hi.Witness) -> str:
    x, y = (class_chip(name, k) for k, name in enumerate(brief_names(witness.vertices)))
    return f"<h4>A witness: {x} against {y}</h4>"


def rounding_html(rounding: hi.Rounding) -> str:
    """The gap and the quantisation step as two bars on one logarithmic scale."""
    amounts = {"gap before rounding": rounding.gap, "quantisation step": rounding.quantum}
    powers = [math.log10(amount) for amount in amounts.values() if 0 < amount < math.inf]
    low, high = math.floor(min(powers)) - 2, math.ceil(max(powers)) + 1
    stride = math.ceil((high - low) / 6)
    high += -(high - low) % stride
    rows = []
    for (name, amount), colour in zip(amounts.items(), (theme.BAD, theme.ACCENT), strict=True):
        share = min(1, (math.log10(amount) - low) / (high - low)) if amount else 0
        bar = f'<i style="width:{share:.1%};background:{colour}"></i>'
        rows.append(f"<p>{name} <b>{amount:.3g}</b></p><div>{bar}</div>")
    ticks = "".join(f"<span>10<sup>{k}</sup></span>" for k in range(low, high + 1, stride))
    return (
        heading("The gap beside the step", "In the fitted coefficients, on a logarithmic scale.")
        + f'<div class="heatiso-gauge">{"".join(rows)}<footer>{ticks.replace("-", "−")}</footer>'
        + f"</div>{note(_moral(rounding))}"
    )


def _moral(rounding: hi.Rounding) -> str:
    if rounding.hides:
        if not rounding.gap:
            return "The difference is real, but too faint for floating point to hold at all."
        return "The difference is real, but both vertices are rounded to the same values."
    if rounding.gap < rounding.quantum:
        return "The gap is only noise, but it lies across a rounding boundary."
    return "The gap is only noise, but it is wider than the step, so rounding cannot remove it."
