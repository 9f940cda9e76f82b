"""An upgrade keeps a student's edited lessons, so those of the first release must still work."""

import re
import subprocess

import pytest

from tests.course.running import FOLDER, LESSONS, evaluate, lesson_run

RELEASE = "18a934d"


def released(name):
    command = ["git", "-C", FOLDER, "show", f"{RELEASE}:notebooks/{name}"]
    try:
        return subprocess.run(command, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("this checkout lacks the history of the first release")


@pytest.mark.parametrize("stem", [path.stem for path in LESSONS[:9]])
def test_runs_and_passes_its_own_solutions(stem, tmp_path):
    path = tmp_path / f"{stem}.ipynb"
    path.write_bytes(released(path.name))
    text = released(f"solutions/{stem}.md").decode()
    with lesson_run(path, tmp_path) as after:
        variables = dict(vars(list(after.values())[-1]))
        blocks = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
        assert {evaluate(block, variables).status for block in blocks} == {"right"}
