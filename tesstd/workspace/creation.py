"""New rigs, jobs and tests."""

import posixpath
import re
from collections.abc import Mapping
from typing import Any

from tesstd.documents.document import Path
from tesstd.errors import InputError, counted
from tesstd.inputs import Inputs
from tesstd.logs.options import ReadOptions
from tesstd.logs.reader import parse_log
from tesstd.procedure.loader import find_procedure
from tesstd.proposals.channels import propose
from tesstd.resources import data_folder, shipped
from tesstd.rigs.rig_file import SHARED_BLOCKS
from tesstd.workspace import saving
from tesstd.workspace.folder import EXAMPLE, JOBS, RECEIVED, RIGS, ConfinedInputs, Folder, Listed, plain_name
from tesstd.workspace.forms import refusal
from tesstd.workspace.offers import at
from tesstd.workspace.previews import sample_folder
from tesstd.workspace.uploads import Uploads, are_stored, store_uploads

Fields = Mapping[str, str]


def _filled(**entries: Any) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value}


def own_rigs(rigs: list[Listed]) -> list[Listed]:
    """The example's laboratory, or a customer's, must not find its way onto another job's certificate."""
    return [rig for rig in rigs if rig.name.partition("/")[0] not in (EXAMPLE, RECEIVED)]


def example_job(folder: Folder) -> str:
    """One that has been edited stays so."""
    for file in (data_folder("examples") / "demo").iterdir():
        if not folder.path(name := f"{EXAMPLE}/{file.name}").exists():
            folder.write(name, file.read_bytes())
    return f"{EXAMPLE}/submission.yaml"


def new_rig(folder: Folder, fields: Fields, uploads: Uploads) -> str:
    """With the laboratory of the first rig, and the channels that a sample log suggests."""
    title, (_, rigs) = fields.get("name") or "Rig 1", folder.documents()
    name = folder.free_name(RIGS, plain_name(title), ".yaml")
    data: dict[str, Any] = {"format": 1, "name": title, "laboratory": {"name": fields.get("laboratory") or None}}
    if rigs := own_rigs(rigs):
        data |= {key: dict(block) for key in SHARED_BLOCKS if isinstance(block := rigs[0].data.get(key), dict)}
        if isinstance(logo := data["laboratory"].get("logo"), str):
            data["laboratory"]["logo"] = posixpath.relpath(posixpath.join(posixpath.dirname(rigs[0].name), logo), RIGS)
    if uploads:
        procedure = find_procedure(fields.get("procedure", ""), ConfinedInputs(folder, name))
        data |= _filled(channels=_proposed_channels(uploads, procedure.channels))
        store_uploads(folder, sample_folder(name), uploads)
    folder.write(name, saving.as_yaml(data))
    return name


def _proposed_channels(uploads: Uploads, wanted: list[str]) -> dict[str, Any]:
    """The sample's procedure settles what a vague heading means. The other columns are kept for later procedures."""
    log, inputs = parse_log(list(uploads.items()), ReadOptions()), Inputs(data_folder("procedures"))
    every = {channel: None for name in shipped("procedures") for channel in find_procedure(name, inputs).channels}
    own, further = propose(log, wanted), propose(log, list(every))
    taken = {each.column.name for each in (*own.channels.values(), *own.layers)}
    channels = own.channels | {
        name: each
        for name, each in further.channels.items()
        if name not in wanted and each.unit and each.column.name not in taken
    }
    layers = own.layers if "layers" in wanted else [each for each in further.layers if each.column.name not in taken]
    return {name: each.entry for name, each in channels.items()} | _filled(layers=[each.entry for each in layers])


def with_unit(fields: Fields, key: str) -> str:
    text = fields.get(key, "")
    return (
        f"{text} {fields.get(f'{key}_unit', '')}".strip()
        if text[-1:].isdigit() and not re.search("[A-Za-z]", text)
        else text
    )


def _heights(fields: Fields, columns: list[str]) -> list[dict[str, str]]:
    """Return each column with its height, from one line of numbers."""
    numbers = re.split(r"\s*;\s*|,?\s+", fields["heights"].strip(" ;,")) if fields.get("heights") else []
    if numbers and not all(re.fullmatch(r"\d*[.,]?\d+", each) for each in numbers):
        raise refusal(
            "heights",
            "bad_value",
            "The sensors' heights must be numbers.",
            "Write them like 0.1; 0.4; 0.7, and choose their unit beside them.",
        )
    if numbers and len(numbers) != len(columns):
        message = (
            f"The rig has {counted(len(columns), 'layer sensor')}, but this gives {counted(len(numbers), 'height')}."
        )
        raise refusal("heights", "layer_count", message, "Give one for each sensor, with semicolons between them.")
    unit = fields.get("heights_unit", "m")
    return [{"column": name, "height": _length(text, unit)} for name, text in zip(columns, numbers, strict=False)]


def _length(number: str, unit: str) -> str:
    """1.375 is a thousand and more in mm, and 1,125 a little over one in m: no tank is 1 mm or 1 km high."""
    if re.fullmatch(r"[1-9]\d?[.,]\d{3}", number):
        number = re.sub("[.,]", "", number) if unit == "mm" else number.replace(",", ".") + "0"
    return f"{number} {unit}"


def name_changed_layers(folder: Folder, job: str, data: Any, touched: list[Path]) -> None:
    """Heights that go by their position would move onto other sensors once one is cleared, so each gets its column."""
    if not isinstance(rig := at(data, "rig"), str):
        return
    for number in {path[1] for path in touched if path[:1] == ("tests",) and path[2:4] == ("channels", "layers")}:
        layers = at(data, "tests", number, "channels", "layers", "") or []
        columns = layer_columns(folder.data(posixpath.join(posixpath.dirname(job), rig)))
        for layer, column in zip(layers, columns, strict=True) if len(layers) == len(columns) else ():
            if isinstance(layer, dict):
                layer.setdefault("column", column)


def _refuse_repeat(folder: Folder, job: str, fields: Fields, uploads: Uploads) -> None:
    """Back and a second click send the same form again."""
    data = folder.data(job)
    for number, test in enumerate(data["tests"] if isinstance(data.get("tests"), list) else [], 1):
        files = at(test, "file")
        names = [each for each in (files if isinstance(files, list) else [files]) if isinstance(each, str)]
        logs = [posixpath.join(posixpath.dirname(job), name) for name in names]
        is_alike = at(test, "procedure") == fields.get("procedure") and not at(test, "window")
        if is_alike and logs and are_stored(folder, logs, uploads):
            message = f"Test {number} of this job has the same log and the same procedure."
            remedy = "Open that job. To evaluate another part of the log, first give that test its window."
            raise InputError.of("duplicate_test", message, remedy, file=job)


def layer_columns(rig: Any) -> list[str]:
    layers = at(rig, "channels", "layers")
    return [str(at(layer, "column")) for layer in layers] if isinstance(layers, list) else []


def _test(folder: Folder, job: str, fields: Fields, uploads: Uploads, layers: Any) -> dict[str, Any]:
    procedure = find_procedure(fields.get("procedure", ""), ConfinedInputs(folder, job))
    if not uploads:
        raise refusal(
            "files", "file_missing", "No log was chosen.", "Choose the logger's files, or drop them on the field."
        )
    logs = store_uploads(folder, posixpath.dirname(job), uploads)
    return _filled(
        procedure=fields["procedure"],
        file=logs if len(logs) > 1 else logs[0],
        origin=fields.get("origin"),
        date=fields.get("date"),
        channels=_filled(layers=layers) if "layers" in procedure.channels else None,
    )


def new_job(folder: Folder, fields: Fields, uploads: Uploads) -> str:
    rig = fields.get("rig", "")
    heights = _heights(fields, layer_columns(folder.data(rig)))
    product = {key: fields.get(key) or None for key in ("manufacturer", "model")} | _filled(serial=fields.get("serial"))
    for other in folder.documents()[0]:
        if all(at(other.data, "product", key) == product.get(key) for key in ("manufacturer", "model", "serial")):
            _refuse_repeat(folder, other.name, fields, uploads)
    place = folder.free_name(JOBS, plain_name("-".join(filter(None, product.values())) or "job"))
    job = f"{place}/submission.yaml"
    data = {
        "format": 1,
        "rig": posixpath.relpath(rig, place),
        "product": product,
        "store": {"volume": with_unit(fields, "volume") or None} | _filled(height=with_unit(fields, "height")),
        "tests": [_test(folder, job, fields, uploads, heights)],
    }
    folder.write(job, saving.as_yaml(data))
    return job


def add_test(folder: Folder, job: str, fields: Fields, uploads: Uploads) -> None:
    """It is of the same tank, so its sensors are where they were. One that was switched off starts switched on."""
    _refuse_repeat(folder, job, fields, uploads)
    earlier = at(folder.data(job), "tests", -1, "channels", "layers")
    layers = [
        {key: value for key, value in layer.items() if key != "exclude"} if isinstance(layer, dict) else layer
        for layer in (earlier if isinstance(earlier, list) else [])
    ]
    test = _test(folder, job, fields, uploads, layers)
    saving.change(folder, job, lambda data: data.setdefault("tests", []).append(test))
