"""Times and lists within a sentence."""

import math
from collections.abc import Iterable

from tesstd.display.numbers import lower_first

_MOST_NAMED = 3


def time_text(seconds: float, *, is_deadline: bool = False) -> str:
    """To the minute, and rounded to the safe side."""
    minutes = math.floor(seconds / 60) if is_deadline else max(math.ceil(round(seconds) / 60), 1)
    hours, minutes = divmod(minutes, 60)
    return " ".join(f"{number} {unit}" for number, unit in ((hours, "h"), (minutes, "min")) if number) or "1 min"


def named(titles: Iterable[str]) -> str:
    words = [lower_first(title) for title in dict.fromkeys(titles)]
    more = len(words) - _MOST_NAMED
    return "; ".join(words[:_MOST_NAMED]) + (f"; and {more} more" if more > 0 else "")
