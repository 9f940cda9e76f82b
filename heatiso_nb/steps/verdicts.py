"""What a finished run or search proves, in words."""

from __future__ import annotations

from functools import partial

from heatiso_nb.config import Config
from heatiso_nb.engines.choice import engine_of
from heatiso_nb.graphs.inputs import Input, Inputs
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.refinement.events import Attempt, Change, Conclusion, Escalation, Ground, Tally
from heatiso_nb.steps import explanations as say
from heatiso_nb.steps.evidence import find_witness
from heatiso_nb.steps.records import Result
from heatiso_nb.steps.step import Step
from heatiso_nb.symmetry.pair import Proof
from heatiso_nb.text.wording import counted, listed
from heatiso_nb.verdict import Verdict

_AT_ONCE = {
    Proof.SIZES: "the graphs differ in size",
    Proof.COLOUR_REFINEMENT: "colour refinement splits the graphs differently",
    Proof.ONLY_BIJECTION: "colour refinement allows one bijection, and it does not keep all edges",
}
_BY_SEARCH = {
    Proof.CANONICAL_FORMS: (
        "a full search, shortened by verified automorphisms, gives different canonical forms"
    ),
    Proof.GROUPS: "the graphs have different numbers of automorphisms",
    Proof.EXHAUSTION: "each led to a dead end, or verified automorphisms covered it",
}
_BRANCH_FAILED = "The branch came to a dead end, which proves nothing about the graphs."


def isomorphic(inputs: Inputs, mapping: Indices) -> Result:
    g, h = inputs
    names = dict(zip(g.names, h.named(mapping), strict=True))
    return Result(Verdict.ISOMORPHIC, names, _verified(g))


def _verified(g: Input) -> str:
    labelled = g.palette.node_label is not None or g.palette.edge_label is not None
    return (
        f"A mapping of {counted(len(g.names), 'vertex')} was checked edge by edge on the original "
        f"graphs{', labels included' if labelled else ''}."
    )


def of_search(inputs: Inputs, found: Indices | Proof) -> Result:
    if not isinstance(found, Proof):
        return isomorphic(inputs, found)
    if found in _AT_ONCE:
        text = f"Before any free choice, {_AT_ONCE[found]}."
    else:
        text = f"{_no_partner(inputs[0].names[0])}: {_BY_SEARCH[found]}."
    return Result(Verdict.NOT_ISOMORPHIC, None, partial(with_evidence, text, inputs))


def _no_partner(vertex: object, given: str = "") -> str:
    return f"Every choice was tried, and {given}no vertex of H can stand for vertex {vertex} of G"


def with_evidence(proof: str, inputs: Inputs) -> str:
    evidence = find_witness(inputs)
    return proof if evidence is None else f"{evidence} {proof}"


def proof(conclusion: Conclusion, ending: Step) -> str:
    """Why the graphs are not isomorphic."""
    if conclusion.ground is Ground.DEAD_END:
        return _dead_end(conclusion.tally, ending)
    if conclusion.confirmation is None:
        return f"Exact arithmetic confirms the fitted mismatch. {_dead_end(Tally(), ending)}"
    return f"{_dead_end(conclusion.tally, ending)} An exact search confirms it."


def _dead_end(tally: Tally, ending: Step) -> str:
    if not tally.guesses:
        return f"Before any free choice, {say.difference(ending)}."
    if ending.backtrack is None:
        return f"Once the parts that do match are set aside, {say.difference(ending)}."
    u = ending.backtrack.failed.vertices[0]
    counts = [f"{counted(tally.guesses, 'pairing')} led to a dead end"]
    if tally.differing:
        counts.append(f"{tally.differing:,} gave different signatures at once")
    if tally.symmetric:
        counts.append(f"verified automorphisms of H covered {tally.symmetric:,} more")
    given = ""
    if not all(clique.forced for clique in ending.cliques):
        given = "once the parts that do match are set aside, "
    return f"{_no_partner(u, given)}: {listed(counts)}."


def undecided(conclusion: Conclusion, attempt: Attempt, ending: Step | None) -> str:
    config = attempt.config
    if conclusion.ground is Ground.OUT_OF_TIME:
        when = "before the first step" if ending is None else f"in round {ending.round:,}"
        other = "" if config.probing == "adaptive" else ", or try Config.fast()"
        return f"The time limit of {config.time_limit:g} s ran out {when}. Raise time_limit{other}."
    if conclusion.ground is Ground.NOT_INVARIANT:
        return conclusion.example or _ruled_out(conclusion, attempt)
    failed = conclusion.ground is Ground.BRANCH_FAILED
    cause = _BRANCH_FAILED if failed else _cause_of_failure(conclusion.tally, config)
    spent = " The paper's escalation has no stage left." if config.wrong_guess == "escalate" else ""
    return f"{cause}{spent} Config() and Config.fast() use exact heat and backtrack: try one."


def _ruled_out(conclusion: Conclusion, attempt: Attempt) -> str:
    """An isomorphism shows up an engine, best of all at a vertex whose signature it changes."""
    (g, h), mapping, ending = attempt.inputs, conclusion.mapping, conclusion.ending
    assert mapping is not None and ending is not None and ending.signatures is not None
    in_g, in_h = ending.signatures.sides
    x = int((in_g != in_h[mapping]).argmax()) if ending.selected is None else ending.selected
    return (
        f"“{engine_of(attempt.config).name}” depends on the labelling, so it is no invariant. It "
        f"rules out pairing {g.names[x]} in G with {h.names[mapping[x]]} in H, and yet a verified "
        "isomorphism does just that."
    )


def _cause_of_failure(tally: Tally, config: Config) -> str:
    if not tally.guesses:
        return "The fitted numbers differ, but exact arithmetic does not confirm it."
    if config.wrong_guess == "backtrack":
        return "Every pairing failed on rounded numbers, which proves nothing."
    return f"The graphs disagreed after {counted(tally.guesses, 'guess')}, which proves nothing."


def escalation(event: Escalation, config: Config) -> str:
    if event.change is Change.OWN_CHOICES:
        return (
            f"{_BRANCH_FAILED} All cliques come off, and the run starts again with its own choices."
        )
    change = {
        Change.SELECTION: f"and selects the {config.select} class in each round",
        Change.TRIPLETS: "with triplet probes",
        Change.NUMERICS: "with stricter numerical settings",
    }[event.change]
    return f"{_cause_of_failure(event.tally, config)} The run starts again {change}."
