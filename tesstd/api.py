"""The functions that tesstd offers to programs. Each imports only what it needs, since start-up time counts."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from functools import partial
from os import PathLike as OsPath
from os import fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tesstd.display.interfaces import PYTHON
from tesstd.errors import InputError
from tesstd.files import PathLike, refuse_to_overwrite, write_pdf
from tesstd.signatures.trust_files import TrustFiles

if TYPE_CHECKING:
    import pandas as pd

    from tesstd.evaluation.assessment import Assessment
    from tesstd.logs.options import Progress
    from tesstd.notebook.objects import Log, Result
    from tesstd.planning.plans import Plan
    from tesstd.ranking.gathering import Opened
    from tesstd.simulation.model import Model
    from tesstd.submission.model import Submission
    from tesstd.verification.checking import Verification

Paths = PathLike | Iterable[PathLike]
SubmissionLike = PathLike | Mapping[str, Any]
Logs = Mapping[str, "pd.DataFrame | bytes"]


@dataclass(frozen=True)
class Certificate:
    """A certificate that has been signed and written."""

    path: Path
    number: str
    result: "Result"
    warnings: list[str] = field(default_factory=list)
    """About its number, or the certificate that it replaces."""


def evaluate(submission: SubmissionLike, *, logs: Logs | None = None) -> "Result":
    """Return the Result of checking and evaluating a submission.

    A test that broke its procedure gives the verdict `invalid`. Input that cannot be used raises `InputError`.

    - `submission`: its file, its folder, an unsigned report that holds it, or a mapping with the same keys.
      Quantities carry their unit, as in "300 L".
    - `logs`: DataFrames, or the bytes of files, under the file names that the submission uses.
    """
    with _assessed(submission, logs) as assessment:
        return _result(assessment)


def report(
    submission: SubmissionLike,
    *,
    out: PathLike,
    logs: Logs | None = None,
    font: PathLike | None = None,
    language: str | None = None,
    paper: str | None = None,
    units: str | None = None,
    annex: bool | None = None,
    with_inputs: bool = True,
    force: bool = False,
) -> "Result":
    """Return the Result of a submission, and write its unsigned report, even if a test is invalid.

    - `submission` and `logs`: as for `evaluate`.
    - `out`: the PDF to write. Without `force`, the only file that it replaces is an earlier report.
    - `font`: a TrueType file for characters that the shipped font lacks.
    - `language`, `paper` and `units`: such as "de", "letter" and "us". Without them, the submission's choices hold.
    - `annex`: whether to add every check, budget and chart.
    - `with_inputs`: whether the PDF holds the submission and its logs, so that it can be evaluated in their place.
    """
    from tesstd.certificate.drafts import is_earlier_report
    from tesstd.certificate.issuing import Options, make_report

    replaceable = force or is_earlier_report(Path(out))
    options = Options(font=Path(font) if font else None, language=language, paper=paper, units=units, annex=annex)
    with _flags_as_arguments():
        if not replaceable:
            refuse_to_overwrite(Path(out))
        with _assessed(submission, logs) as assessment:
            write_pdf(Path(out), make_report(assessment, options, with_inputs=with_inputs).pdf, force=replaceable)
            return _result(assessment)


def certify(
    submission: SubmissionLike,
    *,
    key: PathLike,
    password: str,
    out: PathLike,
    logs: Logs | None = None,
    number: str | None = None,
    supersedes: str | None = None,
    reason: str | None = None,
    db: PathLike | None = None,
    approver: str | None = None,
    timestamp: str | None = None,
    font: PathLike | None = None,
    language: str | None = None,
    paper: str | None = None,
    units: str | None = None,
    annex: bool | None = None,
    force: bool = False,
) -> Certificate:
    """Return the Certificate that it signs and writes for a submission.

    It raises `InvalidTestError` or `InputError`, and then writes nothing.

    - `submission` and `logs`: as for `evaluate`. A mapping and DataFrames are embedded as files.
    - `key` and `password`: a PKCS#12 file and its password, or a pkcs11: address and its PIN.
    - `out`: the PDF to write. An existing file is replaced only with `force`.
    - `number`: the certificate's number, in place of one that tesstd makes up.
    - `supersedes`: the number of the certificate that this one replaces, and `reason`: why.
    - `db`: a registry. A number that was used is then refused, and a replacement states what has changed.
    - `approver`: the name of a second person, who must sign too.
    - `timestamp`: the address of a time-stamping service (RFC 3161).
    - `font`, `language`, `paper`, `units` and `annex`: as for `report`.
    """
    from tesstd.certificate.issuing import Options
    from tesstd.registry.vetting import vet
    from tesstd.verification.sign_off import issue

    options = Options(
        number=number,
        supersedes=supersedes,
        reason=reason,
        approver=approver,
        timestamp=timestamp,
        font=Path(font) if font else None,
        language=language,
        paper=paper,
        units=units,
        annex=annex,
    )
    with _flags_as_arguments():
        if not force:
            refuse_to_overwrite(Path(out))
        with _assessed(submission, logs) as assessment:
            issued = issue(assessment, fspath(key), password, options, partial(vet, db=Path(db)) if db else None)
        write_pdf(Path(out), issued.pdf, force=force)
    return Certificate(Path(out), issued.number, _result(assessment), list(map(PYTHON.remedy, issued.warnings)))


def verify(
    certificate: PathLike,
    *,
    trust: Paths = (),
    crl: Paths = (),
    trust_stamps: Paths = (),
    recompute: bool = False,
    extract: PathLike | None = None,
    clean_copy: PathLike | None = None,
    db: PathLike | None = None,
) -> "Verification":
    """Return a Verification, which says whether the PDF `certificate` is intact and signed by a trusted key.

    - `trust`: files of trusted certificates. The keys that they issued are trusted too.
    - `crl`: revocation lists.
    - `trust_stamps`: files of authorities that are trusted for time stamps alone.
    - `recompute`: whether its numbers and pages must also follow from its embedded files. `review` then says whether
      today's procedures uphold it.
    - `extract`: a folder into which the embedded files are written.
    - `clean_copy`: a PDF to draw from the recomputed result.
    - `db`: a registry, from which `standing` learns whether it was withdrawn or replaced.
    """
    from tesstd.registry.lookup import looked_up
    from tesstd.verification.checking import verify_file

    trusted = TrustFiles(_paths(trust), _paths(crl), _paths(trust_stamps))
    return verify_file(
        Path(certificate),
        trusted,
        recompute=recompute,
        extract=Path(extract) if extract else None,
        clean_copy=Path(clean_copy) if clean_copy else None,
        look_up=partial(looked_up, db=Path(db)) if db else None,
    )


def read_log(
    log: Paths,
    *,
    sheet: str | None = None,
    timezone: str | None = None,
    date_order: str | None = None,
) -> "Log":
    """Return the Log in a logger file, with its readings in the file's own units and its times in s.

    - `log`: the file, or several in the order of their recording.
    - `sheet`: the name of a workbook's sheet.
    - `timezone`: that of time stamps which state none, such as "Europe/Berlin".
    - `date_order`: "dmy", "mdy" or "ymd", for dates that can be read in more than one way.
    """
    from tesstd.logs.options import DATE_ORDERS, ReadOptions
    from tesstd.logs.reader import open_log
    from tesstd.notebook.objects import Log

    if date_order not in (None, *DATE_ORDERS):
        raise InputError.of(
            "bad_value", f"'{date_order}' is not a date order.", f"Use one of: {', '.join(DATE_ORDERS)}."
        )
    with _flags_as_arguments():
        return Log.of(open_log(_paths(log), ReadOptions(sheet=sheet, timezone=timezone, date_order=date_order)))


def compare(
    inputs: "PathLike | Iterable[PathLike | Result | Certificate]" = (),
    *,
    index: str,
    db: PathLike | None = None,
    procedure: str | None = None,
    trust: Paths = (),
    crl: Paths = (),
    trust_stamps: Paths = (),
) -> "pd.DataFrame":
    """Return a ranking by one index, as the table of `tesstd compare --out`.

    Ranks count within each `group` of comparable tests, and a row whose `kind` is `left out` has the reason as its
    `note`. An input that cannot be read raises `InputError`.

    - `inputs`: certificates and submissions by their paths, or what `evaluate` and `certify` returned.
    - `index`: the id of the index, such as "standing_loss".
    - `db`: a registry, whose products are ranked too.
    - `procedure`: the id of the only procedure whose tests count.
    - `trust`, `crl` and `trust_stamps`: as for `verify`.
    """
    import pandas as pd

    from tesstd.ranking.export import as_table
    from tesstd.ranking.gathering import gather
    from tesstd.ranking.ranking import rank
    from tesstd.registry.database import reading
    from tesstd.registry.queries import Filter, storable
    from tesstd.registry.reviewing import review_reminder

    trusted, index = TrustFiles(_paths(trust), _paths(crl), _paths(trust_stamps)), storable(index)
    given = inputs if isinstance(inputs, Iterable) and not isinstance(inputs, str | Mapping) else [inputs]
    files = [_competitor(number, each, trusted) for number, each in enumerate(given, 1)]
    if not (files or db):
        raise InputError.of(
            "bad_value", "There is nothing to compare.", "Give a list of inputs, or a registry as `db`."
        )
    with reading(Path(db)) if db else nullcontext() as registry:
        field = gather(index, Filter(procedure=procedure), registry, files)
        if registry and (reminder := review_reminder(registry)):
            warnings.warn(reminder, stacklevel=2)
    table = as_table(rank(field, index))
    whole_numbers = dict.fromkeys(("group", "rank", "test", "unit_count"), "Int64")
    numbers = dict.fromkeys(("volume_l", "value", "expanded_uncertainty", "e_n", "standard_deviation"), "float64")
    return pd.DataFrame(list(table.rows), columns=list(table.head)).astype(whole_numbers | numbers)


def simulate(
    procedure: PathLike,
    *,
    model: PathLike | Mapping[str, Any],
    out: PathLike,
    parameters: Mapping[str, str] | None = None,
    valve: bool = True,
    noise: str = "0 K",
    offset: str = "0 K",
    meter_noise: str = "0 %",
    meter_offset: str = "0 %",
    seed: int = 0,
    force: bool = False,
) -> Path:
    """Return the path of a submission, which it writes with the simulated log of a procedure on a store model.

    - `procedure` and `model`: each by the id of a shipped one, or by its file. A model may also be a mapping.
    - `out`: the folder to write into. Existing files are replaced only with `force`.
    - `parameters`: what `--set` gives to `tesstd simulate`, each quantity with its unit.
    - `valve`: whether a day of draws uses a mixing valve.
    - `noise` and `offset`: the standard deviations of the temperature sensors' errors, such as "0.02 K".
    - `meter_noise` and `meter_offset`: the same for the meters, such as "0.5 %".
    - `seed`: the same seed gives the same errors.
    """
    from tesstd.simulation import output
    from tesstd.simulation.typed_errors import sensor_errors

    errors = sensor_errors(seed, str, noise=noise, offset=offset, meter_noise=meter_noise, meter_offset=meter_offset)
    doubts: list[str] = []
    with _flags_as_arguments():
        submission, _ = output.simulate(
            _name_or_path(procedure, "procedure"),
            _model(model),
            Path(out),
            errors=errors,
            settings=parameters,
            valve=valve,
            force=force,
            warn=doubts.append,
        )
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return submission


def plan(
    procedures: Paths,
    *,
    rig: PathLike,
    model: PathLike | Mapping[str, Any] | None = None,
    volume: str | None = None,
    height: str | None = None,
    loss: str | None = None,
    parameters: Mapping[str, str] | None = None,
    interval: str | None = None,
    noise: str | None = None,
    volume_tolerance: str | None = None,
) -> "list[Plan]":
    """Return a Plan for each procedure: its settings, its foreseen indices, and the change that lowers U most.

    - `procedures`: one or several, each by the id of a shipped one or by its file.
    - `rig`: the rig file.
    - `model`: the tank, as for `simulate`. In its place, give `volume`, `height` and `loss`, such as "300 L", "1.5 m"
      and "65 W" or "1.4 W/K".
    - `parameters`: those of the procedures, each quantity with its unit.
    - `interval`: the logging interval, in place of the one that is recommended.
    - `noise`: the standard deviation of a temperature reading, "0.01 K" unless it is given.
    - `volume_tolerance`: how well the tank's volume will be known, "1 %" unless it is given.
    """
    from tesstd.inputs import Inputs
    from tesstd.planning.plans import make_plans
    from tesstd.planning.tanks import chosen_tank

    is_several = isinstance(procedures, Iterable) and not isinstance(procedures, str | Mapping)
    given: Any = procedures if is_several else [procedures]
    return make_plans(
        [_name_or_path(each, "procedure") for each in given],
        _name_or_path(rig, "rig"),
        chosen_tank(None if model is None else _model(model), volume, height, loss),
        Inputs(Path()),
        parameters=parameters or {},
        interval=interval,
        noise=noise,
        volume_tolerance=volume_tolerance,
    )


def open_given(path: Path, progress: "Progress | None" = None) -> "Submission":
    """Return the submission in a file, a folder or an unsigned report."""
    if path.suffix.lower() == ".pdf":
        from tesstd.certificate.packages import open_package

        return open_package(path, progress)
    from tesstd.submission.loader import open_submission

    return open_submission(path, progress)


def _result(assessment: "Assessment") -> "Result":
    from tesstd.notebook.objects import Result

    return Result.of(assessment)


@contextmanager
def _assessed(submission: SubmissionLike, logs: Logs | None) -> Iterator["Assessment"]:
    """Faults, and the questions that block signing, name their place in the mapping or the frame."""
    from tesstd.evaluation.assessment import assess

    if not isinstance(submission, str | OsPath | Mapping):
        message = f"The submission is of the type {type(submission).__name__}."
        raise InputError.of("not_a_document", message, "Give its path or a mapping. DataFrames belong in `logs`.")
    if logs is None and not isinstance(submission, Mapping):
        yield assess(open_given(Path(submission)))
        return
    from tesstd.submission.from_python import GivenInputs

    inputs = GivenInputs(submission, logs)
    try:
        yield assess(inputs.submission())
    except InputError as error:
        raise InputError(map(inputs.reworded, error.faults)) from None


@contextmanager
def _flags_as_arguments() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(map(PYTHON.finding, error.faults)) from None


def _competitor(number: int, given: object, trust: TrustFiles) -> tuple[Path, "Opened"]:
    from tesstd.ranking.gathering import Submitted, open_input
    from tesstd.result import Result

    if isinstance(given, Result):
        return Path(f"result {number}"), Submitted(given.to_dict(), [])
    path = given.path if isinstance(given, Certificate) else given
    if not isinstance(path, str | OsPath):
        remedy = "Give the path of a certificate or a submission, or what `evaluate` or `certify` returned."
        raise InputError.of("bad_value", f"Input {number} is of the type {type(given).__name__}.", remedy)
    return Path(path), open_input(Path(path), trust=trust)


def _name_or_path(given: object, what: str) -> str:
    if not isinstance(given, str | OsPath):
        message = f"The {what} is of the type {type(given).__name__}."
        raise InputError.of("not_a_document", message, "Give the id of a shipped one, or the path of its file.")
    return str(fspath(given))


def _model(given: object) -> "Model":
    from tesstd.simulation.loader import find_model, model_from_mapping

    return model_from_mapping(given) if isinstance(given, Mapping) else find_model(_name_or_path(given, "model"))


def _paths(given: Paths) -> tuple[Path, ...]:
    return (Path(given),) if isinstance(given, str | OsPath) else tuple(map(Path, given))
