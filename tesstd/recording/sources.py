"""The channels of a test as the submission maps them, checked against the procedure and the store."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from tesstd.channels import Channel, channel, channel_list, layer_name
from tesstd.documents.document import Document, Path
from tesstd.documents.schema import load_schema, require
from tesstd.errors import Finding, listing
from tesstd.messages import Message
from tesstd.procedure.model import Procedure
from tesstd.record import Layer, Store
from tesstd.recording.uncertainties import declares_uncertainty, plain_value
from tesstd.units import LITRE, parse_quantity, split_quantity

_VOLUME_MISMATCH = 0.02
_COLDEST_ICE = "-50 degC"
RATE_UNITS = {"volume": ("L/min", "volume flow"), "mass": ("kg/min", "mass flow"), "energy": ("W", "power")}
"""For each thing that a meter may count, the unit and the dimension of its rate."""
PULSES = ("frequency", "count")


@dataclass(frozen=True)
class Source:
    """Where one channel's readings come from."""

    name: str
    path: Path
    entry: dict[str, Any]
    ranges: dict[str, list[str]]
    """The plausible readings, for each dimension that the channel may be logged in."""
    layer: Layer | None = None

    @property
    def channel(self) -> Channel:
        return channel(self.name)

    @property
    def is_noted(self) -> bool:
        """Whether the submission gives one value in place of a column."""
        return "value" in self.entry

    @property
    def dimensions(self) -> tuple[str, ...]:
        """A meter may log a rate, what it has counted, or pulses."""
        counted = [amount for amount, (_, rate) in RATE_UNITS.items() if rate in self.ranges]
        return (*self.ranges, *counted, *(PULSES if counted else ()))


def channel_ranges(name: str) -> dict[str, list[str]]:
    definitions = load_schema("submission")["$defs"]
    kind = definitions["channels"]["properties"][name]["else"]["$ref"].rpartition("/")[2]
    return dict(definitions["layer" if kind == "layers" else kind]["x-range"])


def channel_entries(channels: dict[str, Any]) -> Iterator[tuple[Path, Any]]:
    """Each sensor's entry, with its path below `channels`."""
    for name, given in channels.items():
        if isinstance(given, list):
            yield from (((name, number), layer) for number, layer in enumerate(given))
        elif name != "time":
            yield (name,), given


def require_columns(document: Document, path: Path, channels: dict[str, Any]) -> None:
    for place, entry in channel_entries(channels):
        if place != ("ambient",):
            remedy = "Give the column's heading in the log, as in `column: T1`."
            require(document, (*path, *place, "column"), entry, remedy)


def map_channels(
    document: Document,
    path: Path,
    given: dict[str, Any] | None,
    procedure: Procedure | None,
    store: Store | None,
    findings: list[Finding],
) -> list[Source]:
    if given is None:
        return []
    require_columns(document, path, given)
    names = [name for name in given if name != "time"]
    if procedure:
        _check_against(procedure, document, path, names)
        if store:
            _check_latent(procedure, document, path, names, store)
        if unused := [name for name in names if name not in procedure.channels]:
            message = Message(
                "finding.channel_unused",
                "The procedure {procedure} does not use these channels: {channels}.",
                procedure=procedure.id,
                channels=channel_list(unused),
            )
            findings.append(document.finding(path, "channel_unused", message))
        names = [name for name in names if name not in unused]
    sources = [Source(name, (*path, name), given[name], channel_ranges(name)) for name in names if name != "layers"]
    if "layers" in names:
        sources += _layers(document, (*path, "layers"), given["layers"], store)
    if "ambient" in names:
        _check_noted(document, (*path, "ambient"), given["ambient"])
    return [source for source in sources if "column" in source.entry or source.is_noted]


def _check_noted(document: Document, path: Path, entry: dict[str, Any]) -> None:
    if document.is_faulty(path):
        return
    if ("column" in entry) == ("value" in entry):
        remedy = "Give the `column` that logs it, or the `value` that was noted, but not both."
        document.fault(path, "missing_key", "The ambient needs either `column` or `value`.", remedy)
    elif "value" in entry and not declares_uncertainty(entry):
        remedy = "Say how far the room may have been from it, as in `tolerance: 1 K`."
        document.fault(path, "missing_key", "A noted temperature needs an uncertainty.", remedy)


def _check_against(procedure: Procedure, document: Document, path: Path, names: list[str]) -> None:
    needed = dict.fromkeys(procedure.required_channels, f"{procedure.id} needs it")
    if (
        procedure.alternative_channels
        and sum(bool(set(group) & set(names)) for group in procedure.alternative_channels) != 1
    ):
        choices = "; or ".join(map(listing, procedure.alternative_channels))
        message = "" if document.is_faulty(path) else f"{procedure.id} needs exactly one set of these channels."
        from_rig = " Write `unused` for each of the rig's other channels." if "rig" in document.data else ""
        document.fault(path, "channel_missing", message, f"Give {choices}.{from_rig}")
    for group in procedure.alternative_channels + procedure.optional_channels:
        if present := [name for name in group if name in names]:
            needed |= dict.fromkeys(group, f"it goes with {present[0]}")
    for name, reason in needed.items():
        if name not in names and not document.is_faulty((*path, name)):
            example = (
                "a list of `- {column: …, unit: degC, height: …}`" if name == "layers" else "`{column: …, unit: …}`"
            )
            document.fault(
                (*path, name), "channel_missing", f"The channel '{name}' is missing; {reason}.", f"Add it as {example}."
            )


def _check_latent(procedure: Procedure, document: Document, path: Path, names: list[str], store: Store) -> None:
    """Leaving a phase change out of the contents would give wrong numbers."""
    if store.latent_heat and "melted_fraction" not in procedure.channels:
        document.fault(
            path[:-1], "not_for_latent", f"{procedure.id} does not apply to a latent store.", "Use another procedure."
        )
    elif bool(store.latent_heat) != ("melted_fraction" in names) and not (
        document.is_faulty(path) or document.is_faulty(("store",))
    ):
        message = "The store's `latent` and the channel `melted_fraction` go together."
        document.fault(path, "channel_missing", message, "Give both, or neither.")


def _layers(document: Document, path: Path, entries: list[dict[str, Any]], store: Store | None) -> list[Source]:
    layers = [
        _layer(document, (*path, number), entry, layer_name(number + 1), store) for number, entry in enumerate(entries)
    ]
    volumes = [layer.volume for layer in layers if layer.volume]
    heights = [layer.relative_height for layer in layers]
    for number, height in enumerate(heights):
        if height is not None and height in heights[:number]:
            message = f"Layer #{heights.index(height) + 1} has the same height."
            document.fault(
                (*path, number, "height"), "layer_repeated", message, "Correct one, or give each sensor's `volume`."
            )
    if volumes and any(height is not None for height in heights):
        document.fault(path, "layers_mixed", "Some layers have a height and others a volume.", "Use the same for all.")
    elif store and 0 < len(volumes) == len(layers) and abs(sum(volumes) / store.volume - 1) > _VOLUME_MISMATCH:
        message = (
            f"The layers' volumes add up to {sum(volumes) / LITRE:g} L, but the store has {store.volume / LITRE:g} L."
        )
        document.fault(path, "layer_volumes", message, f"Make them agree within {_VOLUME_MISMATCH:.0%}.")
    if store and volumes and store.profile != "stepped":
        document.fault(
            path, "layer_place", f"A {store.profile} profile needs the sensors' heights.", "Give those, not volumes."
        )
    ranges = channel_ranges("layers")
    if store and store.latent_heat:
        ranges = {"temperature": [_COLDEST_ICE, ranges["temperature"][1]]}
    return [
        Source(layer.channel, (*path, number), entries[number], ranges, layer) for number, layer in enumerate(layers)
    ]


def _layer(document: Document, path: Path, entry: dict[str, Any], name: str, store: Store | None) -> Layer:
    entry = {key: value for key in ("height", "volume") if (value := plain_value(entry.get(key))) is not None}
    if ("height" in entry) == ("volume" in entry):
        if not document.is_faulty(path):
            document.fault(
                path, "layer_place", "A layer needs either its sensor's height or its volume.", "Give one of them."
            )
        return Layer(channel=name)
    if "volume" in entry:
        return Layer(channel=name, volume=parse_quantity(entry["volume"], "volume"))
    number, unit = split_quantity(entry["height"], "length", "ratio")
    height, top = unit.to_si(number), "100 %"
    if unit.dimension == "length":
        if not store or not store.height:
            if store and not document.is_faulty(("store", "height")):
                remedy = "Add it, or give the sensors' heights in %."
                document.fault(("store", "height"), "missing_key", "The store's height is missing.", remedy)
            return Layer(channel=name)
        height, top = height / store.height, document.data["store"]["height"]
    if not 0 <= height <= 1 + 1e-9:
        message = f"A sensor at a height of {entry['height']} is outside the store, whose height is {top}."
        document.fault(
            (*path, "height"),
            "sensor_outside_store",
            message,
            "Measure from the store's inside bottom, and check the units.",
        )
    return Layer(channel=name, relative_height=min(round(height, 12), 1.0))
