"""The published tables that ship with tesstd: regulations, sensor classes and other people's results."""

from functools import lru_cache
from pathlib import Path
from typing import Any

from tesstd.documents.parse import parse_document
from tesstd.inputs import Inputs

EU_TANKS = "regulations/eu-hot-water-tanks.yaml"
EU_HEATERS = "regulations/eu-water-heaters.yaml"
US_HEATERS = "regulations/us-water-heaters.yaml"
SENSOR_CLASSES = "regulations/sensor-classes.yaml"


def reference_table(identifier: str) -> str:
    return f"reference_results/{identifier}.yaml"


def read_table(name: str, inputs: Inputs) -> Any:
    """A table that a result rests on. It becomes one of the inputs, and so is embedded in a certificate."""
    return _parsed(inputs.read(name, "table", shipped=True).content, name)


def current_table(name: str) -> Any:
    """Today's version of a table, for anything but a result."""
    return read_table(name, Inputs(Path()))


def load_reference(identifier: str) -> Any:
    return current_table(reference_table(identifier))


@lru_cache
def _parsed(content: bytes, name: str) -> Any:
    return parse_document(content, name).data
