"""YAML or JSON to plain data, within limits, and with every scalar kept as it was typed.

YAML's own rules would read a serial number 0123 as 83, a model 1.10 as 1.1, 06:30 as 390 and Norway's NO as false.
"""

import json
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import PurePath
from typing import Any

import yaml

from tesstd import limits
from tesstd.documents.document import Document, Path
from tesstd.encodings import detect_encoding, doubtful_word
from tesstd.errors import Finding, InputError
from tesstd.files import SURROGATE, refuse_garbled_name
from tesstd.messages import Message

_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
# The signs in units are left out, since a misread unit is refused.
_GUESSED_WORD = re.compile(r"\S{0,20}[^\x00-\x7f\xa0°²³·℃]\S{0,20}")
# What YAML allows only as an escape.
_CONTROL_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]")
_HALF_CHARACTER = "An escape here, such as \\ud800, stands for no character.", "Type the character itself in its place."
_NESTING_REMEDY = "Look for brackets that are not closed, and for indentation that keeps growing."


def parse_document(content: bytes, name: str) -> Document:
    refuse_garbled_name(PurePath(name).name)
    encoding, mark_length = detect_encoding(content)
    text = content[mark_length:].decode(encoding, errors="replace")
    if "\ufffd" in text:
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError.of(
            "bad_encoding", "A character here cannot be read.", "Save the file as UTF-8.", file=name, line=line
        )
    document = Document(name)
    try:
        _Builder(document, _events(text, name)).build()
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, name) from None
    if not isinstance(document.data, dict):
        what = "The file is empty." if document.data is None else "The file does not hold `key: value` entries."
        raise InputError.of(
            "not_a_document", what, "Check that this is the YAML or JSON file that you meant.", file=name
        )
    return document


def encoding_doubts(content: bytes, name: str) -> list[Finding]:
    """A file that is not in Unicode does not say which letters it means, and a wrong guess garbles a name."""
    encoding, _ = detect_encoding(content)
    if encoding.startswith("utf"):
        return []
    text = content.decode(encoding, errors="replace")
    return [*islice(_guessed_words(text, encoding, name), 1), *islice(_doubtful_entries(text, encoding, name), 1)]


def _guessed_words(text: str, encoding: str, name: str) -> Iterator[Finding]:
    for number, line in enumerate(text.split("\n"), 1):
        if not line.lstrip().startswith("#") and (word := _GUESSED_WORD.search(line)):
            yield Finding(
                code="text_encoding_guessed",
                severity="warning",
                message=Message(
                    "finding.text_encoding_guessed",
                    "The file is not saved as UTF-8. Taken as {encoding}, it says '{word}' here.",
                    encoding=encoding,
                    word=word[0],
                ),
                remedy="If that is garbled, save the file as UTF-8.",
                file=name,
                line=number,
            )


def _doubtful_entries(text: str, encoding: str, name: str) -> Iterator[Finding]:
    """Any entry may be printed on a certificate; a comment never is."""
    for event in _events(text, name):
        if isinstance(event, yaml.ScalarEvent) and (word := doubtful_word(event.value, encoding)):
            # An escape such as \u010d is not a guess.
            if not any(character in text for character in word if not character.isascii()):
                continue
            yield Finding(
                code="text_may_be_garbled",
                severity="question",
                message=Message(
                    "finding.text_may_be_garbled",
                    "'{word}' may be garbled, because the file does not say which alphabet it is written in.",
                    word=word[:40],
                ),
                remedy="Open the file in an editor, check its names, and save it with the encoding UTF-8.",
                file=name,
                line=event.start_mark.line + 1 if event.start_mark else None,
            )


def _events(text: str, name: str) -> Iterator[Any]:
    if name.lower().endswith(".json"):
        text = _json_as_yaml(text, name)
    events: Iterator[Any] = yaml.parse(text.replace("\xa0", " "), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return events


def _json_as_yaml(text: str, name: str) -> str:
    """JSON's own parser words its syntax errors; YAML's then supplies lines, limits and duplicate keys."""
    try:
        json.loads(text, parse_int=str)
    except json.JSONDecodeError as error:
        remedy = "Look for a missing or extra comma, bracket or quotation mark."
        raise InputError.of(
            "bad_syntax", f"This is not valid JSON: {error.msg}.", remedy, file=name, line=error.lineno
        ) from None
    except RecursionError:
        return text
    # YAML knows neither tabs as indentation nor surrogate pairs.
    pairs = r"\\\\|\\ud[89ab]..\\ud[c-f].."
    text = re.sub(pairs, lambda m: m[0] if m[0] == "\\\\" else json.loads(f'"{m[0]}"'), text, flags=re.IGNORECASE)
    return text.replace("\t", " ")


def _syntax_error(error: yaml.YAMLError, text: str, name: str) -> InputError:
    if isinstance(error, yaml.reader.ReaderError) and (control := _CONTROL_CHARACTER.search(text)):
        return InputError.of(
            "bad_syntax",
            f"This line holds the control character U+{ord(control[0]):04X}, which an editor may not show.",
            "Delete the line and type it again.",
            file=name,
            line=text.count("\n", 0, control.start()) + 1,
        )
    mark = getattr(error, "problem_mark", None)
    line = "".join(text.splitlines()[mark.line : mark.line + 1]) if mark else ""
    if "\t" in line:
        remedy = "Indent with spaces, not tabs."
    elif "\\" in line:
        remedy = "Put text with a backslash in 'single quotes'."
    else:
        remedy = (
            "Check indentation and brackets here and just above. Put text with any of : # [ ] , in 'single quotes'."
        )
    problem = getattr(error, "problem", None) or "it holds a control character"
    message = f"This is not valid YAML: {problem}."
    if "nesting" in problem:  # libyaml reads ahead, and so may meet its own, higher limit first.
        message, remedy = f"The file passes the limit of {limits.DOCUMENT_DEPTH} levels of nesting.", _NESTING_REMEDY
    elif "invalid Unicode character escape" in problem:
        message, remedy = _HALF_CHARACTER
    return InputError.of("bad_syntax", message, remedy, file=name, line=mark.line + 1 if mark else None)


def _plain_scalar(text: str) -> Any:
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    if re.fullmatch(r"0|-?[1-9][0-9]{0,14}", text):
        return int(text)
    return float(text) if re.fullmatch(r"-?[0-9]+\.[0-9]+", text) and repr(float(text)) == text else text


class _Builder:
    def __init__(self, document: Document, events: Iterator[Any]) -> None:
        self._document = document
        self._events = events
        self._next = next(self._events)
        self._anchors: dict[str, Any] = {}
        self._values = self._aliases = 0

    def build(self) -> None:
        self._take()
        if isinstance(self._take(), yaml.DocumentStartEvent):
            self._document.data = self._value(())
            self._take()
            if not isinstance(self._next, yaml.StreamEndEvent):
                raise self._refusal("A second document starts here.", "Remove the line of three dashes.")

    def _take(self) -> Any:
        # libyaml refuses these itself, but PyYAML may be installed without it.
        if isinstance(self._next, yaml.ScalarEvent) and SURROGATE.search(self._next.value):
            raise self._refusal(*_HALF_CHARACTER)
        event, self._next = self._next, next(self._events, self._next)
        return event

    def _refusal(self, message: str, remedy: str) -> InputError:
        return InputError.of(
            "bad_structure", message, remedy, file=self._document.name, line=self._next.start_mark.line + 1
        )

    def _count(self, depth: int) -> None:
        self._values += 1
        for count, limit, what, remedy in (
            (depth, limits.DOCUMENT_DEPTH, "levels of nesting", _NESTING_REMEDY),
            (self._values, limits.DOCUMENT_VALUES, "values, aliases expanded", "Shorten its lists, or split the file."),
            (self._aliases, limits.DOCUMENT_ALIASES, "aliases", "Write out some of the entries that start with a *."),
        ):
            if count > limit:
                raise self._refusal(f"The file passes the limit of {limit} {what}.", remedy)

    def _value(self, path: Path) -> Any:
        self._count(len(path))
        self._document.lines.setdefault(path, self._next.start_mark.line + 1)
        if isinstance(self._next, yaml.AliasEvent):
            if self._next.anchor not in self._anchors:
                raise self._refusal(f"*{self._next.anchor} refers to nothing above it.", "Put text with a * in quotes.")
            self._aliases += 1
            return self._copy(self._anchors[self._take().anchor], len(path))
        event = self._take()
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = event.value if event.style else _plain_scalar(event.value)
        elif isinstance(event, yaml.MappingStartEvent):
            value = self._mapping(path)
        else:
            value = []
            while not isinstance(self._next, yaml.SequenceEndEvent):
                value.append(self._value((*path, len(value))))
            self._take()
        if event.anchor:
            self._anchors[event.anchor] = value
        return value

    def _copy(self, value: Any, depth: int) -> Any:
        self._count(depth)
        if isinstance(value, dict):
            return {key: self._copy(item, depth + 1) for key, item in value.items()}
        return [self._copy(item, depth + 1) for item in value] if isinstance(value, list) else value

    def _mapping(self, path: Path) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while not isinstance(self._next, yaml.MappingEndEvent):
            if not isinstance(self._next, yaml.ScalarEvent):
                raise self._refusal("A key must be a plain word.", "Check the brackets here.")
            key_event = self._take()
            key, line = key_event.value, key_event.start_mark.line + 1
            earlier = self._document.lines.get((*path, key)) if key in entries else None
            self._document.lines[(*path, key)] = line
            value_event = self._next
            value = self._with_decimals(self._value((*path, key)), value_event)
            if earlier:
                self._document.fault(
                    (*path, key), "duplicate_key", f"'{key}' is also given on line {earlier}.", "Keep one."
                )
            elif key == "<<" and isinstance(value, dict):
                merged |= value
            else:
                entries[key] = value
        self._take()
        return merged | entries

    def _with_decimals(self, value: Any, event: Any) -> Any:
        """Within braces, YAML takes the comma of `{height: 1,5 m}` for the end of the entry."""
        while (
            type(event) is type(self._next)
            and hasattr(event, "value")
            and not (event.style or self._next.style)
            and (event.end_mark.line, event.end_mark.column + 1)
            == (self._next.start_mark.line, self._next.start_mark.column)
            and event.value[-1:].isdigit()
            and self._next.value[:1].isdigit()
        ):
            event = self._take()
            value = f"{value},{event.value}"
            if self._value(()) is not None:
                raise self._refusal(
                    f"'{value}' is followed by a colon.", "Put a space after the comma between entries."
                )
        return value
