"""An unsigned report that holds its inputs, so that a manufacturer can send a laboratory one file."""

import hashlib
import io
import json
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import copy_into_new_writer

from tesstd import limits
from tesstd.certificate.attachments import MANIFEST, RESULT, attach, free_name, read_attachments
from tesstd.certificate.drafts import REPORT_COMMENT
from tesstd.errors import InputError
from tesstd.files import read_file
from tesstd.inputs import InputFile, Inputs
from tesstd.logs.options import Progress
from tesstd.submission.loader import read_submission
from tesstd.submission.model import Submission

FORMAT = 1
# Not a certificate's manifest, and with no result beside it: whoever opens the report works everything out anew.
_LIST = "unsigned-report.json"


@dataclass(frozen=True)
class Package:
    submission: str
    files: dict[str, bytes]
    """By the names that the submission gives them."""


def with_files(pages: bytes, inputs: list[InputFile], issued: datetime) -> bytes:
    contents, listed = dict.fromkeys((_LIST, MANIFEST, RESULT), b""), []
    for file in (file for file in inputs if not file.shipped):
        contents[name := free_name(file.name, contents)] = file.content
        listed.append({"attachment": name, "name": file.name, "role": file.role, "sha256": file.sha256})
    del contents[MANIFEST], contents[RESULT]
    contents[_LIST] = json.dumps({"format": FORMAT, "files": listed}, indent=1).encode()
    writer = copy_into_new_writer(PdfFileReader(io.BytesIO(pages)), writer_kwargs={"stream_xrefs": False})
    attach(writer, contents, issued)
    writer.write(output := io.BytesIO())
    start, end, last = output.getvalue().rpartition(b"startxref")
    return start + REPORT_COMMENT + end + last


def read_package(pdf: bytes, name: str) -> Package:
    def refusal(message: str, remedy: str) -> InputError:
        return InputError.of("not_a_document", message, remedy, file=name)

    try:
        contents = read_attachments(PdfFileReader(io.BytesIO(pdf)), name)
        if MANIFEST in contents:
            raise refusal("This is a certificate, not a submission.", "Check it with `tesstd verify --recompute`.")
        if _LIST not in contents:
            remedy = "Give the submission's YAML file, or ask for a report that was made with its inputs."
            raise refusal("This is not a submission, and this PDF holds none.", remedy)
        listing = json.loads(contents[_LIST])
        if listing["format"] != FORMAT:
            raise InputError.of("format_newer", "This report has a newer format.", "Upgrade tesstd.", file=name)
        files = {str(each["name"]): contents[each["attachment"]] for each in listing["files"]}
        if any(hashlib.sha256(files[each["name"]]).hexdigest() != each["sha256"] for each in listing["files"]):
            raise ValueError
        return Package(next(each["name"] for each in listing["files"] if each["role"] == "submission"), files)
    except (InputError, MemoryError):
        raise
    except Exception:  # A damaged file raises errors of many kinds from deep inside the PDF parser.
        raise refusal("This is not a submission, or the PDF is damaged.", "Ask for the report again.") from None


class _PackedInputs(Inputs):
    """Serves the report's files and today's shipped ones, so that no name in it can reach the disk."""

    def __init__(self, package: Package) -> None:
        self.files, self._packed = {}, package.files

    def _load(self, name: str, role: str, shipped: bool) -> InputFile:
        if shipped:
            return super()._load(name, role, shipped)
        if name not in self._packed or len(self._packed[name]) > self.limit(role):
            raise InputError.of("file_missing", "The report does not hold this file.", "Ask for a new one.", file=name)
        return InputFile(name, role, self._packed[name])


def open_package(path: Path, progress: Progress | None = None) -> Submission:
    package = read_package(read_file(path, limit=limits.PDF_BYTES), str(path))
    return read_submission(package.submission, _PackedInputs(package), progress)
