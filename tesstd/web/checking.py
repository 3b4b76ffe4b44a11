"""Checking a test: from the first page, by way of assigning columns if there is no submission, to the result."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from tesstd.certificate.issuing import Options, make_report
from tesstd.errors import Finding, InputError
from tesstd.evaluation.assessment import Assessment, assess
from tesstd.inputs import Inputs
from tesstd.logs.options import DATE_ORDERS, ReadOptions
from tesstd.logs.reader import parse_log
from tesstd.procedure.loader import find_procedure
from tesstd.procedure.model import Procedure
from tesstd.resources import data_folder, shipped
from tesstd.submission.loader import read_submission
from tesstd.web.assignment import (
    FORM,
    METER_CHOICES,
    METER_LABELS,
    Fields,
    as_submission,
    channel_rows,
    proposed_fields,
)
from tesstd.web.pages import SERVER, Reply, page
from tesstd.web.pictures import preview, result_pictures
from tesstd.web.uploads import Files, UploadedInputs, pack, submission_among

_MADE_HERE = "submission.yaml"
_EXAMPLE = "et-300"
UNUSABLE = 422


@cache
def _procedures() -> dict[str, Procedure]:
    return {name: find_procedure(name, Inputs(Path())) for name in shipped("procedures")}


def first_page(files: Files, fields: Fields, faults: tuple[Finding, ...] = ()) -> Reply:
    values = {"procedures": _procedures(), "fields": fields, "files": files, "kept": pack(files), "faults": faults}
    return page("check", UNUSABLE if faults else 200, **values)


def assess_upload(files: Files) -> Assessment:
    name = submission_among(files)
    if not name:
        raise InputError.of("file_missing", "No submission is among the files.", "Upload it together with its logs.")
    return assess(read_submission(name, UploadedInputs(files)))


def check(files: Files, fields: Fields, font: Path | None = None) -> Reply:
    """Each button of each page is an `action`."""
    action = fields.pop("action", "")
    if action == "example":
        folder = data_folder("examples") / _EXAMPLE
        text = (folder / _MADE_HERE).read_bytes()
        used = [path for path in folder.iterdir() if path.name == _MADE_HERE or path.name.encode() in text]
        files, fields = {path.name: path.read_bytes() for path in used}, {}
    try:
        if not files:
            raise InputError.of(
                "file_missing", "No file was chosen.", "Choose your logs, with or without a submission."
            )
        if name := submission_among(files):
            return first_page(files, fields) if action == "edit" else _outcome(files, name, action, files, fields, font)
        if fields.get("procedure") not in _procedures():
            raise InputError.of(
                "unknown_procedure", "There is no submission among the files.", "Choose the procedure that you ran."
            )
    except InputError as error:
        return first_page(files, fields, error.faults)
    procedure = _procedures()[fields["procedure"]]
    if action not in ("evaluate", "report", "submission"):
        return _assignment_page(files, fields, procedure)
    try:
        return _outcome(
            files | {_MADE_HERE: as_submission(fields, procedure, list(files))}, _MADE_HERE, action, files, fields, font
        )
    except InputError as error:
        # The user has not seen that file, so its name and lines would not help.
        faults = tuple(
            replace(fault, file=None, line=None) if fault.file == _MADE_HERE else fault for fault in error.faults
        )
        return _assignment_page(files, fields, procedure, faults)


def _outcome(files: Files, submission: str, action: str, uploaded: Files, fields: Fields, font: Path | None) -> Reply:
    if action == "submission":
        return Reply(files[submission], media_type="application/octet-stream", file_name=submission)
    assessment = assess_upload(files)
    if action == "report":
        report = make_report(assessment, Options(font=font), spell_missing=True)
        return Reply(report.pdf, media_type="application/pdf", file_name="report.pdf")
    pictures = result_pictures(assessment)
    interface = SERVER if submission in uploaded else FORM
    values = {"pictures": pictures, "fields": fields, "kept": pack(uploaded), "interface": interface}
    return page("result", 200, result=assessment.result, **values)


def _assignment_page(files: Files, fields: Fields, procedure: Procedure, faults: tuple[Finding, ...] = ()) -> Reply:
    unit, order, zone, sheet = (
        fields.get(key, "").strip() or None
        for key in ("channels.time.unit", "channels.time.date_order", "channels.time.timezone", "sheet")
    )
    log = None
    try:
        log = parse_log(
            list(files.items()),
            ReadOptions(time_unit=unit, date_order=order if order in DATE_ORDERS else None, timezone=zone, sheet=sheet),
        )
    except InputError as error:
        faults = error.faults
    if log and "assigned" not in fields:
        fields = proposed_fields(log, procedure) | fields
    values = {"procedure": procedure, "rows": channel_rows(procedure), "log": log, "preview": log and preview(log)}
    values |= {"interface": FORM, "meter_labels": METER_LABELS, "meter_choices": METER_CHOICES}
    return page("assign", UNUSABLE if faults else 200, fields=fields, kept=pack(files), faults=faults, **values)
