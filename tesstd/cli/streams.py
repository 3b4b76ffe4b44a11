"""Standard output and standard error, which may be a full drive, a closed pipe or not there at all."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO


class OutputLost(BaseException):
    """Stops a command whose results go nowhere. click and rich would turn an OSError into exit status 1."""


class StandardStream(io.TextIOWrapper):
    """Writes UTF-8. After a failure, which it keeps, it discards whatever it is given."""

    failure: OSError | None = None

    def __init__(self, original: TextIO | None, *, stops_command: bool) -> None:
        # Python gives None for a stream that was closed at the start. Writing to a read-only one fails as it should.
        buffer = original.buffer if original else os.fdopen(os.open(os.devnull, os.O_RDONLY), "wb")
        # Redirected output on Windows has a legacy code page, in which ζ would end the run.
        super().__init__(buffer, encoding="utf-8", errors="replace", line_buffering=True)
        self._stops_command = stops_command

    @property
    def pipe_closed(self) -> bool:
        closed_codes = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)
        return self.failure is not None and self.failure.errno in closed_codes

    def write(self, text: str) -> int:
        with self._keeping_failure():
            super().write(text)
        return len(text)

    def flush(self) -> None:
        with self._keeping_failure():
            super().flush()

    @contextmanager
    def _keeping_failure(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.failure = error
            # What is still buffered would fail again as Python exits, with a message and a status of Python's own.
            nowhere = os.open(os.devnull, os.O_WRONLY)
            os.dup2(nowhere, self.fileno())
            os.close(nowhere)
            if self._stops_command:
                raise OutputLost from None
