"""Splitting a table into rows of cells, whichever delimiter, quotes and comments it uses."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from heatiso_nb.readers.limits import MAX_RECORDS, MAX_ROW_LENGTH, require_at_most
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source

BLANKS = " "
SHOWG_TITLE = re.compile(r"Graph \d+, order (\d{1,30})\.?")
_DELIMITERS = "\t;,|"
_COMMENTS = ("#", "%", "//")
# A quoted name, a tuple, networkx's dict of attributes, or a plain word.
_WORD = re.compile(r""""([^"]*)"(?!\S)|'([^']*)'(?!\S)|(\([^()]*\):?(?!\S)|\{['"}].*|\S+)""")
_SPECIAL = re.compile(r"""["'({#%/;,]""")
_REMARK = re.compile(r"#(?![0-9a-fA-F]{6}$)|%$|//$")
_COUNTS = re.compile(r"\s*+(?:[0-9]{1,100}+(?:\s++|$))*+")
_HASHTAG = re.compile(r"#[^\W\d]")


class Row(NamedTuple):
    """A row that is not empty.

    Attributes:
        cells: Trimmed. The last is not empty.
        text: The row as it was written, trimmed.
        gap: The number of empty lines above it.
    """

    line: int | None
    cells: list[str]
    text: str = ""
    gap: int = 0

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def integers(self) -> list[int] | None:
        """The row's numbers, if it has nothing but whole numbers from 0 up."""
        text = " ".join(self.cells).rstrip(".;")
        return list(map(int, text.split())) or None if _COUNTS.fullmatch(text) else None


@dataclass
class Table:
    """The rows, and apart from them the comments with their lines.

    Attributes:
        gap: The number of empty lines below the last row.
        bare: Whether the rows came from brackets or an array, so that none is a title or a count.
    """

    rows: list[Row]
    comments: list[tuple[int, str]] = field(default_factory=list)
    delimiter: str = ","
    gap: int = 0
    bare: bool = False

    def add(self, line: int | None, found: list[str], text: str | None = None) -> None:
        """Add a row, or count it as an empty line."""
        while found and not found[-1]:
            found.pop()
        if found:
            self.rows.append(Row(line, found, " ".join(found) if text is None else text, self.gap))
        self.gap = 0 if found else self.gap + 1

    def top_comments(self) -> list[tuple[int, str]]:
        end = self.rows[0].line if self.rows else None
        return [(line, text) for line, text in self.comments if end is None or line < end]


def split_table(source: Source) -> list[Table]:
    """The file's table, or one for each delimiter if two fit equally well."""
    require_at_most(source.text.count("\n"), MAX_RECORDS, "lines")
    top = list(islice(source.lines(comments=_COMMENTS), 200))
    for number, text in top:  # before the first look at their cells
        require_at_most(len(text), MAX_ROW_LENGTH, "characters in a row", number)
    announced = re.fullmatch(r'"?sep=(.?)"?', top[0][1], re.IGNORECASE) if top else None
    given = source.options.delimiter or (announced and (announced[1] or "\t"))
    if given == '"':
        raise GraphFileError("a quotation mark cannot separate cells.", top[0][0])
    skip = top[0][0] if announced else source.options.skip_lines or 0
    tables = [Table([], [], delimiter) for delimiter in given or _likely_delimiters(top, source)]
    for table in tables:
        # Where the second column has hashtags, so may the first.
        seconds = (cell for _, text in top for cell in cells(text, table.delimiter)[1:2])
        lines = _Lines(source, table, any(map(_HASHTAG.match, seconds)), skip)
        for found in _blank_rows(lines) if table.delimiter == BLANKS else _csv_rows(lines):
            table.add(lines.row_start, found, lines.last)
            lines.row_start = None
    return tables


def cells(text: str, delimiter: str) -> list[str]:
    """The cells of a single line, for a first look at it."""
    if delimiter == BLANKS:
        return text.split()
    return [cell.strip() for cell in re.sub(r'"[^"]*"', "x", text).split(delimiter)]


def _likely_delimiters(top: list[tuple[int, str]], source: Source) -> str:
    texts = [re.sub(r"\s(?:\{['\"}]|#\s).*|\([^()]*\)", "x", text[:2000]) for _, text in top]
    texts = [text for text in texts if not SHOWG_TITLE.fullmatch(text)]
    splits = {
        delimiter: sum(any(cells(text, delimiter)[1:]) for text in texts)
        for delimiter in _DELIMITERS
    }
    best = max(splits, key=splits.__getitem__)
    if not splits[best]:
        return BLANKS
    without = [text for text in texts if best not in text]
    spaced = sum(len(cells(text, BLANKS)) > 1 and '"' not in text for text in without)
    if spaced > splits[best] and not source.name.endswith((".csv", ".tsv")):
        return BLANKS
    # "1 2<tab>5" and "1 2 0,5" start with two vertices, not with one called "1 2".
    if any(re.match(r"\d+ +\d+(\s|$)", text) for text in texts) and all(
        re.fullmatch(r"[\d\s.,eE+-]*", text) and (best == "\t" or re.match(r"\d+ +\d", text))
        for text in texts[1:]
    ):
        return BLANKS
    rivals = [other for other in ";," if splits[other] == splits[best]]
    if best == ";" and len(rivals) == 2 and not re.search(r";[ \d.+-]*\d,\d", texts[-1]):
        return ";,"
    return best


@dataclass
class _Lines:
    """The file's lines without its comments. A line inside a quoted cell is never a comment."""

    source: Source
    table: Table
    hashtags: bool
    skip: int
    row_start: int | None = None
    last: str = ""

    def __iter__(self) -> Iterator[str]:
        for line, text in enumerate(io.StringIO(self.source.text), 1):
            require_at_most(len(text), MAX_ROW_LENGTH, "characters in a row", line)
            self.last = text.strip()
            if self.row_start is None:
                if line <= self.skip or self._is_comment(self.last, line):
                    continue
                self.row_start = line
            yield text

    def _is_comment(self, text: str, line: int) -> bool:
        if not text.startswith(_COMMENTS) or (self.hashtags and _HASHTAG.match(text)):
            return False
        if re.match(r"#(N/A|[A-Z/0]+[!?])", text):
            return False  # a spreadsheet's error, which is refused later
        self.table.comments.append((line, text))
        width = len(self.table.rows[-1].cells) if self.table.rows else 0
        if re.match(r"[#%]\w", text) and len(cells(text, self.table.delimiter)) == width:
            self.source.note(f"skipped {quoted(text)} as a comment. If it is not, quote it.", line)
        return True


def _blank_rows(lines: _Lines) -> Iterator[list[str]]:
    for text in lines:
        found: list[str] = []
        if not _SPECIAL.search(text):
            yield text.split()
            continue
        for match in _WORD.finditer(text.strip().rstrip(";,")):
            if word := match[3]:
                if word in ("#", "%") or (len(found) >= 2 and _REMARK.match(word)):
                    break
                if word.startswith('"'):
                    raise GraphFileError("a quotation mark is never closed.", lines.row_start)
            found.append((word or match[1] or match[2] or "").strip())
        yield found


def _csv_rows(lines: _Lines) -> Iterator[list[str]]:
    delimiter = lines.table.delimiter
    padding = re.compile(f'" +(?={re.escape(delimiter)}|$)')
    texts = (padding.sub('"', text) if '"' in text else text for text in lines)
    try:
        for found in csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=True):
            yield [cell.strip() for cell in found]
    except csv.Error as error:
        cause = f"a quotation mark is misplaced or never closed ({error})."
        raise GraphFileError(cause, lines.row_start) from None
