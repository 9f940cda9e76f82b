"""The Signatures panel's HTML: two columns of layers, with a token for each value."""

from __future__ import annotations

import heatiso_nb as hi
from heatiso_widgets.names import brief_names, letters
from heatiso_widgets.panels.pieces import verdict_card
from heatiso_widgets.theme import SIDES, html_text
from heatiso_widgets.views.markup import note, table
from heatiso_widgets.wording import counted, some

_MOST_LAYERS, _MOST_TOKENS = 60, 8


def verdict_html(found: hi.SignatureComparison) -> str:
    title, sign, tone = "The same signature", "=", "info"
    if found.differ:
        title, sign, tone = "Different signatures", "≠", "warn"
    if found.first is not None and (distance := found.layers[found.first].distance) is not None:
        title = f"They first differ in layer {distance}"
        title += f" of pass {found.passes}" * (found.passes > 1)
    return verdict_card(title, found.explanation, sign, tone)


def setting_text(step: hi.Step, found: hi.SignatureComparison) -> str:
    text = "Click any two vertices to compare them. The graphs are not subdivided."
    if step.subdivisions:
        added = counted(step.subdivisions, "added vertex")
        text = f"Click any two vertices to compare them. Layers count the {added} on each edge."
    if found.cliques:
        text += f" Heat runs through {counted(found.cliques, 'clique')}."
    if found.cliques != len(step.cliques):
        text += " The change of cliques at this step shows at the next partition."
    if not found.differ and step.engine.rounded:
        text += " Rounding can hide a difference: Diagnose checks that in exact arithmetic."
    return text


def layers_html(step: hi.Step, found: hi.SignatureComparison, current: int) -> str:
    """A row for each layer near the current one. What occurs unequally often comes first."""
    start = max(0, min(current - _MOST_LAYERS // 2, len(found.layers) - _MOST_LAYERS))
    shown, rows = range(start, min(start + _MOST_LAYERS, len(found.layers))), []
    for place in shown:
        layer = found.layers[place]
        name = "rest" if layer.distance is None else layer.distance
        sign = '<b class="heatiso-unequal">≠</b>' if layer.differs else "="
        left, right = (_tokens(found, place, end, place == current) for end in (0, 1))
        rows.append((left, f"{name} {sign}", right))
    u, v = (
        f"{name} in {SIDES[side]}"
        for name, side in zip(brief_names(found.vertices), found.graphs, strict=True)
    )
    value = "degree" if step.config.order == 1 else "heat curve"
    if step.engine.rounded:
        value = "rounded curvature vector"
    if found.passes > 1:
        value = f"signature from pass {found.passes - 1}"
    key = f"Equal letters mean the same {value}. Click a layer to see it."
    if len(shown) < len(found.layers):
        key += f" {len(shown)} of {len(found.layers):,} layers are listed."
    listing = table((u, "layer", v), rows, shown, current)
    return f'{note(key)}<div class="heatiso-layers">{listing}</div>'


def _tokens(found: hi.SignatureComparison, place: int, end: int, is_current: bool) -> str:
    entries = sorted(
        found.layers[place].entries, key=lambda entry: entry.counts[0] == entry.counts[1]
    )
    entries = [entry for entry in entries if entry.counts[end]]
    tokens = []
    for entry in entries[:_MOST_TOKENS]:
        count, members = entry.counts[end], entry.members[end]
        added = [f"{count - len(members):,} added"] * (count > len(members))
        tip = html_text(" and ".join([some(members)] * bool(members) + added))
        odd = " heatiso-odd" * (is_current and entry.counts[0] != entry.counts[1])
        chip, times = f"<b>{letters(entry.value)}</b>", f"×{count:,}" * (count > 1)
        tokens.append(f'<span class="heatiso-token{odd}" title="{tip}">{chip}{times}</span>')
    if len(entries) > _MOST_TOKENS:
        tokens.append(f'<span class="heatiso-note">+{len(entries) - _MOST_TOKENS:,}</span>')
    return " ".join(tokens) or '<span class="heatiso-note">nothing</span>'
