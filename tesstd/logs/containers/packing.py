"""Unpacking within a limit. An archive may misstate its size, so the bytes are counted as they come."""

import copy
import io
import zipfile
import zlib
from typing import IO

from tesstd import limits

DAMAGE = (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError, OverflowError)
"""What Python raises for an archive that is damaged, has a password or is packed by an unknown method."""


class OversizeError(Exception):
    """More was about to be unpacked than is allowed."""


def read_at_most(stream: IO[bytes] | io.BufferedIOBase, limit: int) -> bytes:
    content = io.BytesIO()
    while piece := stream.read(limits.MB):
        content.write(piece)
        if content.tell() > limit:
            raise OversizeError
    return content.getvalue()


def unzip(archive: zipfile.ZipFile, member: zipfile.ZipInfo, limit: int) -> bytes:
    if member.file_size > limit:
        raise OversizeError
    if member.flag_bits & 1:
        raise ValueError("it has a password")
    # Python unpacks the other methods in one go, however large the outcome.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("it uses a compression method other than Deflate")
    # zipfile stops at the stated size, which would hide the rest from us but not from the workbook reader.
    unbounded = copy.copy(member)
    unbounded.file_size = limit + 2 * limits.MB
    with archive.open(unbounded) as stream:
        return read_at_most(stream, limit)
