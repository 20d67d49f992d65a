"""Runs two pieces of work at once. That pays where one of them is mostly numpy's, which lets go of the GIL."""

import threading
from collections.abc import Callable
from typing import TypeVar

First = TypeVar("First")
Second = TypeVar("Second")


def at_once(first: Callable[[], First], second: Callable[[], Second]) -> tuple[First, Second]:
    """As if they ran in turn: a failure of the first is the one raised, whatever became of the second."""
    results: list[First] = []
    failures: list[BaseException] = []

    def run_first() -> None:
        try:
            results.append(first())
        except BaseException as failure:
            failures.append(failure)

    (thread := threading.Thread(target=run_first, daemon=True)).start()
    try:
        other = second()
    finally:
        thread.join()
        if failures:
            raise failures.pop() from None
    return results[0], other
