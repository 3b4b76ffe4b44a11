"""Many inputs at once: on all cores, with a progress bar, and past any that cannot be read."""

import os
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from typing import TypeVar

from tesstd.errors import InputError

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

# With fewer inputs, starting the workers takes longer than the work.
_LEAST_FOR_WORKERS = 4
_MOST_WORKERS = 61  # Windows allows no more.


def _attempt(function: Callable[[Item], Outcome], item: Item) -> Outcome | InputError:
    try:
        return function(item)
    except InputError as error:
        return error


def run_all(
    function: Callable[[Item], Outcome], items: Sequence[Item], label: str
) -> Iterator[tuple[Item, Outcome | InputError]]:
    """Yields in the order given. `function` must be one that a worker process can import."""
    from tesstd.cli.workers import Workers

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    attempt = partial(_attempt, function)
    with ExitStack() as stack:
        outcomes: Iterable[Outcome | InputError] = map(attempt, items)
        if cores > 1 and len(items) >= _LEAST_FOR_WORKERS:
            outcomes = stack.enter_context(Workers(attempt, items, min(cores, len(items), _MOST_WORKERS)))
        if len(items) > 1 and sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import track

            # Results are printed afterwards, so that they do not tear the bar.
            outcomes = list(track(outcomes, label, len(items), console=Console(stderr=True), transient=True))
        yield from zip(items, outcomes, strict=True)


def summary(words: Iterable[str]) -> str:
    counts = Counter(words)
    return f"{counts.total()} in all: {', '.join(f'{count} {word}' for word, count in counts.most_common())}."
