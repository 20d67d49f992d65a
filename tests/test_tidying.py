import gc
import threading
import weakref

import pytest

from components import tidying


class Cycle:
    def __init__(self):
        self.itself = self


def test_a_long_run_frees_its_cycles_even_if_it_is_interrupted(monkeypatch):
    monkeypatch.setattr(tidying, "_LONG", -1)
    monkeypatch.setattr(tidying, "_DELAY", 0)
    freed = threading.Event()
    gc.disable()
    try:
        with pytest.raises(KeyError), tidying.tidied_afterwards():
            weakref.finalize(Cycle(), freed.set)
            raise KeyError
        assert freed.wait(30)
    finally:
        gc.enable()
