"""A procedure's `schedule`, laid out as stages with steady settings."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from tesstd.documents.schema import check_quantity
from tesstd.errors import InputError, suggest
from tesstd.inputs import Inputs
from tesstd.procedure.model import Procedure
from tesstd.procedure.profiles import find_profile
from tesstd.resources import is_path
from tesstd.units import UNITS, UnitError, parse_quantity

LONGEST = 1100 * 3600.0
_SHORTEST_STAGE = 1.0
# The flow of a draw by energy is a minimum, so a rig is set a little above it.
_ABOVE_LEAST_FLOW = 1.03
_ENDINGS = {"down_to": "temperature", "down_by": "temperature difference"}
_FLOW_KEYS = (
    {"circuit", "inlet", "fill_time"},
    {"draws", "inlet"},
    {"flow", "inlet", "down_to"},
    {"flow", "inlet", "down_by"},
)


@dataclass(frozen=True, kw_only=True)
class Stage:
    """Rest, or a flow that is set by the time in which it fills the store, or a draw at the tap in m³/s.

    A draw lasts for the whole stage, unless the rig is to end it by one of the last four entries.
    """

    duration: float
    circuit: str | None = None
    inlet: float = 0.0
    fill_time: float = 0.0
    draw: float = 0.0
    heat: float = 0.0
    """The draw ends once it has delivered this, counted from `useful_from`. The rest of the stage is idle."""
    useful_from: float = 0.0
    down_to: float = 0.0
    """The draw, and the stage, end when the outlet falls to this temperature."""
    down_by: float = 0.0
    """Each draw ends this far below its highest outlet temperature, and the next starts when the heater cuts out."""


@dataclass(frozen=True, kw_only=True)
class Schedule:
    ambient: float
    start: float
    thermostat: float | None
    sensors: int
    log_flow: float
    log_rest: float
    log_from: float
    stages: list[Stage]
    parameters: dict[str, str]
    """As the submission is to state them."""
    heights: tuple[float, ...] = ()
    """Of the layer sensors, as shares of the store's, if they are not spaced evenly."""

    @property
    def circuits(self) -> list[str]:
        return sorted({stage.circuit for stage in self.stages if stage.circuit})


def schedule_of(procedure: Procedure, settings: Mapping[str, str], inputs: Inputs | None = None) -> Schedule:
    """`settings` give values to the procedure's parameters."""
    data = procedure.schedule
    if not data:
        remedy = "Choose a laboratory procedure, or add a `schedule` to a procedure of your own."
        raise InputError.of("no_schedule", "This procedure has no schedule.", remedy, file=procedure.file.name)
    stated = {name: str(value) for name, value in (data.get("parameters", {}) | dict(settings)).items()}
    stated = {name: _checked_parameter(procedure, name, value) for name, value in stated.items()}
    values = {name: each.default for name, each in procedure.parameters.items() if each.default} | stated
    stages = [
        stage
        for number, entry in enumerate(data["stages"], 1)
        for stage in _stages(procedure, number, entry, values, inputs or Inputs(Path()))
    ]
    log_from = parse_quantity(data.get("log_from", "0 s"), "time")
    if not log_from + 60 <= sum(stage.duration for stage in stages) <= LONGEST:
        message = f"The schedule must log for at least a minute, and last at most {LONGEST / 3600:g} h."
        raise InputError.of("bad_schedule", message, "Check its stages and `log_from`.", file=procedure.file.name)
    return Schedule(
        ambient=parse_quantity(data["ambient"], "temperature"),
        start=parse_quantity(data["start"], "temperature"),
        thermostat=parse_quantity(data["thermostat"], "temperature") if "thermostat" in data else None,
        sensors=int(data.get("sensors", 10)),
        log_flow=parse_quantity(data["log_every"]["flow"], "time"),
        log_rest=parse_quantity(data["log_every"]["rest"], "time"),
        log_from=log_from,
        stages=stages,
        parameters=stated,
    )


def _checked_parameter(procedure: Procedure, name: str, value: str) -> str:
    parameter, message, remedy = procedure.parameters.get(name), "", ""
    if not parameter:
        message = "The procedure has no such parameter."
        remedy = suggest(name, procedure.parameters) if procedure.parameters else "It has none, so leave this out."
    elif parameter.choices and not parameter.listed(value):
        message, remedy = f"'{value}' is not one of its choices.", suggest(value, parameter.choices)
    elif parameter.kind in UNITS:
        try:
            check_quantity(value, {"of": [parameter.kind], **parameter.bounds})
        except UnitError as error:
            message, remedy = error.message, error.remedy
    if message:
        raise InputError.of("bad_parameter", f"Parameter '{name}': {message}", remedy, file=procedure.file.name)
    return (parameter and parameter.listed(value)) or value


def _stages(
    procedure: Procedure, number: int, entry: dict[str, Any], values: dict[str, str], inputs: Inputs
) -> list[Stage]:
    def fault(message: str, remedy: str) -> InputError:
        where = f"schedule > stages #{number}"
        return InputError.of("bad_schedule", f"{where}: {message}", remedy, file=procedure.file.name)

    try:
        lasting = check_quantity(values.get(entry["lasting"], entry["lasting"]), {"of": ["time"], "minimum": "1 s"})
    except UnitError as error:
        raise fault(error.message, "Give a time, or the name of a parameter that holds one.") from None
    keys = entry.keys() - {"lasting"}
    if not keys:
        return [Stage(duration=lasting)]
    if keys not in _FLOW_KEYS:
        remedy = "Give `inlet` with `circuit` and `fill_time`; with `draws`; or with `flow` and `down_to` or `down_by`."
        raise fault("Its keys do not go together.", remedy)
    inlet = parse_quantity(entry["inlet"], "temperature")
    if "circuit" in keys:
        fill_time = parse_quantity(entry["fill_time"], "time")
        return [Stage(duration=lasting, circuit=entry["circuit"], inlet=inlet, fill_time=fill_time)]
    tap = Stage(duration=lasting, circuit="discharge", inlet=inlet)
    if "flow" in keys:
        ending: dict[str, Any] = {key: parse_quantity(entry[key], _ENDINGS[key]) for key in keys & _ENDINGS.keys()}
        return [replace(tap, draw=parse_quantity(entry["flow"], "volume flow"), **ending)]
    name = entry["draws"]
    if name not in values or procedure.parameters[name].kind != "profile":
        raise fault(f"'{name}' gives no draw profile.", "Name a parameter of the kind `profile` that has a value.")
    profile = procedure.parameters[name].choices.get(values[name], values[name])
    stages, now, draws = [], 0.0, find_profile(profile, inputs).draws
    for draw, next_start in zip(draws, [*(each.time for each in draws[1:]), lasting], strict=True):
        pause, duration = draw.time - now, next_start - draw.time if draw.energy else draw.volume / draw.flow
        flow = draw.flow * (_ABOVE_LEAST_FLOW if draw.energy else 1)
        now = draw.time + duration
        if pause < -1e-6 or duration < _SHORTEST_STAGE or now > lasting:
            raise fault("The draws overlap, are under 1 s long or outlast the stage.", f"Check the profile {profile}.")
        drawing = replace(tap, duration=duration, draw=flow, heat=draw.energy, useful_from=draw.useful_from)
        stages += [Stage(duration=pause), drawing]
    return [stage for stage in (*stages, Stage(duration=lasting - now)) if stage.duration >= _SHORTEST_STAGE]


def own_profiles(procedure: Procedure, schedule: Schedule) -> dict[str, str]:
    """The parameters that name a file."""
    stated = schedule.parameters.items()
    return {name: value for name, value in stated if procedure.parameters[name].kind == "profile" and is_path(value)}
