"""Writing a file so that it appears whole or not at all."""

from __future__ import annotations

import os
import shutil
import uuid
from pathlib import Path

from heatiso_nb.errors import HeatisoError


def write_atomically(
    path: str | os.PathLike[str], content: str | bytes, *, action: str = "write the file"
) -> None:
    """Write bytes, or text in UTF-8. If anything fails, an earlier file stays as it was.

    A leading ~ is expanded, a symbolic link is followed, and a file keeps its permissions.

    Args:
        action: What the error says could not be done, as in "run.json: cannot save the trace".
    """
    if not isinstance(path, str | os.PathLike):
        raise HeatisoError(f"To {action}, give the path of a file, not a {type(path).__name__}.")
    try:
        # Path.expanduser raises on a name such as "~run.json".
        target = Path(os.path.realpath(os.path.expanduser(path)))  # noqa: PTH111
        partial = target.parent / f".heatiso-{uuid.uuid4().hex}.partial"
        try:
            with partial.open("xb") as file:
                file.write(content.encode() if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                shutil.copymode(target, partial)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise HeatisoError(f"{path}: cannot {action}: {cause}.") from error
