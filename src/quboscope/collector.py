"""Pauses Python's garbage collector around work that makes millions of small objects and no cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY_OBJECTS = 200_000


@contextmanager
def collector_paused() -> Iterator[None]:
    """Its passes over those objects would double the time, and make it grow faster than the input."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            _skip_the_young_passes()
            gc.enable()


def _skip_the_young_passes() -> None:
    """Thawed objects join the oldest generation. What the host program has frozen must stay frozen."""
    if gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()
