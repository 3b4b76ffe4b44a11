"""Telling a file's format from its first bytes."""

import re

from tesstd.errors import InputError
from tesstd.logs.options import Progress, ReadOptions
from tesstd.logs.tables.table import Table, read_table

_GZIP = b"\x1f\x8b"
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_XLS = b"\xd0\xcf\x11\xe0"
# 7z, rar, xz, Zstandard, bzip2 and tar.
_OTHER_ARCHIVE = re.compile(rb"7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|\x28\xb5\x2f\xfd|BZh\d1AY&SY|.{257}ustar[\0 ]", re.DOTALL)


def read_any(data: bytes, name: str, options: ReadOptions, progress: Progress | None) -> Table:
    def read_unpacked(content: bytes, options: ReadOptions) -> Table:
        if _is_archive(content):
            message = "It is an archive within an archive."
            raise InputError.of("archive_nested", message, "Unpack it, and give the log itself.", file=name)
        return _read_plain(content, name, options, progress)

    if not _is_archive(data):
        return _read_plain(data, name, options, progress)
    if not data.startswith((_GZIP, *_ZIP)):
        message = "Of archives, only .zip and .gz can be read."
        raise InputError.of("log_binary", message, "Unpack it, and give the log itself.", file=name)
    from tesstd.logs.containers.archives import read_gzip, read_zip

    return (read_gzip if data.startswith(_GZIP) else read_zip)(data, name, options, read_unpacked)


def _is_archive(data: bytes) -> bool:
    if data.startswith(_ZIP):
        from tesstd.logs.containers.workbook import is_workbook

        return not is_workbook(data)
    return data.startswith(_GZIP) or bool(_OTHER_ARCHIVE.match(data))


def _read_plain(data: bytes, name: str, options: ReadOptions, progress: Progress | None) -> Table:
    if data.startswith((*_ZIP, _XLS)):
        from tesstd.logs.containers.workbook import read_workbook

        return read_workbook(data, name, options)
    if data.startswith(b"TDSm"):
        from tesstd.logs.containers.tdms import read_tdms

        return read_tdms(data, name, options)
    return read_table(data, name, options, progress)
