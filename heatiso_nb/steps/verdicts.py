"""What a finished attempt proves, in words."""

from __future__ import annotations

from dataclasses import dataclass

from heatiso_nb.config import Config
from heatiso_nb.graphs.inputs import Input, Inputs
from heatiso_nb.refinement.loop import Event
from heatiso_nb.steps import explanations as say
from heatiso_nb.steps.evidence import find_witness
from heatiso_nb.steps.records import StepKind
from heatiso_nb.steps.step import Step
from heatiso_nb.text.wording import counted, listed


@dataclass
class Tally:
    """The pairings of one attempt."""

    guesses: int = 0
    symmetric: int = 0
    differing: int = 0

    def count(self, event: Event) -> None:
        self.guesses += event.kind is StepKind.ATTACH_PAIR
        if event.retreat is not None:
            self.symmetric += len(event.retreat.symmetric)
            self.differing += len(event.retreat.differing)

    def covers_everything(self, config: Config) -> bool:
        """Did the failed attempt make no free choice, or try them all?"""
        return not self.guesses or config.wrong_guess == "backtrack"

    def proof(self, ending: Step) -> str:
        if not self.guesses:
            return at_once(ending)
        if ending.backtrack is None:
            return f"Once the parts that do match are set aside, {say.difference(ending)}."
        u = ending.backtrack.failed.vertices[0]
        counts = [f"{counted(self.guesses, 'pairing')} led to a dead end"]
        if self.differing:
            counts.append(f"{self.differing:,} gave different signatures at once")
        if self.symmetric:
            counts.append(f"verified automorphisms of H covered {self.symmetric:,} more")
        given = ""
        if not all(clique.forced for clique in ending.cliques):
            given = "once the parts that do match are set aside, "
        return (
            f"Every choice was tried, and {given}no vertex of H can stand for vertex {u} of G: "
            f"{listed(counts)}."
        )


def at_once(ending: Step) -> str:
    return f"Before any free choice, {say.difference(ending)}."


def with_witness(proof: str, inputs: Inputs) -> str:
    witness = find_witness(inputs)
    return proof if witness is None else f"{witness} {proof}"


def verified(g: Input) -> str:
    labelled = g.palette.node_label is not None or g.palette.edge_label is not None
    return (
        f"A mapping of {counted(len(g.names), 'vertex')} was checked edge by edge on the original "
        f"graphs{', labels included' if labelled else ''}."
    )


def cause_of_failure(tally: Tally, config: Config) -> str:
    if not tally.guesses:
        return "The fitted numbers differ, but exact arithmetic does not confirm it."
    if config.wrong_guess == "backtrack":
        return "Every pairing failed on rounded numbers, which proves nothing."
    return f"The graphs disagreed after {counted(tally.guesses, 'guess')}, which proves nothing."


def undecided(cause: str, config: Config) -> str:
    spent = " The paper's escalation has no stage left." if config.wrong_guess == "escalate" else ""
    return f"{cause}{spent} Config() and Config.fast() use exact heat and backtrack: try one."


def out_of_time(config: Config, last: Step | None) -> str:
    when = "before the first step" if last is None else f"in round {last.round:,}"
    other = "" if config.probing == "adaptive" else ", or try Config.fast()"
    return f"The time limit of {config.time_limit:g} s ran out {when}. Raise time_limit{other}."
