"""Storing what earlier formats did not keep of a certificate, and recovering it from their stored PDFs."""

import hashlib
import io
import json
from sqlite3 import Connection
from typing import NamedTuple

from tesstd.registry.shared_logs import record_traces
from tesstd.registry.summary import Data, classes_of, particulars_of
from tesstd.registry.traces import traces_of_files
from tesstd.verification.standing import reservations_of


class Stored(NamedTuple):
    result: Data
    manifest: Data
    organisation: str | None


def record_particulars(registry: Connection, certificate: int, result: Data) -> None:
    """Serial numbers, declared values, deviations and the logs used. The caller holds the transaction."""
    registry.executemany(
        "INSERT INTO particulars VALUES (?, ?, ?, ?, ?)",
        [(certificate, number, *particulars_of(result, test)) for number, test in enumerate(result["tests"], 1)],
    )
    record_traces(registry, certificate, traces_of_files(result))


def record_facts(
    registry: Connection, certificate: int, result: Data, organisation: str | None, reason: str | None
) -> None:
    """What its standing and a recall need. The caller holds the transaction."""
    product = (result["laboratory"]["name"], result["product"].get("serial"), *classes_of(result))
    registry.execute(
        "INSERT INTO facts VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        (certificate, organisation, reason, *product, " ".join(reservations_of(result))),
    )
    rig = result.get("rig") or {"instruments": []}
    registry.executemany(
        "INSERT INTO instruments VALUES (?, ?, ?, ?, ?, ?, ?)",
        [
            (each["id"], certificate, place, rig["name"], each["serial"], each["certificate"], each["calibrated"])
            for place, each in enumerate(rig["instruments"])
        ],
    )


def recover_particulars(registry: Connection) -> None:
    """A damaged PDF is passed over here, and named by `registry review`."""
    for certificate, digest, pdf in registry.execute("SELECT certificate, sha256, pdf FROM documents"):
        if hashlib.sha256(pdf).hexdigest() == digest:
            record_particulars(registry, certificate, open_stored(pdf).result)


def recover_facts(registry: Connection, number: str | None = None) -> None:
    lacking = registry.execute(
        "SELECT id FROM certificates WHERE id NOT IN (SELECT certificate FROM facts) AND coalesce(?, number) = number",
        (number,),
    )
    for (certificate,) in lacking.fetchall():
        digest, pdf = registry.execute(
            "SELECT sha256, pdf FROM documents WHERE certificate = ?", (certificate,)
        ).fetchone()
        if hashlib.sha256(pdf).hexdigest() == digest:
            stored = open_stored(pdf)
            record_facts(registry, certificate, stored.result, stored.organisation, stored.manifest.get("reason"))


def open_stored(pdf: bytes) -> Stored:
    """These very bytes were verified when they were added."""
    from pyhanko.pdf_utils.reader import PdfFileReader

    from tesstd.certificate.attachments import MANIFEST, RESULT, read_attachments
    from tesstd.signatures.organisations import organisation_of

    reader = PdfFileReader(io.BytesIO(pdf))
    contents, signature = read_attachments(reader, "the registry"), reader.embedded_regular_signatures[0]
    organisation = organisation_of(signature.signer_cert, signature.other_embedded_certs)
    return Stored(json.loads(contents[RESULT]), json.loads(contents[MANIFEST]), organisation)
