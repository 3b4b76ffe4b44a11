"""The form over a job's or a rig's file: making it, laying it out with its faults, and saving it."""

import posixpath
from collections.abc import Mapping
from typing import Any

from tesstd.documents.parse import parse_document
from tesstd.errors import Finding
from tesstd.workspace import creation, forms, rig_columns, saving, sheets, uploads
from tesstd.workspace.folder import Folder
from tesstd.workspace.offers import DocumentOffers
from tesstd.workspace.previews import sample_columns
from tesstd.workspace.rig_check import faults_of_rig, latest_calibrations
from tesstd.workspace.sent_forms import Sent
from tesstd.workspace.shapes import spelt_out

Fields = Mapping[str, str]


def form_of(folder: Folder, name: str, content: bytes, fields: Fields) -> tuple[forms.Node, dict[str, Any]]:
    """Return the form, and the data that it shows."""
    data = parse_document(content, name).data
    shape = saving.shape_for(data)
    spelt = spelt_out(shape, data)
    return forms.build_form(shape, spelt, DocumentOffers(folder, name, spelt), fields), data


def is_rig_form(root: forms.Node) -> bool:
    return "instruments" in root.shape.keys


def save(folder: Folder, name: str, shown: bytes, sent: Sent) -> bool:
    """Write what was changed in the form that was made from `shown`. Return whether it is a job's."""
    root, _ = form_of(folder, name, shown, sent.fields)
    is_rig = is_rig_form(root)
    columns = rig_columns.column_rows(root, sample_columns(folder, name), sent.fields) if is_rig else []
    if is_rig and uploads.SAMPLE in sent.dropped:
        uploads.add_sample(folder, name, sent.dropped[uploads.SAMPLE])

    def apply(spelt: Any) -> None:
        creation.name_changed_layers(folder, name, spelt, forms.touched(root, sent.fields))
        forms.apply_fields(root, sent.fields, spelt)
        rig_columns.give_roles(columns, spelt, posixpath.basename(name))
        uploads.put_to_use(folder, name, spelt, sent.uploads)

    saving.change(folder, name, apply, shown=shown)
    return not is_rig


def rig_layout(
    folder: Folder, name: str, root: forms.Node, refusals: list[Finding], typed: Fields
) -> tuple[list[Finding], dict[str, Any]]:
    """Return the faults that belong to no field, and the page's two tables."""
    columns, file = rig_columns.column_rows(root, sample_columns(folder, name), typed), posixpath.basename(name)
    forms.show_typed(root, typed)
    standing = [fault for fault in faults_of_rig(folder, name, folder.read(name)) if fault not in refusals]
    elsewhere = forms.place_faults(root, file, [*rig_columns.place_at_rows(columns, file, refusals), *standing])
    return elsewhere, {
        "roles": rig_columns.roles(),
        "columns": sheets.column_sheet(root, columns),
        "instruments": sheets.instrument_sheet(root, latest_calibrations(folder, name)),
        "at_fields": len(refusals) + len(standing) - len(elsewhere),
    }
