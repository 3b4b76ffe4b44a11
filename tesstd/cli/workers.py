"""Worker processes that hold one input each, so that one which is killed takes no other input with it.

The standard library's pool gives up all its work when a worker dies, and cannot tell whose input it was.
"""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import wait
from typing import Any, Self

from tesstd.errors import InputError


class WorkerError(Exception):
    """An unforeseen exception in a worker, as text, since not every exception can be sent between processes."""


class Workers:
    """Iterating gives the outcome of each item in order, and an InputError for one whose worker was killed."""

    def __init__(self, function: Callable[[Any], Any], items: Sequence[Any], count: int) -> None:
        self._function, self._items, self._count = function, items, count
        self._waiting = iter(range(len(items)))
        self._processes: list[multiprocessing.Process] = []
        self._place_by_connection: dict[Any, int] = {}
        self._outcomes: dict[int, Any] = {}

    def __enter__(self) -> Self:
        for _ in range(self._count):
            self._hand_out(None)
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            process.kill()
        for process in self._processes:
            process.join()

    def __iter__(self) -> Iterator[Any]:
        for place in range(len(self._items)):
            self._collect(timeout=0)
            while place not in self._outcomes:
                self._collect(timeout=None)
            outcome = self._outcomes.pop(place)
            if isinstance(outcome, WorkerError):
                raise outcome
            yield outcome

    def _collect(self, timeout: float | None) -> None:
        ready: list[Any] = wait(list(self._place_by_connection), timeout)
        for connection in ready:
            place = self._place_by_connection.pop(connection)
            try:
                self._outcomes[place] = connection.recv()
            except (EOFError, OSError):
                self._outcomes[place] = _lost(self._items[place])
                connection.close()
                self._hand_out(None)
            else:
                self._hand_out(connection)

    def _hand_out(self, connection: Any) -> None:
        """Gives the next item to the worker at `connection`, or to a new one."""
        if (place := next(self._waiting, None)) is None:
            return
        connection = connection or self._start_worker()
        self._place_by_connection[connection] = place
        with suppress(OSError):  # A dead worker shows when its outcome is collected.
            connection.send(self._items[place])

    def _start_worker(self) -> Any:
        ours, theirs = multiprocessing.Pipe()
        process = multiprocessing.Process(target=_work, args=(self._function, theirs), daemon=True)
        with theirs, _ctrl_c_held_back():
            process.start()
            self._processes.append(process)
        return ours


def _lost(item: object) -> InputError:
    return InputError.of(
        "worker_lost",
        "The process that worked on this input was ended from outside, perhaps for lack of memory.",
        "Close other programs, and run the command on this input alone.",
        file=str(item),
    )


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A new process inherits this, and so cannot be interrupted while Python is still starting in it."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _work(function: Callable[[Any], Any], connection: Any) -> None:
    # Ctrl-C is for the command, which then stops its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):  # The command has gone, or has no more work.
        while True:
            item = connection.recv()
            try:
                connection.send(function(item))
            except BaseException as error:
                fault = WorkerError(f"{type(error).__name__} on {item}. {error}")
                fault.add_note(traceback.format_exc())
                connection.send(fault)


def _end_with_parent() -> None:
    """A command that is killed has no chance to stop its workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
