"""Every way in which a command can end, and its exit status. Left to Python or click, most would give 1."""

import os
import signal
import sys
import traceback
from contextlib import suppress
from types import FrameType
from typing import NoReturn

import click

from tesstd.cli.common import FAULT, INTERRUPTED, PIPE_CLOSED, UNREADABLE, WELL, complain
from tesstd.cli.streams import OutputLost, StandardStream
from tesstd.version import __version__

TRACEBACK_VARIABLE = "TESSTD_TRACEBACK"
_LONGEST_FAULT_TEXT = 300


def run_to_end(command: click.Command) -> int:
    """Runs the command line, and gives its exit status."""
    output = sys.stdout = StandardStream(sys.stdout, stops_command=True)
    messages = sys.stderr = StandardStream(sys.stderr, stops_command=False)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _interrupt)
    status = _status_of(command)
    if signal.getsignal(signal.SIGINT) is _interrupt:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    with suppress(OutputLost):
        output.flush()
    if output.failure and not output.pipe_closed:
        complain(
            f"The output cannot be written ({output.failure.strerror}). "
            "Make room on the drive, or send the output elsewhere."
        )
    messages.flush()
    failed = next((stream for stream in (output, messages) if stream.failure), None)
    if failed is None or status in (FAULT, INTERRUPTED):
        return status
    return PIPE_CLOSED if failed.pipe_closed else UNREADABLE


def _interrupt(_: int, __: FrameType | None) -> NoReturn:
    """The first Ctrl-C lets the command tidy up. A second ends it at once, with no traceback."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    raise KeyboardInterrupt


def _status_of(command: click.Command) -> int:
    try:
        return command.main(prog_name="tesstd", standalone_mode=False) or WELL
    except SystemExit as ending:
        return ending.code if isinstance(ending.code, int) else _report_fault(ending)
    except click.ClickException as error:
        error.show()
        return UNREADABLE
    except OutputLost:
        return UNREADABLE
    except (KeyboardInterrupt, click.Abort):
        return INTERRUPTED
    except BaseException as error:  # A panic in a library written in Rust is no Exception.
        # A library that is interrupted while it loads may raise an ImportError in place of the interruption.
        was_interrupted = signal.getsignal(signal.SIGINT) is signal.SIG_DFL
        return INTERRUPTED if was_interrupted else _report_fault(error)


def _report_fault(error: BaseException) -> int:
    # Frees what the failed work still holds, without which there may be no memory for a message.
    traceback.clear_frames(error.__traceback__)
    if os.environ.get(TRACEBACK_VARIABLE):
        complain("".join(traceback.format_exception(error)))
    cause = ": ".join(filter(None, (type(error).__name__, " ".join(str(error).split()))))
    complain(
        f"The command stopped because of a fault in tesstd {__version__} ({cause[:_LONGEST_FAULT_TEXT]}). "
        "This is no verdict on the test or the certificate."
    )
    if "MemoryError" in cause:
        complain("The computer ran out of memory. Close other programs, or give fewer or shorter logs.")
    complain(f"To report it, set the environment variable {TRACEBACK_VARIABLE} to 1, run it again and send the output.")
    return FAULT
