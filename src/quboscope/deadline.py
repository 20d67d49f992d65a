"""A time limit that several steps share."""

import time


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._end = time.monotonic() + seconds

    @property
    def left(self) -> float:
        return max(self._end - time.monotonic(), 0.0)

    def has_time(self, _progress: object = None) -> bool:
        """For a callback that is asked whether to go on."""
        return self.left > 0
