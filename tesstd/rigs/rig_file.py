"""The rig file: what a laboratory writes once, and every submission uses."""

import posixpath
from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import Any

from tesstd.documents.document import Document
from tesstd.documents.parse import parse_document
from tesstd.documents.schema import check_schema
from tesstd.errors import InputError, suggest
from tesstd.inputs import Inputs
from tesstd.recording.sources import channel_entries, require_columns
from tesstd.recording.uncertainties import UNCERTAINTY_KEYS

UNUSED = "unused"
INSTRUMENT_KEYS = (*UNCERTAINTY_KEYS, "correlation_group", "correction")
"""What either a channel or its instrument may give."""
SHARED_BLOCKS = ("laboratory", "certificate")


@dataclass(frozen=True)
class RigFile:
    document: Document

    @property
    def name(self) -> str:
        return str(self.document.data["name"])

    @property
    def instruments(self) -> dict[str, dict[str, Any]]:
        return self.document.data.get("instruments", {})

    @property
    def channels(self) -> dict[str, Any]:
        return self.document.data.get("channels", {})

    def beside(self, name: str) -> str:
        """A file that the rig names, as the submission would name it."""
        return name if PureWindowsPath(name).anchor else posixpath.join(posixpath.dirname(self.document.name), name)


def spelt_out(channels: dict[str, Any]) -> dict[str, Any]:
    """Without those that are `unused`, and with a block for each layer that is given by its height alone."""
    used = {name: given for name, given in channels.items() if given != UNUSED}
    if "layers" in used:
        used["layers"] = [layer if isinstance(layer, dict) else {"height": layer} for layer in used["layers"]]
    return used


def read_rig(name: str, inputs: Inputs) -> RigFile:
    file = inputs.read(name, "rig")
    document = parse_document(file.content, file.name)
    if "tests" in document.data:
        remedy = "Name a rig file. `tesstd init rig --from SUBMISSION` writes one."
        raise InputError.of("not_a_document", "This is a submission, not a rig file.", remedy, file=file.name)
    check_schema(document, "rig")
    rig = RigFile(document)
    document.data["channels"] = spelt_out(rig.channels)
    require_columns(document, ("channels",), rig.channels)
    for place, entry in channel_entries(rig.channels):
        named = str(entry.get("instrument", ""))
        if named and named not in rig.instruments and not document.is_faulty(("instruments",)):
            document.fault(("channels", *place, "instrument"), "unknown_instrument", *unknown_instrument(named, rig))
    document.raise_faults()
    return rig


def unknown_instrument(name: str, rig: RigFile | None) -> tuple[str, str]:
    """The message and its remedy."""
    if not rig:
        return f"The instrument '{name}' needs a rig file that describes it.", "Name one, as in `rig: rig.yaml`."
    remedy = suggest(name, rig.instruments) if rig.instruments else "Describe it under `instruments` in the rig file."
    return f"The rig has no instrument '{name}'.", remedy


def adopt_rig(submission: Document, inputs: Inputs) -> RigFile | None:
    """Read the rig that a submission names, and fill in the blocks that they share."""
    rig = None
    try:
        rig = read_rig(submission.data["rig"], inputs) if "rig" in submission.data else None
    except InputError as error:
        submission.adopt(("rig",), error)
    if submission.is_faulty(("rig",)):
        # Without its rig, every channel of the submission would seem to be missing.
        submission.raise_faults()
    if not rig:
        return None
    # What only a test reveals about the rig is reported together with the submission's own faults.
    rig.document.faults = submission.faults
    for block in SHARED_BLOCKS:
        for key, value in rig.document.data.get(block, {}).items():
            if key not in submission.data.setdefault(block, {}):
                submission.data[block][key] = rig.beside(value) if key == "logo" and value else value
                submission.take_over((block, key), rig.document, (block, key))
    return rig
