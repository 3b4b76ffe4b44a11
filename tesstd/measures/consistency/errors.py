"""What a line of a `budget` gives: copies of the record, each with an error of one standard uncertainty."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated

import numpy as np

from tesstd.measures.consistency.survey import Survey
from tesstd.physics.fluids import Array
from tesstd.record import Record

Errors = Annotated[list[Record], "errors"]


class Explanations(list[Record]):
    """Errors of which only one can be true, so that the one with the largest effect counts."""


def with_errors(log: Survey, errors: Mapping[str, Array | float]) -> list[Record]:
    """No record at all if the errors are nothing."""
    errors = {name: np.nan_to_num(error) for name, error in errors.items()}
    changed = {name: log.record.channels[name] + error for name, error in errors.items() if np.any(error)}
    return [replace(log.record, channels={**log.record.channels, **changed})] if changed else []


def with_layer_errors(log: Survey, errors: Array) -> list[Record]:
    return with_errors(log, dict(zip(log.layer_names, errors, strict=True)))


def with_mean_error(log: Survey, error: Array) -> list[Record]:
    return with_errors(log, dict.fromkeys(log.layer_names, error))


def with_gain(log: Survey, meter: str, share: Array | float) -> list[Record]:
    return with_errors(log, {meter: log.record.channels[meter] * share})
