"""The rules by which `window: auto` finds a test in its log. None of them sees an index or a condition.

Certificates recompute their windows, so a released rule never changes. A better one gets a new name.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tesstd.measures.timeline import Span
from tesstd.messages import Message
from tesstd.record import Mask, Record, runs
from tesstd.recording.disturbances import Blocks

_HOUR, _DAY = 3600.0, 86400.0
# The procedures' 8 h and 4 h of standby, and the time that the store needs to settle before them.
_US_STANDBY_S, _EU_STANDBY_S = 9 * _HOUR, 5 * _HOUR
# A heater that starts within this time after a draw is recovering from it.
_AFTER_DRAW_S = 600.0
# A heater, its jacket and the currents that it stirred up go on warming the sensors for some minutes.
SETTLING_S = 1800.0
LEAST_EXCESS_K = 20.0
# Enough to show that the heater had cut out before a first-hour test.
_LEAD_S = 120.0
# The longest logging interval at rest that a laboratory procedure allows, and a second for the logger's jitter.
_LONGEST_STEP_S = 901.0


@dataclass(frozen=True)
class Rule:
    wording: str
    """Completes the sentence "The window is …"."""
    find: Callable[[Record], Span | None]
    avoids_events: bool = False
    """Whether it leaves rows out only because something happened there."""


def _flowing(record: Record) -> Mask:
    return record.any_active(record.flow_meters)


def _periods(record: Record, meter: str) -> list[tuple[int, int]]:
    """Each period of flow, as the last row before it and the first row after it."""
    starts, ends = runs(record.meters[meter].active) if meter in record.meters else ((), ())
    return [
        (max(int(start) - 1, 0), min(int(end), len(record.time) - 1)) for start, end in zip(starts, ends, strict=True)
    ]


def _longest(record: Record, periods: list[tuple[int, int]]) -> tuple[int, int] | None:
    """To the second, and of equally long ones the first."""
    return max(periods, key=lambda rows: round(record.time[rows[1]] - record.time[rows[0]]), default=None)


def _span(record: Record, rows: tuple[int, int] | None) -> Span | None:
    return Span(float(record.time[rows[0]]), float(record.time[rows[1]])) if rows else None


def gaps_in(record: Record) -> Mask:
    return record.steps > max(_LONGEST_STEP_S, 1.5 * float(np.median(np.diff(record.time))))


def _longest_clear(record: Record, disturbed: Mask, settling: float = 0.0) -> Span | None:
    """Anything can have happened during a gap in the log, so a gap ends a stretch too."""
    time = record.time
    firsts, lasts = runs(~(gaps_in(record) | disturbed[1:] | disturbed[:-1]))
    settled = np.where(firsts > 0, time.searchsorted(np.round(time[firsts] + settling, 6)), 0)
    stretches = [(first, last) for first, last in zip(settled.tolist(), lasts.tolist(), strict=True) if first < last]
    return _span(record, _longest(record, stretches))


def _longest_quiet(record: Record) -> Span | None:
    disturbed = record.any_active(record.meters)
    if record.layers:
        blocks = Blocks(record)
        disturbed |= blocks.rows(blocks.not_cooling_freely() | blocks.cooler_than(LEAST_EXCESS_K))
    return _longest_clear(record, disturbed, SETTLING_S)


def _longest_without_flow(record: Record) -> Span | None:
    disturbed = _flowing(record)
    if record.layers:
        blocks = Blocks(record)
        disturbed |= blocks.rows(blocks.drawing())
    return _longest_clear(record, disturbed)


def _longest_charge(record: Record) -> Span | None:
    return _span(record, _longest(record, _periods(record, "charge_flow")))


def _charge_and_discharge(record: Record) -> Span | None:
    discharges = _periods(record, "discharge_flow")
    followed = [rows for rows in _periods(record, "charge_flow") if discharges and rows[0] < discharges[-1][0]]
    if not (charge := _longest(record, followed)):
        return None
    return _span(record, (charge[0], next(last for first, last in discharges if first > charge[0])))


def _all_flows(record: Record) -> Span | None:
    periods = [rows for name in record.flow_meters for rows in _periods(record, name)]
    return _span(record, (min(periods)[0], max(last for _, last in periods))) if periods else None


def _day_from(record: Record, start: float) -> Span:
    return Span(start, min(round(start + _DAY, 6), float(record.time[-1])))


def _day_from_first_draw(record: Record) -> Span | None:
    draws = _periods(record, "discharge_flow")
    return _day_from(record, float(record.time[draws[0][0]])) if draws else None


def _draws_of(record: Record, day: Span) -> list[Span]:
    periods = (_span(record, rows) for rows in _periods(record, "discharge_flow"))
    return [draw for draw in periods if draw and (draw.start < day.end or draw.start == day.start)]


def _extended(record: Record, day: Span, standby: float) -> Span:
    """Until some time after the recovery that follows the last draw, unless a draw or the log's end comes first."""
    time, last_draw = record.time, _draws_of(record, day)[-1].end
    cut_outs = (float(time[last]) for _, last in _periods(record, "electric_power") if time[last] > last_draw)
    next_draws = (float(time[first]) for first, _ in _periods(record, "discharge_flow") if time[first] >= day.end)
    end = min(round(next(cut_outs, last_draw) + standby, 6), next(next_draws, float(time[-1])))
    return Span(day.start, max(day.end, end))


def _is_heating(record: Record, start: float, end: float) -> bool:
    periods = _periods(record, "electric_power")
    return any(record.time[first] <= start and end <= record.time[last] for first, last in periods)


def _day_and_standby(record: Record) -> Span | None:
    if not (day := _day_from_first_draw(record)):
        return None
    pauses = [Span(earlier.end, later.start) for earlier, later in pairwise(_draws_of(record, day))]
    pause = max(pauses, key=lambda span: span.duration, default=None)
    has_no_standby = pause and _is_heating(record, pause.start + _AFTER_DRAW_S, pause.end - _AFTER_DRAW_S)
    return _extended(record, day, _US_STANDBY_S) if has_no_standby else day


def _day_and_night(record: Record) -> Span | None:
    if not (day := _day_from_first_draw(record)):
        return None
    after_last_draw = _draws_of(record, day)[-1].end + _AFTER_DRAW_S
    return _extended(record, day, _EU_STANDBY_S) if _is_heating(record, after_last_draw, after_last_draw) else day


def _longest_draw(record: Record) -> Span | None:
    return _span(record, _longest(record, _periods(record, "discharge_flow")))


def _hour_of_draws(record: Record) -> Span | None:
    if not (draws := _periods(record, "discharge_flow")):
        return None
    time, (before, _) = record.time, draws[0]
    hour_ends = time[before + 1] + _HOUR
    end = next((last for _, last in draws if time[last] >= hour_ends), len(time) - 1)
    return Span(max(round(float(time[before]) - _LEAD_S, 6), float(time[0])), float(time[end]))


def _day_after_heating(record: Record) -> Span | None:
    if not (draws := _periods(record, "discharge_flow")):
        return None
    before_draw, time = draws[0][0], record.time
    heated = record.any_active(name for name in record.meters if name in ("electric_power", "charge_flow"))
    if record.layers:
        blocks = Blocks(record)
        heated |= blocks.rows(blocks.heating())
    after_heating = min(int(np.flatnonzero(heated[:before_draw]).max(initial=-1)) + 1, before_draw)
    # The layers place the end of heating only to within minutes, which must not cost a complete log its day.
    leaves_a_day = max(int(time.searchsorted(round(float(time[-1]) - _DAY, 6), "right")) - 1, 0)
    shift_is_small = time[after_heating] - time[leaves_a_day] <= SETTLING_S
    return _day_from(record, float(time[min(after_heating, leaves_a_day) if shift_is_small else after_heating]))


RULES = {
    "longest-quiet": Rule(
        Message(
            "window.longest_quiet",
            "the longest stretch without gaps in which no meter and no layer shows a draw or heating and the "
            "store is at least 20 K above the room, less 30 min of settling after what came before it",
        ),
        _longest_quiet,
        avoids_events=True,
    ),
    "longest-without-flow": Rule(
        Message(
            "window.longest_without_flow",
            "the longest stretch without gaps in which no meter and no layer shows a draw",
        ),
        _longest_without_flow,
        avoids_events=True,
    ),
    "longest-charge": Rule(
        Message(
            "window.longest_charge",
            "the longest period of charging, from the last row before it to the first row after it",
        ),
        _longest_charge,
    ),
    "charge-and-discharge": Rule(
        Message(
            "window.charge_and_discharge",
            "the stretch from just before the longest charge that is followed by a discharge until just after "
            "that discharge",
        ),
        _charge_and_discharge,
    ),
    "all-flows": Rule(
        Message("window.all_flows", "the stretch from just before the first flow until just after the last"), _all_flows
    ),
    "day-from-first-draw": Rule(
        Message("window.day_from_first_draw", "the 24 h from the last row before the first draw"), _day_from_first_draw
    ),
    "day-after-heating": Rule(
        Message(
            "window.day_after_heating",
            "the 24 h from the end of the last heating before the first draw, or from the first row if there is none",
        ),
        _day_after_heating,
    ),
    "day-and-standby": Rule(
        Message(
            "window.day_and_standby",
            "the 24 h from the last row before the first draw or, if the heater runs through the longest pause "
            "between draws, until 9 h after its recovery from the last draw",
        ),
        _day_and_standby,
    ),
    "day-and-night": Rule(
        Message(
            "window.day_and_night",
            "the 24 h from the last row before the first draw, and at least 5 h after the recovery from the last draw",
        ),
        _day_and_night,
    ),
    "longest-draw": Rule(
        Message("window.longest_draw", "the longest draw, from the last row before it to the first row after it"),
        _longest_draw,
    ),
    "hour-of-draws": Rule(
        Message(
            "window.hour_of_draws",
            "the stretch from 2 min before the first draw until the end of the draw that completes the hour",
        ),
        _hour_of_draws,
    ),
}
