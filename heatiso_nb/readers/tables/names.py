"""The vertex names of an edge table. Any text could be one, so damage tends to pass for a name."""

from __future__ import annotations

import re
from collections.abc import Hashable
from decimal import Decimal

from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source
from heatiso_nb.readers.tables.rows import BLANKS, Table
from heatiso_nb.readers.values import is_count, is_number, vertex_names

_MISSING = re.compile(r"n/?a|nan|null|none|\?|-", re.IGNORECASE)
_SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")
_HALF_SPLIT = re.compile(r"[\[(]*\d+[,;]\d*[\])]*")
_BRACKETED = re.compile(r"[\[({]+\d+|\d+[\])}]+|\{['\"}].*|<?--?>|--|→")
_UNSEEN = re.compile("[\u00ad\u200b\u200e\u200f\u2060]")

FirstLines = dict[str, int | None]


def checked_names(table: Table, ends: tuple[int, int], source: Source) -> dict[str, Hashable]:
    """The vertex that each text stands for, once texts that are no names have been refused."""
    joined: FirstLines = {}
    alone: FirstLines = {}
    for row in table.rows:
        tail, head = row.cell(ends[0]), row.cell(ends[1])
        if tail and head:
            joined.setdefault(tail, row.line)
            joined.setdefault(head, row.line)
        elif text := tail or head:
            alone.setdefault(text, row.line)
            if text in joined and row is table.rows[-1]:
                source.note(f"the last row has only {quoted(text)}, so may be cut short.", row.line)
    if alone:
        _refuse_unsplit_rows(alone, joined)
    lines = alone | joined
    words = [text for text in lines if not is_number(text)]
    numbered = 4 * len(words) <= len(lines)
    for word in words:
        if _SPREADSHEET_ERROR.fullmatch(word) or (numbered and _MISSING.fullmatch(word)):
            raise GraphFileError(f"{quoted(word)} is a missing value, not a vertex.", lines[word])
        half_split = _HALF_SPLIT.fullmatch(word) or ("," in word and word.split(",")[0] in lines)
        if _BRACKETED.fullmatch(word) or (table.delimiter == BLANKS and half_split):
            raise GraphFileError(f"{quoted(word)} is not a name.", lines[word])
    names = vertex_names(lines)
    if words and numbered:
        message = f"{quoted(words[0])} was read as a vertex, though most vertices are numbers."
        source.note(message, lines[words[0]])
    elif not words and len(set(map(Decimal, lines))) < len(set(names.values())):
        source.note('names such as "1" and "01" were read as different vertices.')
    _reconcile_spellings(words, names, lines, source)
    return names


def _reconcile_spellings(
    words: list[str], names: dict[str, Hashable], lines: FirstLines, source: Source
) -> None:
    """Names that differ only in blanks or unseen characters are one. Case is only pointed out."""
    by_look: dict[str, str] = {}
    by_letters: dict[str, str] = {}
    for word in words:
        look = " ".join(_UNSEEN.sub("", word).split())
        if (other := by_look.setdefault(look, word)) != word:
            names[word], outcome = other, "in blanks, and were read as one vertex"
        elif len(look) > 2 and (other := by_letters.setdefault(look.casefold(), word)) != word:
            outcome = "in case, and were read as two vertices"
        else:
            continue
        source.note(f"{quoted(other)} and {quoted(word)} differ only {outcome}.", lines[word])


def _refuse_unsplit_rows(alone: FirstLines, joined: FirstLines) -> None:
    """A row with another delimiter would pass for one vertex without edges."""
    for mark in " \t,;":
        if any(mark in text for text in joined):
            continue
        for text, line in alone.items():
            parts = [part.strip() for part in text.split(mark)]
            if parts[1:] and (mark != " " or any(p in joined or is_count(p) for p in parts)):
                raise GraphFileError(f"{quoted(text)} is not separated like the other rows.", line)
