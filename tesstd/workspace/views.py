"""The workspace's pages."""

import posixpath
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader

from tesstd.display.language import language_codes
from tesstd.documents.parse import parse_document
from tesstd.errors import Finding, InputError
from tesstd.inputs import Inputs
from tesstd.procedure.loader import find_procedure
from tesstd.resources import shipped
from tesstd.rigs.rig_file import read_rig
from tesstd.running.status import check_running
from tesstd.units import unit_names
from tesstd.web.pages import environment
from tesstd.workspace import certificates, chart, forms, saving
from tesstd.workspace.creation import layer_columns
from tesstd.workspace.evaluations import Evaluations
from tesstd.workspace.folder import ConfinedInputs, Folder, Listed, is_rig
from tesstd.workspace.labels import WORKSPACE
from tesstd.workspace.offers import DocumentOffers, at
from tesstd.workspace.shapes import spelt_out

Faults = tuple[Finding, ...]


@cache
def _templates() -> Environment:
    shared = environment()
    assert shared.loader
    return shared.overlay(loader=ChoiceLoader([PackageLoader("tesstd.workspace"), shared.loader]))


def _row(job: Listed) -> tuple[str, str, list[str], bool]:
    """A job's file, product and procedures, and whether any of its logs is simulated."""
    tests = job.data.get("tests")
    if not isinstance(tests, list):
        return job.name, job.name, [], False
    origins = [at(test, "origin") for test in tests]
    procedures = [str(at(test, "procedure")) for test in tests]
    return job.name, product_name(job.data) or job.name, procedures, "simulated" in origins


@cache
def _procedure_titles() -> dict[str, str]:
    return {name: find_procedure(name, Inputs(Path())).title for name in shipped("procedures")}


def _fault_text(fault: Finding) -> str:
    place = ", ".join(
        part for part in (fault.file, not fault.key and fault.line and f"line {fault.line}", fault.column) if part
    )
    text = fault.message if fault.code == "missing_key" else forms.in_plain_words(fault)
    return f"{place}: {text}" if place else text


def page(template: str, faults: Faults = (), **values: Any) -> str:
    values = {"typed": {}, "procedures": _procedure_titles(), "unit_names": unit_names, "interface": WORKSPACE} | values
    return (
        _templates().get_template(f"workspace/{template}.html").render(values, problems=list(map(_fault_text, faults)))
    )


def product_name(data: Any) -> str:
    return " ".join(str(text) for key in ("manufacturer", "model", "serial") if (text := at(data, "product", key)))


class Views:
    """Each page takes the faults of the form that was sent from it, and what was typed there."""

    def __init__(self, folder: Folder) -> None:
        self.folder, self.evaluations = folder, Evaluations(folder)

    def home(self, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        jobs, rigs = self.folder.documents()
        laboratory = at(rigs[0].data, "laboratory", "name") if rigs else None
        keys = certificates.key_files(self.folder)
        return page(
            "home",
            faults,
            jobs=[_row(job) for job in jobs],
            rigs=rigs,
            keys=keys,
            laboratory=laboratory,
            typed=typed or {},
            root=self.folder.root,
        )

    def state(self, job: str) -> str:
        return certificates.signed_state(self.folder, job) or self.evaluations.state(job)

    def new_job(self, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        rigs = {rig.name: (rig.data["name"], layer_columns(rig.data)) for rig in self.folder.documents()[1]}
        return page("new-job", faults, rigs=rigs, typed=typed or {})

    def form(self, name: str) -> tuple[forms.Node, dict[str, Any], str]:
        content = self.folder.read(name)
        data = parse_document(content, name).data
        shape = saving.shape_for(data)
        spelt = spelt_out(shape, data)
        return (
            forms.build_form(shape, spelt, DocumentOffers(self.folder, name, spelt)),
            data,
            saving.version_of(content),
        )

    def edit(self, name: str, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        root, data, version = self.form(name)
        shown, rig = forms.as_shown(root), None
        forms.show_typed(root, typed or {})
        if is_rig(data):
            found = self._faults_of_rig(name)
        else:
            evaluation = self.evaluations.of(name)
            found = [*evaluation.faults, *evaluation.questions]
            rig = (
                posixpath.normpath(posixpath.join(posixpath.dirname(name), str(data["rig"])))
                if data.get("rig")
                else None
            )
        elsewhere = forms.place_faults(root, posixpath.basename(name), found)
        return page(
            "edit",
            (*faults, *elsewhere),
            name=name,
            title=f"Rig: {data['name']}" if is_rig(data) else product_name(data) or name,
            is_job=not is_rig(data),
            rig=rig,
            root=root,
            shown=shown,
            version=version,
            at_fields=len(found) - len(elsewhere),
        )

    def _faults_of_rig(self, name: str) -> list[Finding]:
        try:
            read_rig(posixpath.basename(name), ConfinedInputs(self.folder, name))
        except InputError as error:
            return list(error.faults)
        return []

    def job(self, name: str, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        evaluation = self.evaluations.of(name)
        if not (assessment := evaluation.assessment):
            return self.edit(name, faults)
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
                chart.sensors(self.folder, name, number) if test.record.layers else []
                for number, test in enumerate(assessment.submission.tests)
            ],
            has_rule=[bool(test.procedure.auto_window) for test in assessment.submission.tests],
            signed=[
                (each, certificates.status_of(self.folder, each))
                for each in certificates.certificates_of(self.folder, name)
            ],
            keys=certificates.key_files(self.folder),
            languages=language_codes(),
            typed=typed or {},
        )

    def new_test(self, name: str, faults: Faults = (), typed: Mapping[str, str] | None = None) -> str:
        return page("new-test", faults, name=name, title=product_name(self.folder.data(name)), typed=typed or {})

    def running(self, name: str) -> str:
        values: dict[str, Any] = {"name": name, "title": product_name(self.folder.data(name))}
        try:
            return page(
                "running", tests=check_running(posixpath.basename(name), ConfinedInputs(self.folder, name)), **values
            )
        except InputError as error:
            return page("running", error.faults, tests=[], **values)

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
