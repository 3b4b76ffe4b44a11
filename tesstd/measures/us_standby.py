"""Where the standby period of the US 24 h test lies (10 CFR 430, Subpart B, Appendix E, 5.4.2, before June 2023)."""

from typing import NamedTuple

from tesstd.measures import reasons
from tesstd.measures.definition import Phase, Seconds, UnmeasurableError, measure, progress_of
from tesstd.measures.draws import Profile
from tesstd.measures.eu_label import heater_runs
from tesstd.measures.growing import GrowingLog, PhaseArguments, Progress
from tesstd.measures.logged_draws import idle_until, logged_draws
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.measures.us_daily_use import warmest_moment

_DELAY_S = 300.0
_BEFORE_RECOVERY_S = 60.0
_AFTER_LAST_DRAW_S = 8 * 3600.0


class Standby(NamedTuple):
    span: Span
    """As far as it is logged."""
    is_cut_short: bool
    """Whether it follows the day's last draw, and the log or another draw ends it before its 8 h."""


def _start_after(run: Run, recovery: Span, latest: float) -> float:
    """The highest mean tank temperature from 5 min after a recovery, and before the next."""
    earliest = min(recovery.end + _DELAY_S, latest)
    next_recovery = next((each.start for each in heater_runs(run) if each.start > recovery.start), latest)
    return warmest_moment(run, Span(earliest, max(min(next_recovery, latest), earliest)))


def _ended_at(run: Run, start: float, end: float) -> Span:
    running = [each for each in heater_runs(run) if each.start <= end < each.end]
    return Span(start, max(running[0].start - _BEFORE_RECOVERY_S, start) if running else end)


def _recovery_after(run: Run, moment: float) -> Span | None:
    """The last one that is running at a moment or begins within 5 min of it."""
    return next(
        (each for each in reversed(heater_runs(run)) if each.start <= moment + _DELAY_S and each.end >= moment), None
    )


def _after_last_draw(run: Run, last: Span) -> Standby:
    latest = idle_until(run, last)
    recovery = next((each for each in heater_runs(run) if each.end > last.end), Span(latest, latest))
    start = _start_after(run, recovery, latest)
    if (end := start + _AFTER_LAST_DRAW_S) > latest:
        return Standby(Span(start, latest), is_cut_short=True)
    return Standby(_ended_at(run, start, end), is_cut_short=False)


def find_standby(run: Run, day: Span, profile: Profile) -> Standby:
    draws = logged_draws(run, day)
    if not 0 < profile.first_cluster <= len(draws):
        raise UnmeasurableError(reasons.NO_FIRST_DRAW_CLUSTER)
    cluster_end, upcoming = draws[profile.first_cluster - 1].span.end, draws[profile.first_cluster :]
    end = upcoming[0].last_idle if upcoming else day.end
    recovery = _recovery_after(run, cluster_end)
    if recovery and upcoming and recovery.end + _DELAY_S >= end:
        return _after_last_draw(run, draws[-1].span)
    start = _start_after(run, recovery, end) if recovery else min(cluster_end + _DELAY_S, end)
    return Standby(_ended_at(run, start, end), is_cut_short=False)


@measure
def standby_period(run: Run, phase: Phase, profile: Profile) -> Phase:
    """The standby after the first cluster of draws or, if the recovery outlasts that, the 8 h after the last draw."""
    return find_standby(run, phase, profile).span


@progress_of(standby_period)
def _standby_so_far(log: GrowingLog, given: PhaseArguments) -> Progress:
    day = given.phase("phase")
    span, is_cut_short = find_standby(log.run, day.span, given.value("profile", None))
    # Until the next draw, a recovery may still move the standby's end, or the whole of it past the last draw.
    has_next_draw = len(logged_draws(log.run, day.span)) > given.value("profile", None).first_cluster
    if day.start_fixed and not is_cut_short and (day.ended or has_next_draw):
        return log.begun(span, over=True, replaceable=day.replaceable)
    return Progress(span=span, replaceable=day.replaceable)


@measure
def standby_needed(run: Run, phase: Phase, profile: Profile, at_least: Seconds) -> Seconds:
    """8 h while a standby after the last draw has not run its course, else `at_least`."""
    return _AFTER_LAST_DRAW_S if find_standby(run, phase, profile).is_cut_short else at_least
