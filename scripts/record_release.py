"""Write releases/VERSION.json: what later releases need to know of this one to verify its certificates.

A version that has been released is never recorded again. While it is still being worked on, pass --unreleased.
With --check, nothing is written: it fails if a certificate issued now would rest on something that is not recorded.
"""

import dataclasses
import hashlib
import json
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from catalogues import english_messages

import tesstd.result
from tesstd import version
from tesstd.display.language import Language, find_language, language_codes
from tesstd.resources import shipped, shipped_versions
from tesstd.verification.releases import Release, releases

RECORDS = Path(__file__).resolve().parents[1] / "releases"
SOURCE = Path(tesstd.__file__).parent
DATA = SOURCE.parent


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _shipped_files() -> dict[str, str]:
    procedures = DATA / "procedures"
    named = {path.relative_to(procedures).as_posix(): path for path in procedures.rglob("*.yaml")}
    named |= {path.relative_to(DATA).as_posix(): path for path in (DATA / "reference_results").glob("*.yaml")}
    for procedure in shipped("procedures"):
        named |= {f"{procedure}@{number}.yaml": path for number, path in shipped_versions(procedure).items()}
    return {name: _digest(named[name].read_bytes()) for name in sorted(named) if not name.startswith("superseded/")}


def _source_digest() -> str:
    paths = sorted([*SOURCE.rglob("*.py"), *SOURCE.glob("physics/*.json")], key=lambda path: path.parts)
    return _digest("\0".join(path.read_text("utf-8") for path in paths).encode())


def _changes(before: Mapping[str, Any], now: Mapping[str, Any]) -> dict[str, Any]:
    return {key: now.get(key) for key in sorted({*before, *now}) if before.get(key) != now.get(key)}


def _wording(code: str, earlier: Release) -> dict[str, Any]:
    """A message that lacks a translation is printed in English, and so is recorded in English."""
    before, now = earlier.wording.get(code, Language()), find_language(code)
    return {
        "plural": now.plural,
        "messages": _changes(before.messages, {**english_messages(), **now.messages}),
        "texts": _changes(before.texts, now.texts),
    }


def record() -> dict[str, Any]:
    """What the release before it already has is left out."""
    earlier = [release for release in releases().values() if release.version != version.__version__][-1]
    classes = [kind for kind in vars(tesstd.result).values() if dataclasses.is_dataclass(kind)]
    fields = {f"{kind.__name__}.{field.name}" for kind in classes for field in dataclasses.fields(kind)}
    codes = {key.split(".")[1] for key in english_messages() if key.startswith("finding.")}
    return {
        "version": version.__version__,
        "method": version.METHOD_VERSION,
        "layout": version.LAYOUT_VERSION,
        "source_sha256": _source_digest(),
        "files": _shipped_files(),
        "fields": sorted(fields - earlier.fields),
        "finding_codes": sorted(codes - earlier.finding_codes),
        "wording": {code: _wording(code, earlier) for code in language_codes()},
    }


def record_path() -> Path:
    return RECORDS / f"{version.__version__}.json"


def unrecorded() -> list[str]:
    """The parts of the record that are out of date."""
    recorded = json.loads(record_path().read_bytes()) if record_path().exists() else {}
    return [key for key, part in record().items() if recorded.get(key) != part]


if __name__ == "__main__":
    if "--check" in sys.argv:
        if stale := [key for key in unrecorded() if key != "source_sha256"]:
            sys.exit(f"The {' and '.join(stale)} of this release changed. Raise __version__, and run `make release`.")
    elif record_path().exists() and unrecorded() and "--unreleased" not in sys.argv:
        sys.exit(f"{version.__version__} is recorded. Raise __version__, or pass --unreleased if nobody has it yet.")
    else:
        record_path().write_text(json.dumps(record(), indent=1, ensure_ascii=False) + "\n", "utf-8", newline="\n")
