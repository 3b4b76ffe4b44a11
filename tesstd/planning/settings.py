"""A test's settings in words, as a sheet to take to the rig."""

from collections.abc import Iterator

import numpy as np

from tesstd.channels import channel_in
from tesstd.display.unit_systems import with_equivalents
from tesstd.planning.rehearsal import Rehearsal
from tesstd.simulation.schedule import Stage
from tesstd.units import CELSIUS_ZERO, KILOWATT_HOUR, LITRE

_MINUTE, _HOUR = 60, 3600

Setting = tuple[str, str]


def settings_of(rehearsal: Rehearsal) -> list[Setting]:
    """Return each setting's name and its text, in the order in which they are needed."""
    schedule, procedure = rehearsal.schedule, rehearsal.procedure
    found = [(procedure.parameters[name].title, text) for name, text in schedule.parameters.items()]
    found += [("Room", _celsius(schedule.ambient)), ("Store at the start", f"{_celsius(schedule.start)}, mixed")]
    if schedule.thermostat:
        found.append(("Thermostat", _celsius(schedule.thermostat)))
    if "tap_flow" in rehearsal.readings.channels and rehearsal.model.valve_setting:
        found.append(("Mixing valve", _celsius(rehearsal.model.valve_setting)))
    if rehearsal.layers:
        heights = (
            f"{entry['column']} at {1000 * level * rehearsal.model.height:.0f} mm" for entry, level in rehearsal.layers
        )
        found.append(("Layer sensors", f"{'; '.join(heights)} above the inside bottom"))
    found += [("Logging", _logging(rehearsal)), *_stages(rehearsal)]
    is_us = "F" in str((procedure.schedule or {})["ambient"])
    return [(name, with_equivalents(text, "us" if is_us else None)) for name, text in found]


def _celsius(kelvin: float) -> str:
    return f"{kelvin - CELSIUS_ZERO:.4g} °C"


def span_text(seconds: float) -> str:
    if seconds < 2 * _MINUTE:
        return f"{seconds:.3g} s"
    if seconds < 10 * _MINUTE and round(seconds) % _MINUTE:
        return "{} min {} s".format(*divmod(round(seconds), _MINUTE))
    hours, minutes = divmod(round(seconds / _MINUTE), 60)
    return " ".join(f"{count} {unit}" for count, unit in ((hours, "h"), (minutes, "min")) if count)


def _logging(rehearsal: Rehearsal) -> str:
    logger, schedule = rehearsal.logger, rehearsal.schedule
    if not (schedule.circuits or schedule.thermostat):
        return f"Every {span_text(logger.at_rest_s)}"
    text = f"Every {span_text(logger.interval_s)}"
    if schedule.log_from:
        text += f", from {span_text(schedule.log_from)} after the start"
    if logger.at_rest_s > logger.interval_s and any(not stage.circuit for stage in schedule.stages):
        text += f". While nothing flows or heats, every {span_text(logger.at_rest_s)} is enough"
    return text


def _stages(rehearsal: Rehearsal) -> Iterator[Setting]:
    now, stages = 0.0, rehearsal.schedule.stages
    for stage in stages:
        if stage.circuit:
            yield f"After {span_text(now)}" if now else "At the start", _flow(stage, now, rehearsal)
        now += stage.duration
    ends_by_itself = any(stage.down_to or stage.down_by for stage in stages)
    yield "End", f"After {'about ' if ends_by_itself else ''}{span_text(rehearsal.readings.time[-1])}"


def _flow(stage: Stage, start: float, rehearsal: Rehearsal) -> str:
    inlet = f"with the inlet at {_celsius(stage.inlet)}"
    if stage.fill_time:
        readings = rehearsal.readings
        flow = np.interp(
            start + stage.duration / 2, readings.time, readings.channels[channel_in(str(stage.circuit), "flow")]
        )
        rate = f"{flow * _MINUTE / LITRE:.3g} L/min"
        return f"{str(stage.circuit).capitalize()} at {rate}, {inlet}, for {span_text(stage.duration)}"
    draw = f"at {stage.draw * _MINUTE / LITRE:.3g} L/min, {inlet}"
    if stage.heat:
        return f"Draw {stage.heat / KILOWATT_HOUR:.4g} kWh above {_celsius(stage.useful_from)} {draw}"
    if stage.down_to:
        return f"Draw {draw}, until the outlet falls to {_celsius(stage.down_to)}"
    if stage.down_by:
        return (
            f"Draw {draw}, until the outlet has fallen by {stage.down_by:.3g} K. "
            f"Repeat that whenever the heater cuts out, for {span_text(stage.duration)}"
        )
    return f"Draw {stage.draw * stage.duration / LITRE:.4g} L {draw}"
