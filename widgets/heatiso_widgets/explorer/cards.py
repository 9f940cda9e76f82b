"""The gallery's pairs as cards with a small picture of each graph."""

from __future__ import annotations

from functools import cache

import heatiso_nb as hi
from heatiso_widgets.figures.thumbnails import thumbnail
from heatiso_widgets.theme import GRAPH_COLOURS, html_text


@cache
def gallery_cards() -> str:
    cards = []
    for name, sentence in hi.gallery.pairs().items():
        pictures = "".join(map(thumbnail, hi.gallery.pair(name), GRAPH_COLOURS))
        name, sentence = html_text(name), html_text(sentence)
        cards.append(
            f'<div class="heatiso-example" role="button" tabindex="0" data-key="{name}">'
            f"<figure>{pictures}</figure><div><h4>{name}</h4><p>{sentence}</p></div></div>"
        )
    return f'<div class="heatiso-examples">{"".join(cards)}</div>'
