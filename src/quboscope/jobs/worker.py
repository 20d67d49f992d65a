"""A worker process. It runs one task at a time, as told on its standard input.

The pipes carry pickles between two processes of this program; nothing that a user supplies is ever unpickled.
"""

import ctypes
import importlib
import os
import pickle
import signal
import sys
import traceback
from typing import Any

from quboscope.errors import InputError
from quboscope.jobs.messages import receive, send

_PRELOADED = ("quboscope.jobs.tasks", "neal", "dwave.embedding", "dwave.graphs")
_PR_SET_PDEATHSIG = 1


def main() -> None:
    inbox, outbox = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not end up among the messages
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "linux":
        # minorminer holds the GIL, so no thread here could notice that the server has gone.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    for module in _PRELOADED:
        importlib.import_module(module)
    if hasattr(os, "nice"):
        os.nice(5)  # pages come before computations

    def report(text: str = "", fraction: float | None = None, partial: Any = None) -> None:
        send(outbox, pickle.dumps(("progress", (text, fraction, partial))))

    try:
        send(outbox, pickle.dumps(("ready", None)))
        while (request := receive(inbox)) is not None:
            try:
                task, arguments = pickle.loads(request)
                reply = "done", task(report, *arguments)
            except InputError as error:
                reply = "failed", error
            except MemoryError:
                reply = "failed", InputError("The computation ran out of memory. Try a smaller input.")
            except Exception as error:
                traceback.print_exc()
                reply = (
                    "failed",
                    InputError(f"QUBOscope failed on this input ({type(error).__name__}). The server's log has more."),
                )
            send(outbox, pickle.dumps(reply))
    except BrokenPipeError:
        os._exit(0)


if __name__ == "__main__":
    main()
