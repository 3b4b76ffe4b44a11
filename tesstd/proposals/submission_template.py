"""A commented submission to fill in. What only the user can know is left blank, so that `validate` asks for it."""

import json
from typing import Any

from tesstd.documents.writing import block, braces, comment, inline, scalar
from tesstd.errors import listing
from tesstd.logs.log import Log
from tesstd.logs.options import ReadOptions
from tesstd.procedure.model import Procedure
from tesstd.proposals.channels import Proposal, Proposed, propose
from tesstd.proposals.starting_point import StartingPoint
from tesstd.proposals.surveillance import MakersClaims
from tesstd.recording.sources import channel_ranges
from tesstd.recording.window_rules import RULES
from tesstd.rigs.channels import is_logged
from tesstd.rigs.rig_file import UNUSED
from tesstd.units import unit_names

_HEAD = """\
# Fill in every blank, check the proposed columns, then run: tesstd validate {name}
format: 1
product:
  manufacturer:{manufacturer}
  model:{model}
  # serial:
{shared}
# customer: {{name: , address: }}
store:
  volume:                  # of water, such as 300 L or 80 gal
  height:                  # inside, such as 1.5 m; remove it if the sensors' heights are in %
  # solid_heat_capacity:   # walls and coils, such as 30 kJ/K
  # heat_loss_rate:        # such as 1.45 W/K; a valid heat-loss test in this file takes its place
  # coil: true             # if the store is charged through a coil
tests:
"""
LABORATORY_LINES = ["laboratory:", "  name:", "  # address:", "  # operator:", "  # authorised_by:"]

# For each question about a clock, the key that answers it and a hint.
_CLOCK_ANSWERS = {
    "time_unit_assumed": ("unit", "s, min or h"),
    "date_order_open": ("date_order", "dmy, mdy or ymd"),
    "daylight_saving_jump": ("timezone", "such as Europe/Berlin"),
    "timezone_assumed": ("timezone", "such as Europe/Berlin"),
    "seconds_lost": ("interval", "between two rows, such as 10 s"),
    "interval_assumed": ("interval", "between two rows, such as 10 s"),
    "clock_offset_assumed": ("clock_offset", "to add to this file's clock, such as 0 s"),
}
_HEIGHT_HINT = "each sensor's height above the inside bottom, such as 0.45 m or 30 %"
_METER_HINTS = {
    "pulse": "what one stands for, such as 0.0025 L",
    "cumulative": "true for a counter, false for the amount of each row",
    "blank": "zero if it is blank while off, or missing",
    "readings": "mean-before, mean-after or instant",
}


def write_template(
    name: str,
    procedure_name: str,
    procedure: Procedure,
    files: list[str],
    log: Log | None,
    options: ReadOptions,
    start: StartingPoint,
    claims: MakersClaims | None = None,
) -> str:
    lines = [f"- procedure: {scalar(procedure_name)}", *_file_lines(files, log)]
    lines += [
        "  origin: measured         # or simulated",
        "  # date:                  # of the test, if the log has no dates",
    ]
    lines += _window_lines(procedure)
    if claims and claims.parameters:
        lines.append(f"  parameters: {inline(claims.parameters)}")
    elif procedure.parameters:
        needed = any(item.default is None and not item.optional for item in procedure.parameters.values())
        lines.append("  parameters:" if needed else "  # parameters:            # a change is printed as a deviation")
        for key, parameter in procedure.parameters.items():
            lines.append(
                f"    {key + ':':22} # {', '.join(parameter.choices) or parameter.kind}"
                if parameter.default is None and not parameter.optional
                else f"  #   {key}: {scalar(parameter.default) if parameter.default else ''}"
            )
    given = {key: value for key in ("encoding", "separator", "decimal") if (value := getattr(options, key))}
    if reader := start.reader | given:
        lines.append(f"  reader: {json.dumps(reader)}")
    if start.fluids:
        lines.append(f"  fluids: {inline(start.fluids)}")
    lines += _declaration_lines(procedure, claims)
    if not (start.rig and start.rig.instruments):
        lines.append("  # A channel may add: standard_uncertainty: 0.05 K, or tolerance: 1 %, or sensor_class: Pt100 A")
    proposal = propose(log, procedure.channels) if log else Proposal()
    listed_as = {reading.file: name for reading, name in zip(log.readings, files, strict=True)} if log else {}
    channels = _time_lines(log, options, start) + _channel_lines(procedure, proposal, listed_as, start, log)
    lines += ["  # channels:" if all(line.lstrip().startswith("#") for line in channels) else "  channels:", *channels]
    used = [each.column for each in proposal.everything]
    others = [column.name for column in (log.columns if log else []) if column.valid_cells and column not in used]
    if others := [name for name in others if name not in start.columns]:
        lines += comment(f"Other columns of the log: {'; '.join(others)}")
    product = {key: f" {scalar(claims.product[key])}" if claims else "" for key in ("manufacturer", "model")}
    shared = _shared_lines(start)
    if claims:
        shared.append(f"remarks: {scalar(f'The declared values are those of certificate {claims.certificate}.')}")
    return _HEAD.format(name=scalar(name), shared="\n".join(shared), **product) + "\n".join(lines) + "\n"


def _declaration_lines(procedure: Procedure, claims: MakersClaims | None) -> list[str]:
    if claims and claims.declared:
        return [f"  declared: {inline(claims.declared)}", f"  decision_rule: {claims.rule}"]
    rated = [key for key, index in procedure.indices.items() if index.better]
    if not rated:
        return []
    return [
        f"  # declared: {{{rated[0]}: }}   # the maker's claim, to be judged",
        "  # decision_rule: simple  # or guard-band, guarded, eu-verification",
    ]


def _shared_lines(start: StartingPoint) -> list[str]:
    lines = [f"rig: {scalar(start.rig_name)}"] if start.rig_name else []
    for key, entries in start.blocks.items():
        lines += block(key, entries)
    if "laboratory" in start.blocks:
        return lines
    named = start.rig and "name" in start.rig.document.data.get("laboratory", {})
    return lines + (["# laboratory: {operator: }   # adds to the rig's entries"] if named else LABORATORY_LINES)


def _window_lines(procedure: Procedure) -> list[str]:
    by_hand = "  # window: {start: 10 min, end: 5 h}   # counted from the log's first row; or clock times"
    if not procedure.auto_window:
        return [by_hand]
    advice = f"If the log holds more than the test, `auto` takes {RULES[procedure.auto_window].wording}."
    return [*comment(advice, indent=2), "  # window: auto", by_hand]


def _ran_side_by_side(log: Log | None) -> bool:
    return bool(log and any(column.file for column in log.columns))


def _open_keys(log: Log, file: str | None = None) -> dict[str, str]:
    """The keys that the user must fill in about the clock, with their hints."""
    asked = [finding.code for finding in log.findings if file in (None, finding.file)]
    return dict(_CLOCK_ANSWERS[code] for code in asked if code in _CLOCK_ANSWERS)


def _hints(hints: dict[str, str]) -> str:
    return "   # " + "; ".join(f"{key}: {hint}" for key, hint in hints.items()) if hints else ""


def _file_lines(files: list[str], log: Log | None) -> list[str]:
    if not (log and _ran_side_by_side(log)):
        listed = ", ".join(map(scalar, files))
        lines = [f"  file: [{listed}]" if len(files) > 1 else f"  file: {listed}".rstrip()]
        return lines + ([f"  sheet: {scalar(log.readings[0].sheet)}"] if log and log.readings[0].sheet else [])
    lines = ["  file:                    # these ran side by side; a file may add: clock_offset: 12 s"]
    for name, reading in zip(files, log.readings, strict=True):
        asked, entries = _open_keys(log, reading.file), {"name": scalar(name)}
        if reading.sheet:
            entries["sheet"] = scalar(reading.sheet)
        if "clock_offset" in asked:
            entries["clock_offset"] = ""
        if of_time := {key: "" for key in asked if key != "clock_offset"}:
            entries["time"] = braces(of_time)
        lines.append(f"  - {braces(entries)}{_hints(asked)}")
    return lines


def _time_lines(log: Log | None, options: ReadOptions, start: StartingPoint) -> list[str]:
    own, of_rig = start.channels.get("time", {}), start.rig_channels.get("time", {})
    if not log:
        if own or of_rig:
            return [f"    time: {inline(own)}"] if own else []
        return ["    # time: {column: , unit: s}   # needed only if the log leaves its clock open"]
    known = {"column": options.time_column, "unit": options.time_unit}
    asked = {}
    if not _ran_side_by_side(log):
        known = {"column": log.clock.column.split(" + ")[0], "unit": log.clock.unit}
        asked = _open_keys(log)
    known |= {"date_order": options.date_order, "timezone": options.timezone}
    stated = own | {key: value for key, value in known.items() if value}
    entries = {key: inline(value) for key, value in stated.items() if value != of_rig.get(key)}
    entries |= dict.fromkeys(asked, "")
    return [f"    time: {braces(entries)}{_hints(asked)}"] if entries else []


def _carried_lines(channel: str, start: StartingPoint, log: Log | None) -> list[str]:
    """For a channel from the earlier submission or the rig. Heights belong to the store, and are left blank."""
    own, of_rig = start.channels.get(channel), start.rig_channels.get(channel, [])
    if channel != "layers":
        return [f"    {channel}: {inline(own)}"] if own else []
    layers = [
        layer for layer in own or [{"column": each["column"]} for each in of_rig] if not log or is_logged(layer, log)
    ]
    lines = [f"    layers:                # {_HEIGHT_HINT}"]
    for layer in layers:
        height = layer.get("height")
        blank = braces({"value": ""} | {key: inline(each) for key, each in height.items()}) if height else ""
        lines.append(f"    - {braces({key: inline(value) for key, value in layer.items()} | {'height': blank})}")
    return lines


def _channel_lines(
    procedure: Procedure, proposal: Proposal, listed_as: dict[str, str], start: StartingPoint, log: Log | None
) -> list[str]:
    def entry(channel: str, proposed: Proposed | None, *blanks: str) -> str:
        given: dict[str, Any] = proposed.entry if proposed else {"column": None, "unit": None}
        if proposed and proposed.needs_file:
            given["file"] = listed_as[str(proposed.column.file)]
        hints = {} if given["unit"] else {"unit": ", ".join(unit_names(*channel_ranges(channel))[:6])}
        hints |= {key: _METER_HINTS[key] for key, value in given.items() if value is None and key in _METER_HINTS}
        entries = {key: "" if value is None else inline(value) for key, value in given.items()}
        return braces(entries | dict.fromkeys(blanks, "")) + _hints(hints)

    lines = []
    carried = {name for name, given in start.all_channels.items() if not log or is_logged(given, log)}
    known = proposal.channels.keys() | carried
    groups = sorted(procedure.alternative_channels, key=lambda group: -len(known & set(group)))
    carried -= {name for group in groups[1:] for name in group}
    if served := [name for name in procedure.channels if name in carried and name in start.rig_channels]:
        lines += comment(f"The rig supplies these channels: {listing(served, 30)}.")
    needed = procedure.required_channels + (groups[0] if groups else [])
    guessed = next((each.unit for each in proposal.everything if each.unit != each.column.unit), None)
    if guessed and not carried:
        lines += comment(f"Where the log states no unit, {guessed} is proposed from the ambient's readings.")
    for channel in sorted(procedure.channels, key=lambda name: name == "layers"):
        found = proposal.layers if channel == "layers" else channel in proposal.channels
        if channel in carried:
            lines += _carried_lines(channel, start, log)
            continue
        if channel in start.rig_channels and channel not in needed:
            lines.append(f"    {channel}: {UNUSED}   # the rig has it; remove this line if it was logged")
            continue
        off = "" if found or channel in needed else "# "
        if channel == "ambient" and not found:
            lines += comment("If the room was only noted, write: ambient: {value: 20 degC, tolerance: 1 K}")
        if channel != "layers":
            lines.append(f"    {off}{channel}: {entry(channel, proposal.channels.get(channel))}")
            continue
        lines.append(f"    {off}layers:                # {_HEIGHT_HINT}")
        sensors: list[Proposed | None] = [*proposal.layers]
        lines += [f"    {off}- {entry(channel, sensor, 'height')}" for sensor in sensors or [None]]
    return lines
