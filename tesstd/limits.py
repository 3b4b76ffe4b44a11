"""Sizes past which an input is refused at once. docs/limits.md is generated from these."""

from typing import Self

MB = 1_000_000


class FileLimit(int):
    """A number of bytes, with the kind of file that it limits and the remedy for a larger one."""

    subject: str
    remedy: str

    def __new__(cls, size: int, subject: str = "this file", remedy: str = "Check that it is the right file.") -> Self:
        limit = super().__new__(cls, size)
        limit.subject, limit.remedy = subject, remedy
        return limit


LOG_BYTES = FileLimit(1000 * MB, "a log", "Export only the period of this test, or give the log as several files.")
LOG_COLUMNS = 2000
LOG_CELLS = 300_000_000
LINE_BYTES = 100_000
PREAMBLE_LINES = 3000
# Logs pack to between a third and a fiftieth of their size, and a file made to exhaust memory to a thousandth.
ARCHIVE_RATIO = 200
ARCHIVE_SMALL_BYTES = 20 * MB
ARCHIVE_FILES = 100
WORKBOOK_UNPACKED_BYTES = 500 * MB
WORKBOOK_CELLS = 30_000_000
DOCUMENT_BYTES = FileLimit(
    1 * MB,
    "a submission, rig, procedure, profile or model",
    "Check that this is the YAML or JSON file that you meant. Readings belong in a log, which the submission names.",
)
DOCUMENT_DEPTH = 20
DOCUMENT_VALUES = 50_000
DOCUMENT_ALIASES = 1000
PROCEDURE_DEPTH = 50
EXTENDS_DEPTH = 5
FORMULA_CHARACTERS = 300
FORMULA_DEPTH = 10
LOGO_BYTES = FileLimit(5 * MB, "a logo", "Save the logo with fewer pixels, as PNG or JPEG.")
LOGO_PIXELS = 25_000_000
PHOTOGRAPH_BYTES = FileLimit(15 * MB, "a photograph", "Save the photograph with fewer pixels, as JPEG.")
PHOTOGRAPH_PIXELS = 65_000_000
CALIBRATION_BYTES = FileLimit(
    20 * MB, "a digital calibration certificate", "Check that this is the calibration certificate's XML file."
)
FONT_BYTES = FileLimit(100 * MB, "a font", "Name a single TrueType font (.ttf) that has the missing characters.")
KEY_BYTES = FileLimit(
    1 * MB,
    "a key or a trusted certificate",
    "Check that it is the right file: a key ends in .p12 or .pfx, and a trusted certificate usually in .pem.",
)
UPLOAD_BYTES = 50 * MB
CRL_BYTES = FileLimit(
    50 * MB, "a revocation list", "Check that this is the CA's revocation list, or ask the CA for it."
)
SWEEP_POINTS = 400
PLANNED_PROCEDURES = 20
PDF_PAGES = 1000
PAGE_OBJECTS = 200_000
PDF_BYTES = FileLimit(1000 * MB, "a PDF", "Check that this is the certificate or the report that you meant.")
PDF_UNPACKED_BYTES = 2000 * MB
