"""The functions that tesstd offers to programs. Each imports only what it needs, since start-up time counts."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike as OsPath
from os import fspath
from pathlib import Path
from typing import TYPE_CHECKING

from tesstd.errors import InputError
from tesstd.files import PathLike, refuse_to_overwrite, write_pdf
from tesstd.signatures.trust_files import TrustFiles

if TYPE_CHECKING:
    from tesstd.logs.log import Log
    from tesstd.result import Result
    from tesstd.verification.checking import Verification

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
    from tesstd.evaluation.assessment import assess_path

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
    language: str | None = None,
    paper: str | None = None,
    units: str | None = None,
    force: bool = False,
) -> Certificate:
    """Evaluate a submission and write its certificate to `out`, signed with `key`: a PKCS#12 file or a pkcs11: address.

    The other arguments are the options of `tesstd certify`. Raises `InvalidTestError` or `InputError`, and then writes
    nothing.
    """
    from tesstd.certificate.issuing import Options
    from tesstd.evaluation.assessment import assess_path
    from tesstd.verification.sign_off import issue

    if not force:
        refuse_to_overwrite(Path(out))
    options = Options(
        number=number,
        supersedes=supersedes,
        approver=approver,
        timestamp=timestamp,
        font=Path(font) if font else None,
        language=language,
        paper=paper,
        units=units,
    )
    assessment = assess_path(submission)
    issued = issue(assessment, fspath(key), password, options)
    write_pdf(Path(out), issued.pdf, force=force)
    return Certificate(Path(out), issued.number, assessment.result)


def verify(
    certificate: PathLike,
    *,
    trust: Paths = (),
    crl: Paths = (),
    trust_stamps: Paths = (),
    recompute: bool = False,
    extract: PathLike | None = None,
    clean_copy: PathLike | None = None,
) -> "Verification":
    """Check that a certificate is intact, and signed by one of the `trust` certificates or a key that they issued.

    `crl` names revocation lists, and `trust_stamps` authorities that are trusted for time stamps alone. With
    `recompute`, it is valid only if its numbers and pages follow from its embedded files, and `review` says whether
    today's procedures uphold it. The files are written to the folder `extract` if that is given. `clean_copy` names
    a PDF to draw from the recomputed result.
    """
    from tesstd.verification.checking import verify_file

    trusted = TrustFiles(_paths(trust), _paths(crl), _paths(trust_stamps))
    return verify_file(
        Path(certificate),
        trusted,
        recompute=recompute,
        extract=Path(extract) if extract else None,
        clean_copy=Path(clean_copy) if clean_copy else None,
    )


def read_log(
    log: Paths,
    *,
    sheet: str | None = None,
    timezone: str | None = None,
    date_order: str | None = None,
) -> "Log":
    """Read a logger file, or several in the order of their recording. `date_order` is `dmy`, `mdy` or `ymd`."""
    from tesstd.logs.options import DATE_ORDERS, ReadOptions
    from tesstd.logs.reader import open_log

    if date_order not in (None, *DATE_ORDERS):
        raise InputError.of(
            "bad_value", f"'{date_order}' is not a date order.", f"Use one of: {', '.join(DATE_ORDERS)}."
        )
    return open_log(_paths(log), ReadOptions(sheet=sheet, timezone=timezone, date_order=date_order))


def _paths(given: Paths) -> tuple[Path, ...]:
    return (Path(given),) if isinstance(given, str | OsPath) else tuple(map(Path, given))
