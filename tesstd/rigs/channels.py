"""Laying a test's own channels over those of its rig."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from tesstd.channels import channel_list
from tesstd.documents.document import Document, Path
from tesstd.documents.schema import require
from tesstd.errors import Finding, InputError, counted
from tesstd.logs.log import Log
from tesstd.messages import Message, listed
from tesstd.procedure.model import Procedure
from tesstd.record import Store
from tesstd.recording.sources import Source, channel_entries
from tesstd.recording.uncertainties import FORMS, UNCERTAINTY_KEYS, plain_value
from tesstd.rigs.rig_file import INSTRUMENT_KEYS, RigFile, spelt_out

Entry = dict[str, Any]

PLACES = ("height", "volume")
# These say how a sensor is used in one channel, and so do not follow its column into another.
_OF_THE_CHANNEL = (*PLACES, "exclude", "at")
_OF_THE_UNIT = ("cumulative", "wraps_at", "pulse", "override_unit")


def merge_channels(
    document: Document,
    path: Path,
    test: Entry,
    rig: RigFile | None,
    procedure: Procedure | None,
    store: Store | None,
    findings: list[Finding],
) -> None:
    """Complete the test's `channels` in place."""
    path = (*path, "channels")
    if not (rig and rig.channels):
        remedy = "Say which column holds each channel. `tesstd procedures ID` lists those that are needed."
        require(document, path, test, remedy)
        if "channels" in test:
            test["channels"] = spelt_out(test["channels"])
        return
    typed = test.get("channels", {})
    own, merger = spelt_out(typed), _Merger(document, rig, findings)
    channels = {}
    for name in rig.channels | own:
        if name in own:
            channels[name] = merger.merged((*path, name), own[name])
        elif name not in typed and not document.is_faulty((*path, name)) and _serves(name, own, procedure, store):
            channels |= merger.taken_whole((*path, name))
    test["channels"] = channels


def _serves(name: str, own: Entry, procedure: Procedure | None, store: Store | None) -> bool:
    """Whether a test needs this channel of the rig. Where the procedure leaves a choice, the test's own decide."""
    if name == "time":
        return True
    if not procedure or (name == "melted_fraction" and not (store and store.latent_heat)):
        return False
    chosen = [group for group in procedure.alternative_channels if own.keys() & set(group)]
    passed_over = [group for group in procedure.alternative_channels if chosen and group not in chosen]
    return name in procedure.channels and not any(name in group for group in passed_over)


def is_logged(given: Entry | list[Entry], log: Log) -> bool:
    if isinstance(given, list):
        return any(is_logged(layer, log) for layer in given)
    try:
        return "column" not in given or bool(log.column(str(given["column"])))
    except InputError as error:
        return error.faults[0].code != "column_missing"


def without_unlogged(
    document: Document, sources: list[Source], procedure: Procedure, log: Log, findings: list[Finding]
) -> list[Source]:
    """A log need not hold the rig's channels that the procedure can do without. Those that go together, go together."""
    left_out: list[str] = []
    # Leaving out the phase change of a latent store would give wrong numbers.
    for group in (each for each in procedure.optional_channels if "melted_fraction" not in each):
        members = [source for source in sources if source.path[3] in group]
        of_rig = all(document.typed_at(source.path)[0] is not document for source in members)
        if members and of_rig and not is_logged([source.entry for source in members], log):
            left_out += group
    if left_out:
        message = Message(
            "finding.channel_not_logged",
            "These channels of the rig are not in the log, and were left out: {channels}.",
            channels=channel_list(left_out),
        )
        remedy = f"If that is intended, write `{left_out[0]}: unused`, and so on, under the test's `channels`."
        findings.append(
            document.finding(sources[0].path[:2], "channel_not_logged", message, remedy, severity="warning")
        )
    return [source for source in sources if source.path[3] not in left_out]


@dataclass
class _Merger:
    document: Document
    rig: RigFile
    findings: list[Finding]

    def taken_whole(self, path: Path) -> Entry:
        name = str(path[-1])
        given = self.rig.channels[name]
        if name == "layers" and all(plain_value(layer.get(key)) is None for layer in given for key in PLACES):
            message = f"The heights of the rig's {counted(len(given), 'layer sensor')} in this store are missing."
            remedy = "List them in the rig's order under the test's `channels`, as in `layers: [0.1 m, 0.3 m, …]`."
            remedy += " If the store has no sensors, write `layers: unused`."
            self.document.fault(path, "layer_place", message, remedy)
            return {}
        self.document.take_over(path, self.rig.document, ("channels", name))
        return {name: deepcopy(given)}

    def merged(self, path: Path, own: Any) -> Any:
        name = str(path[-1])
        if name == "layers":
            return self._layers(path, own)
        if name == "time":
            outdated = ("unit",) if "column" in own and not _same_column(own, self.rig.channels.get(name, {})) else ()
            return self._amended(path, own, (name,), outdated) if name in self.rig.channels else own
        if "value" in own and "value" not in self.rig.channels.get(name, {}):
            return own
        return self._sensor(path, own, (name,) if name in self.rig.channels else None)

    def _layers(self, path: Path, own: list[Entry]) -> list[Entry]:
        """The test's list says which sensors are in the store. Each is known by its column, or else by its position."""
        of_rig = self.rig.channels.get("layers", [])
        by_position = bool(of_rig) and any("column" not in layer for layer in own)
        if by_position and len(own) != len(of_rig):
            message = (
                f"This lists {counted(len(own), 'layer')}, but the rig has {counted(len(of_rig), 'layer sensor')}."
            )
            remedy = "List them all, or name the column of each, as in `- {column: T1, height: 0.1 m}`."
            self.document.fault(path, "layer_count", "" if self.document.is_faulty(path) else message, remedy)
            return []
        layers = []
        for number, layer in enumerate(own):
            same = (index for index, other in enumerate(of_rig) if _same_column(layer, other))
            index = next(same, None) if "column" in layer or not of_rig else number
            layers.append(self._sensor((*path, number), layer, None if index is None else ("layers", index)))
        if left_out := [each["column"] for each in of_rig if not any(_same_column(layer, each) for layer in layers)]:
            message = Message(
                "finding.rig_layers_unused",
                "These layer sensors of the rig were not used in this test: {columns}.",
                columns=listed(left_out, 200),
            )
            self.findings.append(self.document.finding(path, "rig_layers_unused", message))
        return layers

    def _sensor(self, path: Path, own: Entry, place: Path | None) -> Entry:
        """A column is one sensor, so what the rig says about it holds in whichever channel the test uses it."""
        entries = dict(channel_entries(self.rig.channels))
        outdated: list[str] = []
        if "column" in own and not (place and _same_column(own, entries[place])):
            place = next((other for other, entry in entries.items() if _same_column(own, entry)), None)
            outdated += _OF_THE_CHANNEL
        if not place:
            return own
        theirs = entries[place]
        if own.keys() & set(FORMS):
            outdated += UNCERTAINTY_KEYS
        if own.keys() & set(PLACES):
            outdated += PLACES
        if "unit" in own and theirs.get("unit", own["unit"]) != own["unit"]:
            outdated += _OF_THE_UNIT
        if "instrument" in own and str(own["instrument"]) != str(theirs.get("instrument")):
            outdated += INSTRUMENT_KEYS
        for key in PLACES:
            # How closely a sensor can be placed is the rig's affair, whatever the store.
            if key in own and not isinstance(own[key], dict) and isinstance(theirs.get(key), dict):
                own = own | {key: theirs[key] | {"value": own[key]}}
        return self._amended(path, own, place, tuple(outdated))

    def _amended(self, path: Path, own: Entry, place: Path, outdated: tuple[str, ...]) -> Entry:
        theirs: Any = self.rig.channels
        for step in place:
            theirs = theirs[step]
        kept = {key: deepcopy(value) for key, value in theirs.items() if key not in own and key not in outdated}
        for key in kept:
            self.document.take_over((*path, key), self.rig.document, ("channels", *place, key))
        return kept | own


def _same_column(own: Entry, theirs: Entry) -> bool:
    """As in a log's headings, case and spacing do not count."""
    if "column" not in own or "column" not in theirs:
        return False
    one, other = ("".join(str(entry["column"]).casefold().split()) for entry in (own, theirs))
    return one == other and ("file" not in own or own["file"] == theirs.get("file", own["file"]))
