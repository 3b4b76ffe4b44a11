"""Checks of the energy balance: by phase, in standby, and between the tests of one store."""

import math
import re
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np

from tesstd.channels import ELECTRICITY, channel
from tesstd.measures import reasons
from tesstd.measures.consistency import signals, unseen
from tesstd.measures.consistency.heat_balance import (
    CATCHING_UP_S,
    LEAST_EXCESS_K,
    HeatBalance,
    LossRate,
    PhaseBalance,
    heat_balance,
)
from tesstd.measures.consistency.sensors import BLOCK_S
from tesstd.measures.consistency.survey import Survey, survey
from tesstd.measures.definition import (
    Difference,
    NotGivenError,
    Phase,
    Ratio,
    Traced,
    UnmeasurableError,
    measure,
    trend,
    worst,
)
from tesstd.measures.eu_label import Heater
from tesstd.measures.gaps import find_gaps, longest_usual_interval
from tesstd.measures.growing import Trend
from tesstd.measures.run import Run
from tesstd.measures.store import heats_exchanged
from tesstd.measures.timeline import Span
from tesstd.messages import AND, Figure, Joined, Message
from tesstd.physics.fluids import Array
from tesstd.record import runs
from tesstd.units import KILOWATT_HOUR

_PARTS = 3
_LEAST_STEADY_S = 3600.0
# In a steady state, at most this share of the heat still warms or cools the store.
_MOST_STORED = 0.2
_STARTS_TRIED = 20
# The mains voltage moves a heater's power by a few per cent. A reading within that is one of the full power.
_FULL_POWER_SHARE = 0.95
_NEARBY_ROWS = 2
# A mean over the interval shows the full power at a switching only by chance, and never in three cases of four.
_USUALLY = 0.75
# A shorter gap hides no heat that matters.
_SHORTEST_GAP_S = 120.0
# While a heater runs, the sensors may lag or lead the store's mean by this share of its rise.
_GAP_DOUBT = 0.1
_SETTLING_AFTER_FLOW_S = 600.0


def _signed(number: float) -> Figure:
    return Figure(re.sub("^-", "−", f"{number:.3g}"))


@trend(Trend.BALANCE)
@measure
def phase_imbalance(run: Run, heater: Heater = "resistance") -> Ratio:
    """The largest energy balance error of charging, discharging or heating, beyond twice its uncertainty."""
    phases = heat_balance(run).phases(heat_pump=heater == "heat-pump")
    if not phases:
        raise NotGivenError(reasons.NO_METERED_HEAT)
    return worst(map(_imbalance, phases))


def _imbalance(phase: PhaseBalance) -> Traced:
    meters = Joined((channel(name).spaced_term for name in phase.meters), AND)
    cause = Message(
        "cause.imbalance",
        "According to the metered {meters}, the store gained {metered} kWh, but its temperatures and heat "
        "loss indicate {stored} kWh.",
        meters=meters,
        metered=_signed(phase.metered / KILOWATT_HOUR),
        stored=_signed(phase.stored / KILOWATT_HOUR),
    )
    return Traced.beyond(abs(phase.imbalance), 2 * phase.doubt / phase.turnover, *phase.spans, cause=cause)


@measure
def gain_at_rest(run: Run) -> Difference:
    """How far the store moves away from ambient while no meter runs, beyond twice what the sensors may miss."""
    log, gains = survey(run), []
    hidden = np.vstack([unseen.between_sensors(log), unseen.beyond_sensors(log)])
    excess = log.mean - run.channel("ambient")[log.rows]
    for rows in log.detailed_rests():
        sign = np.sign(excess[rows].mean())
        if (sign * excess[rows]).min() < 0:
            continue
        time, course = signals.block_medians(log.time[rows], sign * log.mean[rows], BLOCK_S)
        top = int((course - np.minimum.accumulate(course)).argmax())
        bottom = int(course[: top + 1].argmin())
        first, last = np.minimum(log.time.searchsorted(time[[bottom, top]]), rows.stop - 1).tolist()
        allowance = log.steps_unresolved + 2 * math.hypot(*(hidden[:, last] - hidden[:, first]))
        cause = (
            Message("cause.unmetered_heating", "The store was heated, but none of the evaluated meters shows it.")
            if sign > 0
            else Message("cause.unmetered_cooling", "The store was cooled, but none of the evaluated meters shows it.")
        )
        gains.append(Traced.beyond(course[top] - course[bottom], allowance, log.span(first, last), cause=cause))
    return worst(gains)


def _is_a_usual_rest(run: Run, meter: str, gap: Span) -> bool:
    """A logger that slows down between flows may not keep that rate up for long, where one flow follows another."""
    ends = np.minimum(run.record.time.searchsorted([gap.start, gap.end]), len(run.record.time) - 1)
    return not run.record.meters[meter].active[ends].any() and gap.duration <= run.remembered(_slowest_logging)


def _slowest_logging(run: Run) -> float:
    return longest_usual_interval(run.record.time)


def heat_missed_in_gaps(run: Run, heater: Heater) -> list[tuple[Span, float, float]]:
    """Return each gap in a meter's readings, the heat in J that only the layers show there, and its uncertainty."""
    balance, found = heat_balance(run), []
    gaps = {
        gap
        for name, sampling in run.record.sampling.items()
        if name in balance.metered and sampling.kind not in ("counter", "on-change")
        for gap in find_gaps(sampling.times, None, longer_than=_SHORTEST_GAP_S)
        if not _is_a_usual_rest(run, name, gap)
    }
    for gap in sorted(gaps, key=lambda gap: gap.start):
        first, last = balance.rows_around(Span(gap.start, gap.end + CATCHING_UP_S))
        before = balance.rows_around(Span(gap.start - _SETTLING_AFTER_FLOW_S, gap.start))[0]
        # A coil and the sensors go on settling after a flow, by a share of its heat.
        flowed = sum(abs(heat[last] - heat[before]) for name, heat in balance.metered.items() if name != ELECTRICITY)
        electricity = balance.metered.get(ELECTRICITY)
        is_heat_unknown = heater == "heat-pump" and electricity is not None and electricity[last] > electricity[first]
        if first < last and not is_heat_unknown:
            gained, exposure, metered = (
                each[last] - each[first] for each in (balance.gained, balance.exposure, balance.heat_in)
            )
            doubt = math.hypot(balance.doubt(np.array([first]), np.array([last])), _GAP_DOUBT * gained)
            doubt = math.hypot(doubt, _GAP_DOUBT * flowed)
            found.append((gap, float(gained + balance.known_loss_rate.value * exposure - metered), doubt))
    return found


@trend(Trend.BALANCE)
@measure
def heat_in_gaps(run: Run, phase: Phase, heater: Heater = "resistance") -> Ratio:
    """The heat that the layers show and the meters miss during gaps in the log, relative to the heat metered."""
    gaps = [each for each in heat_missed_in_gaps(run, heater) if each[0].overlap(phase)]
    if not gaps or not (metered := max(heats_exchanged(run, phase))):
        raise NotGivenError(reasons.NO_METERED_HEAT)
    missed = sum(heat for _, heat, _ in gaps)
    cause = Message(
        "cause.heat_in_gaps",
        "While no rows were logged, the store's temperatures and the meters came to differ by {heat} kWh.",
        heat=_signed(abs(missed) / KILOWATT_HOUR),
    )
    allowance = 2 * math.hypot(*(doubt for _, _, doubt in gaps))
    telling = [gap for gap, heat, doubt in gaps if abs(heat) > 2 * doubt]
    return Traced.beyond(abs(missed) / metered, allowance / metered, *telling, cause=cause)


def steady_period(balance: HeatBalance) -> slice | None:
    """The longest rest; or the end of a flow that holds the store steady, if that is longer."""
    log = balance.log
    periods = list(log.rests)
    for name in balance.metered.keys() - {ELECTRICITY}:
        for start, end in zip(*(edges.tolist() for edges in runs(log.record.meters[name].active)), strict=True):
            last = end - 1
            for first in np.linspace(start, last, _STARTS_TRIED, endpoint=False).astype(int).tolist():
                heat = balance.heat_in[last] - balance.heat_in[first]
                if abs(balance.gained[last] - balance.gained[first]) < _MOST_STORED * abs(heat):
                    periods.append(slice(first, end))
                    break
    longest = max(periods, key=lambda rows: log.span(rows.start, rows.stop - 1).duration, default=None)
    if longest and log.span(longest.start, longest.stop - 1).duration >= _LEAST_STEADY_S:
        return longest if longest.stop - longest.start > _PARTS else None
    return None


def _thirds(log: Survey, rows: slice) -> list[slice]:
    edges = log.time.searchsorted(np.linspace(log.time[rows.start], log.time[rows.stop - 1], _PARTS + 1)[1:-1].round(3))
    return [slice(first, last + 1) for first, last in pairwise([rows.start, *edges.tolist(), rows.stop - 1])]


def loss_rates_by_part(balance: HeatBalance) -> tuple[slice, LossRate, list[tuple[slice, LossRate]]]:
    """The steady period, its loss rate, and that of each third of it."""
    if (rows := steady_period(balance)) and (whole := balance.loss_rate([rows])):
        parts = [(part, rate) for part in _thirds(balance.log, rows) if (rate := balance.fitted_loss_rate(part))]
        if len(parts) == _PARTS and whole.value > 2 * whole.doubt:
            return rows, whole, parts
    raise NotGivenError(
        Message(
            "reason.no_steady_period",
            "there is no steady period of 1 h with a measurable heat loss, at least {excess:g} K from ambient",
            excess=LEAST_EXCESS_K,
        )
    )


def _difference(one: LossRate, other: LossRate, *, of: float, where: Span, cause: str) -> Traced:
    allowance = 2 * math.hypot(one.doubt, other.doubt)
    return Traced.beyond(abs(one.value - other.value) / of, allowance / of, where, cause=cause)


@measure
def loss_rate_unevenness(run: Run) -> Ratio:
    """The spread of the loss rate over the thirds of the longest steady period, beyond twice their uncertainty."""
    balance = heat_balance(run)
    rows, whole, parts = loss_rates_by_part(balance)
    rates = Joined((_signed(rate.value) for _, rate in parts), ", ")
    suspect = (
        Message("cause.pipe_sensor_drift", "An inlet or outlet sensor may have drifted or jumped.")
        if balance.log.active[rows].any()
        else Message("cause.drift_or_leak", "A sensor may have drifted, or water may leak.")
    )
    cause = Joined(
        [Message("cause.uneven_loss", "The three thirds of the steady period give {rates} W/K.", rates=rates), suspect]
    )
    pairs, span = combinations((rate for _, rate in parts), 2), balance.log.span(rows.start, rows.stop - 1)
    return worst(_difference(*pair, of=whole.value, where=span, cause=cause) for pair in pairs)


def _loss_rate_of_test(run: Run) -> LossRate | None:
    """The one that its result states, if it states one."""
    seen, stated = _seen_loss_rate(run), run.record.stated_loss_rate
    return replace(seen, value=stated) if seen and stated else seen


def _seen_loss_rate(run: Run) -> LossRate | None:
    try:
        balance = heat_balance(run)
        rows = steady_period(balance)
    except UnmeasurableError:
        return None
    if rows and balance.log.active[rows].any() and (rate := balance.loss_rate([rows])):
        return LossRate(rate.value, math.hypot(rate.doubt, balance.pipe_doubt(rows)))
    return balance.resting_loss_rate


@measure
def loss_rate_disagreement(run: Run) -> Ratio:
    """How far this test's loss rate is from that of most of the unit's other tests, beyond twice the uncertainty."""
    others = {
        number: _loss_rate_of_test(Run(record, run.published)) for number, record in run.record.companions.items()
    }
    own, found = _loss_rate_of_test(run) if others else None, []
    for number, other in others.items():
        if own and other and (larger := max(abs(own.value), abs(other.value))):
            cause = Message(
                "cause.tests_disagree",
                "The heat-loss rate is {own} W/K in this test and {other} W/K in test {test}.",
                own=_signed(own.value),
                other=_signed(other.value),
                test=number,
            )
            found.append(_difference(own, other, of=larger, where=run.timeline.whole, cause=cause))
    if not found:
        raise NotGivenError(reasons.TOO_FEW_HEAT_LOSS_TESTS)
    if not run.record.knows_its_readings:
        return max(found)
    # A test that agrees with half of the others is not the odd one out.
    return sorted(found, key=lambda each: (each, each.measured))[(len(found) - 1) // 2]


def switching_errors(log: Survey, meter: str) -> tuple[list[int], list[int]]:
    """The first and the last row of each period in which a meter runs, where its switching lies inside the log."""
    starts, ends = runs(log.record.meters[meter].active)
    return starts[starts > 0].tolist(), (ends[ends < len(log.time)] - 1).tolist()


def _nearby_peak(power: Array, row: int) -> float:
    return float(power[max(row - _NEARBY_ROWS, 0) : row + _NEARBY_ROWS + 1].max())


def unseen_switches(log: Survey) -> dict[tuple[int, int], float]:
    """Return the standard uncertainty in J of each switch of the heater, by its running row and its idle one."""
    power, (firsts, lasts) = log.record.channels[ELECTRICITY], switching_errors(log, ELECTRICITY)
    edges = [(row, row - 1) for row in firsts] + [(row, row + 1) for row in lasts]
    # A mean over the interval shows a switching as a part of the full power, and loses nothing.
    abrupt = [(row, idle) for row, idle in edges if power[row] >= _FULL_POWER_SHARE * _nearby_peak(power, row)]
    if len(abrupt) < _USUALLY * len(edges):
        return {}
    # A gap that cannot be bridged has no length here; it fails the condition on sampling.
    steps = np.where(np.isinf(log.record.steps), np.diff(log.time), log.record.steps)
    return {(row, idle): float(power[row] * steps[min(row, idle)]) / 12**0.5 for row, idle in abrupt}


@trend(Trend.AVERAGES_OUT)
@measure
def power_sampling_error(run: Run) -> Ratio:
    """The standard uncertainty of the electrical energy, from switching between readings or a counter's resolution."""
    log = survey(run)
    energy = run.timeline.integral(run.channel(ELECTRICITY), run.timeline.whole)
    if energy <= 0:
        raise NotGivenError(reasons.NO_ELECTRICAL_ENERGY_CONSUMED)
    if (count_step := log.record.meters[ELECTRICITY].amount_step) is not None:
        cause = Message(
            "cause.coarse_electricity_meter",
            "The resolution of the electricity meter is too coarse for so small a consumption.",
        )
        return Traced.of(count_step / 6**0.5 / energy, run.timeline.whole, cause=cause)
    if not (errors := unseen_switches(log)):
        return 0.0
    cause = Message(
        "cause.power_too_sparse",
        "The power is logged as instantaneous values, too far apart to show when the heater switches.",
    )
    return Traced.of(math.hypot(*errors.values()) / energy, *(log.span(*sorted(edge)) for edge in errors), cause=cause)
