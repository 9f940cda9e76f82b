"""Numbers and lists as they are written in a sentence."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

_LETTERS = "ABCDEFIJKLMNOPQRSTUVWXYZ"
_MOST_SPELT_OUT = 6
_PLURALS = {"vertex": "vertices", "class": "classes", "guess": "guesses"}


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "vertex"), counted(1200, "twin class")
    ('1 vertex', '1,200 twin classes')
    """
    if number == 1:
        return f"1 {noun}"
    *adjectives, last = noun.split()
    return " ".join([f"{number:,}", *adjectives, _PLURALS.get(last, f"{last}s")])


def listed(items: Sequence[object], most: int = 5) -> str:
    """
    >>> listed("abc"), listed(range(9), 3)
    ('a, b and c', '0, 1, 2 and 6 more')
    """
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def times(number: int) -> str:
    """
    >>> times(0), times(2), times(3)
    ('never', 'twice', '3 times')
    """
    return {0: "never", 1: "once", 2: "twice"}.get(number, f"{number:,} times")


def sizes(values: Iterable[int]) -> str:
    """
    >>> sizes([4, 8]), sizes([8, 8]), sizes([1, 1, 2, 1, 1, 1, 1])
    ('8 and 4', '8 and 8', '2 and 1 (6 times)')
    """
    ordered = sorted(values, reverse=True)
    if len(ordered) <= _MOST_SPELT_OUT:
        return listed([f"{size:,}" for size in ordered], _MOST_SPELT_OUT)
    tally = Counter(ordered).items()
    return listed([f"{size:,}" + (f" ({times(n)})" if n > 1 else "") for size, n in tally])


def letters(number: int) -> str:
    """A class's name. G and H are left out, as they are the graphs'.

    >>> letters(0), letters(6), letters(23), letters(24)
    ('A', 'I', 'Z', 'AA')
    """
    name = ""
    while number >= 0:
        number, digit = divmod(number, len(_LETTERS))
        name, number = _LETTERS[digit] + name, number - 1
    return name
