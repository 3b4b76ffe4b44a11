"""Processes that run one job each at a time, so that a job can be ended without harm to the others."""

import asyncio
import multiprocessing
import os
import sys
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager
from multiprocessing import resource_tracker
from typing import Any

from tesstd.errors import InputError
from tesstd.processes import ctrl_c_held_back, work
from tesstd.web.pages import Reply

# More workers than cores, so that a short job shares a core with long ones and does not queue behind them.
UPLOAD_WORKERS = min(max(os.cpu_count() or 1, 4), 16)
REGISTRY_WORKERS = 2
# Each holds its files in memory.
MOST_WAITING = 32

Job = Callable[[], Reply | None]


class UnfinishedError(Exception):
    """The server gave up on a request whose input may well be sound."""

    def __init__(self, status: int, code: str, message: str, remedy: str) -> None:
        self.status, self.reason = status, InputError.of(code, message, remedy)


class Lane:
    """One kind of job. It never waits for jobs of another kind."""

    def __init__(self, width: int) -> None:
        self._places, self._waiting = asyncio.Semaphore(width), 0

    @asynccontextmanager
    async def place(self, seconds: float) -> AsyncIterator[None]:
        busy = UnfinishedError(503, "server_busy", "The server is busy with other work.", "Try again in a few minutes.")
        if self._waiting >= MOST_WAITING:
            raise busy
        self._waiting += 1
        try:
            async with asyncio.timeout(seconds):
                await self._places.acquire()
        except TimeoutError:
            raise busy from None
        finally:
            self._waiting -= 1
        try:
            yield
        finally:
            self._places.release()


class _Worker:
    def __init__(self) -> None:
        # Forking a server with threads can hang, and Windows cannot fork.
        context = multiprocessing.get_context("spawn")
        self._connection, theirs = context.Pipe()
        self.process = context.Process(target=work, args=(_outcome, theirs), daemon=True)
        self.has_started = False
        if sys.platform != "win32":
            resource_tracker.ensure_running()  # Starting it later would let Ctrl-C through again.
        with theirs, ctrl_c_held_back():
            self.process.start()

    def ask(self, job: Job) -> Any:
        """Blocks until the worker answers or is gone."""
        try:
            self._connection.send(job)
            return self._connection.recv()
        except (EOFError, OSError):
            return UnfinishedError(
                503, "worker_lost", "The work was cut off, perhaps for lack of memory.", "Try again."
            )


def _outcome(job: Job) -> Reply | InputError | None:
    try:
        return job()
    except InputError as error:
        return error


def _load_jobs() -> None:
    import tesstd.web.jobs  # noqa: F401


class Workers:
    """A job may wait for `time_limit` seconds and then run as long. Cancelling `run` ends it."""

    def __init__(self, time_limit: float) -> None:
        self.uploads, self.registry = Lane(UPLOAD_WORKERS), Lane(REGISTRY_WORKERS)
        self._time_limit = time_limit
        self._idle: list[_Worker] = []
        # The event loop cannot watch these pipes on Windows, so a thread waits at each.
        self._threads = ThreadPoolExecutor(UPLOAD_WORKERS + REGISTRY_WORKERS)

    async def run(self, lane: Lane, job: Job) -> Reply:
        async with lane.place(self._time_limit):
            self._idle = [worker for worker in self._idle if worker.process.is_alive()]
            worker = self._idle.pop() if self._idle else _Worker()
            try:
                outcome = await self._timed(worker, job)
            except BaseException:
                worker.process.kill()
                worker.process.join()
                raise
            self._idle.append(worker)
        if isinstance(outcome, InputError):
            raise outcome
        return outcome

    async def _timed(self, worker: _Worker, job: Job) -> Any:
        if not worker.has_started:  # The time that Python takes to start is not the job's.
            await self._ask(worker, _load_jobs)
            worker.has_started = True
        try:
            async with asyncio.timeout(self._time_limit):
                return await self._ask(worker, job)
        except TimeoutError:
            raise UnfinishedError(
                503,
                "time_limit",
                f"The work was stopped at this server's time limit of {self._time_limit:g} s.",
                "Use the command line, which has no time limit, or ask the server's operator to raise it.",
            ) from None

    async def _ask(self, worker: _Worker, job: Job) -> Any:
        outcome = await asyncio.get_running_loop().run_in_executor(self._threads, worker.ask, job)
        if isinstance(outcome, Exception) and not isinstance(outcome, InputError):
            raise outcome
        return outcome

    def stop(self) -> None:
        """A worker that is still busy ends when its job is cancelled."""
        for worker in self._idle:
            worker.process.kill()
        for worker in self._idle:
            worker.process.join()
        self._threads.shutdown(wait=False)
