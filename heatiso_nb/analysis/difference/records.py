"""The difference between two graphs, as it is handed to the user."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass

import networkx as nx

from heatiso_nb.analysis.difference.edits import Edit, EditKind, Place
from heatiso_nb.text.cards import html_card
from heatiso_nb.text.wording import counted, listed

_MOST_SHOWN = 20
_MOST_NAMED = 4


@dataclass(frozen=True, eq=False, repr=False)
class Difference:
    """Edits that turn G into H. They have been applied to G, and the outcome compared with H.

    Attributes:
        graphs: Frozen copies of G and H as compared, with their labels and any "pos" attributes.
        node_label: The vertex attribute that was compared, or None.
        edge_label: The edge attribute that was compared, or None.
        mapping: The vertex of H that each vertex of G becomes. Removed vertices are left out.
        edits: In an order in which they can be applied. Each edge of a removed or added vertex
            is an edit of its own.
        lower_bound: It is proved that no script has fewer edits.
        little_in_common: The search found no likeness beyond what unrelated graphs have.
        timed_out: The time limit ended the work, so more time may give a better answer.
    """

    graphs: tuple[nx.Graph, nx.Graph]
    node_label: Hashable
    edge_label: Hashable
    mapping: dict[Hashable, Hashable]
    edits: tuple[Edit, ...]
    lower_bound: int
    little_in_common: bool
    timed_out: bool

    @property
    def cost(self) -> int:
        """The number of edits."""
        return len(self.edits)

    @property
    def optimal(self) -> bool:
        """Is it proved that no script is shorter?"""
        return self.cost == self.lower_bound

    @property
    def removed_edges(self) -> tuple[Place, ...]:
        """By the names of their ends in G."""
        return tuple(edit.in_g for edit in self._of(EditKind.REMOVE_EDGE))

    @property
    def added_edges(self) -> tuple[Place, ...]:
        """By the names of their ends in H."""
        return tuple(edit.in_h for edit in self._of(EditKind.ADD_EDGE))

    @property
    def removed_vertices(self) -> tuple[Hashable, ...]:
        """The vertices of G that become none of H."""
        return tuple(edit.in_g[0] for edit in self._of(EditKind.REMOVE_VERTEX))

    @property
    def added_vertices(self) -> tuple[Hashable, ...]:
        """The vertices of H that none of G becomes."""
        return tuple(edit.in_h[0] for edit in self._of(EditKind.ADD_VERTEX))

    @property
    def changed_labels(self) -> tuple[Edit, ...]:
        """The edits that relabel a vertex or an edge."""
        return self._of(EditKind.RELABEL_VERTEX, EditKind.RELABEL_EDGE)

    @property
    def sentence(self) -> str:
        """How far apart the graphs are, as far as that is known."""
        parts = [self._outcome()]
        if self.little_in_common:
            caution = "" if self.optimal else ", as far as the search can tell"
            parts.insert(0, f"These graphs have little in common{caution}.")
        if not self.optimal and self.lower_bound:
            verb = "is" if self.lower_bound == 1 else "are"
            parts.append(f"At least {self.lower_bound:,} {verb} needed.")
        if self.timed_out:
            doubt = "" if self.lower_bound or self.optimal else ", and the graphs may be isomorphic"
            parts.append(f"The time limit ended the search{doubt}.")
        # Where most vertices keep their names, a reader takes it that all do.
        renamed = [f"G's {old} is H's {new}" for old, new in self.mapping.items() if old != new]
        if 0 < len(renamed) < len(self.mapping) / 2:
            parts.append(f"Names are kept, except that {listed(renamed, _MOST_NAMED)}.")
        return " ".join(parts)

    def _outcome(self) -> str:
        if not self.edits:
            return "G and H are isomorphic: no edit is needed."
        amount = f"{'exactly' if self.optimal else 'at most'} {counted(self.cost, 'edit')}"
        return f"G becomes H with {amount}: {self._tally()}."

    def _of(self, *kinds: EditKind) -> tuple[Edit, ...]:
        return tuple(edit for edit in self.edits if edit.kind in kinds)

    def _tally(self) -> str:
        edge = "arc" if self.graphs[0].is_directed() else "edge"
        words = {
            EditKind.REMOVE_EDGE: (edge, "removed"),
            EditKind.REMOVE_VERTEX: ("vertex", "removed"),
            EditKind.ADD_VERTEX: ("vertex", "added"),
            EditKind.ADD_EDGE: (edge, "added"),
            EditKind.RELABEL_VERTEX: ("vertex", "relabelled"),
            EditKind.RELABEL_EDGE: (edge, "relabelled"),
        }
        counts = Counter(words[edit.kind] for edit in self.edits)
        parts = [f"{counted(count, noun)} {verb}" for (noun, verb), count in counts.items()]
        return listed(parts, len(parts))

    def __str__(self) -> str:
        lines = [self.sentence, *(f"  {edit}" for edit in self.edits[:_MOST_SHOWN])]
        if self.cost > _MOST_SHOWN:
            lines.append(f"  and {self.cost - _MOST_SHOWN:,} more")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Difference: {self.sentence}>"

    def _repr_html_(self) -> str:
        rows = list(enumerate(self.edits, 1))
        return html_card("Difference", self.sentence, ("", "edit"), rows, _MOST_SHOWN)
