"""What it means when a file joins the same two vertices more than once.

    keep    every record is an edge
    mirror  "u v" and "v u" are one edge seen from both ends; other repeats are parallel edges
    merge   all the records of a pair are one edge

No rule depends on the vertices' names or on the order of the records. If one did, two files of
the same graph could be read as different graphs.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from itertools import zip_longest
from typing import Any, Literal, NamedTuple, get_args

Rule = Literal["keep", "mirror", "merge"]
RULES: tuple[Rule, ...] = get_args(Rule)
Attributes = dict[str, Any]


class Edge(NamedTuple):
    tail: Hashable
    head: Hashable
    attributes: Attributes


def apply_rule(edges: list[Edge], rule: Rule, *, directed: bool = False) -> list[Edge]:
    """The edges that the records stand for.

    >>> apply_rule([Edge(1, 2, {"weight": 5}), Edge(2, 1, {"weight": 3})], "mirror")
    [Edge(tail=1, head=2, attributes={'weight': (3, 5)})]
    """
    if rule == "keep" or (rule == "mirror" and directed):
        return edges
    pairs: dict[tuple[Hashable, Hashable], list[Edge]] = {}
    for edge in edges:
        back = (edge.head, edge.tail)
        ends = back if not directed and back in pairs else (edge.tail, edge.head)
        pairs.setdefault(ends, []).append(edge)
    kept = []
    for (tail, head), records in pairs.items():
        if len(records) == 1:
            kept += records
        elif tail != head and records == [(tail, head, {}), (head, tail, {})]:
            kept.append(records[0])  # the usual case, which is worth being quick
        else:
            groups = [records] if rule == "merge" else _mirror_images(records, tail)
            kept += [Edge(tail, head, _combined(group)) for group in groups]
    return kept


def pair_off(arcs: list[Edge]) -> list[Edge]:
    """The rule "mirror", quickly, for arcs that each have an equal one in the other direction."""
    kept: dict[tuple[Hashable, Hashable], Edge] = {}
    for arc in arcs:
        if arc[:2] in kept:
            return apply_rule(arcs, "mirror")
        if (arc.head, arc.tail) not in kept:
            kept[arc[:2]] = arc
    return list(kept.values())


def _mirror_images(records: list[Edge], tail: Hashable) -> list[list[Edge]]:
    """Pair off the two directions, records with equal attributes first."""
    alike: dict[str, tuple[list[Edge], list[Edge]]] = defaultdict(lambda: ([], []))
    for record in records:
        content = sorted(
            (name, _order(item)) for name, item in record.attributes.items() if name != "id"
        )
        alike[repr(content)][record.tail != tail].append(record)
    groups: list[list[Edge]] = []
    spare_out, spare_back = [], []
    for _, (out, back) in sorted(alike.items()):
        groups += map(list, zip(out, back, strict=False))
        spare_out += out[len(back) :]
        spare_back += back[len(out) :]
    return groups + [list(filter(None, pair)) for pair in zip_longest(spare_out, spare_back)]


def _combined(records: list[Edge]) -> Attributes:
    """The records' attributes, with a sorted tuple of the values wherever they disagree."""
    found: dict[str, dict[tuple[int, Any], Any]] = defaultdict(dict)
    for record in records:
        for name, item in record.attributes.items():
            found[name][_order(item)] = item
    values = {name: [items[key] for key in sorted(items)] for name, items in found.items()}
    return {name: items[0] if len(items) == 1 else tuple(items) for name, items in values.items()}


def _order(item: Any) -> tuple[int, Any]:
    """A key that sorts values of any types, and is the same for 2 and 2.0."""
    if isinstance(item, float) and item.is_integer():
        return 0, int(item)
    return (0, item) if isinstance(item, int | float) and item == item else (1, repr(item))
