"""Charging, standby and discharging after Hahne et al. 1989, for the tested store and for a fully mixed one."""

import math
from typing import Literal

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.contents import State
from tesstd.measures.definition import (
    Energy,
    NotGivenError,
    Phase,
    Ratio,
    TransferRate,
    UnmeasurableError,
    measure,
    quotient,
)
from tesstd.measures.flows import mean_flow
from tesstd.measures.run import Run
from tesstd.measures.temperatures import mean_temperature
from tesstd.measures.timeline import Span
from tesstd.physics import MixedStore

Basis = Literal["energy", "exergy"]


@measure
def heat_offered(run: Run, phase: Phase) -> Energy:
    """∫ṁ(h_in − h(T_S0))dt: what piston flow would store (denominator of eq. 6)."""
    charge = run.circuit("charge")
    rise = charge.fluid.enthalpy(charge.inlet) - charge.fluid.enthalpy(run.temperature_at(phase.start))
    return charge.total(charge.mass_flow * rise, phase)


@measure
def exergy_offered(run: Run, phase: Phase) -> Energy:
    """∫ṁ(ex(T_in) − ex(T_S0))dt (denominator of eq. 30)."""
    charge = run.circuit("charge")
    start = charge.fluid.exergy(run.temperature_at(phase.start), dead_state=run.dead_state)
    return charge.total(
        charge.mass_flow * (charge.fluid.exergy(charge.inlet, dead_state=run.dead_state) - start), phase
    )


@measure
def exergy_recoverable(run: Run, phase: Phase) -> Energy:
    """X at the start of a discharge, minus X of a uniform store at the mean cold-water temperature."""
    cold = np.full(len(run.shares), mean_temperature(run, "discharge_inlet", phase))
    return run.exergy_at(phase.start) - run.contents.exergy(State(cold), run.dead_state)


@measure
def coil_effectiveness(run: Run, phase: Phase) -> Ratio:
    """ε = (T_in − T_out)/(T_in − T_S), from means over the charge (eq. 20)."""
    if not run.store.coil:
        raise NotGivenError(reasons.NO_HEAT_EXCHANGER)
    charge = run.circuit("charge")
    cooling = charge.mean_by_mass(charge.inlet - charge.outlet, phase)
    return quotient(
        cooling,
        charge.mean_by_mass(charge.inlet - run.store_temperature[charge.rows], phase),
        reasons.INLET_NOT_ABOVE_STORE,
    )


@measure
def coil_transfer_rate(run: Run, phase: Phase) -> TransferRate:
    """UA = −ṁ·c_p·ln(1 − ε) (eq. 20)."""
    effectiveness = coil_effectiveness(run, phase)
    if not 0 < effectiveness < 1:
        raise UnmeasurableError(reasons.OUTLET_NOT_BETWEEN_INLET_AND_STORE)
    return -_MixedCharge(run, phase).capacity_rate * math.log1p(-effectiveness)


class _MixedCharge:
    """The mean inputs of a charge."""

    def __init__(self, run: Run, phase: Span) -> None:
        self._run, self._phase = run, phase
        self.start = run.temperature_at(phase.start)
        self.inlet = mean_temperature(run, "charge_inlet", phase)
        self.halfway = (self.start + self.inlet) / 2
        specific_heat = float(run.circuit("charge").fluid.specific_heat(self.halfway))
        self.capacity_rate = mean_flow(run, "charge", phase) * specific_heat

    def store(self) -> MixedStore:
        run = self._run
        return MixedStore(
            heat_capacity=run.heat_capacity(self.halfway), loss_rate=run.loss_rate, ambient=run.dead_state
        )

    def inputs(self) -> dict[str, float]:
        if self.inlet <= self.start:
            raise UnmeasurableError(reasons.INLET_NOT_ABOVE_STORE)
        coil = min(max(coil_effectiveness(self._run, self._phase), 0.0), 1.0) if self._run.store.coil else 1.0
        return {"start": self.start, "inlet": self.inlet, "capacity_rate": self.capacity_rate, "effectiveness": coil}


@measure
def mixed_charge_efficiency(run: Run, phase: Phase, basis: Basis) -> Ratio:
    """η_c or ζ_c of a fully mixed store with the same capacity, loss, coil and mean inputs (eq. 23)."""
    charge = _MixedCharge(run, phase)
    energy, exergy = charge.store().charge_efficiencies(phase.duration, **charge.inputs())
    return energy if basis == "energy" else exergy


@measure
def mixed_standby_efficiency(run: Run, charge: Phase, standby: Phase, basis: Basis) -> Ratio:
    """η_sb or ζ_sb of that mixed store, starting from the state in which its own charge ended (eq. 35–37)."""
    mixed = _MixedCharge(run, charge)
    store = mixed.store()
    before = store.temperature(charge.duration, **mixed.inputs())
    after = store.temperature(standby.duration, start=before)
    if basis == "energy":
        return quotient(
            after - store.ambient,
            before - store.ambient,
            reasons.MIXED_STORE_NOT_ABOVE_AMBIENT,
        )
    return quotient(store.exergy(after), store.exergy(before), reasons.MIXED_STORE_WITHOUT_EXERGY)
