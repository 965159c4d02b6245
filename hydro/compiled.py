"""The one way in which a hot loop is compiled: numba, cached, and without the GIL."""

import hashlib
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function on its first call, and keep the machine code on disk.

    numba renews its cache when a function's own file changes, but not when a kernel that it calls
    in another file does, and would then run old code. So the cache entry is named after the state
    of those files too.
    """
    sources = {inspect.getfile(function)}
    for value in function.__globals__.values():
        sources |= getattr(value, "__dict__", {}).get("kernel_sources", set())
    stamps = [(s.st_mtime_ns, s.st_size) for s in (Path(file).stat() for file in sorted(sources))]
    function.__qualname__ += "_" + hashlib.sha256(repr(stamps).encode()).hexdigest()[:8]
    compiled = numba.njit(cache=True, nogil=True, error_model="numpy")(function)
    compiled.kernel_sources = sources
    return cast(Function, compiled)
