"""The EU's tapping cycle and the mixed water at 40 °C (Regulation 814/2013, Annex III): what the log gives."""

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.definition import (
    Difference,
    Energy,
    NotGivenError,
    Phase,
    Power,
    Ratio,
    Seconds,
    Temperature,
    Traced,
    UnmeasurableError,
    VolumeFlow,
    measure,
    quotient,
    require_positive,
    trend,
    worst,
)
from tesstd.measures.draw_tolerances import ByDraw, worst_of
from tesstd.measures.draws import Draw, Profile
from tesstd.measures.eu_label import Heater, electric_energy, heater_runs
from tesstd.measures.flows import heat_out
from tesstd.measures.growing import Trend
from tesstd.measures.logged_draws import LoggedDraw, idle_until, logged_draws, paired_draws
from tesstd.measures.periods import Rows
from tesstd.measures.run import Run
from tesstd.measures.temperatures import mean_temperature
from tesstd.measures.timeline import Span
from tesstd.physics.fluids import Array
from tesstd.units import CELSIUS_ZERO

# A single reading of a flow meter scatters, so a row loses its heat only if it is clearly below the minimum flow.
_FLOW_SCATTER = 0.05
# The peak temperature of washing dishes. A heat pump must reach every lower one by itself.
_TOPPED_UP_PEAK = 55 + CELSIUS_ZERO - 1e-9


def _tappings(run: Run, phase: Span, profile: Profile) -> list[tuple[LoggedDraw, Draw]]:
    reference_energy(run, profile)
    return paired_draws(run, phase, profile)


def _useful_share(draw: LoggedDraw, asked: Draw) -> Array:
    at_full_flow = draw.flows >= (1 - _FLOW_SCATTER) * asked.flow
    if draw.own_readings and not draw.shows_flow:
        at_full_flow[:] = True
    # The first and the last reading may be means over an interval in which the valve moved.
    at_full_flow[[0, -1]] = not draw.shows_flow or draw.flow >= (1 - _FLOW_SCATTER) * asked.flow
    return draw.share_at_least(asked.useful_from) * at_full_flow


def _may_be_topped_up(asked: Draw, heater: Heater) -> bool:
    return heater == "heat-pump" and asked.peak >= _TOPPED_UP_PEAK


def _top_up(draw: LoggedDraw, asked: Draw, heater: Heater) -> float:
    """∫ṁ·(h(T_p) − h_out)dt, if a heat pump's draw never reaches its peak temperature T_p."""
    if not _may_be_topped_up(asked, heater) or draw.outlet.max() >= asked.peak:
        return 0.0
    return float((draw.heats_up_to(asked.peak) - draw.heats) @ _useful_share(draw, asked))


def _useful_heat(draw: LoggedDraw, asked: Draw, heater: Heater) -> float:
    return float(draw.heats @ _useful_share(draw, asked)) + _top_up(draw, asked, heater)


@trend(Trend.LOCAL)
@measure
def reference_energy(run: Run, profile: Profile) -> Energy:
    """Q_ref: the useful heat that a load profile prescribes."""
    if not all(draw.energy for draw in profile.draws):
        raise UnmeasurableError(reasons.PROFILE_OF_VOLUMES)
    return sum(draw.energy for draw in profile.draws)


@measure
def useful_tapped_heat(run: Run, phase: Phase, profile: Profile, heater: Heater = "resistance") -> Energy:
    """The heat of all draws, while each has its useful temperature and its minimum flow rate, with any `top_up`."""
    return sum(_useful_heat(draw, asked, heater) for draw, asked in _tappings(run, phase, profile))


@measure
def top_up(run: Run, phase: Phase, profile: Profile, heater: Heater) -> Energy:
    """The heat that a heat pump's draws lack to their peak temperature of 55 °C, where they do not reach it."""
    return sum(_top_up(draw, asked, heater) for draw, asked in _tappings(run, phase, profile))


def energy_errors(run: Run, phase: Span, profile: Profile, heater: Heater = "resistance") -> dict[Span, Traced]:
    errors = {}
    for draw, asked in _tappings(run, phase, profile):
        unresolved = abs(float(draw.heats.sum() / draw.volumes.sum())) * draw.unresolved_volume
        error = _useful_heat(draw, asked, heater) - asked.energy
        # A rig that does not count the top-up ends the draw later, when the heat pump alone has given the heat.
        error -= float(np.clip(error, 0, _top_up(draw, asked, heater)))
        errors[draw.span] = Traced.beyond(error / asked.energy, unresolved / asked.energy)
    return errors


@trend(Trend.LEVEL)
@measure
def draw_energy_error(run: Run, phase: Phase, profile: Profile, heater: Heater = "resistance") -> Ratio:
    """The largest relative deviation of a draw's useful heat, with its sign, beyond what the logging leaves open."""
    return worst(energy_errors(run, phase, profile, heater).values())


def _flow_shares(run: Run, phase: Span, profile: Profile) -> ByDraw:
    return {draw.span: draw.flow / asked.flow for draw, asked in _tappings(run, phase, profile) if draw.shows_flow}


@trend(Trend.LEVEL | Trend.ONLY_FALLS)
@measure
def least_flow_share(run: Run, phase: Phase, profile: Profile) -> Ratio:
    """The lowest ratio of a draw's flow rate to its minimum, among the draws with at least three rows."""
    if not (shares := _flow_shares(run, phase, profile)):
        raise NotGivenError(reasons.INTERVAL_TOO_LONG)
    return min(shares.values())


def _temperature_margins(run: Run, phase: Span, profile: Profile, heater: Heater = "resistance") -> ByDraw:
    return {
        draw.span: float(draw.outlet.max())
        - (asked.useful_from if _may_be_topped_up(asked, heater) else max(asked.useful_from, asked.peak))
        for draw, asked in _tappings(run, phase, profile)
    }


@trend(Trend.LEVEL | Trend.ONLY_FALLS)
@measure
def least_temperature_margin(run: Run, phase: Phase, profile: Profile, heater: Heater = "resistance") -> Difference:
    """The least by which a draw exceeds its useful and its peak temperature. A heat pump need not reach 55 °C."""
    return min(_temperature_margins(run, phase, profile, heater).values())


worst_of(draw_energy_error, energy_errors)
worst_of(least_flow_share, _flow_shares)
worst_of(least_temperature_margin, _temperature_margins)


@measure
def profile_rows(run: Run, phase: Phase, profile: Profile) -> Rows:
    """Each draw, under the time at which the profile prescribes it."""
    return [(asked.clock_time, draw.span) for draw, asked in paired_draws(run, phase, profile)]


def _tapping_at(run: Run, draw: Span, phase: Span, profile: Profile) -> tuple[LoggedDraw, Draw]:
    for pair in _tappings(run, phase, profile):
        if pair[0].span == draw:
            return pair
    raise UnmeasurableError(reasons.NO_WATER_DRAWN)


@measure
def prescribed_heat(run: Run, draw: Phase, phase: Phase, profile: Profile) -> Energy:
    """Q_tap of one of the draws in a phase."""
    return _tapping_at(run, draw, phase, profile)[1].energy


@measure
def tapped_heat(run: Run, draw: Phase, phase: Phase, profile: Profile, heater: Heater = "resistance") -> Energy:
    """The useful heat of one of the draws in a phase."""
    return _useful_heat(*_tapping_at(run, draw, phase, profile), heater)


@measure
def draw_flow(run: Run, draw: Phase) -> VolumeFlow:
    """The median flow rate of the first draw in a phase, without its first and last row."""
    return logged_draws(run, draw)[0].flow


@measure
def night_standby(run: Run, phase: Phase, delay: Seconds) -> Phase:
    """From `delay` after a phase's last draw, and the recovery then running, to the next draw or the log's end."""
    last = logged_draws(run, phase)[-1].span
    start, end = last.end + delay, idle_until(run, last)
    for recovery in heater_runs(run):
        if recovery.start <= start < recovery.end + delay:
            start = recovery.end + delay
    return Span(min(start, end), end)


def _heat_pump_balance(run: Run, day: Span, night: Span) -> tuple[float, float]:
    """Solves electricity = a·∫(T_S − T_a)dt + b·(heat drawn + ΔE) over the day and over the night, for a and b."""
    (day_excess, day_heat, day_used), (night_excess, night_heat, night_used) = (
        (
            run.excess_integral(each),
            heat_out(run, "discharge", each) + run.energy_change(each),
            electric_energy(run, each),
        )
        for each in (day, night)
    )
    determinant = night_excess * day_heat - day_excess * night_heat
    reason = reasons.NO_WARM_STANDBY
    per_excess = quotient(night_used * day_heat - day_used * night_heat, determinant, reason)
    return per_excess, quotient(night_excess * day_used - day_excess * night_used, determinant, reason)


@measure
def standby_power(run: Run, phase: Phase, standby: Phase, heater: Heater) -> Power:
    """P_es: a heat pump's mean power in standby, corrected for the change in stored energy."""
    if heater == "resistance":
        raise NotGivenError(reasons.NOT_A_HEAT_PUMP)
    per_excess = _heat_pump_balance(run, phase, standby)[0]
    reason = reasons.NO_WARM_STANDBY
    return quotient(per_excess * run.excess_integral(standby), standby.duration, reason)


@measure
def daily_electricity(
    run: Run, phase: Phase, standby: Phase, heater: Heater, useful: Energy, reference: Energy, direct: Energy = 0.0
) -> Energy:
    """Q_elec = (electricity + `direct` − ΔE/COP)·Q_ref ÷ useful heat. The COP is that of heating, without standby."""
    per_heat = 1.0 if heater == "resistance" else _heat_pump_balance(run, phase, standby)[1]
    used = electric_energy(run, phase) - per_heat * run.energy_change(phase)
    require_positive(used, reasons.NO_ELECTRICAL_ENERGY_CONSUMED)
    return (used + direct) * quotient(reference, useful, reasons.NO_USEFUL_HEAT_DRAWN)


@measure
def heat_above(run: Run, phase: Phase, at_least: Temperature) -> Energy:
    """The heat drawn while the outlet is at least this warm, with the crossing interpolated between two rows."""
    return sum(float(draw.heats @ draw.share_at_least(at_least)) for draw in logged_draws(run, phase))


@measure
def heat_for_mixing(run: Run, phase: Phase, at_least: Temperature, cold: Temperature) -> Energy:
    """As `heat_above`, but counted from water at `cold`, whatever the inlet's temperature was."""
    draws = logged_draws(run, phase)
    return sum(float((draw.heats - draw.heats_up_to(cold)) @ draw.share_at_least(at_least)) for draw in draws)


@measure
def final_outlet(run: Run, phase: Phase) -> Temperature:
    """The last outlet temperature of a phase's last draw."""
    return float(logged_draws(run, phase)[-1].outlet[-1])


@measure
def heat_held(run: Run, phase: Phase) -> Energy:
    """What the store would hold above the cold water if all of it were at the highest outlet temperature."""
    hot = max(float(draw.outlet.max()) for draw in logged_draws(run, phase))
    cold = mean_temperature(run, "discharge_inlet", phase)
    return run.heat_capacity((hot + cold) / 2) * (hot - cold)
