"""The US 24 h simulated-use test (10 CFR 430, Subpart B, Appendix E, before June 2023). Only the water holds heat."""

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.definition import (
    Band,
    Difference,
    Energy,
    Phase,
    Ratio,
    Seconds,
    Temperature,
    TransferRate,
    UnmeasurableError,
    VolumeFlow,
    locates,
    measure,
    progress_of,
    quotient,
    trend,
)
from tesstd.measures.draw_tolerances import worst_of
from tesstd.measures.draws import Draw, Profile
from tesstd.measures.eu_label import Heater, electric_energy, heater_runs, heating_periods
from tesstd.measures.flows import heat_out
from tesstd.measures.growing import GrowingLog, PhaseArguments, Progress, Trend
from tesstd.measures.heat_loss import flagged_if_unresolved
from tesstd.measures.logged_draws import logged_draws, paired_draws
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.physics import water


def _draws(run: Run, day: Span) -> list[Span]:
    return [draw.span for draw in logged_draws(run, day)]


def _paired(run: Run, day: Span, profile: Profile) -> list[tuple[Span, Draw]]:
    return [(draw.span, asked) for draw, asked in paired_draws(run, day, profile)]


def _warming(run: Run, phase: Span) -> float:
    """C·ΔT of the water."""
    start, end = run.temperature_at(phase.start), run.temperature_at(phase.end)
    return run.mass * float(water().enthalpy(end) - water().enthalpy(start))


def _until_next_draw(run: Run, day: Span, moment: float) -> Span:
    """From a moment, or the end of a draw that is then running, to the last row before the next draw."""
    draws = _draws(run, day)
    start = next((draw.end for draw in draws if draw.start <= moment < draw.end), moment)
    upcoming = next((draw.start for draw in draws if draw.start > start), None)
    end = day.end if upcoming is None else float(run.record.time[run.record.time.searchsorted(upcoming) - 1])
    return Span(min(start, end), end)


def warmest_moment(run: Run, span: Span) -> float:
    rows = run.timeline.rows(span)
    temperatures = run.store_temperature[rows]
    return float(run.record.time[rows][temperatures.argmax()]) if len(temperatures) else span.start


@measure
def from_first_draw(run: Run) -> Phase:
    """From the last row before the first draw to the end of the log."""
    first = int(run.record.time.searchsorted(_draws(run, run.timeline.whole)[0].start))
    return Span(float(run.record.time[max(first - 1, 0)]), run.timeline.whole.end)


@progress_of(from_first_draw)
def _day_so_far(log: GrowingLog, given: PhaseArguments) -> Progress:
    return log.begun(from_first_draw(log.run))


@measure
def first_recovery(run: Run, phase: Phase) -> Phase:
    """From the start to the highest mean tank temperature between the heater's first cut-out and the next draw."""
    cut_out = next((period.end for period in heating_periods(run) if phase.start < period.end <= phase.end), None)
    if cut_out is None:
        raise UnmeasurableError(reasons.HEATER_NEVER_CUTS_OUT)
    return Span(phase.start, warmest_moment(run, _until_next_draw(run, phase, cut_out)))


@measure
def standby_after_cluster(run: Run, phase: Phase, profile: Profile, delay: Seconds) -> Phase:
    """From `delay` after the first cluster, or the peak temperature after an ongoing recovery, to the next draw."""
    draws = _draws(run, phase)
    if not 0 < profile.first_cluster <= len(draws):
        raise UnmeasurableError(reasons.NO_FIRST_DRAW_CLUSTER)
    standby = _until_next_draw(run, phase, draws[profile.first_cluster - 1].end + delay)
    running = [period for period in heater_runs(run) if period.start <= standby.start < period.end]
    if running and running[0].end >= standby.end:
        raise UnmeasurableError(reasons.HEATER_RUNS_INTO_NEXT_DRAW)
    return Span(warmest_moment(run, Span(running[0].end, standby.end)), standby.end) if running else standby


@progress_of(standby_after_cluster)
def _standby_so_far(log: GrowingLog, given: PhaseArguments) -> Progress:
    day = given.phase("phase")
    span = standby_after_cluster(log.run, day.span, given.value("profile", None), given.value("delay", None))
    if day.start_fixed and (day.ended or span.end < day.span.end):
        return log.begun(span, over=True, replaceable=day.replaceable)
    return Progress(span=span, replaceable=day.replaceable)


def _flow_errors(run: Run, phase: Span, profile: Profile) -> dict[Span, float]:
    stream = run.circuit("discharge")
    return {
        draw: abs(float(np.median(stream.volume_flow[stream.within(draw)])) - asked.flow)
        for draw, asked in _paired(run, phase, profile)
    }


@trend(Trend.WORST_CASE)
@measure
def draw_flow_error(run: Run, phase: Phase, profile: Profile) -> VolumeFlow:
    """The largest deviation of a draw's median flow from the pattern's."""
    return max(_flow_errors(run, phase, profile).values())


def _time_errors(run: Run, phase: Span, profile: Profile) -> dict[Span, float]:
    delays = {draw: draw.start - asked.time for draw, asked in _paired(run, phase, profile)}
    of_first_draw = next(iter(delays.values()))
    return {draw: abs(delay - of_first_draw) for draw, delay in delays.items()}


@trend(Trend.WORST_CASE)
@measure
def draw_time_error(run: Run, phase: Phase, profile: Profile) -> Seconds:
    """The largest deviation of a draw's start from the pattern's, both counted from the first draw."""
    return max(_time_errors(run, phase, profile).values())


worst_of(draw_flow_error, _flow_errors)
worst_of(draw_time_error, _time_errors)


@trend(Trend.LEVEL)
@measure
def first_draw_outlet(run: Run, phase: Phase) -> Temperature:
    """The highest outlet temperature of the first draw, which shows the thermostat's setting."""
    stream = run.circuit("discharge")
    return float(stream.outlet[stream.within(_draws(run, phase)[0])].max())


@locates(first_draw_outlet)
def _first_draw(run: Run, allowed: Band, phase: Span) -> list[Span]:
    return _draws(run, phase)[:1]


@measure
def recovery_efficiency(run: Run, phase: Phase, heater: Heater, of_resistance: Ratio) -> Ratio:
    """η_r: prescribed for resistance heaters; else (heat drawn + C·ΔT) ÷ electricity over the first recovery."""
    if heater == "resistance":
        return of_resistance
    recovery = first_recovery(run, phase)
    return quotient(
        heat_out(run, "discharge", recovery) + _warming(run, recovery),
        electric_energy(run, recovery),
        reasons.NO_ELECTRICAL_ENERGY_CONSUMED,
    )


@measure
def net_electricity(run: Run, phase: Phase, efficiency: Ratio) -> Energy:
    """Electricity − C·ΔT/η_r: Q_d over the day, and Q_hr times the standby time over the standby."""
    return electric_energy(run, phase) - quotient(
        _warming(run, phase), efficiency, reasons.RECOVERY_EFFICIENCY_NOT_POSITIVE
    )


@measure
def standby_loss_rate(run: Run, phase: Phase, efficiency: Ratio) -> TransferRate:
    """UA = Q_hr ÷ mean (T − ambient), in electricity per kelvin."""
    electricity = net_electricity(run, phase, efficiency)
    rate = quotient(electricity, run.excess_integral(phase), reasons.NO_WARM_STANDBY)
    return flagged_if_unresolved(rate, run, phase, lost=electricity * efficiency)


@measure
def time_between_draws(run: Run, phase: Phase) -> Seconds:
    """The time in which nothing is drawn."""
    return phase.duration - run.circuit("discharge").total(1.0, phase)


@measure
def ambient_between_draws(run: Run, phase: Phase) -> Temperature:
    """The mean ambient temperature while nothing is drawn."""
    stream, ambient = run.circuit("discharge"), run.channel("ambient")
    integral = run.timeline.integral(ambient, phase) - stream.total(ambient[stream.rows], phase)
    return quotient(integral, time_between_draws(run, phase), reasons.DRAWN_THROUGHOUT)


@measure
def at_nominal_ambient(
    run: Run, energy: Energy, rate: TransferRate, ambient: Temperature, nominal: Temperature, time: Seconds
) -> Energy:
    """Q_da = Q_d − (nominal − ambient)·UA·time."""
    return energy - (nominal - ambient) * rate * time


@measure
def nominal_heat(run: Run, phase: Phase, rise: Difference) -> Energy:
    """Σ M·c_p·rise, with c_p halfway between inlet and outlet."""
    stream = run.circuit("discharge")
    return rise * stream.total(stream.mass_flow * stream.fluid.specific_heat((stream.inlet + stream.outlet) / 2), phase)


@measure
def at_nominal_heat(run: Run, energy: Energy, nominal: Energy, delivered: Energy, efficiency: Ratio) -> Energy:
    """Q_dm = Q_da + (nominal heat − delivered heat)/η_r."""
    return energy + quotient(nominal - delivered, efficiency, reasons.RECOVERY_EFFICIENCY_NOT_POSITIVE)
