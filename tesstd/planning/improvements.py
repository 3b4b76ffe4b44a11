"""The one change that would lower a test's uncertainty most."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from tesstd.channels import channel_in
from tesstd.display.language import Language, current, speaking
from tesstd.display.uncertainty import compact
from tesstd.errors import InputError
from tesstd.evaluation.uncertainty import FROM_LOG
from tesstd.planning.rehearsal import Rehearsal
from tesstd.result import Index, TestResult
from tesstd.simulation.model import CIRCUITS
from tesstd.simulation.schedule import LONGEST

_HOUR = 3600
_MOST_SENSORS = 50
# Halving an input's uncertainty takes three quarters of its variance away.
_GONE_BY_HALVING = 0.75
# Less than this is lost in the scatter from one test to the next.
_LEAST_GAIN = 0.03


@dataclass(frozen=True)
class Change:
    text: str
    expanded_uncertainty: float
    """Of the plan's main index, after the change."""


def best_change(rehearsal: Rehearsal, test: TestResult, name: str) -> Change | None:
    """Return the best of: halving one declared uncertainty, and running the test in another way that stays valid."""
    if not (foreseen := test.indices[name].expanded_uncertainty):
        return None
    is_sampled = test.uncertainty and test.uncertainty.trials
    linear = (rehearsal.result(linearly=True) if is_sampled else test).indices[name]
    factors = dict(_by_better_inputs(linear))
    for text, other in _other_ways(rehearsal):
        with suppress(InputError):
            tried = other.result(linearly=True)
            if tried.verdict == "valid" and (size := tried.indices[name].expanded_uncertainty):
                factors[text] = size / (linear.expanded_uncertainty or foreseen)
    best = min(factors, key=lambda text: factors[text], default=None)
    return Change(best, foreseen * factors[best]) if best and factors[best] < 1 - _LEAST_GAIN else None


def _by_better_inputs(index: Index) -> Iterator[tuple[str, float]]:
    """A circuit's two sensors are usually bought and calibrated as a pair."""
    lines = {str(line.input): line for line in index.budget if line.declared != FROM_LOG}
    for line in lines.values():
        with speaking(Language()):
            group, colon, members = current().phrase(line.input).rpartition(": ")
        text = f"Halve the uncertainty of the {group}{colon}{compact(members.split(', '))} (now {line.declared})."
        yield text, math.sqrt(1 - _GONE_BY_HALVING * line.share)
    for circuit in CIRCUITS:
        pair = [lines.get(channel_in(circuit, end)) for end in ("inlet", "outlet")]
        if (inlet := pair[0]) and (outlet := pair[1]) and inlet.declared == outlet.declared:
            text = f"Halve the uncertainty of the {circuit} circuit's pair of sensors (now {inlet.declared})."
            yield text, math.sqrt(1 - _GONE_BY_HALVING * (inlet.share + outlet.share))


def _other_ways(rehearsal: Rehearsal) -> Iterator[tuple[str, Rehearsal]]:
    logger, schedule, sensors = rehearsal.logger, rehearsal.schedule, len(rehearsal.layers)
    quicker = replace(logger, interval_s=logger.interval_s / 2, at_rest_s=logger.at_rest_s / 2)
    yield "Log twice as often.", rehearsal.logged_otherwise(logger=quicker)
    if 0 < 2 * sensors <= _MOST_SENSORS:
        yield f"Use {2 * sensors} layer sensors, evenly spaced.", rehearsal.logged_otherwise(has_twice_the_sensors=True)
    # In a test of several stages, the procedure ties their times and flows together.
    stage, *others = schedule.stages
    if others or 2 * stage.duration > LONGEST:
        return
    logged = stage.duration - schedule.log_from
    longer = replace(schedule, stages=[replace(stage, duration=stage.duration + logged)])
    yield f"Log for {2 * logged / _HOUR:g} h in place of {logged / _HOUR:g} h.", replace(rehearsal, schedule=longer)
    if stage.fill_time:
        slower = replace(stage, fill_time=2 * stage.fill_time, duration=stage.duration + schedule.log_from)
        halved = replace(schedule, stages=[slower], log_from=2 * schedule.log_from)
        yield "Halve the flow rate, and wait twice as long before logging.", replace(rehearsal, schedule=halved)
