"""What can be said of two graphs."""

from enum import StrEnum


class Verdict(StrEnum):
    """The first two are proved. Everything else is undecided."""

    ISOMORPHIC = "isomorphic"
    NOT_ISOMORPHIC = "not_isomorphic"
    UNDECIDED = "undecided"
