"""What each release of tesstd shipped, computed and printed. A certificate's own word is never taken for it."""

import hashlib
import json
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from tesstd.display.language import Language
from tesstd.messages import Joined, Message
from tesstd.resources import data_folder, shipped_path


@dataclass(frozen=True, kw_only=True)
class Release:
    version: str
    method: int
    layout: int
    files: dict[str, str]
    """The SHA-256 of each shipped procedure, profile and table, by name."""
    fields: frozenset[str]
    """Of its results, each like `Index.caveat`."""
    finding_codes: frozenset[str]
    wording: dict[str, Language]
    """By language. The releases before 0.4.0 share one English, and 0.3.0 has its German in a file."""
    phrases: frozenset[str]
    """Before 0.4.0, the fixed words that its pages can hold. Since then they are in its wording."""


@cache
def releases() -> dict[str, Release]:
    """From the first to the latest. A record lists only what it adds or changes."""
    paths = sorted(data_folder("releases").glob("*.json"), key=lambda path: [int(n) for n in path.stem.split(".")])
    known = {}
    so_far: dict[str, frozenset[str]] = dict.fromkeys(("fields", "finding_codes", "phrases"), frozenset())
    wording: dict[str, Language] = {}
    for path in paths:
        record = json.loads(path.read_bytes())
        so_far = {key: words.union(record[key]) if key in record else frozenset() for key, words in so_far.items()}
        wording = wording | {
            code: _amended(wording.get(code, Language(code=code)), changes)
            for code, changes in record.get("wording", {}).items()
        }
        known[path.stem] = Release(
            version=path.stem,
            method=record["method"],
            layout=record["layout"],
            files=record["files"],
            wording=wording,
            **so_far,
        )
    return known


def _amended(language: Language, changes: dict[str, Any]) -> Language:
    """An entry that is null was dropped."""
    messages, texts = {**language.messages, **changes["messages"]}, {**language.texts, **changes["texts"]}
    return Language(
        code=language.code,
        messages={key: forms for key, forms in messages.items() if forms},
        texts={english: own for english, own in texts.items() if own},
        plural=changes["plural"],
    )


def in_english(text: Any, english: Language) -> Any:
    """What the Result of a release with this English held in place of one of today's texts."""
    if isinstance(text, Message):
        return english.template(text).format(**{key: in_english(each, english) for key, each in text.arguments.items()})
    if isinstance(text, Joined):
        return in_english(text.separator, english).join(in_english(part, english) for part in text.parts)
    return str(text) if isinstance(text, str) else text


def was_released(sha256: str) -> bool:
    return any(sha256 in release.files.values() for release in releases().values())


def released_file(release: Release, name: str) -> bytes | None:
    """A shipped file exactly as that release had it."""
    if name not in release.files:
        return None
    superseded = (folder / re.sub(r"@\w+", "", name) for folder in data_folder("procedures").glob("superseded/*"))
    contents = (path.read_bytes() for path in (shipped_path(name), *superseded) if path.is_file())
    return next((content for content in contents if hashlib.sha256(content).hexdigest() == release.files[name]), None)
