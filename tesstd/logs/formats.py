"""Telling a file's format from its first bytes."""

from tesstd.logs.options import Progress, ReadOptions
from tesstd.logs.table import Table, read_table

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_any(data: bytes, name: str, options: ReadOptions, progress: Progress | None) -> Table:
    if data.startswith(_WORKBOOK_SIGNATURES):
        from tesstd.logs.workbook import read_workbook

        return read_workbook(data, name, options)
    if data.startswith(b"TDSm"):
        from tesstd.logs.tdms import read_tdms

        return read_tdms(data, name, options)
    return read_table(data, name, options, progress)
