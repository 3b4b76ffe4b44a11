"""The store and its energy and exergy content."""

from typing import Literal

from tesstd.measures import reasons
from tesstd.measures.definition import (
    Energy,
    HeatCapacity,
    Mass,
    Phase,
    Ratio,
    Temperature,
    TransferRate,
    Volume,
    measure,
    quotient,
    trend,
)
from tesstd.measures.growing import Trend
from tesstd.measures.run import Run

End = Literal["start", "end"]


@trend(Trend.LOCAL)
@measure
def store_volume(run: Run) -> Volume:
    """The declared volume."""
    return run.store.volume


@trend(Trend.LOCAL)
@measure
def store_mass(run: Run) -> Mass:
    """The volume times the density of water at the store's mean temperature in the first row."""
    return run.mass


@trend(Trend.LOCAL)
@measure
def heat_capacity(run: Run, temperature: Temperature) -> HeatCapacity:
    """C = m·c_p + solids."""
    return run.heat_capacity(temperature)


@measure
def loss_rate(run: Run) -> TransferRate:
    """The store's heat-loss rate UA: declared, or from a valid test in the same submission that provides it."""
    return run.loss_rate


@trend(Trend.TELLS_EARLY)
@measure
def dead_state(run: Run) -> Temperature:
    """T_0, the time average of the ambient temperature over the evaluated log."""
    return run.dead_state


@measure
def stored_energy(run: Run, phase: Phase, at: End) -> Energy:
    """E, summed over the layers and their solids and counted from T_0."""
    return run.contents.energy(run.state_at(getattr(phase, at)), run.dead_state)


@measure
def stored_exergy(run: Run, phase: Phase, at: End) -> Energy:
    """X, summed over the layers and their solids."""
    return run.exergy_at(getattr(phase, at))


@measure
def energy_change(run: Run, phase: Phase) -> Energy:
    """E at the end of a phase minus E at its start."""
    return run.energy_change(phase)


@measure
def heat_lost(run: Run, phase: Phase) -> Energy:
    """UA·∫(T_S − T_a)dt."""
    return run.loss_rate * run.excess_integral(phase)


@measure
def energy_imbalance(run: Run, phase: Phase) -> Ratio:
    """Heat in − heat out − loss − ΔE, divided by the larger of heat in and heat out."""
    unexplained = -heat_lost(run, phase) - run.energy_change(phase)
    heat_in, heat_out = heats_exchanged(run, phase)
    return quotient(heat_in - heat_out + unexplained, max(heat_in, heat_out), reasons.NO_HEAT_EXCHANGED)


def heats_exchanged(run: Run, phase: Phase) -> tuple[float, float]:
    """Return the heat that the meters bring in, and the heat that they take out, in J."""
    heats = [circuit.total(circuit.heat_flow, phase) for circuit in run.store_circuits]
    if "electric_power" in run.record.channels:
        heats.append(run.timeline.integral(run.channel("electric_power"), phase))
    return sum(heat for heat in heats if heat > 0), -sum(heat for heat in heats if heat < 0)
