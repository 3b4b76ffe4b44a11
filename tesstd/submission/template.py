"""A commented submission to fill in. What only the user can know is left blank, so that `validate` asks for it."""

import json
import re
import textwrap

from tesstd.logs.log import Column, Log
from tesstd.logs.options import ReadOptions
from tesstd.procedure.model import Procedure
from tesstd.submission.channels import channel_ranges
from tesstd.submission.proposals import Proposal, meter_keys, propose
from tesstd.submission.window_rules import RULES
from tesstd.units import unit_names

_HEAD = """\
# Fill in every blank, check the proposed columns, then run: tesstd validate {name}
format: 1
product:
  manufacturer:
  model:
  # serial:
laboratory:
  name:
  # address:
  # operator:
  # authorised_by:
# customer: {{name: , address: }}
store:
  volume:                  # of water, such as 300 L or 80 gal
  height:                  # inside, such as 1.5 m; remove it if the sensors' heights are in %
  # solid_heat_capacity:   # walls and coils, such as 30 kJ/K
  # heat_loss_rate:        # such as 1.45 W/K; a valid heat-loss test in this file takes its place
  # coil: true             # if the store is charged through a coil
tests:
"""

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
_METER_HINTS = {
    "pulse": "what one stands for, such as 0.0025 L",
    "cumulative": "true for a counter, false for the amount of each row",
    "blank": "zero if it is blank while off, or missing",
    "readings": "mean-before, mean-after or instant",
}


def _scalar(text: str) -> str:
    """Quoted unless plain, so that a heading can never become YAML."""
    plain = re.fullmatch(r"[A-Za-z][\w./-]*", text, re.ASCII) and text.lower() not in ("null", "true", "false")
    return (
        text
        if plain
        else "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in json.dumps(text, ensure_ascii=False))
    )


def _comment(text: str, indent: int = 4) -> list[str]:
    printable = "".join(character if character.isprintable() else " " for character in text)
    start = " " * indent + "# "
    return textwrap.wrap(printable, 116, initial_indent=start, subsequent_indent=start)


def write_template(
    name: str, procedure_name: str, procedure: Procedure, files: list[str], log: Log | None, options: ReadOptions
) -> str:
    lines = [f"- procedure: {_scalar(procedure_name)}", *_file_lines(files, log)]
    lines += [
        "  origin: measured         # or simulated",
        "  # date:                  # of the test, if the log has no dates",
    ]
    lines += _window_lines(procedure)
    if procedure.parameters:
        needed = any(item.default is None and not item.optional for item in procedure.parameters.values())
        lines.append("  parameters:" if needed else "  # parameters:            # a change is printed as a deviation")
        for key, parameter in procedure.parameters.items():
            lines.append(
                f"    {key + ':':22} # {', '.join(parameter.choices) or parameter.kind}"
                if parameter.default is None and not parameter.optional
                else f"  #   {key}: {_scalar(parameter.default) if parameter.default else ''}"
            )
    if reader := {key: value for key in ("encoding", "separator", "decimal") if (value := getattr(options, key))}:
        lines.append(f"  reader: {json.dumps(reader)}")
    if rated := [key for key, index in procedure.indices.items() if index.better]:
        lines += [
            f"  # declared: {{{rated[0]}: }}   # the maker's claim, to be judged",
            "  # decision_rule: simple  # or guarded, eu-verification",
        ]
    lines.append("  # A channel may add: standard_uncertainty: 0.05 K, or tolerance: 1 %, or sensor_class: Pt100 A")
    lines += ["  channels:", *_time_lines(log, options)]
    proposal = propose(log, procedure.channels) if log else Proposal({}, [], None)
    listed_as = {reading.file: name for reading, name in zip(log.readings, files, strict=True)} if log else {}
    lines += _channel_lines(procedure, proposal, listed_as)
    used = [*proposal.channels.values(), *(proposal.layers if "layers" in procedure.channels else [])]
    if others := [column.name for column in (log.columns if log else []) if column.valid_cells and column not in used]:
        lines += _comment(f"Other columns of the log: {'; '.join(others)}")
    return _HEAD.format(name=_scalar(name)) + "\n".join(lines) + "\n"


def _window_lines(procedure: Procedure) -> list[str]:
    by_hand = "  # window: {start: 10 min, end: 5 h}   # counted from the log's first row; or clock times"
    if not procedure.auto_window:
        return [by_hand]
    advice = f"If the log holds more than the test, `auto` takes {RULES[procedure.auto_window].wording}."
    return [*_comment(advice, indent=2), "  # window: auto", by_hand]


def _ran_side_by_side(log: Log | None) -> bool:
    return bool(log and any(column.file for column in log.columns))


def _open_keys(log: Log, file: str | None = None) -> dict[str, str]:
    """The keys that the user must fill in about the clock, with their hints."""
    asked = [finding.code for finding in log.findings if file in (None, finding.file)]
    return dict(_CLOCK_ANSWERS[code] for code in asked if code in _CLOCK_ANSWERS)


def _braces(entries: dict[str, str]) -> str:
    return "{" + ", ".join(f"{key}: {value}" for key, value in entries.items()) + "}"


def _hints(hints: dict[str, str]) -> str:
    return "   # " + "; ".join(f"{key}: {hint}" for key, hint in hints.items()) if hints else ""


def _file_lines(files: list[str], log: Log | None) -> list[str]:
    if not (log and _ran_side_by_side(log)):
        listed = ", ".join(map(_scalar, files))
        lines = [f"  file: [{listed}]" if len(files) > 1 else f"  file: {listed}".rstrip()]
        return lines + ([f"  sheet: {_scalar(log.readings[0].sheet)}"] if log and log.readings[0].sheet else [])
    lines = ["  file:                    # these ran side by side; a file may add: clock_offset: 12 s"]
    for name, reading in zip(files, log.readings, strict=True):
        asked, entries = _open_keys(log, reading.file), {"name": _scalar(name)}
        if reading.sheet:
            entries["sheet"] = _scalar(reading.sheet)
        if "clock_offset" in asked:
            entries["clock_offset"] = ""
        if of_time := {key: "" for key in asked if key != "clock_offset"}:
            entries["time"] = _braces(of_time)
        lines.append(f"  - {_braces(entries)}{_hints(asked)}")
    return lines


def _time_lines(log: Log | None, options: ReadOptions) -> list[str]:
    if not log:
        return ["    # time: {column: , unit: s}   # needed only if the log leaves its clock open"]
    known = {"column": options.time_column, "unit": options.time_unit}
    asked = {}
    if not _ran_side_by_side(log):
        known = {"column": log.clock.column.split(" + ")[0], "unit": log.clock.unit}
        asked = _open_keys(log)
    known |= {"date_order": options.date_order, "timezone": options.timezone}
    entries = {key: _scalar(value) for key, value in known.items() if value} | dict.fromkeys(asked, "")
    return [f"    time: {_braces(entries)}{_hints(asked)}"] if entries else []


def _channel_lines(procedure: Procedure, proposal: Proposal, listed_as: dict[str, str]) -> list[str]:
    def entry(channel: str, column: Column | None, *blanks: str) -> str:
        dimensions = tuple(channel_ranges(channel))
        guess = proposal.temperature_unit if dimensions == ("temperature",) else None
        unit = column and (column.unit or guess)
        keys = meter_keys(channel, column) if column else {}
        if column and column.file and column.name in proposal.shared_names:
            keys["file"] = _scalar(listed_as[column.file])
        hints = {} if unit else {"unit": ", ".join(unit_names(*dimensions)[:6])}
        hints |= {key: _METER_HINTS[key] for key, value in keys.items() if not value}
        entries = {"column": _scalar(column.name) if column else "", "unit": _scalar(unit) if unit else ""}
        return _braces(entries | dict.fromkeys(blanks, "") | keys) + _hints(hints)

    lines = []
    groups = sorted(procedure.alternative_channels, key=lambda group: -len(proposal.channels.keys() & set(group)))
    needed = procedure.required_channels + (groups[0] if groups else [])
    if proposal.temperature_unit and any(
        not column.unit for column in [proposal.channels["ambient"], *proposal.layers]
    ):
        lines += _comment(
            f"Where the log states no unit, {proposal.temperature_unit} is proposed from the ambient's readings."
        )
    for channel in sorted(procedure.channels, key=lambda name: name == "layers"):
        found = proposal.layers if channel == "layers" else channel in proposal.channels
        off = "" if found or channel in needed else "# "
        if channel == "ambient" and not found:
            lines += _comment("If the room was only noted, write: ambient: {value: 20 degC, tolerance: 1 K}")
        if channel != "layers":
            lines.append(f"    {off}{channel}: {entry(channel, proposal.channels.get(channel))}")
            continue
        lines.append(
            f"    {off}layers:                # each sensor's height above the inside bottom, such as 0.45 m or 30 %"
        )
        sensors: list[Column | None] = [*proposal.layers]
        lines += [f"    {off}- {entry(channel, column, 'height')}" for column in sensors or [None]]
    return lines
