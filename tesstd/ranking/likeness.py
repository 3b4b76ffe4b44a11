"""Which tests were run alike."""

import json
import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from operator import sub
from typing import Any

from tesstd.evaluation.comparisons import SAME_WITHIN_K, SAME_WITHIN_SHARE
from tesstd.registry.summary import Data
from tesstd.units import UnitError, find_unit, parse_quantity

# Never cutting off only the very ends keeps the number of cuts small, however the values are spaced.
_UNCUT_ENDS = 0.1
_RATE = "heat transfer rate"


def method_key(setup: Data, index: str) -> str:
    """What must be the same exactly. Measured results sort before simulated ones."""
    return json.dumps(
        [
            *(setup[name] for name in ("origin", "procedure", "version", "shipped", "own_files", "fluids", "context")),
            {name: _meaning(text) for name, text in setup["parameters"].items()},
            setup["indices"][index],
        ],
        sort_keys=True,
    )


def deciding_terms(setup: Data, index: str) -> list[int]:
    """The places of the terms of context that must agree. A rate of heat loss does not depend on a test's duration."""
    timeless = _is_heat_loss(setup, index)
    return [place for place, term in enumerate(setup["context"]) if not (timeless and find_unit(term["unit"], "time"))]


def _is_heat_loss(setup: Data, index: str) -> bool:
    """A loss rate, or a standing loss that comes with one. A coil's rate has the same unit, and more is better."""

    def is_loss(form: Data, dimension: str) -> bool:
        return form["better"] == "less" and bool(find_unit(form["unit"], dimension))

    form, has_rate = setup["indices"][index], any(is_loss(each, _RATE) for each in setup["indices"].values())
    return is_loss(form, _RATE) or (has_rate and is_loss(form, "power"))


def _meaning(parameter: str) -> str:
    """So that 24 h is 1440 min."""
    unit = find_unit(re.sub(r"^[\d\s.,+-]+", "", parameter))
    try:
        return f"{parse_quantity(parameter, unit.dimension):.9g} {unit.dimension}" if unit else parameter
    except UnitError:
        return parameter


def alike(columns: Sequence[Sequence[Any]], units: Sequence[str], count: int) -> list[list[int]]:
    """Sets of rows in which every pair agrees in every column. The order of the rows has no effect on the sets."""
    groups = [list(range(count))]
    for column, unit in zip(columns, units, strict=True):
        groups = [part for group in groups for part in _split(group, column, unit)]
    return groups


def _split(rows: list[int], column: Sequence[Any], unit: str) -> list[list[int]]:
    words: dict[str, list[int]] = defaultdict(list)
    numeric = [row for row in rows if not isinstance(column[row], str)]
    if len(numeric) < len(rows):
        for row in set(rows).difference(numeric):
            words[column[row]].append(row)
    parts = [words[word] for word in sorted(words)]
    degree = find_unit(unit, "temperature difference")
    pending = [numeric] if numeric else []
    while pending:
        part = pending.pop()
        values = [column[row] for row in part]
        low, high = min(values), max(values)
        allowed = SAME_WITHIN_K / degree.factor if degree else SAME_WITHIN_SHARE * min(abs(low), abs(high))
        if high - low <= allowed:
            parts.append(part)
        else:
            part.sort(key=column.__getitem__)
            cut = _widest_gap(sorted(values))
            pending += [part[cut:], part[:cut]]
    return parts


def _widest_gap(values: list[float]) -> int:
    margin = _UNCUT_ENDS * (values[-1] - values[0])
    start, end = bisect_right(values, values[0] + margin) - 1, bisect_left(values, values[-1] - margin)
    gaps = list(map(sub, values[start + 1 : end + 1], values[start:end]))
    return start + 1 + gaps.index(max(gaps))
