"""A Result and a Log as DataFrames."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

import numpy as np
import pandas as pd

from tesstd.display.conformity import label_notes
from tesstd.display.numbers import value_text
from tesstd.display.results import SIMULATED, not_computed
from tesstd.display.uncertainty import PARTIAL, plus_minus, uncertainty_caveats
from tesstd.logs.clocks.zones import find_zone
from tesstd.logs.log import Log
from tesstd.logs.names import split_heading
from tesstd.result import Result, TestResult


def result_frame(result: Result) -> pd.DataFrame:
    rows = [row for number, test in enumerate(result.tests, 1) for row in _index_rows(result, number, test)]
    return pd.DataFrame(rows).astype({"value": float, "uncertainty": float})


def _index_rows(result: Result, number: int, test: TestResult) -> Iterator[dict[str, Any]]:
    for name, index in test.indices.items():
        is_number = not (index.meaningless or isinstance(index.value, str))
        yield {
            "test": number,
            "procedure": test.procedure,
            "index": name,
            "value": index.value if is_number else None,
            "unit": index.unit,
            "uncertainty": index.expanded_uncertainty if is_number else None,
            "text": f"{value_text(index)} {plus_minus(index)}".strip(),
            "verdict": test.verdict,
            "origin": test.origin,
            "caveat": " ".join(_caveats(result, number, name)),
            "title": index.title,
            "serial": test.serial or "",
        }


def _caveats(result: Result, number: int, name: str) -> Iterator[str]:
    """Everything that keeps this number from being quoted as it stands."""
    test = result.tests[number - 1]
    index = test.indices[name]
    if test.verdict == "invalid":
        yield "The test is invalid, so this value is for information only."
    if test.origin == "simulated":
        yield f"{SIMULATED}."
    for text in not_computed([index]) + uncertainty_caveats([index]):
        yield text.removeprefix("† ").removeprefix(f"{PARTIAL} ")
    if test.label and test.label.class_index == name:
        yield from label_notes(test)
    judged = [test.conformity, *(sample.conformity for sample in result.samples if number in sample.tests)]
    for statement in (statement for each in judged if each for statement in each.statements):
        if statement.index == name and statement.outcome != "pass":
            yield f"Against the declared value, the outcome is: {statement.outcome}."
    if test.deviations or any(condition.status == "explained" for condition in test.conditions):
        yield "The test deviates from its procedure."
    yield from (f"To be confirmed: {finding.message}" for finding in test.questions)


def log_frame(log: Log) -> pd.DataFrame:
    names, values = log.distinct_names, np.full((len(log.columns), len(log.time)), np.nan)
    for cells, column in zip(values, log.columns, strict=True):
        cells[slice(None) if column.rows is None else column.rows] = column.values
    frame = pd.DataFrame(values.T, index=_time_index(log), columns=names, copy=False)
    frame.attrs["units"] = {name: column.unit for name, column in zip(names, log.columns, strict=True)}
    return frame


def _time_index(log: Log) -> "pd.Index[Any]":
    clock = log.clock
    if any(finding.code == "time_unit_assumed" for finding in log.findings):
        # A TimedeltaIndex would turn the guess of seconds into a fact.
        return pd.Index(log.time, name=clock.column, copy=True)
    name = split_heading(clock.column)[0]
    elapsed = pd.TimedeltaIndex(np.round(log.time * 1e6).astype(np.int64).astype("m8[us]"), name=name)
    if not clock.first_time:
        return elapsed
    times = pd.DatetimeIndex(elapsed + pd.Timestamp(datetime.fromisoformat(clock.first_time)), name=name)
    return times.tz_convert(find_zone(clock.timezone, "")) if clock.timezone and times.tz else times
