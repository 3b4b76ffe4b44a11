"""A simulated test as files: the log, with its sensors' errors, and the submission."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from tesstd.channels import channel
from tesstd.files import refuse_to_overwrite, write_file
from tesstd.inputs import Inputs
from tesstd.physics.fluids import Array
from tesstd.procedure.loader import find_procedure
from tesstd.resources import is_path
from tesstd.simulation.loader import find_model
from tesstd.simulation.model import Model
from tesstd.simulation.rig import Readings, run_schedule
from tesstd.simulation.schedule import own_profiles, schedule_of
from tesstd.units import LITRE, parse_unit


@dataclass(frozen=True, kw_only=True)
class SensorErrors:
    """Standard deviations: of temperatures in K, and of flows and power as shares of the reading."""

    noise: float = 0.0
    offset: float = 0.0
    meter_noise: float = 0.0
    meter_offset: float = 0.0
    seed: int = 0


def simulate(
    procedure_name: str,
    model: str | Model,
    out: Path,
    *,
    errors: SensorErrors | None = None,
    settings: Mapping[str, str] | None = None,
    valve: bool = True,
    force: bool = False,
    warn: Callable[[str], None] = print,
) -> tuple[Path, Path]:
    """Write a submission and its log into the folder `out`, and give their paths."""
    procedure = find_procedure(procedure_name, Inputs(Path()))
    model = find_model(model) if isinstance(model, str) else model
    schedule, errors = schedule_of(procedure, settings or {}), errors or SensorErrors()
    submission, log = out / "submission.yaml", out / f"simulated-{procedure.id}.csv"
    if not force:
        refuse_to_overwrite(submission)
        refuse_to_overwrite(log)
    readings = run_schedule(model, schedule, valve=valve and "tap_flow" in procedure.channels)
    test: dict[str, Any] = {
        "procedure": _seen_from(out, procedure_name) if is_path(procedure_name) else procedure.id,
        "file": log.name,
        "origin": "simulated",
    }
    if schedule.parameters:
        files = {name: _seen_from(out, value) for name, value in own_profiles(procedure, schedule).items()}
        test["parameters"] = schedule.parameters | files
    test["channels"] = _channels(readings, procedure.channels)
    write_file(log, _log(readings, errors), force=force)
    write_file(submission, _submission(model, schedule.circuits, test, errors), force=force)
    for warning in model.warnings:
        warn(warning)
    return submission, log


def _seen_from(folder: Path, name: str) -> str:
    path = Path(name).resolve()
    same_drive = path.drive == folder.resolve().drive
    return (Path(os.path.relpath(path, folder.resolve())) if same_drive else path).as_posix()


def _form(name: str) -> tuple[str, str, int]:
    """A column's unit, dimension and decimals."""
    if channel(name).role == "flow":
        return "L/min", "volume flow", 4
    return ("W", "power", 1) if channel(name).role == "power" else ("degC", "temperature", 3)


def _channels(readings: Readings, wanted: list[str]) -> dict[str, Any]:
    channels: dict[str, Any] = {"time": {"column": "time", "unit": "s"}}
    channels |= {name: {"column": name, "unit": _form(name)[0]} for name in readings.channels if name in wanted}
    if "layers" in wanted:
        channels["layers"] = [
            {"column": f"T{number}", "unit": "degC", "height": f"{100 * height:.6g} %"}
            for number, height in enumerate(readings.heights, 1)
        ]
    return channels


def _log(readings: Readings, errors: SensorErrors) -> bytes:
    random = np.random.default_rng(errors.seed)
    true: dict[str, Array] = readings.channels | {f"T{n}": layer for n, layer in enumerate(readings.layers.T, 1)}
    columns = [[f"{moment:.2f}" for moment in readings.time]]
    for name, values in true.items():
        unit, dimension, decimals = _form(name if name in readings.channels else "layers")
        offset, noise = random.standard_normal(), random.standard_normal(len(values))
        if dimension == "temperature":
            read = values + errors.offset * offset + errors.noise * noise
        else:
            read = values * (1 + errors.meter_offset * offset + errors.meter_noise * noise)
        columns.append([f"{value:.{decimals}f}" for value in parse_unit(unit, dimension).from_si(read)])
    return "".join(",".join(row) + "\n" for row in [("time", *true), *zip(*columns, strict=True)]).encode()


def _submission(model: Model, circuits: list[str], test: dict[str, Any], errors: SensorErrors) -> bytes:
    store: dict[str, Any] = {"volume": f"{model.volume / LITRE:.6g} L", "height": f"{model.height:.6g} m"}
    store["heat_loss_rate"] = f"{model.heat_loss_rate:.6g} W/K"
    if model.solid_heat_capacity:
        store["solid_heat_capacity"] = f"{model.solid_heat_capacity / 1000:.6g} kJ/K"
    if "charge" in circuits and model.connections["charge"].coil:
        store["coil"] = True
    data = {
        "format": 1,
        "product": {"manufacturer": "Simulated store", "model": model.title},
        "laboratory": {"name": "tesstd simulate"},
        "store": store,
        "tests": [test],
    }
    heading = (
        "# Simulated by `tesstd simulate`. Nothing here was measured.\n"
        f"# Seed {errors.seed}. Temperatures: noise {errors.noise:g} K, offsets {errors.offset:g} K. "
        f"Meters: noise {100 * errors.meter_noise:g} %, offsets {100 * errors.meter_offset:g} %.\n"
    )
    body = yaml.safe_dump(data, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120)
    return (heading + body).encode()
