"""A bounded pool of worker processes, shared fairly between visitors."""

import atexit
import os
import pickle
import statistics
import threading
import time
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import cache
from typing import Any

from quboscope.caching import BoundedCache
from quboscope.case import digest
from quboscope.errors import InputError
from quboscope.jobs.job import Job, Result
from quboscope.jobs.messages import receive, send
from quboscope.jobs.processes import Pipes, Starter, kill

_LONG_AFTER = 2.0  # seconds; a long job gives way when a new one has no worker
_QUICK = 0.3  # a task that usually takes less may use the last free worker
_FORGOTTEN_AFTER = 12.0  # without a sign of life from a visitor, whose tab is then taken to be closed
_GRACE = 0.5  # an unwanted job may finish within this, which keeps its worker's caches
_RESULT_BYTES = 100_000_000
_SPARE_WORKERS = 2


class _Worker:
    """It has a `process_id` once it is ready."""

    def __init__(self, pipes: Pipes, on_message: Callable[["_Worker", str, Any, int], None]) -> None:
        self._pipes = pipes
        self.job: Job[Any] | None = None
        self.process_id: int | None = None
        self.listener = threading.Thread(target=self._listen, args=(on_message,), daemon=True)
        self.listener.start()

    def _listen(self, on_message: Callable[["_Worker", str, Any, int], None]) -> None:
        with suppress(OSError), self._pipes.inbox, self._pipes.outbox:
            while (message := receive(self._pipes.outbox)) is not None:
                kind, content = pickle.loads(message)
                on_message(self, kind, content, len(message))
        self._pipes.reap()
        on_message(self, "gone", None, 0)

    def start(self, job: Job[Any]) -> None:
        self.job, job.started = job, time.monotonic()
        with suppress(OSError, ValueError):  # if it has just died, the listener will say so
            send(self._pipes.inbox, pickle.dumps((job.task, job.arguments)))


class Pool:
    """Identical requests share one job, and finished jobs are kept in a bounded cache."""

    def __init__(self, size: int, spare: int = _SPARE_WORKERS, starter: Starter | None = None) -> None:
        self._starter = starter or Starter()
        self._size, self._spare = size, min(spare, size)
        self._workers: list[_Worker] = []
        self._open: dict[str, Job[Any]] = {}
        self._finished: BoundedCache[Job[Any]] = BoundedCache(_RESULT_BYTES)
        self._changed = threading.Condition()
        self._closed = False
        self._failed_starts = 0
        self._durations: dict[str, deque[float]] = defaultdict(lambda: deque([0.0], maxlen=15))
        threading.Thread(target=self._supervise, daemon=True, name="quboscope-pool").start()
        atexit.register(self.close)

    @staticmethod
    def key_of(task: Callable[..., Any], arguments: tuple[Any, ...]) -> str:
        return digest(task.__module__, task.__name__, arguments)

    def request(
        self,
        visitor: str,
        task: Callable[..., Result],
        *arguments: Any,
        limit: float,
        background: bool = False,
        once: bool = False,
    ) -> Job[Result]:
        """`task(report, *arguments)` runs in a worker, which is killed after `limit` seconds."""
        key = self.key_of(task, arguments)
        with self._changed:
            if finished := self._finished.get(key):
                return finished
            job = self._open.setdefault(key, Job(key, task, arguments, limit, background, once))
            job.background &= background
            job.wanted_at[visitor] = time.monotonic()
            self._changed.notify()
        return job

    def keep_only(self, visitor: str, keys: Collection[str]) -> None:
        """The visitor now wants these jobs and no others."""
        with self._changed:
            for key, job in self._open.items():
                if key not in keys:
                    job.wanted_at.pop(visitor, None)
            self.sign_of_life(visitor)
            self._changed.notify()

    def sign_of_life(self, visitor: str) -> None:
        with self._changed:
            for job in self._open.values():
                if visitor in job.wanted_at:
                    job.wanted_at[visitor] = time.monotonic()

    def process_ids(self) -> list[int]:
        with self._changed:
            return [worker.process_id for worker in self._workers if worker.process_id]

    def close(self) -> None:
        with self._changed:
            self._closed = True
            workers = list(self._workers)
            for worker in workers:
                self._kill(worker)
            self._changed.notify()
        self._starter.close()
        for worker in workers:
            worker.listener.join()

    def _kill(self, worker: _Worker) -> None:
        worker.job = None
        self._workers.remove(worker)
        if worker.process_id:
            kill(worker.process_id)

    def _finish(self, job: Job[Any], size: int | None) -> None:
        """With a size, the outcome is worth keeping."""
        self._open.pop(job.key, None)
        job.arguments, job.duration = (), job.elapsed
        job.updates += 1
        if size is not None:
            self._finished.put(job.key, job, 3 * size + 2000)  # objects take more room than their pickles
        job.finished.set()

    def _on_message(self, worker: _Worker, kind: str, content: Any, size: int) -> None:
        with self._changed:
            job = worker.job
            if kind == "ready" and worker not in self._workers:  # dismissed before its id was known
                kill(content)
            elif kind == "ready":
                worker.process_id, self._failed_starts = content, 0
            elif kind == "gone" and worker in self._workers:
                self._workers.remove(worker)
                self._failed_starts += not worker.process_id
                for lost in [job] if job else list(self._open.values()) if self._failed_starts > 2 else []:
                    lost.error = InputError(
                        "The worker process stopped before it finished, perhaps for lack of memory."
                    )
                    self._finish(lost, None)
            elif job and kind == "progress":
                job.text, job.fraction, partial = content
                if partial is not None:
                    job.result = partial
                    job.updates += 1
            elif job:
                job.result, job.error = (content, None) if kind == "done" else (None, content)
                worker.job = None
                self._finish(job, size)
                self._durations[job.task.__name__].append(job.duration)
            self._changed.notify()

    def _supervise(self) -> None:
        with self._changed:
            while not self._closed:
                self._retire()
                self._assign()
                self._changed.wait(0.1 if self._open else None)

    def _retire(self) -> None:
        now = time.monotonic()
        running = {worker.job: worker for worker in self._workers}
        for job in list(self._open.values()):
            job.wanted_at = {who: when for who, when in job.wanted_at.items() if now - when < _FORGOTTEN_AFTER}
            job.long |= job.elapsed > _LONG_AFTER
            job.overran = job.elapsed > job.limit
            if job.overran or (not job.wanted_at and (job not in running or job.elapsed > _GRACE)):
                if job in running:
                    self._kill(running[job])
                job.abandoned = not job.overran
                self._finish(job, 10_000 if job.overran else None)

    def _usual_seconds(self, job: Job[Any]) -> float:
        return statistics.median_low(self._durations[job.task.__name__])

    def _is_slow(self, job: Job[Any]) -> bool:
        return job.long or job.background or self._usual_seconds(job) > _QUICK

    def _assign(self) -> None:
        waiting = [job for job in self._open.values() if job.started is None]
        while waiting:
            running = [worker.job for worker in self._workers if worker.job]
            load = Counter(visitor for job in running for visitor in job.wanted_at)
            # One worker is kept from slow jobs, so that a quick one seldom waits.
            if sum(map(self._is_slow, running)) >= max(self._size - 1, 1):
                waiting = [job for job in waiting if not self._is_slow(job)]
            idle = next((worker for worker in self._workers if worker.process_id and not worker.job), None)
            if not waiting or idle is None:
                break
            ranks = {
                job: (job.background, job.long, self._is_slow(job), min(load[who] for who in job.wanted_at))
                for job in waiting
            }
            job = min(ranks, key=ranks.__getitem__)
            waiting.remove(job)
            idle.start(job)
        busy = [worker for worker in self._workers if worker.job]
        long = [worker for worker in busy if worker.job and worker.job.long]
        held_up = [job for job in self._open.values() if job.started is None and not job.long and not job.background]
        if self._size > 1 and any(len(long) >= self._size - self._is_slow(job) for job in held_up):
            self._preempt(long)
        wanted = min(max(len(busy) + max(len(waiting), self._spare > 1), self._spare), self._size)
        while len(self._workers) < wanted and (self._failed_starts <= 2 or waiting):
            self._workers.append(_Worker(self._starter.start(), self._on_message))

    def _preempt(self, busy: list[_Worker]) -> None:
        """Sends the youngest job of the visitor with most workers back to the queue."""
        jobs = {worker: worker.job for worker in busy if worker.job and not worker.job.once}
        if not jobs:
            return
        load = Counter(visitor for job in jobs.values() for visitor in job.wanted_at)
        victim = max(jobs, key=lambda w: (min((load[who] for who in jobs[w].wanted_at), default=99), -jobs[w].elapsed))
        jobs[victim].started = None
        self._kill(victim)


@cache
def shared_pool() -> Pool:
    """The server's pool. QUBOSCOPE_WORKERS sets its size."""
    setting = os.environ.get("QUBOSCOPE_WORKERS", "")
    return Pool(max(int(setting), 1) if setting.isdigit() else 4)
