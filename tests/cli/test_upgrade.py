"""`heatiso lab` on a folder that an earlier release made."""

import io
import json
import subprocess
import sys
import tarfile
from pathlib import Path

import nbformat
import pytest

from heatiso_nb.cli import main
from heatiso_nb.cli.editions import course_files, identity
from heatiso_nb.cli.notebooks import RECORD, copy_notebooks, shipped_notebooks

RELEASE = "18a934d"
CHECKOUT = Path(__file__).resolve().parents[2]
LESSON = "01-tour.ipynb"


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    command = ["git", "archive", RELEASE, "heatiso_nb", "notebooks"]
    done = subprocess.run(command, cwd=CHECKOUT, capture_output=True)
    if done.returncode:
        pytest.skip(f"this checkout does not have the commit {RELEASE}")
    sources = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(done.stdout)) as archive:
        archive.extractall(sources, filter="data")
    return sources


@pytest.fixture
def folder(release, tmp_path):
    """Made by that release's own command."""
    command = [sys.executable, "-m", "heatiso_nb", "lab", tmp_path / "course", "--copy-only"]
    subprocess.run(command, cwd=release, check=True, capture_output=True)
    assert (tmp_path / "course" / LESSON).read_bytes() == (
        release / "notebooks" / LESSON
    ).read_bytes()
    return tmp_path / "course"


def run_and_save(path, answer=None):
    notebook = nbformat.read(path, 4)
    notebook.metadata["language_info"] = {"name": "python", "version": "3.13.1"}
    for number, cell in enumerate(cell for cell in notebook.cells if cell.cell_type == "code"):
        cell.execution_count = number + 1
        cell.outputs = [nbformat.v4.new_output("stream", text="some output")]
    notebook.cells.append(nbformat.v4.new_code_cell(answer or ""))
    nbformat.write(notebook, path)


def contents(folder):
    return dict(course_files(folder))


@pytest.mark.parametrize("with_record", [True, False])
def test_a_course_that_was_only_run_becomes_the_new_one(folder, with_record):
    if not with_record:
        (folder / RECORD).unlink()
    for lesson in folder.glob("*.ipynb"):
        run_and_save(lesson)
    assert copy_notebooks(shipped_notebooks(), folder).kept == []
    found, shipped = (
        {name: identity(name, content) for name, content in course_files(own)}
        for own in (folder, shipped_notebooks())
    )
    assert found == shipped


@pytest.mark.parametrize("with_record", [True, False])
def test_work_is_kept_and_the_new_course_is_whole(folder, with_record, capsys):
    if not with_record:
        (folder / RECORD).unlink()
    run_and_save(folder / LESSON, "my_answer = 42")
    (folder / "course" / "checks" / "limits.py").write_text("# my own helpers")
    (folder / "notes.txt").write_text("my notes")
    mine = {name: contents(folder)[name] for name in (LESSON, "notes.txt")}

    assert main(["lab", str(folder), "--copy-only"]) == 0
    expected = contents(shipped_notebooks())
    expected["01-tour (new edition).ipynb"] = expected[LESSON]
    expected |= mine | {"course/checks/limits (yours).py": b"# my own helpers"}
    assert contents(folder) == expected
    out = capsys.readouterr().out
    assert "beside it: 01-tour (new edition).ipynb" in out
    assert "Yours is now course/checks/limits (yours).py" in out

    again = copy_notebooks(shipped_notebooks(), folder)
    assert (again.written, again.beside, contents(folder)) == ([], {}, expected)


def test_the_outputs_of_a_current_lesson_stay(tmp_path):
    copy_notebooks(shipped_notebooks(), tmp_path)
    run_and_save(tmp_path / LESSON)
    copied = copy_notebooks(shipped_notebooks(), tmp_path)
    assert (copied.written, copied.kept) == ([], [])
    assert "some output" in (tmp_path / LESSON).read_text()


def test_work_in_a_new_edition_survives_the_next(tmp_path):
    origin, folder = tmp_path / "origin", tmp_path / "mine"
    origin.mkdir()
    for edition, edited in [("1", "a.md"), ("2", "a (new edition).md"), ("3", None), ("4", None)]:
        (origin / "a.md").write_text(f"edition {edition}")
        copy_notebooks(origin, folder)
        if edited:
            (folder / edited).write_text(f"work on {edition}")
    assert contents(folder) == {
        "a.md": b"work on 1",
        "a (new edition).md": b"work on 2",
        "a (new edition 2).md": b"edition 4",
    }


def test_only_untouched_files_of_a_release_are_ever_removed(folder, tmp_path):
    (origin := tmp_path / "origin").mkdir()
    (origin / "new.md").write_text("all that is left of the course")
    run_and_save(folder / LESSON, "my_answer = 42")
    (folder / "thesis.txt").write_text("mine")
    record = json.loads((folder / RECORD).read_text()) | {"thesis.txt": identity("", b"mine")}
    (folder / RECORD).write_text(json.dumps(record))
    copy_notebooks(origin, folder)
    assert contents(folder).keys() == {LESSON, "new.md", "thesis.txt"}
