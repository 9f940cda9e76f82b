"""How kernels are compiled: on first use, cached, and free of the GIL.

Kernels write into arrays that they are given and return at most a number. Building an array for
the caller runs Python code, where a pending interrupt would surface as a SystemError.
"""

from __future__ import annotations

import hashlib
import inspect
from collections.abc import Callable
from functools import update_wrapper
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, TypeVar, cast

from heatiso_nb.progress import announce_compiling, off_the_clock

Function = TypeVar("Function", bound=Callable[..., object])


class Compiled:
    """A function that numba compiles when it is first needed.

    Attributes:
        py_func: The function as it was written.
        signature: The one signature of a kernel. A helper has none, and takes its callers' types.
    """

    def __init__(self, function: Any, signature: str | None, options: dict[str, Any]) -> None:
        update_wrapper(self, function)
        self.py_func, self.signature, self._options = function, signature, options
        self._dispatcher: Any = None

    def __call__(self, *arguments: Any) -> Any:
        return (self._dispatcher or self.load())(*arguments)

    def load(self) -> Any:
        """Make the function ready to call, and return numba's dispatcher for it."""
        if self._dispatcher is None:
            with off_the_clock():
                self._dispatcher = self._build()
        return self._dispatcher

    def fingerprint(self) -> str:
        """A digest of all that the machine code depends on: sources, constants and helpers."""
        digest = hashlib.sha256(f"{self.signature} {self._options}".encode())
        for path in (__file__, inspect.getfile(self.py_func)):
            digest.update(Path(path).read_bytes())
        for name, value in self._globals().items():
            if isinstance(value, Compiled):
                digest.update(value.fingerprint().encode())
            elif not isinstance(value, ModuleType):
                digest.update(f"{name} = {value!r}".encode())
        return digest.hexdigest()

    def _globals(self) -> dict[str, Any]:
        """The names of its module that the function uses."""
        known = self.py_func.__globals__
        return {name: known[name] for name in self.py_func.__code__.co_names if name in known}

    def _build(self) -> Any:
        import numba

        from heatiso_nb.kernels.cache import KernelCache

        # numba must find its own dispatchers where the function names a helper.
        function = FunctionType(self.py_func.__code__, dict(self.py_func.__globals__))
        for name, value in self._globals().items():
            if isinstance(value, Compiled):
                function.__globals__[name] = value.load()
        dispatcher = numba.njit(error_model="numpy", **self._options)(function)
        if self.signature is not None and not numba.config.DISABLE_JIT:
            dispatcher._cache = cache = KernelCache(function, self.fingerprint())
            if not cache.has_code:
                announce_compiling()
            dispatcher.compile(self.signature)
            dispatcher.disable_compile()
        return dispatcher


def kernel(signature: str, **options: Any) -> Callable[[Function], Function]:
    """Mark a function that Python calls, with its one signature and any options for numba."""
    options = {"nogil": True, "no_cfunc_wrapper": True} | options

    def mark(function: Function) -> Function:
        return cast(Function, Compiled(function, signature, options))

    return mark


def helper(function: Function) -> Function:
    """Mark a function that only kernels call. It is cached as a part of them.

    It may not allocate. In return, passing it arrays costs no counting of references.
    """
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, Compiled(function, None, options))
