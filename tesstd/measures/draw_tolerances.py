"""How closely each draw kept to its profile, as far as the logging interval can show."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from tesstd.measures import reasons
from tesstd.measures.definition import (
    Band,
    NotGivenError,
    Phase,
    Ratio,
    Seconds,
    Temperature,
    Traced,
    UnmeasurableError,
    Volume,
    VolumeFlow,
    locates,
    measure,
    so_far_of,
    trend,
    worst,
)
from tesstd.measures.draws import Profile
from tesstd.measures.growing import Trend
from tesstd.measures.logged_draws import LoggedDraw, logged_draws, paired_draws
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span

ByDraw = dict[Span, float]


def worst_of(of_all: Callable[..., float], by_draw: Callable[..., Mapping[Span, float]]) -> None:
    """Lets a failed check of the worst draw point at every draw that is out of its limits.

    In a running test, a measure that holds draws to a profile takes only those that have ended.
    """

    @locates(of_all)
    def _outside(run: Run, allowed: Band, **arguments: Any) -> list[Span]:
        found = by_draw(run, **arguments).items()
        return [draw for draw, value in found if not allowed.low <= value <= allowed.high]

    def _of_finished_draws(run: Run, phase: Span, profile: Profile, **others: Any) -> float:
        draws = run.timeline.spans(run.circuit("discharge").meter.active)
        finished = [draw for draw in draws if phase.start <= draw.start and draw.end < phase.end][: len(profile.draws)]
        if not finished:
            raise UnmeasurableError("no draw has ended")
        due = replace(profile, draws=profile.draws[: len(finished)])
        return of_all(run, Span(phase.start, finished[-1].end), due, **others)

    if "profile" in of_all.__annotations__:
        so_far_of(of_all)(_of_finished_draws)


def flow_error(draw: LoggedDraw, prescribed: float) -> float:
    """A mean over an interval can hide a draw's full flow rate, but cannot exceed it."""
    return abs(draw.flow - prescribed) if draw.shows_flow else max(draw.flow - prescribed, 0)


def _flow_errors(run: Run, phase: Span, profile: Profile) -> ByDraw:
    return {draw.span: flow_error(draw, asked.flow) for draw, asked in paired_draws(run, phase, profile)}


@trend(Trend.WORST_CASE)
@measure
def steady_flow_error(run: Run, phase: Phase, profile: Profile) -> VolumeFlow:
    """The largest deviation of a draw's flow rate from the profile's. In under three rows, only an excess counts."""
    return max(_flow_errors(run, phase, profile).values())


@measure
def draws_too_short_for_log(run: Run, phase: Phase) -> Ratio:
    """How many draws have fewer than three rows, so that the log does not show their flow rate."""
    return sum(not draw.shows_flow for draw in logged_draws(run, phase))


def volume_errors(
    run: Run, phase: Span, profile: Profile, flow_from: float = 0.0, flow_below: float = float("inf")
) -> dict[Span, Traced]:
    return {
        draw.span: Traced.beyond(abs(float(draw.volumes.sum()) - asked.volume), draw.unresolved_volume)
        for draw, asked in paired_draws(run, phase, profile)[:-1]
        if flow_from <= asked.flow < flow_below
    }


@trend(Trend.WORST_CASE)
@measure
def draw_volume_error(
    run: Run, phase: Phase, profile: Profile, flow_from: VolumeFlow = 0.0, flow_below: VolumeFlow = float("inf")
) -> Volume:
    """The largest deviation of a draw's volume beyond what the logging leaves open. The last draw is exempt."""
    if not (errors := volume_errors(run, phase, profile, flow_from, flow_below)):
        raise NotGivenError(reasons.NO_SUCH_DRAW)
    return worst(errors.values())


def _inlet_readings(run: Run, phase: Span, after: float) -> dict[Span, list[float]]:
    found = {}
    for draw in logged_draws(run, phase):
        # A draw's only reading may be of the water that stood in the pipe.
        if len(settled := draw.inlet[draw.time >= draw.span.start + after]):
            found[draw.span] = [float(settled.min()), float(settled.max())]
    if not found:
        raise UnmeasurableError(reasons.NO_SETTLED_INLET_READING)
    return found


def _coldest_inlets(run: Run, phase: Span, after: float) -> ByDraw:
    return {draw: min(readings) for draw, readings in _inlet_readings(run, phase, after).items()}


def _warmest_inlets(run: Run, phase: Span, after: float) -> ByDraw:
    return {draw: max(readings) for draw, readings in _inlet_readings(run, phase, after).items()}


@trend(Trend.LEVEL | Trend.ONLY_FALLS)
@measure
def coldest_inlet(run: Run, phase: Phase, after: Seconds) -> Temperature:
    """The lowest cold-water temperature, from some time into each draw."""
    return min(_coldest_inlets(run, phase, after).values())


@trend(Trend.LEVEL | Trend.ONLY_RISES)
@measure
def warmest_inlet(run: Run, phase: Phase, after: Seconds) -> Temperature:
    """The highest cold-water temperature, from some time into each draw."""
    return max(_warmest_inlets(run, phase, after).values())


worst_of(steady_flow_error, _flow_errors)
worst_of(draw_volume_error, volume_errors)
worst_of(coldest_inlet, _coldest_inlets)
worst_of(warmest_inlet, _warmest_inlets)
