"""The one way that kernels are compiled."""

from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS: dict[str, Any] = {
    "cache": True,
    "error_model": "numpy",
    "fastmath": {"contract", "reassoc", "arcp", "nsz"},
    "_nrt": False,
}


def kernel(function: Function) -> Function:
    """Compile on first use and keep the machine code on disk.

    Kernels allocate nothing, so reference counting is switched off: it costs more than a point law.
    A kernel may call those of its own file and of the `*_kernels.py` files beside it.
    """
    compiled = numba.njit(**_OPTIONS)(function)
    # Numba would notice edits to the kernel's own file only, and go on using stale copies of the others.
    with suppress(AttributeError):
        index = compiled._cache._cache_file
        index._source_stamp = index._source_stamp, _stamps(Path(function.__code__.co_filename).parent)
    return cast(Function, compiled)


@cache
def _stamps(folder: Path) -> list[float]:
    return [path.stat().st_mtime for path in sorted(folder.glob("*_kernels.py"))]


class _Compiling(event.Listener):
    def __init__(self, tell: Callable[[], None]) -> None:
        self.tell = tell

    def on_start(self, event: event.Event) -> None:
        self.tell()

    def on_end(self, event: event.Event) -> None:
        """The next message replaces this one."""


def while_compiling(tell: Callable[[], None]) -> AbstractContextManager:
    """Calls `tell` whenever a kernel is not on disk and has to be compiled."""
    return event.install_listener("numba:compile", _Compiling(tell))
