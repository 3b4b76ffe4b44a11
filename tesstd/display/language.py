"""The language that a document is worded in. Each has one catalogue in `languages/`, from English into it."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, cached_property

import yaml

from tesstd.errors import InputError, listing
from tesstd.resources import shipped
from tesstd.units import find_unit

ENGLISH = "en"
PLACEHOLDER = re.compile(r"\{(\w*)\}")

_NUMBER = r"[-+−]?\d*\.?\d+(?:e[-+]?\d+)?"
_SHAPES = {"n": _NUMBER, "quantity": r"[-+−]?\.?\d.*?"}
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_FIGURE = re.compile(rf"(?:{_NUMBER}(?:,\d+)?)? ?(?P<unit>.*)")
_DATE = re.compile(r"\d{4}-\d\d(?:-\d\d)?")
_REST_OF_LIST = re.compile(r"and \d+ more$")
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z])")
# A name such as 'Temp. Top' looks like the end of a sentence, so a message may seem to have this many.
_MOST_SENTENCES = 6
# From the loosest to the tightest.
_JOINTS = ("; ", ", ", " or ", " and ", " to ")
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
        english = self._without_keys(english)
        if self.code == ENGLISH:
            return english
        if english in self._whole_texts:
            return self._whole_texts[english]
        sentences, worded = _SENTENCE_END.split(english), []
        while sentences:
            count, text = self._opening(sentences)
            worded.append(text)
            del sentences[:count]
        return " ".join(worded)

    def untranslated(self, english: str) -> str:
        return english

    def _without_keys(self, english: str) -> str:
        return self.names.get(english) or _KEY_IN_TEXT.sub(lambda key: self.names.get(key[0], key[0]), english)

    def _opening(self, sentences: list[str]) -> tuple[int, str]:
        """How few of the first sentences make up a known text, and that text's translation."""
        for count in range(1, min(len(sentences), _MOST_SENTENCES) + 1):
            english = " ".join(sentences[:count])
            # A known message may hold a phrase that is not, such as a title of the laboratory's own procedure.
            if found := self._known(english) or self._message(english, self.phrase):
                return count, found
        return 1, self.untranslated(sentences[0])

    def _known(self, english: str) -> str | None:
        """The translation, if every part of the text has one."""
        english = self.names.get(english, english)
        if english in self._whole_texts:
            return self._whole_texts[english]
        if _is_figure(english):
            return self.decimals(english)
        # A list goes first, or a message that ends in a placeholder would swallow the other items.
        for joint in _JOINTS:
            if joint in english and (listed := self._listed(english, joint)):
                return listed
        return self._message(english, self._known)

    def _listed(self, english: str, joint: str) -> str | None:
        items = []
        for item in english.split(joint):
            if not (found := self._known(item)):
                return None
            items.append(found)
        return (f" {self.template(joint.strip())} " if joint.startswith(" ") else joint).join(items)

    def _message(self, english: str, phrase: Callable[[str], str | None]) -> str | None:
        for pattern, template in self._patterns:
            if match := pattern.fullmatch(english):
                fields = {
                    name: phrase(text) if _kind(name) == "phrase" else self._filled(_kind(name), text)
                    for name, text in match.groupdict().items()
                }
                if all(fields.values()):
                    return template.format(**fields)
        return None

    def _filled(self, kind: str, text: str) -> str:
        if kind == "list":
            return _REST_OF_LIST.sub(lambda rest: self.phrase(rest[0]), text)
        return self.decimals(text) if kind in _SHAPES else text

    @cached_property
    def _whole_texts(self) -> dict[str, str]:
        plain = {english: own for english, own in self.messages.items() if not PLACEHOLDER.search(english)}
        return {self._without_keys(english): own for english, own in (self.texts | plain).items()}

    @cached_property
    def _patterns(self) -> list[tuple[re.Pattern[str], str]]:
        """The most specific first."""
        ordered = sorted(filter(PLACEHOLDER.search, self.messages), key=lambda text: -len(PLACEHOLDER.sub("", text)))
        return [(_pattern(english), self.messages[english]) for english in ordered]


def _is_figure(text: str) -> bool:
    """A date, a number, a unit, or a number with its unit: the same in every language but for the decimal mark."""
    figure = _FIGURE.fullmatch(text)
    return bool(text and figure and (_DATE.fullmatch(text) or not figure["unit"] or find_unit(figure["unit"])))


def _kind(placeholder: str) -> str:
    return placeholder.rstrip("0123456789")


def _pattern(english: str) -> re.Pattern[str]:
    pieces = [
        f"(?P<{piece}>{_SHAPES.get(_kind(piece), '.+?')})" if place % 2 else re.escape(piece)
        for place, piece in enumerate(PLACEHOLDER.split(english))
    ]
    return re.compile("".join(pieces), re.DOTALL)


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
