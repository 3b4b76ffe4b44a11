"""Reading a submission. A faulty part is reported and skipped, so that the faults of the other parts show too."""

import os
import re
from pathlib import Path

from tesstd.documents.document import Document
from tesstd.documents.parse import encoding_doubts, parse_document
from tesstd.documents.schema import check_schema, require
from tesstd.errors import InputError
from tesstd.files import read_file
from tesstd.inputs import Inputs
from tesstd.logs.options import Progress
from tesstd.messages import Figure, Message, Term
from tesstd.record import Store
from tesstd.recording.uncertainties import plain_value, store_influences
from tesstd.result import Rig
from tesstd.rigs.instruments import merge_listed
from tesstd.rigs.rig_file import adopt_rig
from tesstd.submission.entry import read_test
from tesstd.submission.model import Submission
from tesstd.submission.pictures import read_pictures
from tesstd.submission.references import read_references
from tesstd.units import LITRE, parse_quantity

_USUAL_NAMES = ("submission.yaml", "submission.yml", "submission.json")
# The file says so itself, so that its findings are the same when a certificate is recomputed from it.
WRITTEN_FROM_MAPPING = "# Written by tesstd from a mapping. Below this comment, findings name keys and no lines.\n"


class _Unnumbered(Document):
    def line(self, path: tuple[str | int, ...]) -> None:
        return None


def open_submission(path: Path, progress: Progress | None = None) -> Submission:
    path = find_submission(path)
    return read_submission(path.name, Inputs(path.parent), progress)


def find_submission(path: Path) -> Path:
    """A folder stands for its `submission.yaml`."""
    try:
        if path.is_dir():
            path = next((path / name for name in _USUAL_NAMES if (path / name).exists()), path / _USUAL_NAMES[0])
    except OSError:
        pass  # Reading the file says what is wrong with the path.
    if not os.path.isfile(path):  # noqa: PTH113 - unlike Path.is_file, it never raises
        read_file(path, limit=0)  # Fails, and names the path as it was given.
    return path


def parse_submission(name: str, inputs: Inputs) -> Document:
    """With the faults that its schema finds."""
    if name.lower().endswith((".csv", ".xlsx", ".ods", ".gz", ".zip", ".pdf")):
        remedy = "Give the submission, a YAML file that names the log. `tesstd init` writes one."
        raise InputError.of("not_a_document", "This is not a submission.", remedy, file=name)
    content = inputs.read(name, "submission").content
    document = parse_document(content, name)
    if content.startswith(WRITTEN_FROM_MAPPING.encode()):
        document = _Unnumbered(**vars(document))
    if "tests" not in document.data and document.data.keys() & {"instruments", "channels"} and "name" in document.data:
        remedy = "Give the submission that names it. `tesstd init ID --rig FILE` writes one."
        raise InputError.of("not_a_document", "This is a rig file, not a submission.", remedy, file=name)
    check_schema(document, "submission")
    return document


def read_submission(name: str, inputs: Inputs, progress: Progress | None = None) -> Submission:
    document = parse_submission(name, inputs)
    data = document.data
    rig = adopt_rig(document, inputs)
    _require_laboratory(document)
    store = _store(document)
    influences = store_influences(document)
    tests = [
        read_test(document, number, store, influences, rig, inputs, progress)
        for number in range(len(data.get("tests", [])))
    ]
    photographs, references = read_pictures(document, inputs), read_references(document, inputs)
    document.raise_faults()
    assert store
    submitted = [test for test in tests if test]
    for file in inputs.files.values():
        if file.role in ("submission", "rig", "procedure", "profile", "reference"):
            submitted[0].findings.extend(encoding_doubts(file.content, file.name))
    product, laboratory, customer = (
        {key: str(value) for key, value in data.get(block, {}).items() if key != "photographs"}
        for block in ("product", "laboratory", "customer")
    )
    instruments = merge_listed(each for test in submitted for each in test.instruments)
    remarks = data.get("remarks", [])
    return Submission(
        product=product,
        laboratory=laboratory,
        customer=customer,
        store=store,
        store_as_typed=_store_as_typed(document),
        tests=submitted,
        files=list(inputs.files.values()),
        rig=Rig(name=rig.name, instruments=instruments) if rig else None,
        references=references,
        remarks=[str(text) for text in (remarks if isinstance(remarks, list) else [remarks])],
        photographs=photographs,
        presentation=data.get("certificate", {}),
    )


def _require_laboratory(document: Document) -> None:
    remedy = "Name the laboratory, as in `laboratory: {name: Example Laboratory}`."
    require(document, ("laboratory",), document.data, remedy)
    if "laboratory" in document.data:
        require(document, ("laboratory", "name"), document.data["laboratory"], remedy)


def _store_as_typed(document: Document) -> dict[str, str]:
    given = {key: plain_value(entry) for key, entry in document.data.get("store", {}).items()}
    if len(latent := document.data.get("store", {}).get("latent", {})) == 3:
        figures = {key: Figure(value) for key, value in latent.items()}
        words = Message("store.latent", "{mass} of {heat} at {melting_point}", **figures)
        given["latent"] = Term("{mass} of {heat} at {melting_point}".format(**latent), words)
    return {key: value if isinstance(value, str) else str(value) for key, value in given.items() if value is not None}


def _store(document: Document) -> Store | None:
    entry = _store_as_typed(document)

    def quantity(key: str, dimension: str) -> float | None:
        return parse_quantity(entry[key], dimension) if key in entry else None

    volume = quantity("volume", "volume")
    if volume is None:
        return None
    # "1.425 m" is a height, but "1.500 L" is far more likely a European's 1500 litres.
    if volume < 40 * LITRE and re.match(r"\s*[1-9]\.\d{3}(?!\d)", str(entry["volume"])):
        message = f"'{entry['volume']}' is ambiguous: the point may mark decimals or thousands."
        document.fault(("store", "volume"), "bad_quantity", message, "Write it without a thousands separator.")
        return None
    latent = (
        document.data["store"]["latent"]
        if "latent" in entry
        else {"mass": "0 kg", "heat": "0 J/kg", "melting_point": "0 degC"}
    )
    return Store(
        profile=entry.get("profile", "stepped"),
        latent_heat=parse_quantity(latent["mass"], "mass") * parse_quantity(latent["heat"], "specific energy"),
        melting_point=parse_quantity(latent["melting_point"], "temperature"),
        volume=volume,
        height=quantity("height", "length"),
        solid_heat_capacity=quantity("solid_heat_capacity", "heat capacity") or 0.0,
        heat_loss_rate=quantity("heat_loss_rate", "heat transfer rate"),
        coil=document.data["store"].get("coil", False),
    )
