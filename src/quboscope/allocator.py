"""How a process of our own gets its memory. Reading a large file makes hundreds of large arrays in turn."""

import ctypes
import os
import sys

_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX = -1, -3, -8  # from glibc's malloc.h
_KEPT_BYTES, _LARGEST_REUSED_BYTES = 256 << 20, 32 << 20
_HUGE_PAGES = "NUMPY_MADVISE_HUGEPAGE"


def _tell_glibc(function: str, *arguments: int) -> None:
    if sys.platform == "linux" and (call := getattr(ctypes.CDLL(None), function, None)):
        call(*arguments)


def reuse_freed_memory() -> None:
    """glibc would hand each large array back, and fresh pages are slow to get."""
    _tell_glibc("mallopt", _TRIM_THRESHOLD, _KEPT_BYTES)
    _tell_glibc("mallopt", _MMAP_THRESHOLD, _LARGEST_REUSED_BYTES)


def avoid_huge_pages() -> None:
    """numpy asks for them, but on a virtual machine they can take as long to get as the file takes to read."""
    if _HUGE_PAGES not in os.environ:
        os.environ[_HUGE_PAGES] = "0"  # numpy looks at it once, as it is imported
        if switch := getattr(sys.modules.get("numpy._core.multiarray"), "_set_madvise_hugepage", None):
            switch(False)


def share_one_heap() -> None:
    """glibc would give each thread a heap of its own, and never hand all of those back."""
    _tell_glibc("mallopt", _ARENA_MAX, 1)


def hand_back_freed_memory() -> None:
    _tell_glibc("malloc_trim", 0)
