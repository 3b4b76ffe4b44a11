"""The words in which a certificate's release printed it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from string import Formatter

from tesstd.display.language import ENGLISH, Language, find_language, language_codes
from tesstd.messages import Message
from tesstd.units import UNITS, unit_label
from tesstd.verification.pages.pattern_language import PatternLanguage, read_patterns
from tesstd.verification.releases import Release, released_file
from tesstd.version import __version__

# The other messages reach a page inside the result, and are due only where it has them.
_OF_PAGES = ("page.", "word.", "range")
_THE_SAME_IN_EVERY_LANGUAGE = (
    *"±†*≤≥<▼–—%/=",
    "SHA-256",
    "result.json",
    "tesstd verify FILE.pdf --trust CA.pem --recompute",
    *dict.fromkeys(unit_label(unit.name) for units in UNITS.values() for unit in units.values()),
)


@dataclass(frozen=True, kw_only=True)
class TodaysLanguage(Language):
    """Its English stands in the source, and may not be recorded yet. So it notes the templates that a drawing uses."""

    used: set[tuple[str, str]] = field(default_factory=set)

    def template(self, message: Message) -> str:
        template = super().template(message)
        self.used.add((message.id, template))
        return template

    def agrees_with(self, recorded: Language) -> bool:
        return self.texts == recorded.texts and all(text in recorded.messages.get(key, ()) for key, text in self.used)


def wordings(release: Release, code: str) -> Iterator[Language]:
    """Each wording that a certificate of this release can have. Texts may have been reworded since it was recorded."""
    recorded = _recorded(release, code)
    if release.version == __version__ and code in language_codes():
        live = find_language(code)
        today = TodaysLanguage(code=code, messages=live.messages, texts=live.texts, plural=live.plural)
        yield today
        if recorded and today.agrees_with(recorded):
            return
    if recorded:
        yield recorded


def _recorded(release: Release, code: str) -> Language | None:
    english = release.wording[ENGLISH].messages
    if release.layout == 1:
        return Language(messages=english)
    own, base = (released_file(release, f"languages/{each}.yaml") for each in (code, ENGLISH))
    return read_patterns(code, own, base, english) if own and base else release.wording.get(code)


def fixed_phrases(release: Release, language: Language) -> list[str]:
    """The words that a page may hold besides those of its result."""
    if release.phrases:
        templates = language.wording() if isinstance(language, PatternLanguage) else []
        fixed = [*release.phrases]
    else:
        used = language.used if isinstance(language, TodaysLanguage) else ()
        messages = {**release.wording[ENGLISH].messages, **language.messages}
        entries = [*((key, form) for key, forms in messages.items() for form in forms), *used]
        templates = [template for key, template in entries if key.startswith(_OF_PAGES)]
        fixed = [*_THE_SAME_IN_EVERY_LANGUAGE]
    return fixed + [words for template in templates for words, *_ in Formatter().parse(template)]
