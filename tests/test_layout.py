"""Rules for the source that import-linter does not hold."""

import ast
from collections import defaultdict
from pathlib import Path

import heatiso_nb as hi
import heatiso_widgets

SOLVER, WIDGETS = Path(hi.__file__).parent, Path(heatiso_widgets.__file__).parent


def nodes(package, kind):
    for path in package.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, kind):
                yield path, node


def test_few_files_lie_at_the_top_of_the_solver():
    assert len([path for path in SOLVER.iterdir() if path.is_file()]) <= 8


def test_one_name_names_one_class():
    places = defaultdict(list)
    for package in (SOLVER, WIDGETS):
        for path, node in nodes(package, ast.ClassDef):
            places[node.name.lstrip("_")].append(str(path.relative_to(package)))
    assert {name: paths for name, paths in places.items() if len(paths) > 1} == {}


def test_the_widgets_import_only_public_names():
    imported = {node.module for _, node in nodes(WIDGETS, ast.ImportFrom)}
    assert {name for name in imported if name.startswith("heatiso_nb")} <= {"heatiso_nb"}


def test_only_engines_ask_for_an_engine_by_name():
    asking = [
        f"{path.name}:{node.lineno}"
        for package in (SOLVER, WIDGETS)
        for path, node in nodes(package, ast.Compare)
        if path.parent.name != "engines"
        and any(getattr(part, "value", None) in ("exact", "fitted") for part in ast.walk(node))
    ]
    assert asking == []
