from contextlib import ExitStack
from functools import cache

import pytest

from tests.course.running import LESSONS, lesson_run


@pytest.fixture(scope="session")
def lesson(tmp_path_factory):
    """`lesson(3)["fit"].found` is a variable of lesson 3 after the cell whose id is "fit"."""
    with ExitStack() as stack:
        yield cache(
            lambda number: stack.enter_context(
                lesson_run(LESSONS[number - 1], tmp_path_factory.mktemp(f"lesson-{number}-"))
            )
        )
