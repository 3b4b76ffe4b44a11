"""Writing YAML for people to fill in. A user's text stays text, and reads back as it was."""

import json
import re
import textwrap
from typing import Any

_WORDS = r"[A-Za-z][\w./-]*( [\w./-]+)*"
_QUANTITY = r"[+-]?\d[\d.]* [A-Za-z%][\w/]*"


def scalar(text: str) -> str:
    """Quoted unless plain, so that a heading can never become YAML."""
    if re.fullmatch(f"{_WORDS}|{_QUANTITY}", text, re.ASCII) and text.lower() not in ("null", "true", "false"):
        return text
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in json.dumps(text, ensure_ascii=False))


def braces(entries: dict[str, str]) -> str:
    """Of values that are already written out. An empty one is a blank to fill in."""
    return "{" + ", ".join(f"{key}: {value}" for key, value in entries.items()) + "}"


def inline(value: Any) -> str:
    if isinstance(value, dict):
        return braces({scalar(key): inline(each) for key, each in value.items()})
    if isinstance(value, list):
        return f"[{', '.join(map(inline, value))}]"
    return scalar(value) if isinstance(value, str) else json.dumps(value)


def block(key: str, entries: dict[str, Any], indent: int = 0) -> list[str]:
    start = " " * indent
    return [f"{start}{scalar(key)}:", *(f"{start}  {scalar(name)}: {inline(each)}" for name, each in entries.items())]


def comment(text: str, indent: int = 4) -> list[str]:
    printable = "".join(character if character.isprintable() else " " for character in text)
    start = " " * indent + "# "
    return textwrap.wrap(printable, 116, initial_indent=start, subsequent_indent=start)
