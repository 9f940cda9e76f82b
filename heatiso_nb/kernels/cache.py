"""Compiled kernels on disk, one file each.

numba's own cache notices a change only in a function's own file, and raises on a damaged file or
a full disk. Here a file's name digests all that the code depends on, its content has a checksum,
and a cache that cannot be read or written costs a compilation and nothing more.
"""

from __future__ import annotations

import hashlib
import pickle
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core import serialize
from numba.core.caching import CompileResultCacheImpl, NullCache
from numba.core.registry import cpu_target

from heatiso_nb.errors import HeatisoError
from heatiso_nb.text.files import write_atomically

_CHECKSUM_BYTES = 32
# A folder may serve several machines or environments, each with a file of its own for a kernel.
_MOST_VERSIONS = 4


class KernelCache(NullCache):
    """The cache of one kernel, in the folder that numba would use. NUMBA_CACHE_DIR moves it."""

    def __init__(self, function: Any, fingerprint: str) -> None:
        self._path: Path | None = None
        self._code: bytes | None = None
        try:
            self._format = CompileResultCacheImpl(function)
        except RuntimeError:  # there is no folder that the cache may be written to
            return
        machine = cpu_target.target_context.codegen().magic_tuple()
        key = f"{fingerprint} {numba.__version__} {machine} {self._format.filename_base}"
        self._stem = f"{Path(function.__code__.co_filename).stem}.{function.__name__}"
        name = f"{self._stem}.{hashlib.sha256(key.encode()).hexdigest()[:24]}.kernel"
        self._path = Path(self._format.locator.get_cache_path()) / name
        with suppress(OSError):
            content = self._path.read_bytes()
            checksum, code = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
            if hashlib.sha256(code).digest() == checksum:
                self._code = code

    @property
    def has_code(self) -> bool:
        return self._code is not None

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        if self._code is None:
            return None
        target_context.refresh()
        code, self._code = self._code, None
        return self._format.rebuild(target_context, pickle.loads(code))

    def save_overload(self, sig: Any, cres: Any) -> None:
        if self._path is None or not self._format.check_cachable(cres):
            return
        code = serialize.dumps(self._format.reduce(cres))
        with suppress(OSError, HeatisoError):
            write_atomically(self._path, hashlib.sha256(code).digest() + code)
            versions = self._path.parent.glob(f"{self._stem}.*.kernel")
            for old in sorted(versions, key=lambda path: path.stat().st_mtime)[:-_MOST_VERSIONS]:
                old.unlink()
