"""Running a schedule on a model, and logging what perfect sensors would read."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from tesstd.errors import InputError
from tesstd.physics.fluids import Array, water
from tesstd.simulation.model import Model
from tesstd.simulation.properties import SPECIFIC_HEAT, density
from tesstd.simulation.schedule import Schedule, Stage
from tesstd.simulation.store import Stream, VirtualStore, node_heights

# A row this long before and after each switch lets the trapezoid rule integrate flow and power exactly.
_EDGE = 0.1
_MOST_ROWS = 500_000
_LEAST_HOLD, _LEAST_IMPOSED = 1.0, 30.0


@dataclass(frozen=True, eq=False)
class Readings:
    """In SI, by the channels' names in a submission."""

    time: Array
    channels: dict[str, Array]
    heights: Array
    layers: Array


def run_schedule(model: Model, schedule: Schedule, *, valve: bool, refinement: float = 1) -> Readings:
    """`valve` allows the use of the model's mixing valve, and `refinement` divides the time step."""
    needed = [name for name in schedule.circuits if name not in model.connections]
    needed += ["heater"] if schedule.thermostat and not model.heater else []
    if needed:
        message = f"The procedure needs a store with `{'` and `'.join(needed)}`."
        raise InputError.of("model_unsuited", message, "Add that to the model, or choose another.", file=model.name)
    rows = sum(
        stage.duration / (schedule.log_flow if stage.circuit and not stage.heat else schedule.log_rest)
        for stage in schedule.stages
    )
    if rows > _MOST_ROWS:
        raise InputError.of("bad_schedule", f"The log would have over {_MOST_ROWS} rows.", "Raise `log_every`.")
    drawing = any(stage.draw for stage in schedule.stages)
    rig = _Rig(model, schedule, model.valve_setting if valve and drawing else None, refinement)
    for stage in schedule.stages:
        rig.run(stage)
    return rig.readings()


class _Rig:
    def __init__(self, model: Model, schedule: Schedule, valve: float | None, refinement: float) -> None:
        self._store, self._schedule = VirtualStore(model, schedule.start), schedule
        self._valve, self._refinement, self._circuits = valve, refinement, schedule.circuits
        self._heights = np.array(schedule.heights) if schedule.heights else node_heights(schedule.sensors)
        self._now = self._power = 0.0
        self._logged, self._power_until = -np.inf, np.inf
        self._last = schedule.stages[0]
        self._times: list[float] = []
        self._rows: list[dict[str, float]] = []
        self._layers: list[Array] = []

    def run(self, stage: Stage) -> None:
        if stage.heat:
            self._draw_heat(stage)
        elif stage.down_by:
            self._draw_for_an_hour(stage)
        else:
            self._hold(stage, self._until_colder(lambda: stage.down_to) if stage.down_to else None)

    def _draw_heat(self, stage: Stage) -> None:
        end, lacking, counted_until = self._now + stage.duration, stage.heat, self._now

        def time_left() -> float:
            nonlocal lacking, counted_until
            outlet = self._store.outlet("discharge")
            rise = float(water().enthalpy(outlet) - water().enthalpy(stage.inlet))
            power = self._streams(stage)["discharge"].mass_flow * rise
            # A store that has run cold ends the draw, and the evaluation then finds it short.
            if outlet < stage.useful_from or rise <= 0:
                return 0.0
            lacking, counted_until = lacking - power * (self._now - counted_until), self._now
            return lacking / power

        self._hold(replace(stage, duration=max(stage.duration - _LEAST_HOLD, _LEAST_HOLD)), time_left)
        self._hold(Stage(duration=max(end - self._now, _LEAST_HOLD)))

    def _draw_for_an_hour(self, stage: Stage) -> None:
        """The power is cut when the stage's time is up. A draw that is then running, or else one more, completes it."""
        self._power_until = self._now + stage.duration
        hottest = 0.0

        def cut_off() -> float:
            nonlocal hottest
            hottest = max(hottest, self._store.outlet("discharge"))
            return hottest - stage.down_by

        while self._now < self._power_until - _LEAST_HOLD:
            hottest = 0.0
            self._hold(stage, self._until_colder(cut_off))
            if self._now > self._power_until - _LEAST_HOLD:
                return
            recovery = Stage(duration=self._power_until - self._now)
            self._hold(recovery, lambda: math.inf if self._power or self._thermostat() else 0.0)
        self._hold(stage, self._until_colder(lambda: hottest - stage.down_by, at_least=_LEAST_IMPOSED))

    def _until_colder(self, limit: Callable[[], float], at_least: float = 0.0) -> Callable[[], float]:
        earliest = self._now + at_least
        return lambda: math.inf if self._store.outlet("discharge") >= limit() else earliest - self._now

    def _hold(self, stage: Stage, time_left: Callable[[], float] | None = None) -> None:
        """Keeps a stage's settings for its duration, or for as long as `time_left` foresees after each step."""
        end = latest = self._now + stage.duration - _EDGE
        earliest = self._now + _LEAST_HOLD
        if self._now:
            self._advance(stage, _EDGE)
        self._log(stage)
        interval = self._schedule.log_flow if stage.circuit else self._schedule.log_rest
        while self._now < end - 1e-6:
            # Even spacing up to the stage's end leaves no sliver of an interval there.
            left = end - self._logged
            due = self._logged + left / max(math.ceil(left / interval - 1e-6), 1)
            self._advance_towards(stage, due)
            if self._now >= due - 1e-6:
                self._log(stage)
            if (power := self._thermostat()) != self._power and end - self._now > 4 * _EDGE:
                self._log(stage)
                self._advance(stage, _EDGE)
                self._power = power
                self._advance(stage, _EDGE)
                self._log(stage)
            if time_left and self._now < end - 1e-6:
                end = min(max(self._now + max(time_left() - _EDGE, _EDGE), earliest), latest)
        self._advance(stage, _EDGE)
        self._last = stage

    def _advance_towards(self, stage: Stage, due: float) -> None:
        flow = sum(stream.mass_flow for stream in self._streams(stage).values())
        longest = self._store.longest_step(flow, self._power) / self._refinement
        self._advance(stage, (due - self._now) / max(math.ceil((due - self._now) / longest - 1e-6), 1))

    def _advance(self, stage: Stage, step: float) -> None:
        self._store.advance(step, self._schedule.ambient, self._streams(stage), self._power)
        self._now += step

    def _thermostat(self) -> float:
        heater, setting = self._store.model.heater, self._schedule.thermostat
        if not heater or not setting or self._now >= self._power_until:
            return 0.0
        switch_at = setting + heater.deadband / (2 if self._power else -2)
        return heater.power if self._store.at(heater.sensor_height) < switch_at else 0.0

    def _tap(self, stage: Stage) -> tuple[float, float]:
        """The temperature behind the valve, and the share of its water that has passed the store."""
        outlet = self._store.outlet("discharge")
        if not self._valve or outlet <= self._valve or stage.inlet >= self._valve:
            return outlet, 1.0
        return self._valve, (self._valve - stage.inlet) / (outlet - stage.inlet)

    def _streams(self, stage: Stage) -> dict[str, Stream]:
        if not stage.circuit:
            return {}
        if not stage.draw:
            mass_flow = self._store.heat_capacity / (SPECIFIC_HEAT * stage.fill_time)
        elif self._valve:
            temperature, share = self._tap(stage)
            mass_flow = share * stage.draw * float(density(temperature))
        else:
            mass_flow = stage.draw * float(density(stage.inlet))
        return {stage.circuit: Stream(stage.inlet, mass_flow)}

    def _log(self, stage: Stage) -> None:
        repeated, self._logged = self._now - self._logged < 1e-6, self._now
        if repeated or self._now < self._schedule.log_from:
            return
        ambient, streams = self._schedule.ambient, self._streams(stage)
        row = {"ambient": ambient}
        for name in self._circuits:
            # Idle pipes are at the room's temperature.
            inlet, mass_flow = streams.get(name, (ambient, 0.0))
            row[f"{name}_inlet"] = inlet
            row[f"{name}_outlet"] = self._store.outlet(name) if mass_flow else ambient
            row[f"{name}_flow"] = mass_flow / float(density(inlet))
        if self._valve:
            row["tap_temperature"], row["tap_flow"] = self._tap(stage)[0] if stage.draw else ambient, stage.draw
        if self._schedule.thermostat:
            row["electric_power"] = self._power
        self._times.append(self._now)
        self._rows.append(row)
        self._layers.append(self._store.at(self._heights))

    def readings(self) -> Readings:
        self._log(self._last)
        channels = {name: np.array([row[name] for row in self._rows]) for name in self._rows[0]}
        return Readings(np.array(self._times), channels, self._heights, np.array(self._layers))
