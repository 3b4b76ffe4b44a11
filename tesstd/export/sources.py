"""Taking a store from a certificate's recomputed result, or from a model's file."""

import math
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

from tesstd.errors import InputError, listing
from tesstd.evaluation.assessment import Assessment
from tesstd.export.store import Circuit, ExportedStore, Known, assumed, usual_height
from tesstd.procedure.model import Call
from tesstd.simulation.loader import find_model
from tesstd.simulation.model import Connection
from tesstd.simulation.model_files import model_data

# The measures that give a store's heat-loss rate. The US standby gives it as electricity, over an efficiency.
_LOSS_RATES = ("heated_loss_rate", "cooling_loss_rate", "steady_loss_rate", "standby_loss_rate")
_COIL_RATES = ("coil_transfer_rate",)


class _Rate(NamedTuple):
    test: int
    procedure: str
    origin: str
    value: float
    relative_uncertainty: float


def _rates(assessment: Assessment, measures: tuple[str, ...]) -> list[_Rate]:
    """One for each test that has a sound one. Of a test's two, the later refers to the store's own temperature."""
    found = {}
    for number, (test, evaluator) in enumerate(zip(assessment.result.tests, assessment.evaluators, strict=True), 1):
        for name, index in test.indices.items():
            call = evaluator.procedure.indices[name].expression
            if not (isinstance(call, Call) and call.measure.function.__name__ in measures):
                continue
            if isinstance(index.value, float) and index.value > 0 and not index.caveat:
                rate = evaluator.value(name) * evaluator.arguments(call).get("efficiency", 1)
                spread = (index.expanded_uncertainty or math.inf) / index.value
                found[number] = _Rate(number, test.procedure, test.origin, float(rate), spread)
    return list(found.values())


def _best(rates: list[_Rate]) -> Known | None:
    """Measured before simulated, and then the most certain procedure. Its tests, as of several units, are averaged."""
    if not rates:
        return None
    best = min(rates, key=lambda rate: (rate.origin != "measured", rate.relative_uncertainty))
    alike = [rate for rate in rates if (rate.procedure, rate.origin) == (best.procedure, best.origin)]
    tests = (
        f"test {best.test}" if len(alike) == 1 else f"the mean of tests {listing([r.test for r in alike], len(alike))}"
    )
    widest = max(rate.relative_uncertainty for rate in alike)
    spread = f", ± {100 * widest:.2g} % (k = 2)" if math.isfinite(widest) else ""
    return Known(fmean(rate.value for rate in alike), f"{best.origin}: {tests} ({best.procedure}){spread}")


def from_certificate(assessment: Assessment, number: str, notes: list[str]) -> ExportedStore:
    result, store = assessment.result, assessment.submission.store
    if not (loss_rate := _best(_rates(assessment, _LOSS_RATES))):
        remedy = "Export a certificate with a test of the heat loss, or fit a model with `tesstd replay --save`."
        raise InputError.of("no_loss_rate", "None of its tests gives a reliable heat-loss rate.", remedy)
    deviations = [
        f"Deviation in test {n}: {text}" for n, test in enumerate(result.tests, 1) for text in test.deviations
    ]
    exported = ExportedStore(
        manufacturer=result.product["manufacturer"],
        model=result.product["model"],
        source=f"certificate {number}",
        simulated=result.simulated,
        notes=(*notes, *deviations),
        volume=Known(store.volume, "declared"),
        height=Known(store.height, "declared") if store.height else usual_height(store.volume),
        loss_rate=loss_rate,
    )
    return replace(exported, charge=replace(exported.charge, coil_ua=_best(_rates(assessment, _COIL_RATES))))


def _marked(data: dict[str, Any], name: str, value: Any) -> Known:
    """A value that the file marks neither as fitted nor as published was somebody's assumption."""
    if name in data.get("fitted", {}):
        log = f" to a {data['fitted_to']} log" if "fitted_to" in data else ""
        return Known(value, f"fitted{log}: {data['fitted'][name]}")
    if name in data.get("published", {}):
        return Known(value, f"published: {data['published'][name]}")
    return assumed(value, data.get("assumed", {}).get(name, ""))


def _circuit(data: dict[str, Any], name: str, connection: Connection) -> Circuit:
    coil, path = connection.coil, _marked(data, f"{name}.path", None)
    return Circuit(
        inlet=path.giving(connection.path[0]),
        outlet=path.giving(connection.path[-1]),
        coil_ua=_marked(data, f"{name}.coil.ua", coil.ua) if coil and coil.ua else None,
        coil_area=_marked(data, f"{name}.coil.length", None).giving(
            math.pi * coil.diameter * coil.length, _marked(data, f"{name}.coil.diameter", None)
        )
        if coil and coil.length
        else None,
        mixed_share=_marked(data, f"{name}.inlet_mixing", connection.inlet_mixing) if connection.inlet_mixing else None,
        coil_span=(min(connection.path), max(connection.path)) if coil else None,
    )


def from_model(name: str) -> ExportedStore:
    model, data = find_model(name), model_data(name)
    if not model.heat_loss_rate:
        raise InputError.of("no_loss_rate", "The model loses no heat.", "Give or fit its heat-loss rate.", file=name)
    loss_rate = _marked(data, "loss_factor" if model.losses else "heat_loss_rate", model.heat_loss_rate)
    calculated = assumed(model.losses, "calculated from the insulation and the fittings")
    if model.losses and "loss_factor" not in data:
        loss_rate = calculated.giving(model.heat_loss_rate)
    given: dict[str, Any] = {key: _circuit(data, key, each) for key, each in model.connections.items()}
    if heater := model.heater:
        given |= {
            "heater_power": _marked(data, "heater.power", heater.power),
            "heater_height": _marked(data, "heater.height", heater.height),
            "thermostat_height": _marked(data, "heater.sensor_height", heater.sensor_height),
            "deadband": _marked(data, "heater.deadband", heater.deadband),
        }
    sized = [key for key, each in model.connections.items() if each.coil and not each.coil.ua]
    notes = [f"The {key} coil is given by its size and has no UA, so no effectiveness is exported." for key in sized]
    if "conductivity" in data.get("fitted", {}):
        notes.append(
            "The fitted conductivity stands for all the mixing that the model lacks, and may not suit another."
        )
    if not data.get("fitted"):
        notes.append("The model was not fitted to any test.")
    return ExportedStore(
        manufacturer=None,
        model=model.title,
        source=f"model {Path(name).name}",
        simulated=data.get("fitted_to") == "simulated",
        notes=(*model.warnings, *notes),
        volume=_marked(data, "volume", model.volume),
        height=_marked(data, "height", model.height),
        loss_rate=loss_rate,
        losses=calculated if model.losses else None,
        conductivity=_marked(data, "conductivity", model.conductivity),
        **given,
    )
