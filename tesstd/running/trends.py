"""What further readings can do to each measure. One that is not listed may still move either way."""

import sys
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from tesstd.measures import MEASURES
from tesstd.measures.definition import Traced, UnmeasurableError
from tesstd.measures.draws import DrawProfile
from tesstd.measures.phases import active_spans
from tesstd.measures.run import Run
from tesstd.measures.timeline import Span
from tesstd.record import PIPE_FLOWS
from tesstd.recording.sensor_faults import FROZEN_ROWS

# A jump is judged from medians on either side of it, which shift a little as the log grows.
_EVENT_SETTLES_S = 3600.0
_EVENT_MAY_SHRINK_TO = 2 / 3
# A sensor that repeats itself less often than this resolves its own noise.
_LIVELY_REPEATS = 0.1

TOTALS = frozenset(
    {"duration", "active_time", "draw_count", "tapped_volume", "mass_passed", "heating_cycles", "electric_energy"}
)
"""They only grow with their phase, so one that is too low needs nothing but time."""

_OF_EACH_DRAW = (
    *("draw_flow_error", "draw_time_error", "steady_flow_error", "draw_volume_error"),
    *("draw_energy_error", "least_flow_share", "least_temperature_margin"),
)

WORST_CASES = frozenset(
    {
        *("longest_step", "flows_out_of_order", "repeated_rows", "heating_before_draw"),
        *("draw_flow_error", "draw_time_error", "steady_flow_error", "draw_volume_error"),
    }
)
"""They only grow too, but with the faults of a test."""

LEVELS = frozenset(
    {
        *("mean_temperature", "mean_excess", "lowest_temperature", "temperature_deviation", "temperature_difference"),
        *("store_temperature", "layer_spread", "first_draw_outlet", "mean_flow", "flow_deviation", "fill_time"),
        *("highest_temperature", "coldest_inlet", "warmest_inlet", "flow_rate_error", "volume_past_cut_off"),
        *("draw_energy_error", "least_flow_share", "least_temperature_margin"),
    }
)
"""They describe how the rig is set, and so mean something from the first readings on."""

TELLING = LEVELS | WORST_CASES | TOTALS | {"dead_state", "bridged_share"}
"""A value outside its limits is a warning at once. A balance or an efficiency, by contrast, needs the whole test."""

OF_THEIR_ARGUMENTS = (LEVELS | TOTALS | WORST_CASES) - {"flows_out_of_order", "repeated_rows"} | {
    *("temperature_drop", "flow_to_fill", "heat_capacity", "store_volume", "store_mass"),
    *("profile_volume", "profile_draws", "heat_in", "heat_out", "mean_heat_flow", "efficiency", "product"),
    *("reference_energy", "first_hour_flow", "rating_outside_pattern"),
}
"""They read nothing outside their phases, and so are final once their arguments are."""

BALANCES = frozenset({"phase_imbalance", "heat_from_nowhere", "entropy_destroyed", "exergy_above_carnot"})
"""They are far out at the start of a flow, until its heat has reached the layer sensors."""

BY_THRESHOLD = frozenset({"active_time", "draw_count", "flows_out_of_order", "longest_step", "duration"})
"""They turn on which readings of a meter count as flow."""


def _of_finished_draws(name: str) -> Callable[..., float]:
    def so_far(run: Run, phase: Span, profile: DrawProfile, **others: Any) -> float:
        active = run.circuit("discharge").meter.active
        draws = [draw for draw in active_spans(run, active) if phase.start <= draw.start < phase.end]
        finished = [draw for draw in draws if draw.end < phase.end][: len(profile.draws)]
        if not finished:
            raise UnmeasurableError("no draw has ended")
        due = replace(profile, draws=profile.draws[: len(finished)])
        return float(MEASURES[name].function(run, Span(phase.start, finished[-1].end), due, **others))

    return so_far


def _stray_flows(run: Run, order: list[str]) -> float:
    """Those that are extra or too early. One that is missing may still come."""
    flows = [active_spans(run, run.circuit(name).meter.active) for name in order]
    too_early = sum(
        bool(later and (not earlier or later[0].start < earlier[0].end)) for earlier, later in pairwise(flows)
    )
    return sum(len(found[1:]) for found in flows) + too_early


def _longest_step(run: Run, phase: Span, during: str) -> float:
    """A gap that reaches the end of the log counts with its length so far."""
    steps = run.record.steps
    if np.isinf(steps).any():
        steps = steps.copy()
        for gap in run.timeline.spans(np.isinf(steps)):
            steps[run.timeline.intervals(gap)] = gap.duration
        run = Run(replace(run.record, steps=steps), run.published)
    return float(MEASURES["longest_step"].function(run, phase, during))


SO_FAR: dict[str, Callable[..., Any]] = {
    **{name: _of_finished_draws(name) for name in _OF_EACH_DRAW},
    "flows_out_of_order": _stray_flows,
    "longest_step": _longest_step,
}
"""Stand-ins for the measures that expect a finished test."""


def _half_range(run: Run, of: str, phase: Span) -> float:
    """Wherever the mean comes to lie, one of the two extremes is this far from it."""
    if of in PIPE_FLOWS:
        circuit = run.circuit(of.split("_")[0])
        readings = (circuit.inlet if of.endswith("inlet") else circuit.outlet)[circuit.within(phase)]
    else:
        readings = run.channel(of)[run.timeline.rows(phase)]
    return float(np.ptp(readings)) / 2 if len(readings) else 0.0


def _half_range_of_flow(run: Run, circuit: str, phase: Span) -> float:
    stream = run.circuit(circuit)
    flows = stream.mass_flow[stream.within(phase)]
    return float(np.ptp(flows) / (flows.max() + flows.min()))


def _past_event(name: str) -> Callable[..., float]:
    def least(run: Run, **arguments: Any) -> float:
        size = MEASURES[name].function(run, **arguments)
        began = min((span.start for span in size.where), default=np.inf) if isinstance(size, Traced) else np.inf
        return float(size * _EVENT_MAY_SHRINK_TO) if run.timeline.whole.end - began > _EVENT_SETTLES_S else 0.0

    return least


def _surely_stuck(run: Run) -> float:
    """The share shrinks as the log grows, but never to nothing. A coarse sensor, though, may just be standing still."""
    share = MEASURES["stuck_share"].function(run)
    for span in share.where:
        rows = run.timeline.rows(span)
        for name in (*(layer.channel for layer in run.record.layers), "ambient"):
            readings = run.channel(name)
            changes = np.diff(readings[: rows.start])
            was_lively = len(changes) >= FROZEN_ROWS and np.mean(changes == 0) < _LIVELY_REPEATS
            if was_lively and not np.ptp(readings[rows]):
                return sys.float_info.min
    return 0.0


AT_LEAST: dict[str, Callable[..., float]] = {
    **{name: SO_FAR.get(name, MEASURES[name].function) for name in TOTALS | WORST_CASES},
    **{name: _past_event(name) for name in ("layer_step", "store_step", "ambient_step", "lasting_inversion")},
    **{name: MEASURES[name].function for name in ("highest_temperature", "warmest_inlet")},
    "stuck_share": _surely_stuck,
    "temperature_deviation": _half_range,
    "flow_deviation": _half_range_of_flow,
}
"""Given the part of a phase that is certain: the least that the value can come to."""

AT_MOST: dict[str, Callable[..., float]] = {
    name: SO_FAR.get(name, MEASURES[name].function)
    for name in ("lowest_temperature", "coldest_inlet", "least_flow_share", "least_temperature_margin")
}
