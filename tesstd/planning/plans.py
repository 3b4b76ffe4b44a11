"""What each of several procedures would give for one tank on one rig."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from tesstd import limits
from tesstd.channels import channel
from tesstd.display.results import failures
from tesstd.documents.schema import check_quantity
from tesstd.errors import InputError, listing, suggest
from tesstd.inputs import Inputs
from tesstd.planning.improvements import Change, best_change
from tesstd.planning.logger import METER_NOISE, Logger, unit_of
from tesstd.planning.rehearsal import LOSS_RATE_UNCERTAINTY, SOLIDS_UNCERTAINTY, Rehearsal
from tesstd.planning.settings import Setting, settings_of
from tesstd.planning.tanks import fitted_out
from tesstd.procedure.loader import find_procedure
from tesstd.procedure.model import Procedure
from tesstd.result import Index
from tesstd.rigs.rig_file import RigFile, read_rig
from tesstd.simulation.model import Model
from tesstd.simulation.schedule import Schedule, schedule_of
from tesstd.units import UnitError

USUAL_NOISE, USUAL_VOLUME_TOLERANCE = "0.01 K", "1 %"
# A heating period of a few minutes needs several dozen readings, unless they are means or a counter's.
_INTERVAL_FOR_INSTANT_POWER_S = 10.0
_OPTIONS = {
    "interval": {"of": ["time"], "minimum": "1 s", "maximum": "1 h"},
    "noise": {"of": ["temperature difference"], "minimum": "0.001 K", "maximum": "1 K"},
    "volume_tolerance": {"of": ["ratio"], "minimum": "0 %", "maximum": "20 %"},
}


@dataclass(frozen=True, kw_only=True)
class Plan:
    """One procedure's foreseen result. All of it is simulated."""

    procedure: str
    title: str
    obstacles: list[str] = field(default_factory=list)
    """Why the test cannot be run on this rig, or would be invalid."""
    duration_h: float | None = None
    settings: list[Setting] = field(default_factory=list)
    indices: dict[str, Index] = field(default_factory=dict)
    main_index: str | None = None
    class_index: str | None = None
    best_change: Change | None = None
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        """Return its entry under `plans` in what `tesstd plan --json` prints."""
        return asdict(self) | {"settings": [{"name": name, "text": text} for name, text in self.settings]}


def make_plans(
    names: Sequence[str],
    rig_name: str,
    model: Model,
    inputs: Inputs,
    *,
    parameters: Mapping[str, str],
    interval: str | None = None,
    noise: str | None = None,
    volume_tolerance: str | None = None,
) -> list[Plan]:
    """Return a plan for each procedure. Each takes those of the `parameters` that it has."""
    if not 0 < len(names) <= limits.PLANNED_PROCEDURES:
        message = f"A plan compares 1 to {limits.PLANNED_PROCEDURES} procedures."
        raise InputError.of("bad_value", message, "Choose those that you might run.")
    given = {
        "interval": interval,
        "noise": noise or USUAL_NOISE,
        "volume_tolerance": volume_tolerance or USUAL_VOLUME_TOLERANCE,
    }
    options = {key: _option(key, text) for key, text in given.items() if text}
    rig, procedures = read_rig(rig_name, inputs), {name: find_procedure(name, inputs) for name in names}
    known = [key for procedure in procedures.values() for key in procedure.parameters]
    for key in parameters.keys() - known:
        remedy = suggest(key, known) if known else "Leave it out."
        raise InputError.of("bad_parameter", f"No procedure here has the parameter '{key}'.", remedy)
    plans = []
    for name, procedure in procedures.items():
        if obstacles := _obstacles(procedure, rig):
            plans.append(Plan(procedure=procedure.id, title=procedure.title, obstacles=obstacles))
            continue
        own = {key: text for key, text in parameters.items() if key in procedure.parameters}
        schedule = schedule_of(procedure, own, inputs)
        tank, added = fitted_out(model, schedule)
        rehearsal = Rehearsal(
            procedure=procedure,
            procedure_name=name,
            rig=rig,
            model=tank,
            schedule=schedule,
            logger=_logger(schedule, rig, options),
            volume_tolerance=f"{100 * options['volume_tolerance']:g} %",
            inputs=inputs,
        )
        plans.append(_plan(rehearsal, added))
    return plans


def _option(key: str, text: str) -> float:
    try:
        return check_quantity(text, _OPTIONS[key])
    except UnitError as error:
        raise InputError.of("bad_quantity", f"The {key.replace('_', ' ')}: {error.message}", error.remedy) from None


def _obstacles(procedure: Procedure, rig: RigFile) -> list[str]:
    if not procedure.schedule:
        return ["This procedure prescribes no course of the test, so it cannot be simulated."]
    alternatives = sorted(procedure.alternative_channels, key=lambda group: len(set(group) - rig.channels.keys()))
    needed = [*procedure.required_channels, *(alternatives[0] if alternatives else [])]
    lacking = [
        "layer sensors" if name == "layers" else channel(name).words for name in needed if name not in rig.channels
    ]
    return [f"The rig lacks these channels: {listing(lacking)}."] if lacking else []


def _logger(schedule: Schedule, rig: RigFile, options: Mapping[str, float]) -> Logger:
    if "interval" in options:
        return Logger(options["interval"], options["interval"], options["noise"])
    power, interval = rig.channels.get("electric_power", {}), schedule.log_flow
    is_instant = unit_of("electric_power", power).dimension in ("power", "frequency") and "mean" not in power.get(
        "readings", ""
    )
    if schedule.thermostat and is_instant:
        interval = min(interval, _INTERVAL_FOR_INSTANT_POWER_S)
    return Logger(interval, schedule.log_rest, options["noise"])


def _plan(rehearsal: Rehearsal, added: list[str]) -> Plan:
    plan = Plan(procedure=rehearsal.procedure.id, title=rehearsal.procedure.title)
    try:
        test = rehearsal.result()
    except InputError as error:
        return replace(plan, obstacles=[str(replace(fault, file=None, line=None)) for fault in error.faults])
    main = rehearsal.procedure.main_index
    return replace(
        plan,
        obstacles=failures(
            replace(test, conditions=[replace(each, where=[]) for each in test.conditions]), with_ids=False
        ),
        duration_h=float(rehearsal.readings.time[-1]) / 3600,
        settings=settings_of(rehearsal),
        indices=test.indices,
        main_index=main,
        class_index=(rehearsal.procedure.label or {}).get("class"),
        best_change=best_change(rehearsal, test, main) if main and test.verdict == "valid" else None,
        warnings=[*rehearsal.model.warnings, *(str(each.message) for each in test.findings if each.severity != "note")],
        assumptions=_assumptions(rehearsal, added),
    )


def _assumptions(rehearsal: Rehearsal, added: list[str]) -> list[str]:
    found = [
        f"The tank's volume is known to ± {rehearsal.volume_tolerance}. The heat capacity of its solids has a standard "
        f"uncertainty of {SOLIDS_UNCERTAINTY}, and its heat-loss rate, where a result needs that, "
        f"of {LOSS_RATE_UNCERTAINTY}.",
        f"The readings scatter by {rehearsal.logger.noise_k:g} K, and those of the meters by {100 * METER_NOISE:g} %. "
        "The room and the supply hold their temperatures.",
    ]
    return found + [f"The model is given {part}, since the procedure needs that." for part in added]
