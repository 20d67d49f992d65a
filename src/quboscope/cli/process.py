"""Settings for a process that runs one command and ends. A program that calls `main([...])` keeps its own."""

import atexit
import ctypes
import gc
import sys

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # from glibc's malloc.h
_KEPT_BYTES, _LARGEST_REUSED_BYTES = 256 << 20, 32 << 20


def prepare_for_one_command() -> None:
    atexit.register(gc.freeze)  # or Python ends by searching a large input for garbage
    # Reading makes hundreds of large arrays in turn. glibc would hand each back, and fresh pages are slow to get.
    if sys.platform == "linux" and (tune := getattr(ctypes.CDLL(None), "mallopt", None)):
        tune(_TRIM_THRESHOLD, _KEPT_BYTES)
        tune(_MMAP_THRESHOLD, _LARGEST_REUSED_BYTES)
