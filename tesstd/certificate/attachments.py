"""The files inside a certificate: the result, every input, and a manifest that lists them."""

import hashlib
import json
import mimetypes
import re
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import datetime
from pathlib import PurePosixPath
from typing import Any

import rfc8785
from jsonschema import Draft202012Validator
from pyhanko.pdf_utils import embed, generic
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import BasePdfFileWriter

from tesstd import limits
from tesstd.certificate.issuance import Issuance
from tesstd.display.presentation import Presentation
from tesstd.documents.schema import load_schema
from tesstd.errors import InputError
from tesstd.inputs import InputFile

FORMAT = 1
MANIFEST = "certificate.json"
RESULT = "result.json"
# The fastest level. Higher ones take several times as long on a log, and save about a fifth.
_COMPRESSION = 1


class AttachmentError(Exception):
    """The files inside a PDF are not those of a sound certificate."""


def bundle(
    result_json: bytes, inputs: list[InputFile], issuance: Issuance, glyph_widths: Mapping[str, float]
) -> dict[str, bytes]:
    contents = {MANIFEST: b"", RESULT: result_json}
    listed: list[Any] = []
    for file in inputs:
        name = free_name(file.name, contents)
        contents[name] = file.content
        listed.append(
            {"attachment": name, "name": file.name, "role": file.role, "shipped": file.shipped, "sha256": file.sha256}
        )
    contents[MANIFEST] = rfc8785.dumps(
        {
            "format": FORMAT,
            "number": issuance.number,
            "issued": issuance.issued.isoformat(timespec="seconds"),
            "signatures": 2 if issuance.approver else 1,
            "approver": issuance.approver,
            "supersedes": issuance.supersedes,
            "reason": issuance.reason,
            "changes": issuance.changes,
            "result_sha256": issuance.result_sha256,
            "files": listed,
            "glyph_widths": dict(glyph_widths),
            "presentation": asdict(issuance.presentation),
        }
    )
    return contents


def free_name(path: str, taken: dict[str, bytes]) -> str:
    """A plain file name that any system can save. The manifest keeps the name as the submission gave it."""
    plain = re.sub(r"[^A-Za-z0-9._-]", "_", PurePosixPath(path).name).lstrip(".-")[-100:] or "file"
    name, copies = plain, 1
    while name.lower() in map(str.lower, taken):
        copies += 1
        name = f"{copies}-{plain}"
    return name


def attach(writer: BasePdfFileWriter, contents: dict[str, bytes], issued: datetime) -> None:
    # A PDF name tree must be sorted.
    for name, content in sorted(contents.items()):
        stream = embed.EmbeddedFileObject(
            writer,
            dict_data={generic.pdf_name("/Filter"): generic.pdf_name("/FlateDecode")},
            stream_data=content,
            encoded_data=zlib.compress(content, _COMPRESSION),
            params=embed.EmbeddedFileParams(embed_checksum=False, modification_date=issued),
            mime_type=mimetypes.types_map.get(PurePosixPath(name).suffix.lower(), "application/octet-stream"),
        )
        embed.embed_file(writer, embed.FileSpec(name, name, stream))
    # Set by hand, since pyHanko would raise the file to PDF 2.0 for it.
    entries: Any = writer.root["/Names"]["/EmbeddedFiles"]["/Names"] if contents else []
    writer.root["/AF"] = generic.ArrayObject(entries.raw_get(place) for place in range(1, len(entries), 2))
    for place in range(0, len(entries), 2):
        entries[place + 1]["/AFRelationship"] = generic.pdf_name(
            "/Data" if entries[place] in (MANIFEST, RESULT) else "/Source"
        )


def read_attachments(reader: PdfFileReader, file: str) -> dict[str, bytes]:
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
            raise InputError.of(
                "attachments_too_large",
                f"The embedded files unpack to more than the limit of {limits.PDF_UNPACKED_BYTES // limits.MB} MB.",
                "Its logs must be cut to the periods of the tests, or the tests divided among several certificates.",
                file=file,
            )
    return contents


@dataclass(frozen=True)
class Bundle:
    """A certificate's files, found to be what its manifest and its result say."""

    contents: dict[str, bytes]
    files: list[dict[str, Any]]
    result: Any
    issuance: Issuance
    signatures: int
    signer_names: tuple[str, ...]
    """Every name on the first signer's key."""
    glyph_widths: dict[str, float]


def open_bundle(contents: dict[str, bytes], signer_names: tuple[str, ...], fingerprint: str) -> Bundle:
    if MANIFEST not in contents or RESULT not in contents:
        raise AttachmentError("The PDF is not a tesstd certificate: it holds no result.")
    manifest, result = (json.loads(contents[name], parse_constant=_no_constant) for name in (MANIFEST, RESULT))
    for kind, data in (("certificate", manifest), ("result", result)):
        if not Draft202012Validator(load_schema(kind)).is_valid(data):
            raise AttachmentError(f"The embedded {kind} is malformed, or of a newer format than this tesstd reads.")
    hashes = [
        (RESULT, manifest["result_sha256"]),
        *((file["attachment"], file["sha256"]) for file in manifest["files"]),
    ]
    for name, expected in hashes:
        if name not in contents or hashlib.sha256(contents[name]).hexdigest() != expected:
            raise AttachmentError(f"The embedded file '{name}' is missing, or is not the one that was listed.")
    if unlisted := contents.keys() - {MANIFEST, *(name for name, _ in hashes)}:
        raise AttachmentError(f"The embedded file '{min(unlisted)}' is not one of those that the certificate lists.")
    if (manifest["signatures"] == 2) != bool(manifest["approver"]):
        raise AttachmentError(
            "The certificate names an approver without calling for a second signature, or the reverse."
        )
    used, held = (
        [[file[key] for key in ("name", "role", "shipped", "sha256")] for file in files]
        for files in (result["inputs"], manifest["files"])
    )
    if used != held:
        raise AttachmentError("The embedded files are not those that the result was computed from.")
    issuance = Issuance(
        number=manifest["number"],
        issued=datetime.fromisoformat(manifest["issued"]),
        result_sha256=manifest["result_sha256"],
        signer=signer_names[0],
        fingerprint=fingerprint,
        approver=manifest["approver"],
        supersedes=manifest["supersedes"],
        reason=manifest.get("reason"),
        changes=manifest.get("changes"),
        software=result["software"]["version"],
        presentation=Presentation(**manifest.get("presentation", {})),
    )
    return Bundle(
        contents,
        manifest["files"],
        result,
        issuance,
        manifest["signatures"],
        signer_names,
        manifest.get("glyph_widths", {}),
    )


def _no_constant(word: str) -> float:
    raise AttachmentError(f"An embedded file holds {word}, which is no number.")
