"""The sentence of each step. These run only when a step's explanation is read."""

from __future__ import annotations

from math import comb

from heatiso_nb.steps.records import ProbeGroup, VertexClass
from heatiso_nb.steps.step import Step, content_of, inputs_of
from heatiso_nb.text.wording import counted, listed, sizes

_PROBES = {1: "Trial cliques", 2: "Pair probes", 3: "Triplet probes"}


def subdivision(step: Step, sizes_after: tuple[int, int]) -> str:
    changes = ["each graph gets a universal vertex"] if step.universal_vertex else []
    if step.subdivisions:
        changes.append(f"every edge gets {counted(step.subdivisions, 'extra vertex')}")
    if not changes:
        return "Normalisation leaves both graphs as they are: the subdivision level is 0."
    totals = " and ".join(f"{size:,}" for size in dict.fromkeys(sizes_after))
    return (
        f"To normalise, {listed(changes)}, which makes {totals} in all. "
        "The added vertices carry heat but belong to no class."
    )


def partition(step: Step) -> str:
    g, h = step.partitions
    source = _signatures(step)
    if step.cliques:
        source = f"With {counted(len(step.cliques), 'clique')} attached, {source}"
    source = source[0].upper() + source[1:]
    if not g and not h:
        return "Both graphs are empty, so there are no classes."
    if sorted(map(len, g)) != sorted(map(len, h)):
        return f"{source} give {_classes(g)} in G, and {_classes(h)} in H."
    if len(g) == 1 and len(g[0]) > 1:
        where = " of G, and the same at all of H" if len(step.classes) > 1 else ""
        return (
            f"{source} are the same at all {len(g[0]):,} vertices{where}: one class in each graph."
        )
    return f"{source} give {_classes(g)} in each graph."


def _signatures(step: Step) -> str:
    config, engine = step.config, step.engine
    if not engine.layered:
        spread = ", spread along the edges," if step.cliques or config.depth else ""
        return f"the values of “{engine.name}”{spread}"
    if (config.order, config.depth) == (1, 1):
        return "signatures of order 1 (degrees) and depth 1"
    limits = [f"{name} {value}" for name in ("order", "depth") if (value := getattr(config, name))]
    kind = "BFS-curvature signatures" if engine.rounded else "heat signatures"
    return f"{kind} of {listed(limits)}" if limits else kind


def _classes(classes: tuple[tuple[object, ...], ...]) -> str:
    if all(len(members) == 1 for members in classes):
        return counted(len(classes), "singleton class")
    return f"{counted(len(classes), 'class')} of size {sizes(map(len, classes))}"


def comparison(step: Step) -> str:
    if not step.dead_end:
        return (
            f"The graphs agree on {counted(len(step.classes), 'class')}: every signature occurs "
            "equally often in G and in H, so they may still be isomorphic."
        )
    return f"The graphs disagree: {difference(step)}. {_consequence(step)}"


def difference(step: Step) -> str:
    """What differs at a dead end, as a clause."""
    if step.kind == "verify":
        return "the classes allow one bijection, up to twins, and it does not keep all edges"
    things: tuple[VertexClass | ProbeGroup, ...] = step.groups or step.classes
    noun = "probe profile of group" if step.groups else "signature of class"
    if sum(len(group.members[0]) - len(group.members[1]) for group in step.groups):
        return f"vertex {step.probe_profiles[-1].vertex} of H has a probe profile that G lacks"
    for thing in things:
        in_g, in_h = thing.members
        if len(in_g) != len(in_h):
            (more, most), (fewer, least) = sorted(
                [("G", in_g), ("H", in_h)], key=lambda side: -len(side[1])
            )
            return (
                f"the {noun} {thing.name} belongs to {counted(len(most), 'vertex')} of {more} "
                f"(such as {most[0]}) and to {len(least) or 'none'} of {fewer}"
            )
    return "their classes have equal sizes but are joined by different numbers of edges"


def _consequence(step: Step) -> str:
    chosen = [clique for clique in step.cliques if not clique.forced]
    if not chosen:
        if step.engine.exact:
            return "No free choice has been made, so this is a proof."
        if step.engine.rounded:
            return "These are rounded numbers, so exact arithmetic has to confirm it."
        return f"That is a proof only if “{step.engine.name}” is an invariant, so it is checked."
    (u, v), whose = chosen[-1].vertices, "your" if chosen[-1].by_user else "the"
    return f"That speaks against {whose} pairing of {u} with {v}, not yet against the graphs."


def twin_check(step: Step) -> str:
    twins = [group for group in step.classes if group.twins]
    stuck = [group.name for group in step.classes if group.is_stuck]
    kinds = listed([f"{group.name} ({group.twins} twins)" for group in twins], 3)
    if not stuck and not twins:
        return "Every class is a single vertex, so the classes spell out one bijection."
    if not stuck:
        return f"Only singletons and twin classes are left: {kinds}. Twins pair up in any order."
    subject = f"Classes {listed(stuck)} are neither single vertices nor twins"
    if len(stuck) == 1:
        subject = f"Class {stuck[0]} is neither a single vertex nor a set of twins"
    aside = f" No clique is needed for {kinds}." if twins else ""
    return f"{subject}, so refinement goes on.{aside}"


def shortcut(step: Step) -> str:
    left = sum(group.size for group in step.classes if group.size > 1)
    return (
        f"Beyond what the classes imply, the {left:,} vertices that are not yet single form only "
        "trees, cliques and twins. They are paired off directly, and the search is skipped."
    )


def raised(step: Step) -> str:
    return f"Before any probing, the resolution is raised to {_signatures(step)}."


def heat_pays(step: Step) -> str:
    return (
        "Failed guesses have now cost more than heat at unlimited order, which tells apart "
        "vertices that order 1 does not. The search starts again from its classes."
    )


def _selected(step: Step) -> VertexClass:
    return content_of(step).snapshot.class_at(0, content_of(step).event.selected or 0)


def _titled(group: VertexClass) -> str:
    return f"class {group.name} ({counted(group.size, 'vertex')})"


def selection(step: Step, within_part: bool) -> str:
    where = " in the independent part that is being matched" if within_part else ""
    text = f"The round works on {_titled(_selected(step))}, the {step.config.select} one that "
    text += f"needs splitting{where}."
    if step.config.probing == "adaptive":
        return f"{text} Probes are skipped until failed guesses have cost more than they would."
    return text


def user_selection(step: Step) -> str:
    return f"The round works on {_titled(_selected(step))}, as you chose."


def over_budget(step: Step, work: int) -> str:
    noun = "Pair" if step.kind == "probe_pairs" else "Triplet"
    return (
        f"{noun} probes of {_titled(_selected(step))} are skipped: they would take {work:,} units "
        f"of work, and probe_budget is {step.config.probe_budget:,}."
    )


def all_alike(step: Step) -> str:
    return (
        f"Probing {_titled(_selected(step))} would take long, and is skipped: verified symmetries "
        "show that all its vertices, in both graphs, would get one profile."
    )


def probing(step: Step) -> str:
    probed = content_of(step).probing
    assert probed is not None
    g, h = probed.tables
    probes, target = _PROBES[g.arity], _titled(_selected(step))
    if len(h.profiles) < len(g.profiles):
        return (
            f"{probes} on {target} stop at the first profile in H that G does not have, after "
            f"{counted(len(h.profiles), 'candidate')}."
        )
    in_g, in_h = ([len(m) for group in step.groups if (m := group.members[i])] for i in (0, 1))
    if sorted(in_g) != sorted(in_h):
        text = f"{probes} give {target} groups of {sizes(in_g)} in G, but of {sizes(in_h)} in H."
    elif len(in_g) == 1:
        text = f"{probes} leave {target} in one group in each graph."
    else:
        text = f"{probes} split {target} into groups of {sizes(in_g)} in each graph."
    everything = 2 * len(g.profiles) * comb(g.n - 1, g.arity - 1)
    if copied := everything - g.evaluated - h.evaluated:
        text += f" Of {everything:,} probes, {copied:,} are skipped as images of others under "
        text += "verified automorphisms."
    return text


def matching(step: Step) -> str:
    if step.dead_end:
        return comparison(step)
    single = sum(len(group.members[0]) == 1 for group in step.groups)
    if len(step.groups) == 1:
        return "G's one group has the same profile as H's, so a pair has to be chosen."
    ending = "None is a singleton, so a pair has to be chosen from the smallest."
    if single:
        ending = f"They include {counted(single, 'singleton')}, whose pairing is forced."
    return f"Each of G's {len(step.groups):,} groups matches one of H by profile. {ending}"


def singletons(step: Step, count: int) -> str:
    added = step.cliques[-count:]
    pairs = listed([f"{u} with {v}" for u, v in (clique.vertices for clique in added)], 4)
    what = f"a clique of size {added[0].size}"
    if count > 1:
        what = f"cliques of sizes {added[0].size} to {added[-1].size}"
    return f"Probing leaves no choice but to pair {pairs}. That is fixed by {what}."


def pairing(step: Step, waiting: int, failures: int) -> str:
    clique = step.cliques[-1]
    u, v = clique.vertices
    text = f"A clique of size {clique.size} goes on {u} in G and on {v} in H"
    if clique.by_user and step.class_of(u) != step.class_of(v, 1):
        return (
            f"{text}, as you chose. They are in different classes ({step.class_of(u).name} and "
            f"{step.class_of(v, 1).name}), so expect a mismatch."
        )
    if failures:
        return f"{text}: guess number {failures + 1} for {u}, with {waiting or 'no'} more waiting."
    text += ", as you chose" if clique.by_user else ""
    if waiting == 1:
        return f"{text}. No other vertex of H looks like {u}."
    return f"{text}. This is a guess: {waiting:,} vertices of H look like {u}."


def verified(step: Step) -> str:
    source = inputs_of(step)[0]
    labelled = step.node_label is not None or step.edge_label is not None
    return (
        f"The mapping of {counted(len(source.names), 'vertex')} was checked edge by edge on the "
        f"original graphs{', labels included' if labelled else ''}, and it holds: "
        "the graphs are isomorphic."
    )


def refuted(step: Step, fault: int, image: int) -> str:
    g, h = inputs_of(step)
    return (
        f"The bijection from the classes fails: it maps {g.names[fault]} to "
        f"{h.names[image]}, but not the edges of one to those of the other. "
        f"{_consequence(step)}"
    )


def backtrack(step: Step) -> str:
    undone = step.backtrack
    assert undone is not None
    (u, v), whose = undone.failed.vertices, "Your" if undone.failed.by_user else "The"
    parts = [f"{whose} pairing of {u} with {v} extends to no isomorphism, so its clique comes off."]
    if undone.symmetric:
        parts.append(
            f"Skipped by symmetry: {listed(undone.symmetric, 4)} (verified automorphisms of H "
            "lead there from a partner that failed)."
        )
    if undone.differing:
        parts.append(f"Skipped at their first differing signature: {listed(undone.differing, 4)}.")
    if undone.exhausted:
        parts.append(f"No other partner is left for {u}.")
    return " ".join(parts)
