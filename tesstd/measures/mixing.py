"""Stratification: the entropy that mixing produces (Haller et al. 2009 and errata), and the profile's shape."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.circuit import Circuit
from tesstd.measures.consistency.errors import Errors
from tesstd.measures.consistency.survey import survey
from tesstd.measures.definition import (
    Energy,
    Flagged,
    NotGivenError,
    Phase,
    Ratio,
    Temperature,
    UnmeasurableError,
    measure,
    require_positive,
)
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span, Timeline
from tesstd.messages import Message
from tesstd.physics import stratification
from tesstd.physics.fluids import Array, water

Entropy = Annotated[float, "heat capacity"]
Store = Literal["tested", "mixed"]

LEAST_SPREAD_K = 2.0
_LEAST_SHARE = 0.02
_STEPS = 250
_MOST_DOUBT = 0.1
_ONE_WAY_SHARE = 0.8


@dataclass(frozen=True)
class _MixedTwin:
    """A fully mixed store with the tested one's start, capacity, loss rate, flows and inlets."""

    timeline: Timeline
    exergy_lost: Array
    production: list[tuple[Circuit, Array]]
    """The entropy that each inflow produces on mixing in, in W/K."""


def _step_ends(run: Run) -> Array:
    """Moments that cut time, and the mass that flows, into small parts. More steps would only cost time."""
    whole = run.timeline.whole
    moments = [np.linspace(whole.start, whole.end, _STEPS)]
    for circuit in run.flowing_circuits:
        passed = np.cumsum(circuit.mass_flow * circuit.weights(whole))
        fills = min(max(passed[-1] / run.mass, 1), 100)
        moments.append(np.interp(np.linspace(0, passed[-1], int(_STEPS * fills)), passed, circuit.time))
    return np.unique(np.concatenate(moments))


def _mixed_twin(run: Run) -> _MixedTwin:
    if run.store.latent_heat:
        raise NotGivenError(reasons.NO_MIXED_REFERENCE)
    ends, whole = _step_ends(run), run.timeline.whole
    ambient = np.interp(ends, run.record.time, run.channel("ambient"))
    losing = run.loss_rate * np.diff(ends)
    temperature = np.full(len(ends), run.temperature_at(whole.start))
    # The specific heats depend on the temperature that is sought, but so weakly that a second pass settles it.
    for _ in range(2):
        coupling, drive = losing.copy(), losing * (ambient[1:] + ambient[:-1]) / 2
        for circuit in run.flowing_circuits:
            halfway = (circuit.inlet + np.interp(circuit.time, ends, temperature)) / 2
            capacity_rate = circuit.mass_flow * circuit.fluid.specific_heat(halfway)
            coupling += np.diff(circuit.running_total(capacity_rate, ends))
            drive += np.diff(circuit.running_total(capacity_rate * circuit.inlet, ends))
        capacity = (
            run.mass * water().specific_heat((temperature[1:] + temperature[:-1]) / 2) + run.store.solid_heat_capacity
        )
        # A step in which next to nothing happens has no target but rounding errors.
        active = coupling > 1e-9 * capacity
        targets = np.divide(drive, coupling, out=np.zeros(len(drive)), where=active)
        temperature = stratification.relax(float(temperature[0]), active * coupling / capacity, targets)
    production = []
    for circuit in run.flowing_circuits:
        store, fluid = np.interp(circuit.time, ends, temperature), circuit.fluid
        per_kg = (circuit.inlet_enthalpy - fluid.enthalpy(store)) / store - (
            fluid.entropy(circuit.inlet) - fluid.entropy(store)
        )
        production.append((circuit, circuit.mass_flow * per_kg))
    return _MixedTwin(
        Timeline(ends), run.loss_rate * (temperature - ambient) * (1 - run.dead_state / temperature), production
    )


@measure
def exergy_spent(run: Run, phase: Phase, store: Store) -> Energy:
    """The net exergy supplied minus the exergy stored: that destroyed by mixing and lost with heat (eq. 11)."""
    if store == "mixed":
        twin = run.remembered(_mixed_twin)
        return run.dead_state * entropy_produced(run, phase, store) + twin.timeline.integral(twin.exergy_lost, phase)
    brought = sum(circuit.total(circuit.exergy_flow(run.dead_state), phase) for circuit in run.flowing_circuits)
    return brought - run.exergy_at(phase.end) + run.exergy_at(phase.start)


@measure
def entropy_produced(run: Run, phase: Phase, store: Store) -> Entropy:
    """ΔS_store − Σ∫ṁ(s_in − s_out)dt + ∫Σ UA·x·(T − T_a)/T dt (eq. 5), for the tested store or a fully mixed one."""
    if store == "mixed":
        return float(sum(circuit.total(rate, phase) for circuit, rate in run.remembered(_mixed_twin).production))
    gained = run.entropy_change(phase)
    brought = sum(circuit.total(circuit.entropy_flow, phase) for circuit in run.flowing_circuits)
    return gained - brought + run.loss_rate * run.loss_entropy(phase)


@measure
def balance_residual(run: Run, phase: Phase) -> Energy:
    """The heat that the circuits bring in, less the heat lost and ΔE."""
    brought = sum(circuit.total(circuit.heat_flow, phase) for circuit in run.flowing_circuits)
    return brought - run.loss_rate * run.excess_integral(phase) - run.energy_change(phase)


@measure
def exergy_mixed_away(run: Run, phase: Phase) -> Energy:
    """The exergy destroyed by mixing: `exergy_spent` less that of the heat loss and the balance error (eq. 6)."""
    lost = run.loss_rate * (run.excess_integral(phase) - run.dead_state * run.loss_entropy(phase))
    return exergy_spent(run, phase, "tested") - lost - balance_residual(run, phase)


@measure
def booking_temperature(run: Run, phase: Phase) -> Temperature:
    """The mean temperature of charging, heat ÷ entropy; without a charge, that of discharging, or of the store."""
    for circuit in run.flowing_circuits:
        heat, entropy = (circuit.total(rate, phase) for rate in (circuit.heat_flow, circuit.entropy_flow))
        # A circuit that brings heat in and takes it out again by turns has no such mean.
        if abs(heat) > _ONE_WAY_SHARE * circuit.total(np.abs(circuit.heat_flow), phase):
            return heat / entropy
    return run.timeline.mean(run.store_temperature, phase)


@measure
def entropy_with_closed_balance(run: Run, phase: Phase) -> Entropy:
    """`entropy_produced`, once the residual of the energy balance is taken out at the `booking_temperature`."""
    temperature = booking_temperature(run, phase) + run.record.booking_error
    return entropy_produced(run, phase, "tested") + balance_residual(run, phase) / temperature


@measure
def booking_error(run: Run, phase: Phase) -> Errors:
    """The residual of the energy balance may have arisen at any temperature that the store or its inlets had."""
    log, booked = survey(run), booking_temperature(run, phase)
    waters = [log.layers, *(circuit.inlet for circuit in run.flowing_circuits)]
    coldest, warmest = min(float(each.min()) for each in waters), max(float(each.max()) for each in waters)
    error = math.hypot((warmest - coldest) / math.sqrt(12), booked - (warmest + coldest) / 2)
    return [replace(log.record, booking_error=error)]


@measure
def stratification_efficiency(
    run: Run, phase: Phase, form: Literal["entropy", "exergy", "simple", "closed"] = "entropy"
) -> Ratio:
    """η_st by entropy (eq. 7), also with the energy balance closed first; by exergy (eq. 8); or η_simple (eq. 10)."""
    mixed = run.dead_state * entropy_produced(run, phase, "mixed")
    # Less than this is lost in the sensors' noise: it is what mixing two halves of the store 2 K apart destroys.
    least = run.heat_capacity(run.temperature_at(phase.start)) * LEAST_SPREAD_K**2 / (8 * run.dead_state)
    require_positive(mixed - least, reasons.NO_MEASURABLE_MIXING)
    if form == "simple":
        return 1 - exergy_spent(run, phase, "tested") / exergy_spent(run, phase, "mixed")
    if form == "closed":
        return 1 - run.dead_state * entropy_with_closed_balance(run, phase) / mixed
    tested = (
        exergy_mixed_away(run, phase) if form == "exergy" else run.dead_state * entropy_produced(run, phase, "tested")
    )
    if not run.record.perturbed and abs(balance_residual(run, phase)) > _MOST_DOUBT * mixed:
        caveat = Message(
            "caveat.balance_error",
            "unreliable, as the energy balance error shifts it by over {points:g} percentage points",
            points=_MOST_DOUBT * 100,
        )
        return Flagged.of(1 - tested / mixed, caveat)
    return 1 - tested / mixed


def _upwards(run: Run) -> Array:
    heights = [layer.relative_height for layer in run.record.layers]
    if not heights or None in heights:
        raise NotGivenError(reasons.NO_SENSOR_HEIGHTS)
    return np.array(heights, dtype=float)


@measure
def mix_number(run: Run, phase: Phase) -> Ratio:
    """MIX at a phase's end, between the extremes of the layers then, the layers at its start, and the inlets."""
    order, now = np.argsort(_upwards(run)), run.layers_at(phase.end)
    involved = [*now, *run.layers_at(phase.start)]
    involved += [
        stream.mean_by_mass(stream.inlet, phase) for stream in run.flowing_circuits if stream.total(1.0, phase) > 0
    ]
    hottest, coldest = max(involved), min(involved)
    if (
        hottest - coldest < LEAST_SPREAD_K
        or not _LEAST_SHARE < (run.shares @ now - coldest) / (hottest - coldest) < 1 - _LEAST_SHARE
    ):
        raise UnmeasurableError(reasons.STORE_ALMOST_FULL_OR_EMPTY)
    return stratification.mix_number(now[order], run.shares[order], hottest=hottest, coldest=coldest)


def _thermocline(run: Run, phase: Span) -> tuple[float, float]:
    heights = _upwards(run)
    if not run.store.height:
        raise NotGivenError(reasons.NO_STORE_HEIGHT)
    temperatures = run.layers_at(phase.end)[np.argsort(heights)]
    if temperatures[-1] - temperatures[0] < LEAST_SPREAD_K:
        raise UnmeasurableError(
            Message(
                "reason.no_thermocline",
                "the top of the store is less than {spread:g} K warmer than the bottom",
                spread=LEAST_SPREAD_K,
            )
        )
    return stratification.thermocline(temperatures, np.sort(heights) * run.store.height)


@measure
def thermocline_thickness(run: Run, phase: Phase) -> Annotated[float, "length"]:
    """At a phase's end, the height over which the temperature goes from 10 to 90 % of its rise from bottom to top."""
    return _thermocline(run, phase)[0]


@measure
def thermocline_gradient(run: Run, phase: Phase) -> Annotated[float, "temperature gradient"]:
    """The mean gradient within that height."""
    return _thermocline(run, phase)[1]


def _weighted(run: Run, phase: Span) -> tuple[Array, Array]:
    temperatures, _, masses, _ = run.contents.parts(run.state_at(phase.end))
    return temperatures, masses / masses.sum()


@measure
def mixed_temperature(run: Run, phase: Phase) -> Temperature:
    """T_m at a phase's end: the mean by mass (Dincer and Rosen, eq. 6.121)."""
    temperatures, shares = _weighted(run, phase)
    return float(shares @ temperatures)


@measure
def equivalent_temperature(run: Run, phase: Phase) -> Temperature:
    """T_e at a phase's end: the geometric mean by mass, in kelvin (eq. 6.124)."""
    temperatures, shares = _weighted(run, phase)
    return float(np.exp(shares @ np.log(temperatures)))


@measure
def exergy_over_mixed(run: Run, phase: Phase) -> Ratio:
    """Ξ/Ξ_m at a phase's end: the water's exergy, relative to that after complete mixing."""
    temperatures, shares = _weighted(run, phase)
    mean = float(shares @ temperatures)
    mixed = mean + float(shares @ water().enthalpy(temperatures) - water().enthalpy(mean)) / float(
        water().specific_heat(mean)
    )
    require_positive(abs(mixed - run.dead_state) - LEAST_SPREAD_K, reasons.MIXED_STORE_AT_DEAD_STATE)
    return float(
        shares
        @ water().exergy(temperatures, dead_state=run.dead_state)
        / water().exergy(mixed, dead_state=run.dead_state)
    )
