"""The YAML data that ships with tesstd."""

from functools import cache
from typing import Any

from tesstd.documents.parse import parse_document
from tesstd.resources import shipped


@cache
def _load(folder: str, name: str) -> Any:
    path = shipped(folder)[name]
    return parse_document(path.read_bytes(), path.name).data


def load_reference(name: str) -> Any:
    return _load("reference_results", name)


def load_regulation(name: str) -> Any:
    return _load("procedures/regulations", name)
