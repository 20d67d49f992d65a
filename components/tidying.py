"""Frees what a long run leaves behind. Python collects by the count of objects, so cycles can keep arrays for hours."""

import ctypes
import gc
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_LONG = 0.5  # seconds of processor time; a full collection takes a fraction of that
_ARENA_MAX = -8  # from glibc's malloc.h
_DELAY = 1.0  # seconds, in which the page is sent

_thread = threading.local()


def _tell_glibc(function: str, *arguments: int) -> None:
    if sys.platform == "linux" and (call := getattr(ctypes.CDLL(None), function, None)):
        call(*arguments)


def share_one_heap() -> None:
    """glibc would give each run's thread a heap of its own, and never hand all of those back."""
    _tell_glibc("mallopt", _ARENA_MAX, 1)


def _free() -> None:
    gc.collect()
    _tell_glibc("malloc_trim", 0)


@contextmanager
def tidied_afterwards() -> Iterator[None]:
    """A run's callbacks count too: they precede its script, in the same thread."""
    try:
        yield
    finally:
        before, _thread.used = getattr(_thread, "used", 0.0), time.thread_time()
        if _thread.used - before > _LONG:
            timer = threading.Timer(_DELAY, _free)
            timer.daemon = True
            timer.start()
