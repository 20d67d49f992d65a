"""Runs two pieces of work at once. That pays where one of them is mostly numpy's, which lets go of the GIL."""

from collections.abc import Callable
from typing import TypeVar

First = TypeVar("First")
Second = TypeVar("Second")


def at_once(first: Callable[[], First], second: Callable[[], Second]) -> tuple[First, Second]:
    """As if they ran in turn: a failure of the first is the one raised, whatever became of the second."""
    from concurrent.futures import ThreadPoolExecutor  # slow to import, and most commands need no thread

    with ThreadPoolExecutor(1) as pool:
        beside = pool.submit(first)
        try:
            other = second()
        finally:
            result = beside.result()
    return result, other
