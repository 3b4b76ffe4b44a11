"""The files inside a certificate: the result, every input, and a manifest that lists them."""

import hashlib
import json
import mimetypes
import re
import zlib
from pathlib import PurePosixPath
from typing import Any

import rfc8785
from pyhanko.pdf_utils import embed, generic
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import BasePdfFileWriter

from tesstd import limits
from tesstd.certificate.issuance import Issuance
from tesstd.inputs import InputFile

FORMAT = 1
MANIFEST = "certificate.json"
RESULT = "result.json"
# The fastest level. Higher ones take several times as long on a log, and save about a fifth.
_COMPRESSION = 1


class AttachmentError(Exception):
    """The files inside a PDF are not those of a sound certificate."""


def bundle(result_json: bytes, inputs: list[InputFile], issuance: Issuance) -> dict[str, bytes]:
    contents = {MANIFEST: b"", RESULT: result_json}
    listed: list[Any] = []
    for file in inputs:
        name = _free_name(file.name, contents)
        contents[name] = file.content
        listed.append(
            {"attachment": name, "name": file.name, "role": file.role, "shipped": file.shipped, "sha256": file.sha256}
        )
    contents[MANIFEST] = rfc8785.dumps(
        {
            "format": FORMAT,
            "number": issuance.number,
            "issued": issuance.issued.isoformat(timespec="seconds"),
            "signatures": 1,
            "result_sha256": issuance.result_sha256,
            "files": listed,
        }
    )
    return contents


def _free_name(path: str, taken: dict[str, bytes]) -> str:
    """A plain file name that any system can save. The manifest keeps the name as the submission gave it."""
    plain = re.sub(r"[^A-Za-z0-9._-]", "_", PurePosixPath(path).name).lstrip(".-")[-100:] or "file"
    name, copies = plain, 1
    while name.lower() in map(str.lower, taken):
        copies += 1
        name = f"{copies}-{plain}"
    return name


def attach(writer: BasePdfFileWriter, contents: dict[str, bytes]) -> None:
    # A PDF name tree must be sorted.
    for name, content in sorted(contents.items()):
        stream = embed.EmbeddedFileObject(
            writer,
            dict_data={generic.pdf_name("/Filter"): generic.pdf_name("/FlateDecode")},
            stream_data=content,
            encoded_data=zlib.compress(content, _COMPRESSION),
            params=embed.EmbeddedFileParams(embed_checksum=False),
            mime_type=mimetypes.types_map.get(PurePosixPath(name).suffix.lower(), "application/octet-stream"),
        )
        embed.embed_file(writer, embed.FileSpec(name, name, stream))


def read_attachments(reader: PdfFileReader) -> dict[str, bytes]:
    try:
        entries = reader.root["/Names"]["/EmbeddedFiles"]["/Names"]
    except KeyError:
        return {}
    contents, room = {}, limits.PDF_UNPACKED_BYTES
    for place in range(0, len(entries), 2):
        name, stream = str(entries[place]), entries[place + 1]["/EF"]["/F"]
        if name in contents or stream.get("/Filter") not in (None, "/FlateDecode"):
            raise AttachmentError(f"The embedded file '{name}' is repeated, or packed in an unknown way.")
        packed = stream.encoded_data
        contents[name] = zlib.decompressobj().decompress(packed, room + 1) if "/Filter" in stream else packed
        room -= len(contents[name])
        if room < 0:
            raise AttachmentError(
                f"The embedded files unpack to more than the limit of {limits.PDF_UNPACKED_BYTES // limits.MB} MB."
            )
    return contents


def open_bundle(contents: dict[str, bytes]) -> tuple[Any, Any]:
    """The manifest and the result, once every listed file is found to be what they say."""
    if MANIFEST not in contents or RESULT not in contents:
        raise AttachmentError("The PDF is not a tesstd certificate: it holds no result.")
    manifest, result = json.loads(contents[MANIFEST]), json.loads(contents[RESULT])
    if manifest["format"] > FORMAT:
        raise AttachmentError(f"The certificate has format {manifest['format']}. Update tesstd to check it.")
    hashes = {RESULT: manifest["result_sha256"]} | {file["attachment"]: file["sha256"] for file in manifest["files"]}
    for name, expected in hashes.items():
        if name not in contents or hashlib.sha256(contents[name]).hexdigest() != expected:
            raise AttachmentError(f"The embedded file '{name}' is missing, or is not the one that was listed.")
    if [(file["name"], file["sha256"]) for file in result["inputs"]] != [
        (file["name"], file["sha256"]) for file in manifest["files"]
    ]:
        raise AttachmentError("The embedded files are not those that the result was computed from.")
    return manifest, result
