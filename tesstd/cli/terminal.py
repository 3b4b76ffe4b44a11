"""Paragraphs and tables for the terminal. All text is printed as it is, never as markup."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from tesstd.cli.common import harmless

STYLES = {"valid": "green", "passed": "green", "invalid": "bold red", "failed": "bold red", "not checked": "dim"}
STYLES |= {"explained": "bold yellow", "undecided": "bold yellow"}
STYLES |= {"pass": "green", "conditional pass": "yellow", "conditional fail": "red", "fail": "bold red"}
_REDIRECTED_WIDTH = 120


def _console() -> Console:
    console = Console(highlight=False)
    return console if console.is_terminal else Console(highlight=False, width=_REDIRECTED_WIDTH)


def say(text: str = "", style: str = "") -> None:
    _console().print(Text(harmless(text), style), soft_wrap=True)


def table(
    head: Sequence[str], rows: Iterable[Sequence[str]], numbers: Sequence[int] = (), *, set_off: bool = True
) -> None:
    """The columns in `numbers` are set flush right."""
    grid = Table(box=box.SIMPLE_HEAD, show_header=any(head), show_edge=False, pad_edge=False)
    for place, title in enumerate(head):
        grid.add_column(Text(harmless(title)), justify="right" if place in numbers else "left", overflow="fold")
    for row in rows:
        grid.add_row(*(Text(harmless(cell), STYLES.get(cell, "")) for cell in row))
    if set_off:
        say()
    _console().print(grid)
