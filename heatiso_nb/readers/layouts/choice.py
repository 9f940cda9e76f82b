"""The one place that chooses: take the reading that is far the best supported, or refuse."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.layouts.candidates import GRAMMARS, Candidate, candidates
from heatiso_nb.readers.layouts.code_column import CODES
from heatiso_nb.readers.layouts.fit import Support
from heatiso_nb.readers.problems import GraphFileError, Reading
from heatiso_nb.readers.repeats import apply_rule
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.rows import Table, split_table

LAYOUTS = (*GRAMMARS, *CODES)
_SELECTORS = ("format", "delimiter", "split", "skip_lines", "header", "columns")
# Suffixes that are used for other layouts too, and so only settle a tie.
_SUFFIXES = {"graph": "metis", "chaco": "metis", "adj": "adjlist"}
_SUFFIXES |= dict.fromkeys(("edgelist", "edges", "el", "ncol"), "edgelist")


def parse(source: Source, layout: str | None = None) -> Iterator[Draft]:
    """The graphs of a plain text, in the given layout or else in the one that fits best."""
    return parse_tables(split_table(source), source, layout)


def parse_rows(
    rows: Iterable[Iterable[Any]], source: Source, layout: str | None = None
) -> Iterator[Draft]:
    """The same for the rows of an array or of a list of lists."""
    table = Table([], bare=True)
    for row in rows:
        table.add(None, list(map(str, row)))
    return parse_tables([table], source, layout)


def parse_tables(tables: list[Table], source: Source, layout: str | None = None) -> Iterator[Draft]:
    """The same for a table, given once for each way to split it into cells."""
    layout = source.options.format if source.options.format in LAYOUTS else layout
    trying = replace(source, options=replace(source.options, format=layout))
    found: list[Candidate] = []
    misfits: list[GraphFileError] = []
    for table in tables:
        for candidate in candidates(table, trying, misfits):
            candidate.options["delimiter"] = table.delimiter
            found.append(candidate)
    if not layout and _SUFFIXES.get(source.suffix) == "metis" and not any(c.support for c in found):
        return parse_tables(tables, source, "metis")  # which says what is wrong with it
    if not found:
        raise misfits[0] if misfits else GraphFileError(f"the rows do not fit the {layout} layout.")
    taken = _choose(found, source, asked=layout is not None)
    assert isinstance(taken.outcome, list)
    source.description = taken.fits[0].description
    for note in taken.notes:
        source.note(*note)
    return iter(taken.outcome)


def _choose(found: list[Candidate], source: Source, asked: bool) -> Candidate:
    best = max(one.support for one in found)
    top = [one for one in found if one.support == best]
    sound = _distinct(top)
    if not sound:  # the best reading finds the file damaged, and no lesser one may stand in
        error = top[0].outcome
        assert isinstance(error, GraphFileError)
        others = _distinct([one for one in found if Support.DOUBTFUL < one.support < best])
        raise _refusal(error.summary, error.line, others, found, source)
    suggested = [one for one in sound if one.options["format"] == _SUFFIXES.get(source.suffix)]
    if len(suggested) == 1 and best > Support.DOUBTFUL:
        return suggested[0]
    if len(sound) == 1 and (asked or best > Support.DOUBTFUL):
        return sound[0]
    doubts = [fit.doubt for one in sound for fit in one.fits if fit.doubt]
    if {True, False} <= {one.options.get("split") for one in sound}:
        doubts = [("the file may hold one graph or several.", None)]
    general = f"the file can be read in {len(sound)} ways." if sound[1:] else "no layout fits well."
    cause, line = doubts[0] if doubts else (general, None)
    raise _refusal(cause, line, sound, found, source)


def _distinct(found: list[Candidate]) -> list[Candidate]:
    """The candidates that give graphs, without those that give the same as an earlier one."""
    sound = [(one, one.outcome) for one in found if isinstance(one.outcome, list)]
    if len(sound) == 1:
        return [sound[0][0]]
    by_graphs: dict[Hashable, Candidate] = {}
    for candidate, drafts in sound:
        by_graphs.setdefault(tuple(map(_outline, drafts)), candidate)
    return list(by_graphs.values())


def _outline(draft: Draft) -> Hashable:
    edges = Counter(frozenset(edge[:2]) for edge in apply_rule(draft.edges, draft.repeats))
    arcs = Counter(arc[:2] for arc in draft.arcs)
    return frozenset(draft.vertices), frozenset(edges.items()), frozenset(arcs.items())


def _refusal(
    cause: str, line: int | None, offered: list[Candidate], found: list[Candidate], source: Source
) -> GraphFileError:
    return GraphFileError(cause, line, readings=[_reading(one, found, source) for one in offered])


def _needed_options(candidate: Candidate, found: Sequence[Candidate]) -> dict[str, Any]:
    """Those of the candidate's options that tell it from the readings that are no worse."""
    own, needed = candidate.options, dict[str, Any]()
    rivals = [one.options for one in found if one.support >= candidate.support]
    for name in filter(own.__contains__, _SELECTORS):
        if name == "split" and needed:
            rivals = [one.options for one in found if one.options.get(name) != own[name]] + rivals
        alike = [other for other in rivals if other.get(name, own[name]) == own[name]]
        doubtful = name == "format" and candidate.support == Support.DOUBTFUL
        if len(alike) < len(rivals) or doubtful or name == "skip_lines":
            needed[name], rivals = own[name], alike
        if name == "format" and needed:  # naming a layout lifts the doubts about its readings
            rivals = [one.options for one in found if one.options[name] == own[name]]
    return needed


def _reading(candidate: Candidate, found: Sequence[Candidate], source: Source) -> Reading:
    assert isinstance(candidate.outcome, list)
    graph = candidate.outcome[0].finish(replace(source, notes=[]))
    return replace(
        graph.reading,
        description=candidate.fits[0].description,
        options=source.options.given() | _needed_options(candidate, found),
        graphs=len(candidate.fits),
    )
