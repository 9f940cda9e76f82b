"""Places for the vertices that the algorithm adds: cliques, probe gadgets and subdivisions.

Points are complex numbers here, so that turning is multiplying.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise, product

import numpy as np

import heatiso_nb as hi
from heatiso_widgets.figures.layouts import Layout
from heatiso_widgets.wording import clique_origin, subscript

MOST_CLIQUES = 10
_MOST_CORNERS = 9
_PATH_LENGTHS = (1, 2, 0)
# Where there is no room beside its vertex, a clique may lie this many times as far away.
_FURTHER = (1, 1.4, 1.9, 2.5, 3.2)
_ENOUGH, _FEW = 0.14, 30
_DIRECTIONS = np.exp(2j * np.pi * np.arange(24) / 24)


@dataclass
class Gadget:
    """Added vertices, the lines among them, and the rows of the vertices that they hang on.

    A large clique is drawn with fewer vertices than its label says. In `links`, the ends 0, 1, …
    are `points`, and -1, -2, … are `anchors`.
    """

    kind: str
    description: str
    anchors: tuple[int, ...]
    points: list[complex]
    links: list[tuple[int, int]]
    label: str = ""
    label_at: complex = 0j


@dataclass
class Workspace:
    """Puts each gadget where there is most room, given those that came before it."""

    layout: Layout
    gadgets: list[Gadget] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.places = self.layout.places @ np.array([1, 1j])
        self._taken = list(self.places)
        self._scale = 1.0 if len(self.places) <= _FEW else 0.7
        corners = self.layout.places if len(self.places) else np.zeros((1, 2))
        self._middle = complex(*(corners.min(0) + corners.max(0)) / 2)
        self._limits = np.maximum(np.ptp(corners, axis=0) / 2, 0.2) + margin_of(self.layout)

    def add_cliques(self, cliques: Sequence[hi.Clique], side: int) -> None:
        for clique in cliques[-MOST_CLIQUES:]:
            row, origin = self.layout.rows[clique.vertices[side]], clique_origin(clique)
            text = f"Clique of {clique.size}, {origin} in round {clique.round}"
            self._clique("forced" if clique.forced else "chosen", text, (row,), clique.size)

    def add_probe(self, endpoints: Sequence[Hashable], q: int) -> None:
        rows = tuple(self.layout.rows[vertex] for vertex in endpoints)
        self._clique("probe", f"Probe: shared clique of {q}", rows, q)
        for role, row in enumerate(rows):
            size, length = q + 1 + role, _PATH_LENGTHS[role]
            self._clique("probe", f"Probe: private clique of {size}", (row,), size)
            if length:
                start = self.places[row]
                shares = np.array([0.09 + 0.11 * k for k in range(1, length + 1)]) * self._scale
                direction, _ = self._roomiest(start, shares[-1])
                points = list(start + direction * shares)
                self._taken += points
                links = list(pairwise(range(-1, length)))
                self.gadgets.append(
                    Gadget("probe", f"Probe: path of {length}", (row,), points, links)
                )

    def _clique(self, kind: str, description: str, rows: tuple[int, ...], size: int) -> None:
        corners = min(size, _MOST_CORNERS)
        radius = (0.058 + 0.004 * corners) * self._scale
        middle = self.places[list(rows)].mean()
        reach = radius + (0.15 if len(rows) == 1 else 0.1) * self._scale
        direction, reach = self._roomiest(middle, reach, radius, _FURTHER)
        centre = middle + direction * reach
        turns = np.exp(2j * np.pi * np.arange(corners) / corners)
        points = list(centre + direction * radius * turns)
        self._taken += points
        label_at = centre + self._roomiest(centre, radius + 0.095)[0] * (radius + 0.095)
        self._taken.append(label_at)
        links = [*combinations(range(corners), 2), *product(range(-len(rows), 0), range(corners))]
        label = "K" + subscript(size)
        self.gadgets.append(Gadget(kind, description, rows, points, links, label, label_at))

    def _roomiest(
        self,
        start: complex,
        reach: float,
        radius: float = 0,
        factors: Sequence[float] = (1,),
    ) -> tuple[complex, float]:
        """A direction and a distance with room for a disc, and with no vertex on the way there.

        Outwards and near are preferred, within the picture's margin.
        """
        reaches = np.repeat(np.multiply(factors, reach), len(_DIRECTIONS))
        directions = np.tile(_DIRECTIONS, len(factors))
        spots, taken = start + directions * reaches, np.array(self._taken) - start
        taken = taken[abs(taken) < reaches.max() + radius + _ENOUGH]
        turned = taken / directions[:, None]
        room = (abs(turned - reaches[:, None]) - radius).min(1, initial=_ENOUGH)
        on_the_way = (turned.real > 0.02) & (turned.real < reaches[:, None])
        passage = np.where(on_the_way, abs(turned.imag), 1).min(1, initial=_ENOUGH / 2)
        spots -= self._middle
        beyond = abs(np.column_stack([spots.real, spots.imag])) + radius + 0.02 - self._limits
        overhang = beyond.max(1).clip(0)
        score = room + 0.7 * passage + 0.06 * abs(spots) - 0.14 * reaches - 3 * overhang
        # Rounding makes near ties go the same way in both graphs.
        best = np.argmax(np.round(score, 3))
        return directions[best], reaches[best]


def margin_of(layout: Layout) -> float:
    """The room that a picture leaves round the vertices, for the gadgets."""
    return 0.25 if len(layout.vertices) <= _FEW else 0.13


def subdivision_points(layout: Layout, edges: np.ndarray, level: int) -> np.ndarray:
    """`level` places on each of these edges, as rows (x, y)."""
    tails, heads = layout.places[edges[:, 0]], layout.places[edges[:, 1]]
    shares = np.arange(1, level + 1)[:, None, None] / (level + 1)
    return (tails + shares * (heads - tails)).reshape(-1, 2)
