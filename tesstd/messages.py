"""Texts that a certificate can print, as data: an id, its English template and its arguments.

Each is a `str` that reads as the English of a Result's JSON, and remembers how it was put together, so that a page can
word it in another language or as an earlier release did. A plain `str` among the arguments is never touched: that is
how users' text stays as typed. An id is defined once, and keeps its meaning and its arguments once it is released.
"""

from collections.abc import Iterable, Mapping
from typing import Any, Self


class Worded(str):
    """A deep copy, such as `asdict` makes, is a plain string."""

    def __reduce__(self) -> tuple[Any, ...]:
        return str.__new__, (type(self), str(self)), vars(self)

    def __deepcopy__(self, _: object) -> str:
        return str(self)


class Message(Worded):
    """A finding's message has the id `finding.CODE`, or `finding.CODE.VARIANT`."""

    id: str
    template: str
    arguments: Mapping[str, Any]

    def __new__(cls, message_id: str, template: str, /, **arguments: Any) -> Self:
        message = super().__new__(cls, template.format(**arguments))
        message.id, message.template, message.arguments = message_id, template, arguments
        return message

    def but_with(self, **arguments: Any) -> "Message":
        return Message(self.id, self.template, **{**self.arguments, **arguments})


class Plural(Message):
    """A message whose form depends on its argument `count`."""

    def __new__(cls, message_id: str, one: str, several: str, /, *, count: int, **arguments: Any) -> Self:
        return super().__new__(cls, message_id, one if count == 1 else several, count=count, **arguments)


class Term(Worded):
    """A text that a Result holds as it is, such as a channel's key or a procedure's title.

    A page prints `words` in its place. Without any, the text itself is looked up in the language's catalogue.
    """

    words: str | None

    def __new__(cls, text: str, words: str | None = None) -> Self:
        term = super().__new__(cls, text)
        term.words = words
        return term


class Filled(Worded):
    """A procedure's sentence with a measured value in place of `{value}`. It is looked up without the value."""

    sentence: str
    value: str

    def __new__(cls, sentence: str, value: str) -> Self:
        filled = super().__new__(cls, sentence.replace("{value}", value))
        filled.sentence, filled.value = sentence, value
        return filled


class Figure(Worded):
    """A number or a quantity that is already text. It takes the reader's decimal mark."""


class Joined(Worded):
    parts: tuple[str, ...]
    separator: str

    def __new__(cls, parts: Iterable[str], separator: str = " ") -> Self:
        parts = tuple(parts)
        joined = super().__new__(cls, separator.join(parts))
        joined.parts, joined.separator = parts, separator
        return joined


AND = Joined(["", Message("word.and", "and"), ""])
OR = Joined(["", Message("word.or", "or"), ""])


def from_to(low: object, high: object) -> Message:
    return Message("range", "{low} to {high}", low=low, high=high)


def quoted(name: str) -> Message:
    return Message("quoted", "'{name}'", name=name)


def span_of(*ends: str) -> Worded:
    """A range of figures, or the one figure if its ends read alike."""
    figures = [Figure(end) for end in dict.fromkeys(ends)]
    return from_to(*figures) if len(figures) > 1 else figures[0]


def listed(items: Iterable[object], most: int = 12) -> Worded:
    """The first few with commas between them, and how many more there are."""
    texts = [item if isinstance(item, str) else str(item) for item in items]
    shown = Joined(texts[:most], ", ")
    if len(texts) <= most:
        return shown
    return Joined([shown, Message("count.more", "and {count} more", count=len(texts) - most)])


def row_count(count: int) -> Plural:
    return Plural("count.rows", "{count} row", "{count} rows", count=count)


def line_count(count: int) -> Plural:
    return Plural("count.lines", "{count} line", "{count} lines", count=count)


def reading_count(count: int) -> Plural:
    return Plural("count.readings", "{count} reading", "{count} readings", count=count)


def gap_count(count: int) -> Plural:
    return Plural("count.gaps", "{count} gap", "{count} gaps", count=count)


def how_often(count: int) -> Plural:
    return Plural("count.times", "{count} time", "{count} times", count=count)
