"""Numbers by which a log is recognised when it is used again, whether in the same file or saved anew."""

import hashlib
import json
from typing import TYPE_CHECKING, NamedTuple

from tesstd.channels import channel
from tesstd.registry.summary import Data, files_of

if TYPE_CHECKING:
    from tesstd.evaluation.assessment import Assessment
    from tesstd.physics.fluids import Array

# Two sensors do not agree by chance in this many successive changes, each to the last digit and at the same row...
_CHANGES_A_STRETCH = 32
# ...unless they follow a regular ramp or cycle, which has fewer different steps than this.
_FEWEST_DIFFERENT_STEPS = 8
# Each test keeps the stretches with the lowest hashes. Windows that overlap by a tenth nearly always share one.
_STRETCHES_KEPT = 64
# Finer than any logger, and coarser than the rounding of a conversion to SI.
_RESOLUTION = 1e-6
# The 64-bit golden ratio: an odd multiplier that spreads its input over all bits.
_MULTIPLIER = 0x9E3779B97F4A7C15


class Trace(NamedTuple):
    """Two tests used the same readings if they have a `key` in common and its periods overlap."""

    test: int
    key: int
    start_s: float = 0.0
    end_s: float = 1.0


def _is_the_stores_own(name: str) -> bool:
    """Two stores on one rig may rightly share the ambient sensor, an inlet temperature, a flow and the tap."""
    return channel(name).role in ("layer", "outlet", "energy", "power") and channel(name).circuit != "tap"


def traces_of_files(result: Data) -> list[Trace]:
    """For each of the store's own columns: the files that hold it, and the evaluated window."""
    traces = []
    for number, test in enumerate(result["tests"], 1):
        log, files = test["log"], files_of(result, test)
        for column in sorted({each["column"] for each in log["channels"] if _is_the_stores_own(each["name"])}):
            digest = hashlib.sha256(json.dumps([files, column]).encode()).digest()
            traces.append(Trace(number, int.from_bytes(digest[:8], signed=True), log["start_s"], log["end_s"]))
    return traces


def traces_of_readings(assessment: "Assessment") -> list[Trace]:
    """These outlast another encoding, file format, heading or clock, and the cutting of rows from either end."""
    traces = []
    for number, test in enumerate(assessment.submission.tests, 1):
        own = (values for name, values in test.record.channels.items() if _is_the_stores_own(name))
        keys = sorted({key for values in own for key in _stretch_hashes(values)})
        traces += [Trace(number, key) for key in keys[:_STRETCHES_KEPT]]
    return traces


def _stretch_hashes(values: "Array") -> list[int]:
    import numpy as np

    readings = np.round(values[np.isfinite(values)] / _RESOLUTION).astype(np.int64)
    changes = np.flatnonzero(np.diff(readings)) + 1
    held_rows, steps, levels = np.diff(changes), np.diff(readings[changes]), readings[changes[:-1]]
    count = len(levels) - _CHANGES_A_STRETCH + 1
    if count < 1:
        return []
    multiplier = np.uint64(_MULTIPLIER)
    tokens = levels.astype(np.uint64) * multiplier + held_rows.astype(np.uint64)
    tokens ^= tokens >> np.uint64(32)
    hashes = np.zeros(count, np.uint64)
    for offset in range(_CHANGES_A_STRETCH):
        hashes += tokens[offset : offset + count]
        hashes *= multiplier
    signed = hashes.view(np.int64)

    def is_irregular(start: int) -> bool:
        stretch = slice(start, start + _CHANGES_A_STRETCH)
        return len(set(zip(steps[stretch], held_rows[stretch], strict=True))) >= _FEWEST_DIFFERENT_STEPS

    return [int(signed[start]) for start in np.argsort(signed)[:_STRETCHES_KEPT] if is_irregular(start)]
