"""Probe profiles as a reader sees them: which partner gave which outcome."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from heatiso_nb.graphs.inputs import SIDES, Inputs, Vertex
from heatiso_nb.refinement.probe_table import ProbeTable, probe_rows
from heatiso_nb.steps.records import ProbeGroup
from heatiso_nb.steps.snapshot import Snapshot
from heatiso_nb.text.cards import html_card
from heatiso_nb.text.wording import listed


@dataclass(frozen=True, eq=False)
class Probing:
    """One class probed in both graphs. Outcomes and groups get names that both graphs share."""

    snapshot: Snapshot
    tables: tuple[ProbeTable, ProbeTable]

    @property
    def inputs(self) -> Inputs:
        return self.snapshot.inputs

    @cached_property
    def groups(self) -> dict[int, ProbeGroup]:
        """By profile digest, smallest first."""
        members: dict[int, tuple[list[int], list[int]]] = {}
        for side, table in enumerate(self.tables):
            for u, profile in table.profiles.items():
                members.setdefault(profile, ([], []))[side].append(u)
        ordered = sorted(members.items(), key=lambda item: max(map(len, item[1])))
        stem = self.snapshot.class_at(0, next(iter(self.tables[0].profiles))).name
        g, h = self.inputs
        return {
            profile: ProbeGroup(f"{stem}{number}", (g.named(in_g), h.named(in_h)))
            for number, (profile, (in_g, in_h)) in enumerate(ordered, 1)
        }

    @cached_property
    def outcome_numbers(self) -> dict[int, int]:
        """From 1, the commonest first."""
        totals: Counter[int] = Counter()
        for table in self.tables:
            for source, copies in Counter(map(table.source, table.profiles)).items():
                keys, counts = np.unique(table.keys[table.stored[source]], return_counts=True)
                totals.update(dict(zip(keys.tolist(), (counts * copies).tolist(), strict=True)))
        ordered = sorted(totals, key=lambda key: (-totals[key], key))
        return {key: number for number, key in enumerate(ordered, 1)}

    @cached_property
    def profiles(self) -> tuple[ProbeProfile, ...]:
        return tuple(
            ProbeProfile(side, self.inputs[side].names[u], table.arity, self.groups[key].name, self)
            for side, table in enumerate(self.tables)
            for u, key in table.profiles.items()
        )


@dataclass(frozen=True, repr=False)
class ProbeProfile:
    """What probing one candidate gave. Outcomes are called o1, o2, …, alike in both graphs.

    Attributes:
        graph: 0 for G and 1 for H.
        vertex: The candidate.
        arity: 2 for pair probes, 3 for triplets, 1 for a trial clique on the candidate alone.
        group: The name of its `ProbeGroup`.
    """

    graph: int
    vertex: Vertex
    arity: int
    group: str
    _probing: Probing = field(compare=False)

    @property
    def outcomes(self) -> Mapping[Any, str]:
        """The outcome for each partner: a vertex, a pair of vertices, or () if there is none."""
        source, table, u = self._located()
        partners = map(source.named, probe_rows(table.n, table.arity, u)[:, 1:].tolist())
        numbers = map(self._probing.outcome_numbers.__getitem__, table.outcomes(u).tolist())
        return MappingProxyType(
            {
                (partner[0] if self.arity == 2 else partner): f"o{number}"
                for partner, number in zip(partners, numbers, strict=True)
            }
        )

    @property
    def counts(self) -> Mapping[str, int]:
        """The profile itself: how often each outcome occurs."""
        _, table, u = self._located()
        keys = table.keys[table.stored[table.source(u)]].tolist()
        tally = Counter(map(self._probing.outcome_numbers.__getitem__, keys))
        return MappingProxyType({f"o{number}": tally[number] for number in sorted(tally)})

    @property
    def copied_from(self) -> Vertex | None:
        """The candidate whose outcomes a verified automorphism carried here, if any."""
        source, table, u = self._located()
        return source.names[table.source(u)] if u in table.derived else None

    def _located(self) -> tuple[Any, ProbeTable, int]:
        source = self._probing.inputs[self.graph]
        return source, self._probing.tables[self.graph], source.numbers[self.vertex]

    def _title(self) -> str:
        return f"{self.vertex} in {SIDES[self.graph]}, group {self.group}"

    def __repr__(self) -> str:
        counts = [f"{outcome} × {count}" for outcome, count in self.counts.items()]
        return f"<ProbeProfile of {self._title()}: {listed(counts, 8)}>"

    def _repr_html_(self) -> str:
        partners: dict[str, list[Any]] = {outcome: [] for outcome in self.counts}
        for partner, outcome in self.outcomes.items():
            partners[outcome].append(partner)
        rows = [(outcome, len(some), listed(some, 12)) for outcome, some in partners.items()]
        title = f"Probe profile of {self._title()}"
        return html_card(title, "", ("outcome", "count", "partners"), rows)
