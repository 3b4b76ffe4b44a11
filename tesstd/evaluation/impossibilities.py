"""What thermodynamics forbids, in any procedure. Such a result points to a sensor, a unit or a missed flow."""

from collections.abc import Callable

from tesstd.errors import Finding
from tesstd.measures.balances import counting_sign, recovered, supplied
from tesstd.measures.definition import UnmeasurableError
from tesstd.measures.run import Run
from tesstd.physics.fluids import TemperatureRangeError

# Shares of the heat turned over that good sensors could explain.
HEAT_ALLOWANCE = 0.05
ENTROPY_ALLOWANCE = 0.005
# A store nearer to ambient than this may lose or gain heat, and an outlet may beat the nearest sensor by as much.
_CLEAR_K = 3.0
_NOISE_K = 0.05


def impossibilities(run: Run) -> list[Finding]:
    # A heat pump's electricity does not tell how much heat came in.
    if not run.record.layers or "electric_power" in run.record.channels:
        return []
    checks: dict[str, Callable[[Run], str | None]] = {
        "heat_from_nowhere": _heat_from_nowhere,
        "negative_entropy_production": _negative_entropy_production,
        "exergy_above_carnot": _exergy_above_carnot,
    }
    findings = []
    for code, check in checks.items():
        try:
            message = check(run)
        except (UnmeasurableError, TemperatureRangeError):
            continue
        if message:
            remedy = "Check the sensors, the units and the volume, and that every flow and heater is logged."
            findings.append(
                Finding(code=code, severity="warning", message=f"Physically impossible: {message}.", remedy=remedy)
            )
    return findings


def _heat_lost(run: Run) -> tuple[float, float]:
    """The loss that closes the energy balance, and the heat against which it is large or small."""
    whole = run.timeline.whole
    heats = [circuit.total(circuit.heat_flow, whole) for circuit in run.store_circuits]
    if "charge_energy" in run.record.channels:
        heats = [
            counting_sign(run) * supplied(run, whole, "energy"),
            -counting_sign(run) * recovered(run, whole, "energy"),
        ]
    change = run.energy_change(whole)
    noise = run.mass * 4200 * _NOISE_K / HEAT_ALLOWANCE
    return sum(heats) - change, max(*map(abs, heats), abs(change), noise)


def _heat_from_nowhere(run: Run) -> str | None:
    lost, turnover = _heat_lost(run)
    excess = run.excess_integral(run.timeline.whole) / run.timeline.whole.duration
    if abs(excess) < _CLEAR_K or lost * excess / abs(excess) > -HEAT_ALLOWANCE * turnover:
        return None
    kind = "heat" if excess > 0 else "cold"
    return f"{abs(lost) / 3.6e6:.3g} kWh more {kind} came out or was left than went in or was there"


def _negative_entropy_production(run: Run) -> str | None:
    if "charge_energy" in run.record.channels:
        return None
    whole, (lost, turnover) = run.timeline.whole, _heat_lost(run)
    gained = run.entropy_change(whole)
    brought = sum(circuit.total(circuit.entropy_flow, whole) for circuit in run.store_circuits)
    # Whatever the balance leaves is taken to have crossed the wall at the store's mean temperature.
    produced = gained - brought + lost / run.timeline.mean(run.store_temperature, whole)
    return (
        f"the entropy production is {produced / 1000:.3g} kJ/K"
        if produced < -ENTROPY_ALLOWANCE * turnover / run.dead_state
        else None
    )


def _exergy_above_carnot(run: Run) -> str | None:
    whole, discharge, sign = run.timeline.whole, run.circuit("discharge"), counting_sign(run)
    heat, exergy = -discharge.total(discharge.heat_flow, whole), recovered(run, whole, "exergy")
    if sign * heat <= 0 or exergy <= 0:
        return None
    sources = [run.record.channels[layer.channel] for layer in run.record.layers]
    sources += [circuit.inlet for circuit in run.flowing_circuits]
    best = sign * (max(float((sign * source).max()) for source in sources) + _CLEAR_K)
    bound = heat * (1 - run.dead_state / best)
    return (
        f"{exergy / 1000:.0f} kJ of exergy came out with heat that can carry {bound / 1000:.0f} kJ at most"
        if exergy > bound
        else None
    )
