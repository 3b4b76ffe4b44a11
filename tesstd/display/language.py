"""The language that a document is worded in. English stands in the source; each other has a gettext catalogue."""

import gettext
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, cached_property
from numbers import Real
from pathlib import Path
from string import Formatter
from typing import Any

from tesstd.errors import InputError, listing
from tesstd.messages import Figure, Filled, Joined, Message, Plural, Term, Worded
from tesstd.resources import data_folder

ENGLISH = "en"
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
# Translators: the decimal mark, either a point or a comma.
_DECIMAL_MARK = Message("language.decimal_mark", ".")
# Translators: "yes" if a noun keeps its capital letter inside a sentence. Otherwise "no".
_CAPITALISES_NOUNS = Message("language.capitalises_nouns", "no")


@dataclass(frozen=True, kw_only=True)
class Language:
    code: str = ENGLISH
    messages: Mapping[str, list[str]] = field(default_factory=dict)
    """By id: a message's template, or one for each plural form. A message that is not here keeps its own."""
    texts: Mapping[str, str] = field(default_factory=dict)
    """By their English: the texts that come from files, such as a procedure's titles."""
    plural: str = "(n != 1)"
    """Which form goes with a count, as gettext writes it."""

    @cached_property
    def decimal_mark(self) -> str:
        return self.template(_DECIMAL_MARK)

    @cached_property
    def capitalises_nouns(self) -> bool:
        return self.template(_CAPITALISES_NOUNS) == "yes"

    def decimals(self, text: str) -> str:
        return _DECIMAL_POINT.sub(self.decimal_mark, text)

    def template(self, message: Message) -> str:
        if not (forms := self.messages.get(message.id)):
            return message.template
        return forms[_plural_rule(self.plural)(message.arguments["count"]) if isinstance(message, Plural) else 0]

    def word(self, text: str) -> str:
        """A message in this language. A plain string, as all users' text is, comes back as it is."""
        if isinstance(text, Message):
            return _Filling(self).vformat(self.template(text), (), text.arguments)
        if isinstance(text, Term):
            return self.texts.get(text, str(text)) if text.words is None else self.word(text.words)
        if isinstance(text, Joined):
            return self.word(text.separator).join(map(self.word, text.parts))
        if isinstance(text, Filled):
            return self.texts.get(text.sentence, text.sentence).replace("{value}", self.word(text.value))
        return self.decimals(str(text)) if isinstance(text, Figure) else text

    def phrase(self, text: str) -> str:
        """A text of a Result that is not the user's. If it is no message, it is a procedure's, and is looked up."""
        return self.word(text if isinstance(text, Worded) else Term(text))

    def enumeration(self, text: str) -> str:
        """Several phrases with semicolons between them."""
        return self.phrase(text)

    def wording(self) -> list[str]:
        """Every template and text of its own."""
        return [*(form for forms in self.messages.values() for form in forms), *self.texts.values()]


class _Filling(Formatter):
    def __init__(self, language: Language) -> None:
        self._language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, str):
            return format(self._language.word(value), format_spec)
        text = format(value, format_spec)
        return self._language.decimals(text) if isinstance(value, Real) else text


class _AsInTheResult(Language):
    """For the terminal, which names channels by their keys, as the submission does."""

    def word(self, text: str) -> str:
        return str(text)


@cache
def _plural_rule(expression: str) -> Callable[[int], int]:
    return gettext.c2py(expression)


def language_codes() -> list[str]:
    return sorted([ENGLISH, *(path.stem for path in data_folder("languages").glob("*.po"))])


def read_language(path: Path) -> Language:
    """An entry's context is the id of its message. An entry without one is a text that is looked up whole."""
    from babel.messages.pofile import read_po

    with path.open("rb") as file:
        catalogue = read_po(file, abort_invalid=True)
    messages, texts = {}, {}
    for entry in catalogue:
        forms = [entry.string or ""] if not entry.pluralizable else list(entry.string or [""])
        if entry.id and all(forms):
            if entry.context:
                messages[entry.context] = list(map(str, forms))
            else:
                texts[str(entry.id)] = str(forms[0])
    return Language(code=path.stem, messages=messages, texts=texts, plural=catalogue.plural_expr)


@cache
def find_language(code: str) -> Language:
    if code not in language_codes():
        remedy = f"Use one of: {listing(language_codes())}."
        raise InputError.of("unknown_language", f"There is no catalogue for the language '{code}'.", remedy)
    return Language() if code == ENGLISH else read_language(data_folder("languages") / f"{code}.po")


_spoken: ContextVar[Language | None] = ContextVar("language", default=None)
_AS_IN_THE_RESULT = _AsInTheResult()


def current() -> Language:
    return _spoken.get() or _AS_IN_THE_RESULT


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def worded(message: str) -> str:
    return current().word(message)


def translate(message_id: str, template: str, /, **arguments: Any) -> str:
    """Defines a message of a page, and gives it in the current language."""
    return worded(Message(message_id, template, **arguments))
