"""The workspace's pages."""

import posixpath
from collections.abc import Mapping
from datetime import UTC, date, datetime, timedelta
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader

from tesstd.display.language import language_codes
from tesstd.errors import Finding, InputError
from tesstd.inputs import Inputs
from tesstd.planning.sheets import sections_of
from tesstd.procedure.loader import find_procedure
from tesstd.procedure.model import Parameter
from tesstd.resources import shipped
from tesstd.running.status import check_running
from tesstd.units import unit_names
from tesstd.web.pages import environment
from tesstd.workspace import archive, certificates, creation, editing, forms, history, registry_screen, saving, sheets
from tesstd.workspace.charted_logs import as_evaluated
from tesstd.workspace.evaluations import Evaluations
from tesstd.workspace.folder import ConfinedInputs, Folder, Listed, is_rig, stamp
from tesstd.workspace.labels import WORKSPACE
from tesstd.workspace.offers import at
from tesstd.workspace.plan_screen import planned
from tesstd.workspace.previews import preview
from tesstd.workspace.rig_check import latest_calibrations
from tesstd.workspace.sensors import column_list, sensors, sketch
from tesstd.workspace.states import State, States

Faults = tuple[Finding, ...]

_MOST_LISTED = 200


@cache
def _templates() -> Environment:
    shared = environment()
    assert shared.loader
    own = shared.overlay(loader=ChoiceLoader([PackageLoader("tesstd.workspace"), shared.loader]))
    own.globals = own.globals | {"sketch": sketch, "column_list": column_list}
    return own


def _row(job: Listed) -> dict[str, Any]:
    tests = job.data["tests"] if isinstance(job.data.get("tests"), list) else []
    return {
        "name": job.name,
        "product": product_name(job.data) or job.name,
        "customer": at(job.data, "customer", "name") or "",
        "procedures": [str(at(test, "procedure")) for test in tests],
        "is_simulated": any(at(test, "origin") == "simulated" for test in tests),
    }


@cache
def _procedure_titles() -> dict[str, str]:
    return {name: find_procedure(name, Inputs(Path())).title for name in shipped("procedures")}


@cache
def _plan_choices() -> tuple[dict[str, str], dict[str, Parameter]]:
    """The procedures that can be simulated, and their draw profiles."""
    found = [each for name in shipped("procedures") if (each := find_procedure(name, Inputs(Path()))).schedule]
    profiles = {
        key: each for one in found for key, each in one.parameters.items() if each.kind == "profile" and each.choices
    }
    return {each.id: each.title for each in found}, profiles


def _fault_text(fault: Finding) -> str:
    place = ", ".join(
        part for part in (fault.file, not fault.key and fault.line and f"line {fault.line}", fault.column) if part
    )
    text = fault.message if fault.code == "missing_key" else forms.in_plain_words(fault)
    return f"{place}: {text}" if place else text


def page(template: str, faults: Faults = (), **values: Any) -> str:
    values = {"typed": {}, "procedures": _procedure_titles(), "unit_names": unit_names, "interface": WORKSPACE} | values
    at_fields = {fault.key: forms.in_plain_words(fault) for fault in faults if fault.key and not fault.file}
    problems = [_fault_text(fault) for fault in faults if fault.file or not fault.key]
    chosen = _templates().get_template(f"workspace/{template}.html")
    return chosen.render(values, problems=problems, fault_at=at_fields)


def _beside(document: str, name: object) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(document), str(name)))


def _falling_due(folder: Folder, rig: str) -> list[str]:
    soon = date.today() + timedelta(days=sheets.NOTICE_DAYS)
    return [name for name, latest in latest_calibrations(folder, rig).items() if latest and latest.due <= soon]


def product_name(data: Any) -> str:
    return " ".join(str(text) for key in ("manufacturer", "model", "serial") if (text := at(data, "product", key)))


def _last_written(folder: Folder, job: str, inputs: ConfinedInputs) -> list[tuple[str, datetime, float]]:
    """Each log, when its last row was written, and how many minutes ago that is."""
    found = []
    for file in inputs.files.values():
        if file.role == "log" and (stamped := stamp(folder.path(posixpath.join(posixpath.dirname(job), file.name)))):
            written = datetime.fromtimestamp(stamped[0] / 1e9, UTC)
            found.append((file.name, written.astimezone(), (datetime.now(UTC) - written).total_seconds() / 60))
    return found


def _title(name: str, data: dict[str, Any]) -> str:
    return f"Rig: {data['name']}" if is_rig(data) else product_name(data) or name


class Views:
    """Each page takes the faults of the form that was sent from it, and what was typed there."""

    def __init__(self, folder: Folder) -> None:
        self.folder, self.evaluations = folder, Evaluations(folder)
        self._states = States(folder, self.evaluations)
        # The address changes at each start, so no form outlives this.
        self._shown: dict[tuple[str, str], bytes] = {}

    def home(self, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        jobs, rigs = self.folder.documents()
        titles = {each.name: _title(each.name, each.data) for each in (*jobs, *rigs)}
        archived = {name: titles.get(name, name) for name in archive.archived(self.folder)}
        laboratory = at(own[0].data, "laboratory", "name") if (own := creation.own_rigs(rigs)) else None
        keys = certificates.key_files(self.folder)
        return page(
            "home",
            faults,
            jobs=[_row(job) for job in jobs if job.name not in archived],
            rigs=[(rig, _falling_due(self.folder, rig.name)) for rig in own if rig.name not in archived],
            archived=archived,
            keys=keys,
            laboratory=laboratory,
            typed=typed or {},
            root=self.folder.root,
        )

    def state(self, job: str) -> State:
        return self._states.of(job)

    def new_job(self, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        in_use = [rig for rig in self.folder.documents()[1] if not archive.is_archived(self.folder, rig.name)]
        rigs = {rig.name: (rig.data["name"], creation.layer_columns(rig.data)) for rig in creation.own_rigs(in_use)}
        return page("new-job", faults, rigs=rigs, typed=typed or {})

    def plan(self, typed: Mapping[str, str]) -> str:
        rigs = {
            rig.name: rig.data["name"]
            for rig in self.folder.documents()[1]
            if not archive.is_archived(self.folder, rig.name)
        }
        values: dict[str, Any] = {"rigs": rigs, "typed": typed, "choices": _plan_choices(), "sections": []}
        try:
            heading, plans = planned(self.folder, typed) if typed else ("", [])
        except InputError as error:
            return page("plan", error.faults, **values)
        values["sections"] = sections_of(plans) if plans else []
        return page("plan", heading=heading, **values)

    def registry(self, search: str = "", faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        return page(
            "registry",
            faults,
            search=search,
            certificates=registry_screen.listed(self.folder, search),
            most=_MOST_LISTED,
            suspects=registry_screen.suspects(self.folder),
            typed=typed or {},
        )

    def as_shown(self, name: str, version: str) -> bytes:
        """Return the file as it was when a form was made from it."""
        if (name, version) in self._shown:
            return self._shown[name, version]
        if saving.version_of(content := self.folder.read(name)) != version:
            raise saving.changed_elsewhere(name)
        return content

    def history(self, name: str, faults: Faults = ()) -> str:
        data = self.folder.data(name)
        values = {
            "title": _title(name, data),
            "is_job": not is_rig(data),
            "changes": history.changes(self.folder, name),
        }
        return page("history", faults, name=name, **values)

    def edit(self, name: str, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        typed = typed or {}
        content = self._shown.get((name, typed.get("version", ""))) or self.folder.read(name)
        self._shown[name, version := saving.version_of(content)] = content
        root, data = editing.form_of(self.folder, name, content, typed)
        values: dict[str, Any] = {
            "name": name,
            "title": _title(name, data),
            "is_refused": bool(faults and typed),
            "root": root,
            "shown": forms.as_shown(root),
            "version": version,
            "typed": typed,
            "preview": lambda node: preview(self.folder, _beside(name, node.text), node.kind_of_file),
        }
        if editing.is_rig_form(root):
            elsewhere, tables = editing.rig_layout(self.folder, name, root, list(faults), typed)
            return page("rig", tuple(elsewhere), **values, **tables)
        forms.show_typed(root, typed)
        evaluation = self.evaluations.of(name)
        found = [*faults, *evaluation.faults, *evaluation.questions]
        elsewhere = forms.place_faults(root, posixpath.basename(name), found)
        numbers = range(len(data["tests"]) if isinstance(data.get("tests"), list) else 0)
        return page(
            "edit",
            tuple(elsewhere),
            rig=_beside(name, data["rig"]) if data.get("rig") else None,
            signed=certificates.certificates_of(self.folder, name),
            at_fields=len(found) - len(elsewhere),
            sensors=[sensors(self.folder, name, number) for number in numbers],
            logs=[] if evaluation.assessment else [self.evaluations.charted_log(name, number) for number in numbers],
            layer_sheet=sheets.layer_sheet,
            **values,
        )

    def job(self, name: str, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        evaluation = self.evaluations.of(name)
        if not (assessment := evaluation.assessment):
            return self.edit(name, faults)
        signed = certificates.certificates_of(self.folder, name)
        result = assessment.result
        return page(
            "job",
            faults,
            name=name,
            title=product_name({"product": result.product}),
            result=result,
            questions=list(map(_fault_text, evaluation.questions)),
            seen=evaluation.digest,
            sensors=[
                sensors(self.folder, name, number) if test.record.layers else []
                for number, test in enumerate(assessment.submission.tests)
            ],
            logs=[as_evaluated(assessment, number) for number in range(len(result.tests))],
            signed=[(each, certificates.status_of(self.folder, each)) for each in signed],
            keys=certificates.key_files(self.folder),
            approvers=certificates.key_holders(self.folder),
            languages=language_codes(),
            is_as_signed=bool(signed) and certificates.rests_on(signed[0], assessment),
            has_rig_as_signed=evaluation.has_earlier_rig,
            typed=typed or (certificates.settings_of(self.folder, signed[0]) if signed else {}),
        )

    def new_test(self, name: str, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        return page("new-test", faults, name=name, title=product_name(self.folder.data(name)), typed=typed or {})

    def running(self, name: str) -> str:
        values: dict[str, Any] = {"name": name, "title": product_name(self.folder.data(name))}
        try:
            tests = check_running(posixpath.basename(name), inputs := ConfinedInputs(self.folder, name))
            return page("running", tests=tests, logs=_last_written(self.folder, name, inputs), **values)
        except InputError as error:
            return page("running", error.faults, tests=[], logs=[], **values)

    def certificate(self, name: str, job: str, faults: Faults = ()) -> str:
        verification = certificates.verified(self.folder, name)
        return page(
            "certificate",
            faults,
            file=name,
            name=job,
            title=product_name(verification.result or {}),
            verification=verification,
            awaits=any(finding.code == "approval_missing" for finding in verification.findings),
            keys=certificates.key_files(self.folder),
        )
