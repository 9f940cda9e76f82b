"""From the bytes on disk to clean text: unpacking, encodings and line ends."""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import re
import unicodedata
import zlib
from pathlib import Path

from heatiso_nb.readers.limits import MAX_BYTES, MAX_LINES, require_at_most
from heatiso_nb.readers.problems import GraphFileError
from heatiso_nb.readers.source import Source

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)["']""")
_FENCED = re.compile(r"(?s)(\s*)```[\w-]* *(\n.*\n)```\s*")
# A byte that is not UTF-8 is first kept as a surrogate. This gives its Windows-1252 letter.
_WESTERN = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(0xE000 + byte)
    for byte in range(128, 256)
}


def load_bytes(path: Path) -> bytes:
    """The file's content, unpacked, having read no more of it than the limit."""
    try:
        if path.is_dir():
            raise GraphFileError("this is a folder, not a file.")
        with path.open("rb") as file:
            data = _read_limited(file, "is larger than")
    except FileNotFoundError:
        raise GraphFileError("there is no such file.") from None
    except GraphFileError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise GraphFileError(f"cannot be opened: {cause}.") from None
    for _ in range(2):  # a browser may pack a download that was packed already
        if not (match := re.match(rb"(\x1f\x8b)|BZh\d(?:1AY|\x17rE)", data)):
            break
        packed = io.BytesIO(data)
        try:
            with gzip.GzipFile(fileobj=packed) if match[1] else bz2.BZ2File(packed) as stream:
                data = _read_limited(stream, "unpacks to more than")
        except (OSError, EOFError, zlib.error) as error:
            raise GraphFileError(f"the compressed data is damaged or cut short: {error}.") from None
    return data


def _read_limited(stream: io.BufferedIOBase, exceeds: str) -> bytes:
    data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise GraphFileError(
            f"too large: it {exceeds} the reader's limit of {MAX_BYTES >> 20} MiB."
        )
    return data


def decode(data: bytes, source: Source) -> str:
    """The text, with one kind of line end and one spelling of each accented letter."""
    if encoding := source.options.encoding or _marked_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeError as error:
            before = data[: getattr(error, "start", 0)].decode("latin-1")
            raise GraphFileError(
                f"the text is not valid {encoding}. Give the right encoding=.", _last_line(before)
            ) from None
    else:
        text = _decode_unmarked(data, source)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "").removesuffix("\x1a")  # DOS ended files with Ctrl-Z
    if "\0" in text:
        raise GraphFileError(
            "there is a NUL byte, so the file is binary or damaged, or needs encoding=.",
            _last_line(text.partition("\0")[0]),
        )
    require_at_most(text.count("\n"), MAX_LINES, "lines")
    if skip := min(source.options.skip_lines or 0, len(text)):
        text = "\n" * skip + "".join(text.split("\n", skip)[skip:])
    if fenced := _FENCED.fullmatch(text):
        text = fenced[1] + fenced[2]
    return unicodedata.normalize("NFC", text)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows itself by a zero in every other byte of its ASCII characters.
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > max(len(high) // 4, 4 * low.count(0), 1):
            return encoding
    return None


def _decode_unmarked(data: bytes, source: Source) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        line = _last_line(data[: error.start].decode("utf-8"))
    if declared := _DECLARED.match(data):
        try:
            if (text := data.decode(declared[1].decode())).lstrip().startswith("<?xml"):
                return text
        except (LookupError, ValueError):
            pass  # the declaration is wrong, as it is after many a re-saving
    text = data.decode("utf-8", "surrogateescape")
    if re.search("[\udc80-\udcff]{3}", text):
        # Not a Western language. One letter a byte still keeps different names different,
        # unless a byte is taken for a no-break space.
        if b"\xa0" in data and b"\0" not in data:
            raise GraphFileError("the text is not UTF-8. Give its code page as encoding=.", line)
        text = data.decode("ascii", "surrogateescape")
    source.note(
        "the text is not UTF-8, and was read as Windows-1252. If names look wrong, give encoding=.",
        line,
    )
    return text.translate(_WESTERN)


def _last_line(text: str) -> int:
    return max(text.count("\n"), text.count("\r")) + 1
