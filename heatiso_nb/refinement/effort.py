"""The currency in which the search weighs one kind of work against another.

Effort is counted, never timed, so that a run is the same on every machine. On graphs of a few
hundred vertices one unit is about ten microseconds.
"""

SCREENING = 1  # a trial clique that stops at its first difference
TRIAL = 3  # a trial clique refined to the end
DEAD_END = 10

# Vertex pairs that a probe visits in one unit.
PAIRS_PER_UNIT = 40_000
# Edges that the search on one graph visits in one unit, and how many it is always allowed.
EDGES_PER_UNIT, _LEAST_EDGES = 3_000, 2_000_000


def allowed_for_symmetry(at_stake: int) -> int:
    """The work that a search for automorphisms may take, given the effort that they could save."""
    return _LEAST_EDGES + EDGES_PER_UNIT * at_stake


def of_resolvents(size: int) -> int:
    """Exact heat on two working graphs of this size."""
    return 100 + size**2 // 150 + size**3 // 50_000


def of_pair_profile(size: int) -> int:
    """Probing one candidate against all its partners, with exact heat."""
    return 5 + size * (size**2 + 10_000) // PAIRS_PER_UNIT
