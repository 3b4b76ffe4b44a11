"""The true causes of failures that would otherwise be put down to the logging interval or to the draws."""

from dataclasses import replace
from typing import Any

import numpy as np

from tesstd.channels import PIPE_FLOWS, channel, channel_list
from tesstd.measures import balances, draw_tolerances, draws, eu_tapping, phases
from tesstd.measures.definition import Band, Diagnosis, Ratio, Traced, diagnosis_of, measure, trend
from tesstd.measures.draws import DrawProfile
from tesstd.measures.growing import Trend
from tesstd.measures.logged_draws import paired_draws
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.messages import Message

_JUST_INSIDE_S = 0.01
_DURING_A_DRAW = Diagnosis(
    Message("cause.starts_during_a_draw", "The log starts during a draw, so the beginning of that draw is missing."),
    Message("remedy.starts_during_a_draw", "Start the logger, and any `window`, before the first draw."),
)
_AMONG_OTHER_CAUSES = replace(_DURING_A_DRAW, is_whole_cause=False)


def _silent_channels(run: Run, stretch: Span) -> list[str]:
    """Those that lack readings in a stretch, if others have them. Otherwise the logger itself was silent."""
    record, counts = run.record, {}
    for name, sampling in record.sampling.items():
        meter = record.meters.get(PIPE_FLOWS.get(name, ""))
        is_due = meter.active[run.timeline.rows(stretch)].any() if meter else sampling.kind != "on-change"
        if is_due:
            ends = np.array([stretch.start + _JUST_INSIDE_S, stretch.end - _JUST_INSIDE_S])
            counts[name] = int(np.diff(sampling.times.searchsorted(ends))[0])
    return [name for name, count in counts.items() if not count] if any(counts.values()) else []


def _failed_sensor(run: Run, stretches: list[Span]) -> Diagnosis | None:
    if not stretches:
        return None
    longest = max(stretches, key=lambda span: span.duration)
    # A channel that is simply logged too seldom is silent again and again, for equally long.
    silent = [
        name
        for name in _silent_channels(run, longest)
        if np.median(np.diff(run.record.sampling[name].times, prepend=longest.start)) < longest.duration / 2
    ]
    if not silent:
        return None
    cause = Message(
        "cause.sensor_silent",
        "The logger went on, but it has no usable readings of {channels} there.",
        channels=channel_list(silent),
    )
    if all(channel(name).role == "layer" for name in silent) and len(silent) < len(run.record.layers):
        remedy = Message(
            "remedy.layer_silent",
            "Repair that sensor. For this log, leave it out with `exclude`, or end the `window` before it failed.",
        )
    else:
        remedy = Message(
            "remedy.sensor_silent",
            "Repair that sensor, and repeat the test or choose a `window` in which it has readings.",
        )
    return Diagnosis(cause, remedy)


@diagnosis_of(phases.longest_step)
def _long_step_of_one_sensor(run: Run, allowed: Band, phase: Span, during: str) -> Diagnosis | None:
    return _failed_sensor(run, phases.long_steps(run, allowed, phase, during))


@diagnosis_of(balances.bridged_share)
def _gaps_of_one_sensor(run: Run, allowed: Band) -> Diagnosis | None:
    return _failed_sensor(run, balances.bridged_stretches(run, allowed))


def _starts_during_a_draw(run: Run) -> bool:
    return bool(run.circuit("tap").meter.active[0])


@trend(Trend.WORST_CASE | Trend.BY_THRESHOLD)
@measure
def draws_begun_earlier(run: Run) -> Ratio:
    """1 if water is already being drawn in the first row, else 0."""
    if _starts_during_a_draw(run):
        return Traced.of(1, Span(0.0, 0.0), cause=_DURING_A_DRAW.cause)
    return 0


@diagnosis_of(draws.tapped_volume)
def _volume_cut_off(run: Run, allowed: Band, **arguments: Any) -> Diagnosis | None:
    is_short = draws.tapped_volume(run, **arguments) < allowed.low
    return _AMONG_OTHER_CAUSES if is_short and _starts_during_a_draw(run) else None


@diagnosis_of(eu_tapping.useful_tapped_heat)
def _heat_cut_off(run: Run, allowed: Band, **arguments: Any) -> Diagnosis | None:
    is_short = eu_tapping.useful_tapped_heat(run, **arguments) < allowed.low
    return _AMONG_OTHER_CAUSES if is_short and _starts_during_a_draw(run) else None


@diagnosis_of(draw_tolerances.draw_volume_error)
def _first_volume_cut_off(
    run: Run, allowed: Band, phase: Span, profile: DrawProfile, **flows: float
) -> Diagnosis | None:
    first, asked = paired_draws(run, phase, profile)[0]
    error = draw_tolerances.volume_errors(run, phase, profile, **flows).get(first.span, 0.0)
    is_short = error > allowed.high and first.volumes.sum() < asked.volume
    return _DURING_A_DRAW if is_short and _starts_during_a_draw(run) else None


@diagnosis_of(eu_tapping.draw_energy_error)
def _first_heat_cut_off(run: Run, allowed: Band, **arguments: Any) -> Diagnosis | None:
    is_short = next(iter(eu_tapping.energy_errors(run, **arguments).values())) < allowed.low
    return _DURING_A_DRAW if is_short and _starts_during_a_draw(run) else None
