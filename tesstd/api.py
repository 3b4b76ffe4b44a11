"""The functions that tesstd offers to programs. Each imports only what it needs, since start-up time counts."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike as OsPath
from pathlib import Path
from typing import TYPE_CHECKING

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import PathLike, read_file, refuse_to_overwrite, write_file

if TYPE_CHECKING:
    from tesstd.certificate.verification import Verification
    from tesstd.evaluation.assessment import Assessment
    from tesstd.logs.log import Log
    from tesstd.logs.options import Progress, ReadOptions
    from tesstd.result import Result


@dataclass(frozen=True)
class Certificate:
    """A certificate that has been signed and written."""

    path: Path
    number: str
    result: "Result"


def evaluate(submission: PathLike) -> "Result":
    """Check and evaluate a submission, given as its file or its folder.

    A test that broke its procedure gives a Result whose verdict is `invalid`. Input that cannot be used raises
    `InputError`.
    """
    return assess_path(submission).result


def certify(
    submission: PathLike,
    *,
    key: PathLike,
    password: str,
    out: PathLike,
    number: str | None = None,
    font: PathLike | None = None,
    force: bool = False,
) -> Certificate:
    """Evaluate a submission and write its certificate to `out`, signed with the PKCS#12 file `key`.

    `number` replaces the generated certificate number; `font` is a TrueType file for characters that the shipped font
    lacks. Raises `InvalidTestError` or `InputError`, and then writes nothing.
    """
    if not force:
        refuse_to_overwrite(Path(out))
    return sign_assessment(
        assess_path(submission), Path(key), password, Path(out), number, Path(font) if font else None, force
    )


def verify(certificate: PathLike, *, trust: PathLike | Iterable[PathLike] = ()) -> "Verification":
    """Check that a certificate is intact, and signed by one of the `trust` certificates or a key that they issued."""
    from tesstd.certificate.keys import read_trusted
    from tesstd.certificate.verification import verify_pdf

    roots = [root for path in _paths(trust) for root in read_trusted(path)]
    return verify_pdf(read_file(Path(certificate), limit=limits.PDF_BYTES), str(certificate), roots)


def read_log(
    log: PathLike | Iterable[PathLike],
    *,
    sheet: str | None = None,
    timezone: str | None = None,
    date_order: str | None = None,
) -> "Log":
    """Read a logger file, or several in the order of their recording. `date_order` is `dmy`, `mdy` or `ymd`."""
    from tesstd.logs.options import DATE_ORDERS, ReadOptions

    if date_order not in (None, *DATE_ORDERS):
        raise InputError.of(
            "bad_value", f"'{date_order}' is not a date order.", f"Use one of: {', '.join(DATE_ORDERS)}."
        )
    return open_log(_paths(log), ReadOptions(sheet=sheet, timezone=timezone, date_order=date_order))


def _paths(given: PathLike | Iterable[PathLike]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | OsPath) else [Path(path) for path in given]


def open_log(paths: list[Path], options: "ReadOptions", progress: "Progress | None" = None) -> "Log":
    from tesstd.logs.reader import parse_log

    if not paths:
        raise InputError.of("file_missing", "No log is given.", "Name at least one file.")
    return parse_log([(str(path), read_file(path, limit=limits.LOG_BYTES)) for path in paths], options, progress)


def assess_path(submission: PathLike, progress: "Progress | None" = None) -> "Assessment":
    from tesstd.evaluation.assessment import assess
    from tesstd.submission.loader import open_submission

    return assess(open_submission(Path(submission), progress))


def sign_assessment(
    assessment: "Assessment", key: Path, password: str, out: Path, number: str | None, font: Path | None, force: bool
) -> Certificate:
    from tesstd.certificate.issuing import make_certificate
    from tesstd.certificate.keys import open_key

    issued = make_certificate(assessment, open_key(key, password), number, font)
    write_pdf(out, issued.pdf, force=force)
    return Certificate(out, issued.number, assessment.result)


def write_pdf(out: Path, pdf: bytes, *, force: bool) -> None:
    """Not even `force` lets a slip of the hand replace a log or a key."""
    if out.suffix.lower() != ".pdf":
        raise InputError.of(
            "not_a_pdf_name", "The output's name does not end in .pdf.", "Add .pdf to it.", file=str(out)
        )
    write_file(out, pdf, force=force)
