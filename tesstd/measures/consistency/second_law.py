"""Violations of the laws of thermodynamics. They point to a faulty sensor, a wrong unit or an unmetered flow."""

from tesstd.measures import reasons
from tesstd.measures.balances import counting_sign, recovered, supplied
from tesstd.measures.definition import NotGivenError, Ratio, Traced, measure, trend
from tesstd.measures.growing import Trend
from tesstd.measures.run import Run
from tesstd.messages import Message
from tesstd.units import KILOWATT_HOUR

# Shares of the heat turned over that good sensors could explain.
HEAT_ALLOWANCE = 0.05
ENTROPY_ALLOWANCE = 0.005
# A store nearer to ambient than this may lose or gain heat, and an outlet may beat the nearest sensor by as much.
_CLEAR_K = 3.0
_NOISE_K = 0.05
# Of water, in J/(kg·K).
_ROUGH_SPECIFIC_HEAT = 4200


def _require_known_heat(run: Run) -> None:
    if not run.record.layers:
        raise NotGivenError(reasons.NO_LAYER_TEMPERATURES)
    # A heat pump's electricity does not tell how much heat came in.
    if "electric_power" in run.record.channels:
        raise NotGivenError(reasons.STORE_HEATED_ELECTRICALLY)


def _heat_lost(run: Run) -> tuple[float, float]:
    """The loss that closes the energy balance, and the heat against which it is large or small."""
    _require_known_heat(run)
    whole = run.timeline.whole
    heats = [circuit.total(circuit.heat_flow, whole) for circuit in run.store_circuits]
    if "charge_energy" in run.record.channels:
        heats = [
            counting_sign(run) * supplied(run, whole, "energy"),
            -counting_sign(run) * recovered(run, whole, "energy"),
        ]
    change = run.energy_change(whole)
    noise = run.mass * _ROUGH_SPECIFIC_HEAT * _NOISE_K / HEAT_ALLOWANCE
    return sum(heats) - change, max(*map(abs, heats), abs(change), noise)


def _impossible(run: Run, size: float, cause: str) -> Traced:
    return Traced.of(max(size, 0.0), run.timeline.whole, cause=cause)


@trend(Trend.BALANCE)
@measure
def heat_from_nowhere(run: Run) -> Ratio:
    """The heat that a warm store would have to take from its surroundings, relative to the heat transferred."""
    lost, turnover = _heat_lost(run)
    excess = run.excess_integral(run.timeline.whole) / run.timeline.whole.duration
    if abs(excess) < _CLEAR_K:
        return 0.0
    surplus = abs(lost) / KILOWATT_HOUR
    cause = (
        Message(
            "finding.heat_from_nowhere",
            "Physically impossible: the store delivered or retained {surplus:.3g} kWh more heat than was available.",
            surplus=surplus,
        )
        if excess > 0
        else Message(
            "finding.heat_from_nowhere.cold",
            "Physically impossible: the store delivered or retained {surplus:.3g} kWh more cold than was available.",
            surplus=surplus,
        )
    )
    return _impossible(run, -lost * excess / abs(excess) / turnover, cause)


@trend(Trend.BALANCE)
@measure
def entropy_destroyed(run: Run) -> Ratio:
    """T_0 times a negative entropy production, relative to the heat transferred."""
    if "charge_energy" in run.record.channels:
        raise NotGivenError(reasons.NO_ENTROPY_BALANCE)
    whole, (lost, turnover) = run.timeline.whole, _heat_lost(run)
    gained = run.entropy_change(whole)
    brought = sum(circuit.total(circuit.entropy_flow, whole) for circuit in run.store_circuits)
    # Whatever the balance leaves is taken to have crossed the wall at the store's mean temperature.
    produced = gained - brought + lost / run.timeline.mean(run.store_temperature, whole)
    cause = Message(
        "finding.negative_entropy_production",
        "Physically impossible: the entropy production is {entropy:.3g} kJ/K.",
        entropy=produced / 1000,
    )
    return _impossible(run, -produced * run.dead_state / turnover, cause)


@trend(Trend.BALANCE)
@measure
def exergy_above_carnot(run: Run) -> Ratio:
    """The exergy discharged beyond what its heat could carry at the log's highest temperature, as a share of it."""
    _require_known_heat(run)
    whole, discharge, sign = run.timeline.whole, run.circuit("discharge"), counting_sign(run)
    heat, exergy = -discharge.total(discharge.heat_flow, whole), recovered(run, whole, "exergy")
    if sign * heat <= 0 or exergy <= 0:
        return 0.0
    sources = [run.record.channels[layer.channel] for layer in run.record.layers]
    sources += [circuit.inlet for circuit in run.flowing_circuits]
    best = sign * (max(float((sign * source).max()) for source in sources) + _CLEAR_K)
    bound = heat * (1 - run.dead_state / best)
    cause = Message(
        "finding.exergy_above_carnot",
        "Physically impossible: {exergy:.0f} kJ of exergy was discharged with heat that can carry at most "
        "{bound:.0f} kJ.",
        exergy=exergy / 1000,
        bound=bound / 1000,
    )
    return _impossible(run, 1 - bound / exergy, cause)
