"""Storing what format 1 did not keep of a result: serial numbers, declared values, deviations and the logs used."""

import hashlib
import io
import json
from sqlite3 import Connection

from tesstd.registry.shared_logs import record_traces
from tesstd.registry.summary import Data, particulars_of
from tesstd.registry.traces import traces_of_files


def record_particulars(registry: Connection, certificate: int, result: Data) -> None:
    """The caller holds the transaction."""
    registry.executemany(
        "INSERT INTO particulars VALUES (?, ?, ?, ?, ?)",
        [(certificate, number, *particulars_of(result, test)) for number, test in enumerate(result["tests"], 1)],
    )
    record_traces(registry, certificate, traces_of_files(result))


def recover_particulars(registry: Connection) -> None:
    """From the stored PDFs. A damaged one is passed over here, and named by `registry review`."""
    for certificate, digest, pdf in registry.execute("SELECT certificate, sha256, pdf FROM documents"):
        if hashlib.sha256(pdf).hexdigest() == digest:
            record_particulars(registry, certificate, _signed_result(pdf))


def _signed_result(pdf: bytes) -> Data:
    """These very bytes were verified when they were added."""
    from pyhanko.pdf_utils.reader import PdfFileReader

    from tesstd.certificate.attachments import RESULT, read_attachments

    return json.loads(read_attachments(PdfFileReader(io.BytesIO(pdf)), "the registry")[RESULT])
