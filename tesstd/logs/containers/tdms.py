"""National Instruments TDMS files. A group of channels is written out as text for the general reader."""

import io
import logging
import struct
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from tesstd import limits
from tesstd.errors import Finding, InputError
from tesstd.logs.containers.sheets import choose_sheet
from tesstd.logs.names import is_time_heading
from tesstd.logs.options import ReadOptions
from tesstd.logs.tables.table import Table
from tesstd.messages import Message

_LEAD_IN_BYTES = 28
_BIG_ENDIAN_FLAG = 1 << 6
# LabVIEW writes an increment of 1, and its own epoch of 1904 as the start, for a waveform that has neither.
_DEFAULT_INCREMENT = 1.0
_EARLIEST_START = np.datetime64("1971")


@dataclass(frozen=True)
class _Waveform:
    start: np.datetime64 | None
    offset: float
    increment: float


def read_tdms(data: bytes, name: str, options: ReadOptions) -> Table:
    try:
        from nptdms import TdmsFile
        from nptdms.log import log_manager
    except ImportError:
        remedy = 'Install tesstd with its extra: pip install ".[tdms]" in the folder of its source.'
        raise InputError.of(
            "extra_missing", "Reading TDMS files needs the package npTDMS.", remedy, file=name
        ) from None
    log_manager.set_level(logging.CRITICAL)
    try:
        with TdmsFile.open(io.BytesIO(data)) as file:
            cells = sum(len(channel) for group in file.groups() for channel in group.channels())
            if cells > limits.LOG_CELLS:
                message = f"The TDMS file has {cells} values; the limit is {limits.LOG_CELLS}."
                remedy = "Export only the period and the channels of this test."
                raise InputError.of("tdms_damaged", message, remedy, file=name)
            texts = {group.name: _as_text(group.channels(), options.interval) for group in file.groups()}
            untimed = [group.name for group in file.groups() if _has_only_default_timing(group.channels())]
    except (InputError, MemoryError):
        raise
    except Exception as error:  # npTDMS has no error class of its own.
        message = f"The TDMS file cannot be read ({error})."
        raise InputError.of("tdms_damaged", message, "Export it again, or as CSV.", file=name) from None
    options = replace(options, separator="tab", encoding="utf-8", decimal="point", header_line=1)
    table = choose_sheet(list(texts), texts.__getitem__, name, "TDMS", options)
    if _is_truncated(data):
        message = Message(
            "finding.tdms_truncated",
            "The file ends in the middle of its data, as after a power cut or an unfinished copy.",
        )
        remedy = "Its last readings are missing. Copy it again if the logger holds more."
        table.findings.append(
            Finding(code="tdms_truncated", severity="warning", message=message, remedy=remedy, file=name)
        )
    if table.reading.sheet in untimed and not options.interval:
        message = Message(
            "finding.interval_assumed",
            "The channels have no start time and LabVIEW's default increment of 1 s, which may not be the true one.",
        )
        remedy = "Declare the logging interval: `time: {interval: 1 s}`."
        table.findings.append(
            Finding(code="interval_assumed", severity="question", message=message, remedy=remedy, file=name)
        )
    return replace(table, reading=replace(table.reading, header_line=None, first_data_line=None))


def _is_truncated(data: bytes) -> bool:
    """Each segment states its length, so together they must end where the file does."""
    position = 0
    while position + _LEAD_IN_BYTES <= len(data):
        byte_order = ">" if data[position + 4] & _BIG_ENDIAN_FLAG else "<"
        position += _LEAD_IN_BYTES + struct.unpack_from(f"{byte_order}Q", data, position + 12)[0]
    return position != len(data)


def _waveform(channel: Any) -> _Waveform | None:
    properties = channel.properties
    if "wf_increment" not in properties:
        return None
    start = properties.get("wf_start_time")
    start = start if start is not None and start > _EARLIEST_START else None
    return _Waveform(start, properties.get("wf_start_offset", 0.0), properties["wf_increment"])


def _is_time_channel(channel: Any) -> bool:
    if channel.dtype.kind == "M":
        return True
    if not is_time_heading(channel.name) or channel.dtype.kind not in "fiu" or len(channel) < 2:
        return False
    steps = np.diff(channel[:].astype(float))
    return bool((steps >= 0).all() and np.median(steps) > 0)


def _has_only_default_timing(channels: list[Any]) -> bool:
    waveforms = {_waveform(channel) for channel in channels} - {None}
    return waveforms == {_Waveform(None, 0.0, _DEFAULT_INCREMENT)} and not any(map(_is_time_channel, channels))


def _is_timed_by(channel: Any, time_channel: Any) -> bool:
    """A time channel wins over a default increment, and one of stamps over any waveform of its own length."""
    waveform = _waveform(channel)
    if waveform is None:
        return True
    if time_channel.dtype.kind == "M":
        return waveform.increment == _DEFAULT_INCREMENT or len(channel) == len(time_channel)
    in_seconds = time_channel.properties.get("unit_string", "s") == "s"
    agrees = in_seconds and np.allclose(np.diff(time_channel[:].astype(float)), _DEFAULT_INCREMENT)
    return waveform.increment == _DEFAULT_INCREMENT and not agrees


def _as_text(channels: list[Any], interval: float | None) -> bytes:
    """Each waveform's channels follow a time column of their own."""
    time_channels = [channel for channel in channels if _is_time_channel(channel)]
    waveforms = [
        None if any(_is_timed_by(channel, time) for time in time_channels) else _waveform(channel)
        for channel in channels
    ]
    # Channels without any timing go with the first waveform, unless they have a time channel.
    first = next(filter(None, waveforms), None)
    has_own_time = any(
        not (waveform or _is_time_channel(each)) for each, waveform in zip(channels, waveforms, strict=True)
    )
    by_clock: dict[_Waveform | None, list[Any]] = {}
    for channel, waveform in zip(channels, waveforms, strict=True):
        by_clock.setdefault(waveform or (None if time_channels and has_own_time else first), []).append(channel)
    declared = interval if _has_only_default_timing(channels) else None
    columns: dict[str, pd.Series] = {}
    longest_first = sorted(by_clock.items(), key=lambda item: (item[0] is not None, -max(map(len, item[1]))))
    for number, (waveform, members) in enumerate(longest_first, 1):
        if waveform:
            heading = "Waveform time" + (f" {number}" if number > 1 else "")
            seconds = np.arange(max(map(len, members))) * (declared or waveform.increment) + waveform.offset
            if waveform.start is None:
                columns[f"{heading} [s]"] = pd.Series(seconds)
            else:
                columns[heading] = pd.Series(pd.Timestamp(waveform.start, tz="UTC") + pd.to_timedelta(seconds, "s"))
        elif len(by_clock) > 1 and len(time_channels) == 1:
            members.sort(key=lambda channel: channel is not time_channels[0])
        for channel in members:
            unit = channel.properties.get("unit_string")
            columns[" ".join((f"{channel.name} [{unit}]" if unit else channel.name).split())] = pd.Series(channel[:])
    frame = pd.DataFrame(columns)
    return frame.to_csv(sep="\t", index=False, lineterminator="\n", date_format="%Y-%m-%dT%H:%M:%S.%fZ").encode()
