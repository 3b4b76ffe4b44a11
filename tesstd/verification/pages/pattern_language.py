"""How tesstd 0.3.0 translated: it recognised each finished English sentence by patterns.

This is kept only to draw its certificates again, and must not change. Its catalogues are in `procedures/superseded`.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import yaml

from tesstd.display.language import ENGLISH, Language
from tesstd.messages import Message
from tesstd.units import find_unit
from tesstd.verification.releases import in_english

_PLACEHOLDER = re.compile(r"\{(\w*)\}")

_NUMBER = r"[-+−]?\d*\.?\d+(?:e[-+]?\d+)?"
_SHAPES = {"n": _NUMBER, "quantity": r"[-+−]?\.?\d.*?"}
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
class PatternLanguage(Language):
    """Its `messages` are in English, as that release worded them. Its `texts` also hold those of the pages."""

    names: dict[str, str]
    """The English words for a submission's keys."""
    sentences: dict[str, str]
    """Those of a Result, which come with their placeholders already filled in."""

    def template(self, message: Message) -> str:
        english = super().template(message)
        return english if message.id.startswith("language.") else self.texts.get(english, english)

    def phrase(self, text: str) -> str:
        english = in_english(text, Language(messages=self.messages))
        return f"† {self._phrase(english[2:])}" if english.startswith("† ") else self._phrase(english)

    def enumeration(self, text: str) -> str:
        return "; ".join(map(self._phrase, in_english(text, Language(messages=self.messages)).split("; ")))

    def wording(self) -> list[str]:
        return [*self.texts.values(), *self.sentences.values()]

    def _phrase(self, english: str) -> str:
        """What the catalogue lacks stays English."""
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

    def _without_keys(self, english: str) -> str:
        return self.names.get(english) or _KEY_IN_TEXT.sub(lambda key: self.names.get(key[0], key[0]), english)

    def _opening(self, sentences: list[str]) -> tuple[int, str]:
        """How few of the first sentences make up a known text, and that text's translation."""
        for count in range(1, min(len(sentences), _MOST_SENTENCES) + 1):
            english = " ".join(sentences[:count])
            # A known message may hold a phrase that is not, such as a title of the laboratory's own procedure.
            if found := self._known(english) or self._message(english, self._phrase):
                return count, found
        return 1, sentences[0]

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
        return (f" {self.texts.get(joint.strip(), joint.strip())} " if joint.startswith(" ") else joint).join(items)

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
            return _REST_OF_LIST.sub(lambda rest: self._phrase(rest[0]), text)
        return self.decimals(text) if kind in _SHAPES else text

    @cached_property
    def _whole_texts(self) -> dict[str, str]:
        plain = {english: own for english, own in self.sentences.items() if not _PLACEHOLDER.search(english)}
        return {self._without_keys(english): own for english, own in {**self.texts, **plain}.items()}

    @cached_property
    def _patterns(self) -> list[tuple[re.Pattern[str], str]]:
        """The most specific first."""
        ordered = sorted(filter(_PLACEHOLDER.search, self.sentences), key=lambda text: -len(_PLACEHOLDER.sub("", text)))
        return [(_pattern(english), self.sentences[english]) for english in ordered]


def _is_figure(text: str) -> bool:
    """A date, a number, a unit, or a number with its unit: the same in every language but for the decimal mark."""
    figure = _FIGURE.fullmatch(text)
    return bool(text and figure and (_DATE.fullmatch(text) or not figure["unit"] or find_unit(figure["unit"])))


def _kind(placeholder: str) -> str:
    return placeholder.rstrip("0123456789")


def _pattern(english: str) -> re.Pattern[str]:
    pieces = [
        f"(?P<{piece}>{_SHAPES.get(_kind(piece), '.+?')})" if place % 2 else re.escape(piece)
        for place, piece in enumerate(_PLACEHOLDER.split(english))
    ]
    return re.compile("".join(pieces), re.DOTALL)


def read_patterns(code: str, catalogue: bytes, english: bytes, messages: Mapping[str, list[str]]) -> PatternLanguage:
    own, base = (yaml.load(each, getattr(yaml, "CBaseLoader", yaml.BaseLoader)) for each in (catalogue, english))
    habits = {
        "language.decimal_mark": [own["decimal_mark"]],
        "language.capitalises_nouns": ["yes" if own.get("capitalises_nouns") == "true" else "no"],
    }
    return PatternLanguage(
        code=code,
        messages={**messages, **habits},
        texts=own.get("texts", {}),
        names=base["names"],
        sentences=own.get("messages", {}),
    )
