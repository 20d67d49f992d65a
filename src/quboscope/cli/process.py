"""Settings for a process that runs one command and ends. A program that calls `main([...])` keeps its own."""

import atexit
import gc

from quboscope.allocator import avoid_huge_pages, reuse_freed_memory


def prepare_for_one_command() -> None:
    atexit.register(gc.freeze)  # or Python ends by searching a large input for garbage
    reuse_freed_memory()
    avoid_huge_pages()
