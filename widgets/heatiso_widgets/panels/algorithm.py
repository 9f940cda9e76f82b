"""Which line of the algorithm is this?"""

from __future__ import annotations

from collections.abc import Sequence

from ipywidgets import Widget

import heatiso_nb as hi
from heatiso_widgets.listing import listing_html
from heatiso_widgets.panels.base import Panel
from heatiso_widgets.state.selection import Selection
from heatiso_widgets.views.markup import Markup


class AlgorithmPanel(Panel):
    """Algorithm 1 of the paper in brief, with the step's line marked."""

    title = "Algorithm"
    follows_selection = False

    def build(self) -> Sequence[Widget]:
        self.listing = Markup()
        return [self.listing]

    def draw(self, step: hi.Step, selection: Selection) -> None:
        self.listing.value = listing_html(step)
