"""The functions that tesstd offers to programs. Each imports only what it needs, since start-up time counts."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike as OsPath
from os import fspath
from pathlib import Path
from typing import TYPE_CHECKING

from tesstd import limits
from tesstd.errors import InputError
from tesstd.files import PathLike, read_file, refuse_to_overwrite, write_file

if TYPE_CHECKING:
    from tesstd.certificate.issuing import Options
    from tesstd.certificate.trust import Trust
    from tesstd.certificate.verification import Verification
    from tesstd.evaluation.assessment import Assessment
    from tesstd.logs.log import Log
    from tesstd.logs.options import Progress, ReadOptions
    from tesstd.result import Result

Paths = PathLike | Iterable[PathLike]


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
    supersedes: str | None = None,
    approver: str | None = None,
    timestamp: str | None = None,
    font: PathLike | None = None,
    force: bool = False,
) -> Certificate:
    """Evaluate a submission and write its certificate to `out`, signed with `key`: a PKCS#12 file or a pkcs11: address.

    The other arguments are the options of `tesstd certify`. Raises `InvalidTestError` or `InputError`, and then writes
    nothing.
    """
    from tesstd.certificate.issuing import Options

    if not force:
        refuse_to_overwrite(Path(out))
    options = Options(
        number=number, supersedes=supersedes, approver=approver, timestamp=timestamp, font=Path(font) if font else None
    )
    return sign_assessment(assess_path(submission), fspath(key), password, Path(out), options, force)


def verify(
    certificate: PathLike,
    *,
    trust: Paths = (),
    crl: Paths = (),
    recompute: bool = False,
    extract: PathLike | None = None,
) -> "Verification":
    """Check that a certificate is intact, and signed by one of the `trust` certificates or a key that they issued.

    `crl` names revocation lists. With `recompute`, it is valid only if its numbers follow from its embedded files.
    Those are written to the folder `extract` if that is given.
    """
    content = read_file(Path(certificate), limit=limits.PDF_BYTES)
    return verify_content(content, str(certificate), trust=trust, crl=crl, recompute=recompute, extract=extract)


def verify_content(
    content: bytes,
    name: str,
    *,
    trust: Paths = (),
    crl: Paths = (),
    recompute: bool = False,
    extract: PathLike | None = None,
) -> "Verification":
    from tesstd.certificate import extraction
    from tesstd.certificate.verification import verify_pdf

    verification, bundle = verify_pdf(content, name, read_trust(trust, crl), recompute=recompute)
    if extract and bundle:
        extraction.extract(bundle, Path(extract))
    return verification


def read_trust(trust: Paths, crl: Paths) -> "Trust":
    from tesstd.certificate.trust import Trust

    return Trust.read(_paths(trust), _paths(crl))


def read_log(
    log: Paths,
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


def _paths(given: Paths) -> list[Path]:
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
    assessment: "Assessment", key: str, password: str, out: Path, options: "Options", force: bool
) -> Certificate:
    from tesstd.certificate.issuing import make_certificate
    from tesstd.certificate.signing import open_signatory

    with open_signatory(key, password) as signatory:
        issued = make_certificate(assessment, signatory, options)
    write_pdf(out, issued.pdf, force=force)
    return Certificate(out, issued.number, assessment.result)


def write_pdf(out: Path, pdf: bytes, *, force: bool) -> None:
    """Not even `force` lets a slip of the hand replace a log or a key."""
    if out.suffix.lower() != ".pdf":
        raise InputError.of(
            "not_a_pdf_name", "The output's name does not end in .pdf.", "Add .pdf to it.", file=str(out)
        )
    write_file(out, pdf, force=force)
