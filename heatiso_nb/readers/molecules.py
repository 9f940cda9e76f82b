"""SMILES, MOL and SDF, through RDKit. The atoms that a file lists are the vertices."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from heatiso_nb.readers.draft import Draft
from heatiso_nb.readers.limits import MAX_ATOMS, require_at_most
from heatiso_nb.readers.problems import GraphFileError, quoted
from heatiso_nb.readers.source import Source

_ATOM = r"\[[^\[\]\s]+\]|Cl|Br|[BCNOPSFIbcnops*]"
_SMILES = re.compile(rf"(?:{_ATOM})(?:{_ATOM}|[-=#$:/\\.()\d%])*")
_V3000_COUNTS = re.compile(r"^M  V30 COUNTS +(\d{1,30}) +(\d{1,30})", re.MULTILINE)


def is_smiles(text: str) -> bool:
    """Whether the text has only what SMILES has, and closes its rings and branches."""
    if not _SMILES.fullmatch(text):
        return False
    plain = re.sub(r"\[.*?\]|Cl|Br", "C", text)
    rings = Counter(re.findall(r"%\d\d|\d", plain))
    if not rings and plain != plain.upper():
        return False  # small letters are atoms of aromatic rings
    return text.count("(") == text.count(")") and not any(n % 2 for n in rings.values())


@contextmanager
def _chemistry() -> Iterator[Any]:
    """RDKit's Chem module, kept from writing to standard error."""
    try:
        from rdkit import Chem, rdBase
    except ImportError:
        raise GraphFileError(
            "SMILES, MOL and SDF files need RDKit, which is in the extra heatiso-nb[rdkit]. "
            "Install it with: pip install rdkit"
        ) from None
    blocker = rdBase.BlockLogs()
    try:
        yield Chem
    finally:
        del blocker


def decode_smiles(text: str, line: int | None, source: Source) -> Draft:
    require_at_most(len(re.findall(_ATOM, text)), MAX_ATOMS, "atoms", line)
    with _chemistry() as chem:
        molecule = chem.MolFromSmiles(text, sanitize=False) if text.isascii() else None
        if molecule is None or not text:
            raise GraphFileError(f"{quoted(text)} is not valid SMILES.", line)
        return _draft(chem, molecule, 0, line, source)


def parse_mol(source: Source) -> Iterator[Draft]:
    line = 1
    for record in re.split(r"(?m)^\$\$\$\$.*\n?", source.text):
        for claim in _V3000_COUNTS.finditer(record):
            require_at_most(max(int(claim[1]), int(claim[2]) // 10), MAX_ATOMS, "atoms", line)
        if record.strip():
            # Editors drop the empty lines that the three lines of the header often are.
            counts = re.search(r"(?m)^.*V[23]000 *$", record)
            block = "\n\n\n" + record[counts.start() :] if counts else record
            with _chemistry() as chem:
                molecule = chem.MolFromMolBlock(block, sanitize=False, removeHs=False)
                if molecule is None:
                    raise GraphFileError("this MOL record is damaged or cut short.", line)
                draft = _draft(chem, molecule, 1, line, source)
            yield draft
        line += record.count("\n") + 1


def _draft(chem: Any, molecule: Any, first: int, line: int | None, source: Source) -> Draft:
    """Aromatic rings are recognised, so that all the ways to draw one give the same bonds."""
    checked = chem.Mol(molecule)
    steps = chem.SANITIZE_ALL ^ chem.SANITIZE_CLEANUP_ORGANOMETALLICS
    if chem.SanitizeMol(checked, steps, catchErrors=True):
        source.note("RDKit finds this molecule invalid, so its bonds are as written.", line)
        checked = molecule
    draft = Draft("keep")
    for atom in checked.GetAtoms():
        labels = {"element": atom.GetSymbol(), "charge": atom.GetFormalCharge()}
        draft.declare(first + atom.GetIdx(), labels | {"isotope": atom.GetIsotope()}, line)
    for bond in checked.GetBonds():
        ends = first + bond.GetBeginAtomIdx(), first + bond.GetEndAtomIdx()
        draft.join(*ends, {"bond": str(bond.GetBondType()).lower()}, line)
    return draft
