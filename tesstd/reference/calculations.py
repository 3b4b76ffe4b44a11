"""The calculations that an example in `reference_results/` may name.

Each hands the example's inputs, in SI, to the product's own functions, and names what comes back.
"""

import math
from collections.abc import Callable, Mapping

import numpy as np

from tesstd import physics
from tesstd.evaluation.assessment import assess_path
from tesstd.physics import Contents, TemperatureProfile
from tesstd.physics.fluids import Array
from tesstd.resources import data_folder
from tesstd.simulation import benchmarks
from tesstd.simulation.properties import SPECIFIC_HEAT
from tesstd.simulation.store import Stream

Values = Mapping[str, float | None]
Calculation = Callable[..., Values]
CALCULATIONS: dict[str, Calculation] = {}


def calculation(function: Calculation) -> Calculation:
    CALCULATIONS[function.__name__] = function
    return function


def _flat(groups: Mapping[str, Values]) -> Values:
    return {f"{group}_{name}": value for group, values in groups.items() for name, value in values.items()}


@calculation
def mixing_halves(*, cold: float, hot: float, dead_state: float, specific_heat: float) -> Values:
    halves = TemperatureProfile.stepped(heights=[0.25, 0.75], temperatures=[cold, hot])
    return {
        "lost": halves.mixing_loss(dead_state=dead_state, heat_capacity=specific_heat),
        "hot_half": float(physics.sensible_exergy(hot, dead_state=dead_state, heat_capacity=specific_heat)),
    }


@calculation
def mixed_charge(*, heat_capacity: float, capacity_rate: float, start: float, inlet: float) -> Values:
    store = physics.MixedStore(heat_capacity=heat_capacity, loss_rate=0, ambient=start)
    fill_time = heat_capacity / capacity_rate
    return {"eta_c": store.charge_efficiencies(fill_time, start=start, inlet=inlet, capacity_rate=capacity_rate)[0]}


@calculation
def loss_and_stratification(*, submissions: list[str]) -> Values:
    groups = {}
    for name, path in zip(("insulated", "lossy"), submissions, strict=True):
        test = assess_path(data_folder("examples") / path).result.tests[0]
        if test.verdict != "valid":
            raise ValueError(f"The test in {path} is {test.verdict}.")
        groups[name] = {key: index.value for key, index in test.indices.items() if isinstance(index.value, float)}
    return _flat(groups)


@calculation
def two_streams(
    *,
    charge_mass: float,
    charge_in_out: Array,
    discharge_mass: float,
    discharge_in_out: Array,
    specific_heat: float,
    dead_state: float,
) -> Values:
    fluid = physics.constant_fluid(density=1000, specific_heat=specific_heat)
    supplied = -charge_mass * float(np.diff(fluid.exergy(charge_in_out, dead_state=dead_state))[0])
    recovered = discharge_mass * float(np.diff(fluid.exergy(discharge_in_out, dead_state=dead_state))[0])
    cases = physics.overall_efficiencies(supplied=supplied, recovered=recovered, initial=0, final=0)
    return {"supplied": supplied, "recovered": recovered, "psi": cases["a"]}


@calculation
def four_cases(*, supplied: float, recovered: float, initial: float, losses: Array) -> Values:
    charged = initial + supplied - losses[0]
    stored = charged - losses[1]
    ends = {"supplied": supplied, "recovered": recovered, "initial": initial, "final": stored - recovered - losses[2]}
    periods = physics.period_efficiencies(charged=charged, stored=stored, **ends)
    return _flat({"overall": physics.overall_efficiencies(**ends), **periods})


@calculation
def efficiency_ratios(*, temperatures: Array, dead_state: float) -> Values:
    return {
        f"{low:.0f}_from_{high:.0f}": physics.psi_over_eta(charging=high, discharging=low, dead_state=dead_state)
        for high in temperatures
        for low in temperatures[temperatures <= high]
    }


@calculation
def aquifer(
    *,
    charge_flow: float,
    discharge_flow: float,
    specific_heat: float,
    duration: float,
    charge_temperature: float,
    first_temperature: float,
    last_temperature: float,
    dead_state: float,
) -> Values:
    well = physics.Aquifer(
        charge_capacity_rate=charge_flow * specific_heat,
        charge_time=duration,
        charge_temperature=charge_temperature,
        discharge_capacity_rate=discharge_flow * specific_heat,
        first_temperature=first_temperature,
        fade_time=duration * (first_temperature - dead_state) / (first_temperature - last_temperature),
        dead_state=dead_state,
    )
    groups = {"injected": well.injected()._asdict()}
    for name, time in (("threshold", well.time_to(threshold=last_temperature)), ("final", math.inf)):
        eta, psi = well.efficiencies(time)
        groups[name] = {**well.recovered(time)._asdict(), "eta": eta, "psi": psi}
    return _flat(groups)


@calculation
def profile_models(
    *, temperatures: Array, thermocline: Array, mass: float, specific_heat: float, dead_state: float
) -> Values:
    bottom, lower, upper, top = temperatures
    zones = TemperatureProfile.general_three_zone(
        bottom=bottom, lower=lower, upper=upper, top=top, thermocline=(thermocline[0], thermocline[1])
    )
    profiles = {
        "linear": TemperatureProfile.linear(bottom=bottom, top=top),
        "general_linear": TemperatureProfile.general_linear(
            shares=[0.5, 0.5], bottoms=[bottom, upper], tops=[lower, top]
        ),
        "continuous_linear": zones,
        "two_steps": TemperatureProfile.stepped(heights=[0.25, 0.75], temperatures=[bottom, top]),
        "mixed": TemperatureProfile(shares=[1], temperatures=[zones.mixed_temperature]),
    }
    groups = {
        name: {
            "exergy": profile.contents(dead_state=dead_state, heat_capacity=mass * specific_heat).exergy,
            "equivalent": profile.equivalent_temperature,
            "ratio": profile.exergy_ratio(dead_state=dead_state),
        }
        for name, profile in profiles.items()
    }
    return _flat(groups)


def _cold_cycle(states: list[Contents], charge: Array, discharge: Array, dead_state: float) -> Values:
    initial, charged, stored = states
    cycle = physics.cold_store_cycle(
        initial=initial,
        charged=charged,
        stored=stored,
        charge_inlet=charge[0],
        charge_outlet=charge[1],
        discharge_inlet=discharge[0],
        discharge_outlet=discharge[1],
        dead_state=dead_state,
    )
    return _flat(cycle)


@calculation
def sensible_cold_store(
    *,
    mass: float,
    specific_heat: float,
    tops: Array,
    bottoms: Array,
    charge_in_out: Array,
    discharge_in_out: Array,
    dead_state: float,
) -> Values:
    profiles = [TemperatureProfile.linear(bottom=bottom, top=top) for bottom, top in zip(bottoms, tops, strict=True)]
    states = [profile.contents(dead_state=dead_state, heat_capacity=mass * specific_heat) for profile in profiles]
    return _cold_cycle(states, charge_in_out, discharge_in_out, dead_state)


@calculation
def latent_cold_store(
    *,
    mass: float,
    latent_heat: float,
    melting_point: float,
    solid_specific_heat: float,
    liquid_specific_heat: float,
    temperatures: Array,
    melted_fractions: Array,
    charge_in_out: Array,
    discharge_in_out: Array,
    dead_state: float,
) -> Values:
    store = physics.LatentStore(
        latent_heat=mass * latent_heat,
        melting_point=melting_point,
        solid_heat_capacity=mass * solid_specific_heat,
        liquid_heat_capacity=mass * liquid_specific_heat,
    )
    states = [
        store.contents(temperature, melted_fraction=melted, dead_state=dead_state)
        for temperature, melted in zip(temperatures, melted_fractions, strict=True)
    ]
    return _cold_cycle(states, charge_in_out, discharge_in_out, dead_state)


@calculation
def exergy_of_heat(*, heat: float, in_out: Array, dead_state: float) -> Values:
    return {"exergy": heat * physics.stream_exergy_factor(inlet=in_out[0], outlet=in_out[1], dead_state=dead_state)}


@calculation
def ice_store(
    *,
    hourly_cooling: Array,
    mass: float,
    latent_heat: float,
    melted_fraction: float,
    area: float,
    insulance: float,
    melting_point: float,
    ambient: float,
) -> Values:
    melted, eta = physics.ice_store_balance(
        hourly_cooling,
        step=3600,
        heat_gain=area * (ambient - melting_point) / insulance,
        latent_heat=mass * latent_heat,
        melted_fraction=melted_fraction,
    )
    return {"eta": eta, "frozen_in_first_hour": melted_fraction - melted[0]}


@calculation
def best_discharge(
    *, mass: float, specific_heat: float, flow: float, loss_rate: float, ambient: float, **run: float
) -> Values:
    store = physics.MixedStore(heat_capacity=mass * specific_heat, loss_rate=loss_rate, ambient=ambient)
    best = physics.best_discharge_periods(store, capacity_rate=flow * specific_heat, **run)
    return _flat({name: {"period": period, "efficiency": efficiency} for name, (period, efficiency) in best.items()})


@calculation
def pond_zone(*, months: list[str], received: Array, kept: Array) -> Values:
    columns = zip(("loss", "psi"), physics.pond_zone_balance(received=received, kept=kept), strict=True)
    return _flat({name: dict(zip(months, column, strict=True)) for name, column in columns})


@calculation
def seasonal_store(
    *,
    months: list[str],
    charging: list[str],
    discharging: list[str],
    volume: float,
    density: float,
    specific_heat: float,
    annual_loss: float,
    **temperatures: Array,
) -> Values:
    capacity = volume * density * specific_heat
    year = physics.monthly_balances(heat_capacity=capacity, annual_loss=annual_loss, **temperatures)
    filling, emptying = np.isin(months, charging), np.isin(months, discharging)
    supplied, gained = year["net_heat"][filling].sum(), year["accumulation"][filling].sum()
    cases = physics.overall_efficiencies(
        supplied=supplied, recovered=-year["net_heat"][emptying].sum(), initial=0, final=0
    )
    return {
        **_flat({name: dict(zip(months, column, strict=True)) for name, column in year.items()}),
        "excess_sum": (temperatures["centre"] - temperatures["soil"]).sum(),
        "accumulation_charging": gained,
        "eta_charging": gained / supplied,
        "eta": cases["a"],
    }


@calculation
def recovered_heat(*, supplied: float, accumulation: Array, loss: Array) -> Values:
    recovered = -(accumulation + loss).sum()
    cases = physics.overall_efficiencies(supplied=supplied, recovered=recovered, initial=0, final=0)
    return {"recovered": recovered, "eta": cases["a"]}


@calculation
def column_sums(**columns: Array) -> Values:
    return {name: column.sum() for name, column in columns.items()}


@calculation
def model_cooling(*, short_step: float, long_step: float, **store: float) -> Values:
    steps = {"short_step": short_step, "long_step": long_step}
    return {name: benchmarks.cooling_error(step=step, **store) for name, step in steps.items()}


@calculation
def model_counterflow(
    *, store_flow: float, store_inlet: float, coil_flow: float, coil_inlet: float, coil_ua: float
) -> Values:
    store_outlet, coil_outlet = benchmarks.steady_counterflow(
        through_store=Stream(store_inlet, store_flow), through_coil=Stream(coil_inlet, coil_flow), ua=coil_ua
    )
    power = coil_flow * SPECIFIC_HEAT * (coil_outlet - coil_inlet)
    return {"store_outlet": store_outlet, "coil_outlet": coil_outlet, "power": power}
