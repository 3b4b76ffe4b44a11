"""Uploaded files. They live in memory, and travel back to the browser inside the form, so the server keeps none."""

import base64
import binascii
import re
import zlib
from pathlib import PureWindowsPath

from tesstd import limits
from tesstd.errors import InputError, listing
from tesstd.files import megabytes, missing_file, refuse_oversized
from tesstd.inputs import InputFile, Inputs
from tesstd.resources import is_path

Files = dict[str, bytes]

_TESTS_KEY = re.compile(rb"""^[^\w#\n]*tests *:|["']tests["'] *:|[{,] *tests *:""", re.MULTILINE)


def bare_name(name: str) -> str:
    """Browsers send no folders, so a file is known by its last part alone."""
    return PureWindowsPath(name).name


def by_name(uploads: list[tuple[str, bytes]]) -> Files:
    """Where a submission names its files, or one certificate is asked for, two of one name cannot be told apart."""
    files, names = numbered(uploads), [bare_name(name) for name, _ in uploads]
    if files.keys() - names and any(is_path(name) or name.lower().endswith(".pdf") for name in names):
        message = "Two different files of this name were chosen, and an upload cannot tell them apart."
        raise InputError.of("same_name", message, "Rename one, or choose only one.", file=max(names, key=names.count))
    return files


def numbered(uploads: list[tuple[str, bytes]]) -> Files:
    """Two loggers often call their files alike, so the second gets a number."""
    files: Files = {}
    for given, content in uploads:
        name, copies = bare_name(given), 1
        while files.get(name, content) != content:
            copies += 1
            path = PureWindowsPath(bare_name(given))
            name = f"{path.stem} ({copies}){path.suffix}"
        files[name] = content
    return files


class UploadedInputs(Inputs):
    """Serves the uploaded files and the shipped procedures, and nothing else on the server."""

    def __init__(self, uploaded: Files) -> None:
        self.files = {}
        self._uploaded = uploaded
        self._named: dict[str, str] = {}

    def _load(self, name: str, role: str, shipped: bool) -> InputFile:
        if shipped:
            return super()._load(name, role, shipped)
        content = self._uploaded.get(bare_name(name))
        if content is None:
            raise missing_file(name, self._uploaded)
        if self._named.setdefault(bare_name(name), name) != name:
            message = f"An upload cannot tell it from {self._named[bare_name(name)]}."
            raise InputError.of("file_missing", message, "Give the files different names.", file=name)
        refuse_oversized(len(content), self.limit(role), name)
        return InputFile(name, role, content)


def too_large() -> InputError:
    message = f"The upload is larger than the limit of {megabytes(limits.UPLOAD_BYTES)} for all its files together."
    return InputError.of("file_too_large", message, "Use the command line, which takes larger files.")


def submission_among(files: Files) -> str | None:
    """A rig file, a procedure or a profile may come along with it; a submission is the one that lists tests."""
    documents = [name for name in files if is_path(name)]
    listing_tests = [name for name in documents if _TESTS_KEY.search(files[name].replace(b"\0", b""))]
    found = listing_tests if len(documents) > 1 else documents
    if documents and len(found) != 1:
        raise InputError.of(
            "not_a_document", f"It is unclear which is the submission: {listing(documents)}.", "Upload just one."
        )
    return found[0] if found else None


def pack(files: Files) -> list[str]:
    return [
        ":".join(base64.b64encode(part).decode() for part in (name.encode(), zlib.compress(content, 1)))
        for name, content in files.items()
    ]


def unpack(fields: list[str]) -> Files:
    files: Files = {}
    room = limits.UPLOAD_BYTES
    try:
        for field in fields:
            name, packed = map(base64.b64decode, field.split(":"))
            content = files[bare_name(name.decode())] = zlib.decompressobj().decompress(packed, room + 1)
            if (room := room - len(content)) < 0:
                raise too_large()
    except (ValueError, binascii.Error, zlib.error):
        raise InputError.of("upload_damaged", "The files in the form are damaged.", "Upload them again.") from None
    return files
