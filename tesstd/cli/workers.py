"""Worker processes that hold one input each, so that one which is killed takes no other input with it.

The standard library's pool gives up all its work when a worker dies, and cannot tell whose input it was.
"""

import multiprocessing
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any, Self

from tesstd.errors import InputError
from tesstd.processes import WorkerError, ctrl_c_held_back, work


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
        process = multiprocessing.Process(target=work, args=(self._function, theirs), daemon=True)
        with theirs, ctrl_c_held_back():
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
