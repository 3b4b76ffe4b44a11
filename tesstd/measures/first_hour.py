"""The US first-hour rating (10 CFR 430, Subpart B, Appendix E, 5.3.3, in the edition before June 2023)."""

from itertools import pairwise

import numpy as np

from tesstd.measures import reasons
from tesstd.measures.definition import (
    Difference,
    Phase,
    Seconds,
    Traced,
    UnmeasurableError,
    Volume,
    VolumeFlow,
    measure,
    quotient,
    trend,
    worst,
)
from tesstd.measures.draw_tolerances import ByDraw, flow_error, worst_of
from tesstd.measures.eu_label import heater_runs
from tesstd.measures.growing import Trend
from tesstd.measures.logged_draws import LoggedDraw, logged_draws
from tesstd.measures.periods import Rows
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.messages import Message, Term
from tesstd.record import Mask

_HOUR_S = 3600.0
# The method records the outlet from this long into a draw, and gives an imposed draw this long to earn its credit.
_SETTLING_S, _LEAST_IMPOSED_S = 15.0, 30.0
# The rig's clock and the log's may disagree by this much on when the hour ends.
_CLOCKS_DIFFER_S = 30.0
# The outlet's fall steepens as the thermocline arrives, so the next row may drop by this many times the last step.
_STEEPENING = 2
_SAME_ROW_S = 0.5


def _hour_ends(draws: list[LoggedDraw]) -> float:
    return draws[0].span.start + _HOUR_S


def _is_imposed(draws: list[LoggedDraw]) -> bool:
    return draws[-1].span.start >= _hour_ends(draws) - _CLOCKS_DIFFER_S


def _recorded(draw: LoggedDraw) -> Mask:
    settled = draw.time >= draw.last_idle + _SETTLING_S
    return settled if settled.any() else ~settled


def _mean_outlet(draw: LoggedDraw) -> float:
    rows = _recorded(draw)
    return quotient(
        float(draw.outlet[rows] @ draw.volumes[rows]), float(draw.volumes[rows].sum()), reasons.NO_WATER_DRAWN
    )


def _cut_offs(draws: list[LoggedDraw], drop: float) -> list[float]:
    """The temperature at which each draw is to end. An imposed draw takes that of the draw before it."""
    own = [float(draw.outlet[_recorded(draw)].max()) - drop for draw in draws]
    return [*own[:-1], own[-2]] if _is_imposed(draws) else own


@measure
def rating_draws(run: Run, phase: Phase) -> Phase:
    """From a phase's start to the end of the draw that is running, or is imposed, an hour after its first draw."""
    draws = logged_draws(run, phase)
    final = next((draw for draw in draws if draw.span.end >= _hour_ends(draws)), None)
    return Span(phase.start, final.span.end if final else phase.end)


def _credits(run: Run, phase: Span, drop: float) -> ByDraw:
    draws = logged_draws(run, phase)
    credits = {draw.span: float(draw.volumes.sum()) for draw in draws}
    if _is_imposed(draws):
        previous, imposed, cut_off = draws[-2], draws[-1], _cut_offs(draws, drop)[-1]
        early = imposed.outlet[imposed.time <= imposed.span.start + _LEAST_IMPOSED_S]
        warmth = quotient(
            _mean_outlet(imposed) - cut_off,
            _mean_outlet(previous) - cut_off,
            reasons.DRAW_PAST_CUT_OFF,
        )
        credits[imposed.span] *= max(warmth, 0) if early.max() > cut_off else 0
    return credits


@measure
def first_hour_rating(run: Run, phase: Phase, drop: Difference) -> Volume:
    """F = Σ V_i. An imposed last draw counts by (T̄_n − T_min) ÷ (T̄_n−1 − T_min), with the previous draw's T_min."""
    return sum(_credits(run, phase, drop).values())


@measure
def credited_volume(run: Run, draw: Phase, phase: Phase, drop: Difference) -> Volume:
    """What one of the draws in a phase adds to the first-hour rating."""
    return _credits(run, phase, drop).get(draw, 0.0)


@measure
def draw_rows(run: Run, phase: Phase) -> Rows:
    """Each draw of a phase, by its number."""
    return [
        (Term(f"Draw {number}", Message("row.draw", "Draw {number}", number=number)), draw.span)
        for number, draw in enumerate(logged_draws(run, phase), 1)
    ]


@measure
def drawn_volume(run: Run, draw: Phase) -> Volume:
    """The volume of the first draw in a phase."""
    return float(logged_draws(run, draw)[0].volumes.sum())


def _flow_errors(run: Run, phase: Span, flow: float) -> ByDraw:
    return {draw.span: flow_error(draw, flow) for draw in logged_draws(run, phase)}


@trend(Trend.LEVEL)
@measure
def flow_rate_error(run: Run, phase: Phase, flow: VolumeFlow) -> VolumeFlow:
    """The largest deviation of a draw's flow rate from one value. In under three rows, only an excess counts."""
    return max(_flow_errors(run, phase, flow).values())


def _overdrawn(run: Run, phase: Span, drop: float) -> ByDraw:
    draws, found = logged_draws(run, phase), {}
    for draw, cut_off in zip(draws, _cut_offs(draws, drop), strict=True):
        rows = np.arange(len(draw.time))
        may_end = (draw.outlet < cut_off) & (rows >= draw.outlet.argmax())
        if draw is draws[-1] and _is_imposed(draws):
            may_end &= draw.time >= draw.span.start + _LEAST_IMPOSED_S
            if draw.outlet.max() < cut_off:
                continue  # It earns nothing, however long it runs.
        found[draw.span] = float(draw.volumes[may_end.argmax() + 1 :].sum()) if may_end.any() else 0.0
    return found


@trend(Trend.LEVEL)
@measure
def volume_past_cut_off(run: Run, phase: Phase, drop: Difference) -> Volume:
    """The most that a draw delivers after the first row in which its outlet is below its cut-off temperature."""
    return max(_overdrawn(run, phase, drop).values())


def _last_fall(run: Run, draw: LoggedDraw) -> float:
    """Return how far the outlet fell, in K, between its last two readings."""
    sampling, rows = run.record.sampling.get("discharge_outlet"), slice(-2, None)
    if sampling and (interval := sampling.interval_at(float(draw.time[-1]))):
        # The last reading is held until the valve closes, so the one before lies up to two intervals back.
        is_held = len(draw.time) > 1 and draw.outlet[-1] == draw.outlet[-2]
        since = draw.time[-1] - (1 + is_held) * interval
        rows = slice(min(int(draw.time.searchsorted(since - _SAME_ROW_S)), max(len(draw.time) - 2, 0)), None)
    return max(float(draw.outlet[rows][0] - draw.outlet[-1]), 0)


def _ends_above(run: Run, phase: Span, drop: float) -> dict[Span, Traced]:
    draws, found = logged_draws(run, phase), {}
    for draw, cut_off in zip(draws, _cut_offs(draws, drop), strict=True):
        unlogged = _STEEPENING * _last_fall(run, draw) if draw.finished else 0
        found[draw.span] = Traced.beyond(max(float(draw.outlet[-1]) - cut_off, 0), unlogged)
    return found


@measure
def end_above_cut_off(run: Run, phase: Phase, drop: Difference) -> Difference:
    """The most by which a draw ends above its cut-off temperature, beyond the fall that the logging can hide."""
    return worst(_ends_above(run, phase, drop).values())


worst_of(flow_rate_error, _flow_errors)
worst_of(volume_past_cut_off, _overdrawn)
worst_of(end_above_cut_off, _ends_above)


def _heating_time(run: Run, span: Span) -> Traced:
    """Only between rows that both show heating, since the heater may switch at any moment of an interval."""
    run.channel("electric_power")
    active = run.record.meters["electric_power"].active
    spans = run.timeline.spans(active[1:] & active[:-1], span)
    return Traced.of(sum(each.duration for each in spans), *spans)


@trend(Trend.WORST_CASE)
@measure
def heating_before_draw(run: Run, phase: Phase, lasting: Seconds) -> Seconds:
    """How long the heater runs within some time before a phase's first draw."""
    before = logged_draws(run, phase)[0].last_idle
    return _heating_time(run, Span(before - lasting, before))


@measure
def heating_after_hour(run: Run, phase: Phase) -> Seconds:
    """How long the heater runs between the end of the hour and the end of the phase."""
    return _heating_time(run, Span(min(_hour_ends(logged_draws(run, phase)), phase.end), phase.end))


@measure
def wait_after_cut_out(run: Run, phase: Phase) -> Seconds:
    """The longest time from the heater's last cut-out to the next draw, or to the end of the hour."""
    draws, waits = logged_draws(run, phase), [Traced.of(0.0)]
    for earlier, later in pairwise(draws):
        due = min(later.last_idle, _hour_ends(draws))
        heated_until = max((each.end for each in heater_runs(run) if each.start < due), default=earlier.span.end)
        idle_from = max(heated_until, earlier.span.end)
        waits += [Traced.of(due - idle_from, Span(idle_from, due))] if idle_from < due else []
    return max(waits)


@measure
def final_draw_delay(run: Run, phase: Phase) -> Seconds:
    """How long after the end of the hour the last draw starts, beyond the logging interval."""
    draws = logged_draws(run, phase)
    hour_ends, last = _hour_ends(draws), draws[-1]
    if last.span.end <= hour_ends - _CLOCKS_DIFFER_S:
        raise UnmeasurableError(reasons.NO_FINAL_DRAW)
    return Traced.of(max(last.last_idle - hour_ends, 0), last.span)
