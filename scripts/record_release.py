"""Write releases/VERSION.json: what later releases need to know of this one to verify its certificates.

A version that has been released is never recorded again. While it is still being worked on, pass --unreleased.
"""

import ast
import dataclasses
import hashlib
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tesstd.result
from tesstd import version

RECORDS = Path(__file__).resolve().parents[1] / "releases"
SOURCE = Path(tesstd.__file__).parent
DATA = SOURCE.parent
_PRINTING = ("certificate", "display", "pdf", "evaluation/charts.py", "errors.py", "units.py")
_FINDING = ("documents", "evaluation", "logs", "submission")


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _shipped_files() -> dict[str, str]:
    procedures = DATA / "procedures"
    named = {path.relative_to(procedures).as_posix(): path for path in procedures.rglob("*.yaml")}
    for folder in ("reference_results", "languages"):
        named |= {path.relative_to(DATA).as_posix(): path for path in (DATA / folder).glob("*.yaml")}
    return {name: _digest(named[name].read_bytes()) for name in sorted(named) if not name.startswith("superseded/")}


def _source_digest() -> str:
    paths = sorted([*SOURCE.rglob("*.py"), *SOURCE.glob("physics/*.json")], key=lambda path: path.parts)
    return _digest("\0".join(path.read_text("utf-8") for path in paths).encode())


def _literals(places: tuple[str, ...]) -> Iterator[str]:
    for place in places:
        for path in [SOURCE / place] if place.endswith(".py") else (SOURCE / place).rglob("*.py"):
            nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            for node in nodes:
                if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in docstrings:
                    yield from filter(None, (part.strip() for part in re.split(r"\{\w*\}", node.value)))


def _order(path: Path) -> list[int]:
    return [int(part) for part in path.stem.split(".")]


def record() -> dict[str, Any]:
    """The lists leave out what an earlier release already has."""
    classes = [kind for kind in vars(tesstd.result).values() if dataclasses.is_dataclass(kind)]
    lists = {
        "fields": {f"{kind.__name__}.{field.name}" for kind in classes for field in dataclasses.fields(kind)},
        "finding_codes": {text for text in _literals(_FINDING) if re.fullmatch("[a-z]+(_[a-z]+)+", text)},
        "phrases": {text for text in _literals(_PRINTING) if text.isprintable()},
    }
    for path in RECORDS.glob("*.json"):
        if _order(path) < _order(record_path()):
            earlier = json.loads(path.read_bytes())
            lists = {key: words - set(earlier[key]) for key, words in lists.items()}
    return {
        "version": version.__version__,
        "method": version.METHOD_VERSION,
        "layout": getattr(version, "LAYOUT_VERSION", 1),
        "source_sha256": _source_digest(),
        "files": _shipped_files(),
        **{key: sorted(words) for key, words in lists.items()},
    }


def record_path() -> Path:
    return RECORDS / f"{version.__version__}.json"


if __name__ == "__main__":
    if record_path().exists() and "--unreleased" not in sys.argv:
        sys.exit(f"{version.__version__} is recorded. Raise __version__, or pass --unreleased if nobody has it yet.")
    record_path().write_text(json.dumps(record(), indent=1, ensure_ascii=False) + "\n", "utf-8", newline="\n")
