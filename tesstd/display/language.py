"""The language that a document is worded in. Each has one catalogue in `languages/`, from English into it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, cached_property

import yaml

from tesstd.errors import InputError, listing
from tesstd.resources import shipped

ENGLISH = "en"
PLACEHOLDER = re.compile(r"\{(\w*)\}")

_NUMBER = r"[-+−]?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_WITHIN_SENTENCE = r"(?:(?!\. [A-Z]).)+?"
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")
# What is quoted, or is part of a file's name, is the user's own.
_KEY_IN_TEXT = re.compile(r"(?<!\w)'[^']*'|(?<![\w./-])[a-z]+(?:_[a-z]+)+(?![\w/-]|\.\w)")


@dataclass(frozen=True, kw_only=True)
class Language:
    code: str = ENGLISH
    decimal_mark: str = "."
    capitalises_nouns: bool = False
    names: dict[str, str] = field(default_factory=dict)
    """The English words for a submission's keys."""
    texts: dict[str, str] = field(default_factory=dict)
    messages: dict[str, str] = field(default_factory=dict)
    """Sentences of a Result, which come with their placeholders already filled in."""

    def decimals(self, text: str) -> str:
        return _DECIMAL_POINT.sub(self.decimal_mark, text)

    def template(self, english: str) -> str:
        return self.texts.get(english, english)

    def phrase(self, english: str) -> str:
        """A finished text of tesstd's. What the catalogue lacks stays English."""
        english = self.names.get(english) or _KEY_IN_TEXT.sub(lambda key: self.names.get(key[0], key[0]), english)
        if self.code == ENGLISH:
            return english
        if found := self._find(english):
            return found
        if len(sentences := _SENTENCE_END.split(english)) > 1:
            return " ".join(map(self.phrase, sentences))
        for joint in ("; ", ", "):
            items = english.split(joint)
            if len(items) > 1 and all(self._find(self.names.get(item, item)) for item in items):
                return joint.join(map(self.phrase, items))
        return self.untranslated(english)

    def untranslated(self, english: str) -> str:
        return english

    def _find(self, english: str) -> str | None:
        if english in self.texts:
            return self.texts[english]
        for pattern, template in self._patterns:
            if match := pattern.fullmatch(english):
                return template.format(**{name: self._filled(name, text) for name, text in match.groupdict().items()})
        return None

    def _filled(self, placeholder: str, text: str) -> str:
        kind = placeholder.rstrip("0123456789")
        return self.phrase(text) if kind == "phrase" else self.decimals(text) if kind in ("n", "quantity") else text

    @cached_property
    def _patterns(self) -> list[tuple[re.Pattern[str], str]]:
        """The most specific first."""
        ordered = sorted(self.messages, key=lambda english: -len(PLACEHOLDER.sub("", english)))
        return [(_pattern(english), self.messages[english]) for english in ordered]


def _pattern(english: str) -> re.Pattern[str]:
    def group(name: str) -> str:
        # No placeholder reaches into the next sentence.
        return f"(?P<{name}>{_NUMBER if name.rstrip('0123456789') == 'n' else _WITHIN_SENTENCE})"

    pieces = PLACEHOLDER.split(english)
    return re.compile("".join(group(each) if place % 2 else re.escape(each) for place, each in enumerate(pieces)))


def catalogue_name(code: str) -> str:
    return f"languages/{code}.yaml"


def read_language(code: str, catalogue: bytes, english: bytes) -> Language:
    own, base = (yaml.load(each, getattr(yaml, "CBaseLoader", yaml.BaseLoader)) for each in (catalogue, english))
    return Language(
        code=code,
        decimal_mark=own["decimal_mark"],
        capitalises_nouns=own.get("capitalises_nouns") == "true",
        names=base["names"],
        texts=own.get("texts", {}),
        messages=own.get("messages", {}),
    )


@cache
def find_language(code: str) -> Language:
    files = shipped("languages")
    if code not in files:
        raise InputError.of(
            "unknown_language", f"There is no catalogue for the language '{code}'.", f"Use one of: {listing(files)}."
        )
    return read_language(code, files[code].read_bytes(), files[ENGLISH].read_bytes())


_spoken: ContextVar[Language | None] = ContextVar("language", default=None)
_AS_IN_THE_RESULT = Language()


def current() -> Language:
    return _spoken.get() or _AS_IN_THE_RESULT


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def translate(template: str, /, **fields: object) -> str:
    """The fields go in as they are, so a user's text is never translated."""
    text = current().template(template)
    return text.format(**fields) if fields else text
