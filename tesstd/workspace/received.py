"""Opening a manufacturer's unsigned report as a job."""

import posixpath
from pathlib import PureWindowsPath
from typing import Any

from tesstd.certificate.packages import read_package
from tesstd.documents.parse import parse_document
from tesstd.errors import InputError
from tesstd.workspace import saving
from tesstd.workspace.folder import RECEIVED, Folder, plain_name
from tesstd.workspace.forms import refusal
from tesstd.workspace.uploads import Uploads, are_stored

_REPORT = "report-as-received.pdf"


def open_as_job(folder: Folder, uploads: Uploads) -> str:
    """Return the job's name. A report that was opened before leads to the same job."""
    if len(uploads) != 1:
        raise refusal("report", "file_missing", "One report is needed.", "Choose the PDF that you were sent.")
    ((given, pdf),) = uploads.items()
    package = read_package(pdf, given)
    names = {name: _within_the_job(name) for name in package.files} | {package.submission: "submission.yaml"}
    if len({name.casefold() for name in (*names.values(), _REPORT)}) <= len(names):
        remedy = "Evaluate it on the command line, or ask for a report whose files have different names."
        raise InputError.of("same_name", "Two of its files would get the same name here.", remedy, file=given)
    for earlier in (name for name in folder.files(_REPORT) if name.startswith(f"{RECEIVED}/")):
        if are_stored(folder, [earlier], uploads):
            return posixpath.join(posixpath.dirname(earlier), "submission.yaml")
    data = parse_document(package.files[package.submission], package.submission).data
    files = dict(package.files)
    if (renamed := _with_names(data, names)) != data or package.submission.lower().endswith(".json"):
        files[package.submission] = saving.as_yaml(renamed)
    place = folder.free_name(RECEIVED, plain_name(posixpath.splitext(given)[0]))
    for name, content in files.items():
        folder.write(f"{place}/{names[name]}", content)
    folder.write(f"{place}/{_REPORT}", pdf)
    return f"{place}/submission.yaml"


def _within_the_job(name: str) -> str:
    """Folders are kept, since a rig names its logo and its calibration files from its own."""
    path = PureWindowsPath(posixpath.normpath(name))
    parts = [part for part in path.parts[bool(path.anchor) :] if part != ".."]
    return "/".join(part if _is_harmless(part) else plain_name(part) for part in parts) or "file"


def _is_harmless(part: str) -> bool:
    return plain_name(part) == "-".join(part.split())


def _with_names(data: Any, names: dict[str, str]) -> Any:
    if isinstance(data, dict):
        return {key: _with_names(entry, names) for key, entry in data.items()}
    if isinstance(data, list):
        return [_with_names(entry, names) for entry in data]
    return names.get(data.replace("\\", "/"), data) if isinstance(data, str) else data
