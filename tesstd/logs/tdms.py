"""National Instruments TDMS files. A group of channels is written out as text for the general reader."""

import io
import logging
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from tesstd import limits
from tesstd.errors import InputError
from tesstd.logs.options import ReadOptions
from tesstd.logs.sheets import choose_sheet
from tesstd.logs.table import Table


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
            texts = {group.name: _as_text(group.channels()) for group in file.groups()}
    except (InputError, MemoryError):
        raise
    except Exception as error:  # npTDMS has no error class of its own.
        message = f"The TDMS file cannot be read ({error})."
        raise InputError.of("tdms_damaged", message, "Export it again, or as CSV.", file=name) from None
    options = replace(options, separator="tab", encoding="utf-8", decimal="point", header_line=1)
    table = choose_sheet(list(texts), texts.__getitem__, name, "TDMS", options)
    return replace(table, reading=replace(table.reading, header_line=None, first_data_line=None))


def _as_text(channels: list[Any]) -> bytes:
    columns = {}
    for channel in channels:
        unit = channel.properties.get("unit_string")
        columns[" ".join((f"{channel.name} [{unit}]" if unit else channel.name).split())] = pd.Series(channel[:])
    frame = pd.DataFrame(columns)
    waveforms = [channel.properties for channel in channels if "wf_increment" in channel.properties]
    if len({waveform["wf_increment"] for waveform in waveforms}) > 1:
        raise ValueError("the channels of one group are sampled at different rates")
    if waveforms and not any(dtype.kind == "M" for dtype in frame.dtypes):
        seconds = np.arange(len(frame)) * waveforms[0]["wf_increment"] + waveforms[0].get("wf_start_offset", 0.0)
        start = waveforms[0].get("wf_start_time")
        # LabVIEW writes its own epoch, 1904, for a waveform with no start.
        if start is not None and start > np.datetime64("1971"):
            frame.insert(0, "Waveform time", (pd.Timestamp(start, tz="UTC") + pd.to_timedelta(seconds, "s")))
        else:
            frame.insert(0, "Waveform time [s]", seconds)
    return frame.to_csv(sep="\t", index=False, lineterminator="\n", date_format="%Y-%m-%dT%H:%M:%S.%fZ").encode()
