"""Starting a worker process, and what it does until its parent ends."""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any


class WorkerError(Exception):
    """An unforeseen exception in a worker, as text, since not every exception can be sent between processes."""


@contextmanager
def ctrl_c_held_back() -> Iterator[None]:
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


def work(function: Callable[[Any], Any], connection: Any) -> None:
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
