"""What each release of tesstd shipped, computed and printed. A certificate's own word is never taken for it."""

import hashlib
import json
from dataclasses import dataclass
from functools import cache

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
    phrases: frozenset[str]
    """The fixed words that its pages can hold."""


@cache
def releases() -> dict[str, Release]:
    """From the first to the latest. A record lists only the fields, codes and phrases that it adds."""
    paths = sorted(data_folder("releases").glob("*.json"), key=lambda path: [int(n) for n in path.stem.split(".")])
    known = {}
    so_far: dict[str, frozenset[str]] = dict.fromkeys(("fields", "finding_codes", "phrases"), frozenset())
    for path in paths:
        record = json.loads(path.read_bytes())
        so_far = {key: words.union(record[key]) for key, words in so_far.items()}
        known[path.stem] = Release(
            version=path.stem, method=record["method"], layout=record["layout"], files=record["files"], **so_far
        )
    return known


def was_released(sha256: str) -> bool:
    return any(sha256 in release.files.values() for release in releases().values())


def released_file(release: Release, name: str) -> bytes | None:
    """A shipped file exactly as that release had it."""
    if name not in release.files:
        return None
    superseded = (folder / name for folder in data_folder("procedures").glob("superseded/*"))
    contents = (path.read_bytes() for path in (shipped_path(name), *superseded) if path.is_file())
    return next((content for content in contents if hashlib.sha256(content).hexdigest() == release.files[name]), None)
