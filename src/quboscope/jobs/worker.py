"""A worker process, which runs one task at a time, or the fork server that starts such workers.

The pipes carry pickles between two processes of this program; nothing that a user supplies is ever unpickled.
"""

import ctypes
import gc
import importlib
import os
import pickle
import signal
import socket
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

from quboscope.case import Case
from quboscope.errors import InputError
from quboscope.jobs import models
from quboscope.jobs.messages import receive, send

_PRELOADED = (
    "quboscope.jobs.tasks",
    "quboscope.jobs.lesson_tasks",
    "scipy.sparse",
    "neal",
    "dwave.embedding",
    "dwave.graphs",
    "ortools.sat.python.cp_model",
)
_PR_SET_PDEATHSIG = 1


def _die_with_parent(parent: int) -> None:
    """minorminer holds the GIL, so no thread here could notice that the server has gone."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        if os.getppid() != parent:  # it went before the signal was asked for
            os._exit(0)


def _run(task: Callable[..., Any], report: Any, arguments: tuple[Any, ...]) -> Any:
    """Runs a task with the models that earlier tasks built, and keeps those that it builds."""
    cases = [argument for argument in arguments if isinstance(argument, Case)]
    for case in cases:
        models.recall(case)
    try:
        return task(report, *arguments)
    finally:
        for case in cases:
            if case.is_built:
                models.keep(case, case.model)


def _reply(request: bytes, report: Any) -> tuple[str, Any]:
    try:
        task, arguments = pickle.loads(request)
        return "done", _run(task, report, arguments)
    except InputError as error:
        return "failed", error
    except MemoryError:
        return "failed", InputError("The computation ran out of memory. Try a smaller input.")
    except ConnectionError:
        raise
    except Exception as error:
        traceback.print_exc()
        return "failed", InputError(
            f"QUBOscope failed on this input ({type(error).__name__}). The server's log has more."
        )


def _serve(inbox: IO[bytes], outbox: IO[bytes]) -> None:
    def report(text: str = "", fraction: float | None = None, partial: Any = None) -> None:
        send(outbox, pickle.dumps(("progress", (text, fraction, partial))))

    if hasattr(os, "nice"):
        os.nice(12)  # pages come before computations
    with suppress(ConnectionError):
        send(outbox, pickle.dumps(("ready", os.getpid())))
        while (request := receive(inbox)) is not None:
            send(outbox, pickle.dumps(_reply(request, report)))


def _fork_on_order(orders: socket.socket) -> None:
    """Each order brings the socket that a new worker is to serve."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that none lingers as a zombie
    gc.freeze()  # a collection in a worker would copy all the pages that it shares
    fork_server = os.getpid()
    while descriptors := socket.recv_fds(orders, 1, 1)[1]:
        with socket.socket(fileno=descriptors[0]) as line:
            if os.fork() == 0:
                try:
                    _die_with_parent(fork_server)
                    orders.close()
                    _serve(line.makefile("rb"), line.makefile("wb"))
                except BaseException:
                    traceback.print_exc()
                os._exit(0)


def main() -> None:
    outbox = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not end up among the messages
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _die_with_parent(os.getppid())
    for module in _PRELOADED:
        importlib.import_module(module)
    if sys.argv[1:] == ["fork-server"]:
        _fork_on_order(socket.socket(fileno=os.dup(0)))
    else:
        _serve(sys.stdin.buffer, outbox)
    os._exit(0)


if __name__ == "__main__":
    main()
