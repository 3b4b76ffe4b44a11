"""A day of hot-water draws, after Spur et al. 2006."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.definition import (
    Band,
    Difference,
    Energy,
    Mass,
    Phase,
    Ratio,
    Temperature,
    UnmeasurableError,
    Volume,
    locates,
    measure,
    quotient,
    require_positive,
    trend,
)
from tesstd.measures.flows import mass_passed
from tesstd.measures.growing import Trend
from tesstd.measures.phases import active_spans
from tesstd.measures.run import Run
from tesstd.measures.temperatures import mean_temperature
from tesstd.measures.timeline import Span
from tesstd.physics import MixedStore, stratified_heat_per_mass, water
from tesstd.physics.fluids import Array
from tesstd.record import Mask

# Draws further than this from their profile's times give no safe hint as to which one is missing or extra.
_ON_TIME_S = 300.0
# The first draws may be the missing or extra ones, so the profile's clock is tried on each of this many.
_FIRST_DRAWS_TRIED = 3


@dataclass(frozen=True, kw_only=True)
class Draw:
    """It prescribes a volume, or else a useful heat. What it does not prescribe is zero."""

    time: float
    flow: float
    volume: float = 0.0
    energy: float = 0.0
    useful_from: float = 0.0
    """The outlet temperature from which its heat counts."""
    peak: float = 0.0
    """The outlet temperature that it must reach."""
    as_typed: dict[str, str]

    @property
    def clock_time(self) -> str:
        return f"{self.time // 3600:02.0f}:{self.time % 3600 // 60:02.0f}"


@dataclass(frozen=True)
class DrawProfile:
    title: str
    source: str
    draws: tuple[Draw, ...]
    first_cluster: int
    """How many draws belong to the first cluster, in a profile that has one."""
    name: str = ""
    """The word by which a parameter chose it, under which a regulation's table lists it."""


Profile = Annotated[DrawProfile, "profile"]


def _enthalpy_rise(cold: float, hot: float) -> float:
    return float(water().enthalpy(hot) - water().enthalpy(cold))


@trend(Trend.LOCAL)
@measure
def profile_volume(run: Run, profile: Profile) -> Volume:
    """The volume that a draw profile prescribes."""
    if not all(draw.volume for draw in profile.draws):
        raise UnmeasurableError(reasons.PROFILE_OF_ENERGIES)
    return sum(draw.volume for draw in profile.draws)


@trend(Trend.LOCAL)
@measure
def profile_draws(run: Run, profile: Profile) -> Ratio:
    """The number of draws that a draw profile prescribes."""
    return len(profile.draws)


@measure
def profile_name(run: Run, profile: Profile) -> Annotated[str, "text"]:
    """The word by which a draw profile was chosen."""
    return profile.name


@measure
def mixing_valve(run: Run) -> Annotated[str, "text"]:
    """`with` if the tap channels are given, else `without`."""
    return "with" if run.has_valve else "without"


def _tapped(run: Run, phase: Span) -> list[Span]:
    return [
        draw for draw in active_spans(run, run.circuit("tap").meter.active) if phase.start <= draw.start <= phase.end
    ]


@trend(Trend.TOTAL | Trend.BY_THRESHOLD)
@measure
def draw_count(run: Run, phase: Phase, profile: Profile | None = None) -> Ratio:
    """How many periods of flow start at the tap. A `profile` serves only to say where one is missing or extra."""
    return len(_tapped(run, phase))


@locates(draw_count)
def _missing_or_extra(run: Run, allowed: Band, phase: Span, profile: DrawProfile | None = None) -> list[Span]:
    made = _tapped(run, phase)
    if not (profile and made):
        return []
    starts, due = np.array([draw.start for draw in made]), np.array([draw.time for draw in profile.draws])
    delays = np.subtract.outer(starts[:_FIRST_DRAWS_TRIED], due[:_FIRST_DRAWS_TRIED]).ravel().tolist()
    pairings = {delay: _pair_nearest(starts, due + delay) for delay in delays}
    delay = min(pairings, key=lambda each: pairings[each][0])
    worst, extra, missing = pairings[delay]
    if worst > _ON_TIME_S:
        return []
    absent = [profile.draws[number] for number in missing]
    expected = [Span(draw.time + delay, draw.time + delay + draw.volume / draw.flow) for draw in absent]
    return [made[number] for number in extra] + [part for span in expected if (part := span.overlap(phase))]


def _pair_nearest(made: Array, due: Array) -> tuple[float, list[int], list[int]]:
    """Pairs times off, the closest first. Gives the widest pair's distance, and what is left over on either side."""
    distances, widest = np.abs(np.subtract.outer(made, due)), 0.0
    extra, missing = set(range(len(made))), set(range(len(due)))
    while extra and missing:
        one, other = divmod(int(distances.argmin()), len(due))
        widest = float(distances[one, other])
        distances[one, :] = distances[:, other] = np.inf
        extra.remove(one)
        missing.remove(other)
    return widest, sorted(extra), sorted(missing)


@trend(Trend.TOTAL)
@measure
def tapped_volume(
    run: Run,
    phase: Phase,
    at_least: Temperature | None = None,
    below: Temperature | None = None,
    setpoint: Temperature | None = None,
    allowance: Difference = 0.0,
) -> Volume:
    """The volume drawn in a temperature range. With a mixing valve, `setpoint` − `allowance` counts as `setpoint`."""
    tap = run.circuit("tap")
    temperature = tap.outlet
    if setpoint and run.has_valve:
        temperature = np.where(temperature >= setpoint - allowance, np.maximum(temperature, setpoint), temperature)
    return tap.total(
        tap.volume_flow * _reaches(temperature, at_least or 0) * ~_reaches(temperature, below or np.inf), phase
    )


def _reaches(temperature: Array, level: float) -> Mask:
    # A reading of 113 °F is 45 °C, whatever the conversion does to its last bit.
    return temperature >= level - 1e-9


@measure
def useful_heat(run: Run, phase: Phase, at_least: Temperature) -> Energy:
    """The heat delivered while the store's outlet is at least this warm."""
    discharge = run.circuit("discharge")
    return -discharge.total(discharge.heat_flow * _reaches(discharge.outlet, at_least), phase)


@measure
def exhaustion(run: Run, phase: Phase, at_least: Temperature) -> Annotated[str, "text"]:
    """`not exhausted` if the store's outlet is still this warm at the end of every draw, else `exhausted`."""
    discharge = run.circuit("discharge")
    rows = discharge.within(phase)
    is_last = np.diff(discharge.rows[rows], append=-1) != 1
    return "not exhausted" if _reaches(discharge.outlet[rows][is_last], at_least).all() else "exhausted"


@measure
def equivalent_volume(run: Run, heat: Energy, hot: Temperature, cold: Temperature) -> Volume:
    """The volume of hot water that this heat produces from cold water (eq. 10)."""
    return quotient(
        heat,
        float(water().density(hot)) * _enthalpy_rise(cold, hot),
        reasons.HOT_WATER_NOT_ABOVE_COLD,
    )


@measure
def capacity_in_water(run: Run, phase: Phase) -> Mass:
    """The water mass plus the water equivalent of the solids, between the initial and cold-water temperatures."""
    start, cold = run.temperature_at(phase.start), mean_temperature(run, "discharge_inlet", phase)
    in_solids = run.store.solid_heat_capacity * (start - cold)
    return run.mass + quotient(in_solids, _enthalpy_rise(cold, start), reasons.STORE_NOT_ABOVE_COLD_WATER)


def _ideal_heat_per_mass(run: Run, phase: Span, setpoint: float) -> float:
    capacity, tapped = capacity_in_water(run, phase), mass_passed(run, "tap", phase)
    cold = mean_temperature(run, "discharge_inlet", phase)
    require_positive(tapped, reasons.NO_WATER_DRAWN)
    require_positive(setpoint - cold, reasons.COLD_WATER_WARM_ENOUGH)
    return stratified_heat_per_mass(
        tapped,
        capacity_mass=capacity,
        stored_enthalpy=_enthalpy_rise(cold, run.temperature_at(phase.start)),
        tap_enthalpy=_enthalpy_rise(cold, setpoint) if run.has_valve else None,
    )


@measure
def ideal_heat(run: Run, phase: Phase, setpoint: Temperature) -> Energy:
    """The ideal store's heat per kg, times the mass through the tested one: URE's denominator (eq. 12)."""
    return _ideal_heat_per_mass(run, phase, setpoint) * mass_passed(run, "discharge", phase)


def _mixed_day(run: Run, phase: Span, setpoint: float) -> tuple[float, float, float]:
    """Heat delivered, useful heat and mass through a fully mixed store that serves the measured draws."""
    start, cold = run.temperature_at(phase.start), mean_temperature(run, "discharge_inlet", phase)
    capacity = capacity_in_water(run, phase)
    require_positive(setpoint - cold, reasons.COLD_WATER_WARM_ENOUGH)
    specific_heat = _enthalpy_rise(cold, start) / (start - cold)
    tap = run.circuit("tap")
    rows = tap.within(phase)
    seconds = run.timeline.weights(tap.rows, phase)
    store = MixedStore(heat_capacity=capacity * specific_heat, loss_rate=run.loss_rate, ambient=run.dead_state)
    portions = (tap.mass_flow * seconds * specific_heat)[rows]
    delivered, useful, passed = store.draw_off(
        tap.time[rows] - phase.start, portions, start=start, cold=cold, useful=setpoint, valve=run.has_valve
    )
    return delivered, useful, passed / specific_heat


@measure
def mixed_useful_heat(run: Run, phase: Phase, at_least: Temperature) -> Energy:
    """The useful heat of a fully mixed store with the same capacity, loss and draws."""
    return _mixed_day(run, phase, at_least)[1]


@measure
def mixed_effectiveness(run: Run, phase: Phase, setpoint: Temperature) -> Ratio:
    """The URE of that mixed store."""
    delivered, _, mass = _mixed_day(run, phase, setpoint)
    return quotient(delivered, mass * _ideal_heat_per_mass(run, phase, setpoint), reasons.NO_WATER_DRAWN)
