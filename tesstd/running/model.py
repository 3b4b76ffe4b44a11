"""Where a running test stands."""

from dataclasses import dataclass
from typing import Literal

State = Literal["failed", "at risk", "open", "met"]
Advice = Literal["continue", "stop", "abort"]


@dataclass(frozen=True, kw_only=True)
class RunningCondition:
    id: str
    title: str
    state: State
    """`failed` is for good: no further reading can mend it. `at risk` is out of its limits so far, but can recover."""
    text: str
    """The value so far against its limit, and what to do."""


@dataclass(frozen=True, kw_only=True)
class RunningTest:
    number: int
    """Its place in the submission, from 1."""
    title: str
    advice: Advice
    summary: str
    conditions: list[RunningCondition]
