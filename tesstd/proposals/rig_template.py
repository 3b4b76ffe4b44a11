"""A commented rig file, with an instrument for each column of an earlier submission."""

from typing import Any

from tesstd.documents.writing import block, comment, inline, scalar
from tesstd.errors import InputError, listing
from tesstd.proposals.starting_point import StartingPoint
from tesstd.proposals.submission_template import LABORATORY_LINES
from tesstd.rigs.rig_file import INSTRUMENT_KEYS

_HEAD = [
    "# Describe each instrument and its calibration. A submission uses this file by naming it under `rig`.",
    "format: 1",
    "name: Rig 1",
]
_TO_DESCRIBE = [
    "    # description:",
    "    # serial:",
    "    # calibration: {certificate: , date: , due: }   # or {file: the digital certificate, due: }",
]
_BLANK = [
    "instruments:",
    "  PT-01:",
    "    standard_uncertainty:   # such as 0.05 K; or give a tolerance or a sensor_class",
    *_TO_DESCRIBE,
    "channels:",
    "  ambient: {column: , unit: degC, instrument: PT-01}",
    "  # layers:",
    "  # - {column: , unit: degC, instrument: }",
]


def write_rig(start: StartingPoint) -> str:
    if start.rig:
        message = "The submission already has this rig file."
        raise InputError.of("rig_exists", message, "Use it, or copy it.", file=start.rig.document.name)
    lines = [*_HEAD, *([] if "laboratory" in start.blocks else LABORATORY_LINES)]
    for key, entries in start.blocks.items():
        lines += block(key, entries)
    if not start.channels:
        return "\n".join([*lines, *_BLANK, ""])
    instruments: dict[str, dict[str, Any]] = {}
    channels = ["channels:"]
    if start.differing:
        channels += comment(
            f"Check these, which the submission maps in more than one way: {listing(start.differing)}.", 2
        )
    for name, given in start.channels.items():
        if name == "layers":
            channels += ["  layers:   # a submission lists their heights in this order, as in `layers: [0.1 m, 0.3 m]`"]
            channels += [f"  - {inline(_with_instrument(layer, instruments))}" for layer in given]
        else:
            channels.append(f"  {name}: {inline(given if name == 'time' else _with_instrument(given, instruments))}")
    if instruments:
        lines.append("instruments:")
    for name, entries in instruments.items():
        # A block needs an entry, and all that is known of a bare sensor is its column.
        lines += [*block(name, entries, 2), *_TO_DESCRIBE] if entries else _bare(name)
    return "\n".join([*lines, *channels, ""])


def _bare(name: str) -> list[str]:
    description = scalar(f"Sensor of the column {name}"[:300])
    return [f"  {scalar(name)}:", f"    description: {description}", "    # standard_uncertainty:", *_TO_DESCRIBE[1:]]


def _with_instrument(channel: dict[str, Any], instruments: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """Move a channel's uncertainty and correction to an instrument that is named after its column."""
    values = {key: value for key, value in channel.items() if key in INSTRUMENT_KEYS}
    name = str(channel.get("column", ""))
    if not name or instruments.setdefault(name, values) != values:
        return channel
    return {key: value for key, value in channel.items() if key not in values} | {"instrument": name}
