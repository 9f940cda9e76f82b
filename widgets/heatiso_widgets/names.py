"""Vertex names: cut short so that they still differ, and made up for a copy."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import count
from os.path import commonprefix

import networkx as nx

import heatiso_nb as hi
from heatiso_widgets.theme import short

_HEAD, _TAIL = 4, 12


def brief_names(names: Iterable[object], most: int = 18) -> list[str]:
    """Each name in about `most` characters. Names that begin alike keep the part that differs.

    >>> brief_names([f"Department of Physics, room {k}" for k in (7, 12)] + ["Library"])
    ['Depa…room 7', 'Depa…room 12', 'Library']
    """
    texts = [short(name, None) for name in names]
    cuts = _cuts(set(texts), most)
    uses, seen = Counter(cuts.values()), Counter[str]()
    for text in sorted(cuts):
        if uses[cut := cuts[text]] > 1:
            seen[cut] += 1
            cuts[text] = f"{cut} ({seen[cut]})"
    return [cuts[text] for text in texts]


def _cuts(texts: set[str], most: int, head: int = _HEAD) -> dict[str, str]:
    alike = defaultdict(list)
    for text in texts:
        alike[short(text, most)].append(text)
    cuts = {}
    for cut, group in alike.items():
        if len(group) == 1:
            cuts[group[0]] = cut
            continue
        shared = commonprefix(group)  # noqa: RUF071 (these are names, not paths)
        earliest = max(len(shared) - 7, 1)
        starts = (k for k in range(earliest, len(shared) + 1) if not shared[k - 1].isalnum())
        start = next(starts, max(len(shared) - 3, 1))
        tails = _cuts({text[start:] for text in group}, _TAIL, head=0)
        cuts |= {text: f"{text[:head]}…{tails[text[start:]].lstrip(' …')}" for text in group}
    return cuts


def letters(number: int) -> str:
    """
    >>> letters(0), letters(27)
    ('a', 'ab')
    """
    before, last = divmod(number, 26)
    return (letters(before - 1) if before else "") + chr(ord("a") + last)


def unused_names(graph: nx.Graph, numeric: bool) -> Iterator[Hashable]:
    """Numbers from 0, or else letters, without any that reads like a name in the graph."""
    taken = set(map(str, graph))
    names: Iterator[Hashable] = count() if numeric else map(letters, count())
    return (name for name in names if str(name) not in taken)


def has_numbers(graph: nx.Graph) -> bool:
    return any(str(vertex).isdigit() for vertex in graph)


def shuffled_copy(graph: nx.Graph) -> nx.Graph:
    """An isomorphic copy with names of its own: letters if the graph has numbers, or numbers.

    >>> sorted(shuffled_copy(nx.path_graph(3))), sorted(shuffled_copy(nx.path_graph("xyz")))
    (['a', 'b', 'c'], [0, 1, 2])
    """
    copy = hi.gallery.relabel(graph)
    names = unused_names(graph, numeric=not has_numbers(graph))
    return nx.relabel_nodes(copy, dict(zip(copy, names, strict=False)))
