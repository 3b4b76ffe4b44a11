"""A program's mapping as a YAML file, which can be hashed and embedded like one that was typed."""

import math
import os
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time, timedelta, tzinfo
from decimal import Decimal
from enum import Enum
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd

from tesstd import limits
from tesstd.documents.document import Document, Path
from tesstd.documents.writing import inline, scalar
from tesstd.files import SURROGATE

_KINDS_REMEDY = "Give text, a number, a date, a path, a list or a mapping. A quantity is text, such as '300 L'."
# In the ends of a window, a date without its time would mean something else.
_MOMENTS = ("start", "end")


def to_yaml(mapping: Mapping[Any, Any], name: str) -> str:
    """Raises an `InputError` that names each key whose value no file can hold."""
    document = Document(name)
    data = _Simplifier(document).plain(mapping, ())
    document.raise_faults()
    return "".join(f"{line}\n" for line in _lines(data)) if data else "{}\n"


class _Simplifier:
    def __init__(self, document: Document) -> None:
        self._document, self._values = document, 0

    def plain(self, value: Any, path: Path) -> Any:
        self._count(path)
        if isinstance(value, np.ndarray) and not value.ndim:
            value = value[()]
        if isinstance(value, Mapping):
            return self._mapping(value, path)
        if isinstance(value, list | tuple | range | np.ndarray | pd.Series | pd.Index):
            return [self.plain(item, (*path, number)) for number, item in enumerate(value)]
        return self._scalar(value, path)

    def _count(self, path: Path) -> None:
        self._values += 1
        for count, limit, what in (
            (len(path), limits.DOCUMENT_DEPTH, "levels of nesting"),
            (self._values, limits.DOCUMENT_VALUES, "values"),
        ):
            if count > limit:
                remedy = "Check that it holds neither itself nor readings, which belong in `logs`."
                self._document.fault(
                    path[:3], "bad_structure", f"The mapping passes the limit of {limit} {what}.", remedy
                )
                self._document.raise_faults()

    def _mapping(self, mapping: Mapping[Any, Any], path: Path) -> dict[str, Any]:
        entries = {}
        for key, value in mapping.items():
            name = str(self._scalar(key, path))
            if name in entries:
                self._document.fault((*path, name), "duplicate_key", f"'{name}' is given twice.", "Keep one.")
            entries[name] = self.plain(value, (*path, name))
        return entries

    def _scalar(self, value: Any, path: Path) -> str | float | None:
        value = value.value if isinstance(value, Enum) else value
        if _is_missing(value):
            message, remedy = f"The value is {value}.", "Give the value, or leave this key out."
        elif isinstance(value, pd.DataFrame):
            message = "A DataFrame cannot stand in the submission."
            remedy = "Write a file name here, such as 'log.csv', and pass `logs={'log.csv': frame}`."
        elif value is None:
            return None
        elif (simple := _simple(value, is_moment=bool(path) and path[-1] in _MOMENTS)) is None:
            message, remedy = f"A value of the type {type(value).__name__} cannot be used.", _KINDS_REMEDY
        elif SURROGATE.search(str(simple)):
            message, remedy = "The text holds a character that is not valid.", "Check how the text was decoded."
        else:
            return simple
        self._document.fault(path, "bad_value", message, remedy)
        return None


def _is_missing(value: Any) -> bool:
    if isinstance(value, np.datetime64 | np.timedelta64):
        return bool(np.isnat(value))
    return value is pd.NA or value is pd.NaT or (isinstance(value, float | np.floating) and not math.isfinite(value))


def _simple(value: Any, *, is_moment: bool) -> str | float | None:
    """None for a type that has no spelling."""
    if isinstance(value, np.timedelta64 | timedelta):
        return f"{np.format_float_positional(pd.Timedelta(value).total_seconds(), trim='-')} s"
    if isinstance(value, np.datetime64 | datetime):
        moment = pd.Timestamp(value)
        is_day = not is_moment and moment == moment.normalize()
        return moment.date().isoformat() if is_day else moment.isoformat(sep=" ")
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, int | np.integer):
        return int(value)
    if isinstance(value, float | np.floating):
        # By way of its text, so that a float32's 0.1 does not become 0.10000000149.
        return float(str(value))
    if isinstance(value, os.PathLike):
        return (value if isinstance(value, PurePath) else PurePath(os.fsdecode(value))).as_posix()
    return str(value) if isinstance(value, str | Decimal | tzinfo) else None


def _is_nested(value: Any) -> bool:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return any(isinstance(item, dict | list) for item in items)


def _lines(data: dict[str, Any] | list[Any]) -> Iterator[str]:
    entries = (
        [(f"{scalar(key)}:", value) for key, value in data.items()]
        if isinstance(data, dict)
        else [("-", value) for value in data]
    )
    for start, value in entries:
        if not _is_nested(value):
            yield f"{start} {inline(value)}"
            continue
        first, *rest = _lines(value)
        yield from [f"- {first}"] if start == "-" else [start, f"  {first}"]
        yield from (f"  {line}" for line in rest)
