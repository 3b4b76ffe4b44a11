"""A procedure's values over the part of a test that is logged, and how much of each is certain."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from tesstd.evaluation.evaluator import Evaluator
from tesstd.measures.definition import Band, UnmeasurableError
from tesstd.measures.growing import GrowingLog, PhaseArguments, Progress, Trend
from tesstd.measures.run import Run
from tesstd.measures.temperatures import highest_temperature, lowest_temperature
from tesstd.procedure.model import ROW, WHOLE, Call, Check, Expression, Reference
from tesstd.recording.cleaning import LEAST_FLOW, LEAST_POWER
from tesstd.submission.model import SubmittedTest

# Spikes, holes and the end of a flow are told from the rows that follow them.
_ROWS_IN_DOUBT = 3
_FEWEST_ROWS = 12
# A meter's threshold rises with its peak, so readings this close to the lowest threshold may yet count as zero.
_FAINT = 5
_WATER_DENSITY = 1000.0
# At the usual fill times, the front of a flow has passed two or three layer sensors by then.
_FRONT_SEEN_S = 2700.0
# More than a check of stability will ever allow for noise and resolution.
_NOISE_OF_A_READING_K = 0.5


def measure_name(expression: Expression) -> str:
    return expression.measure.function.__name__ if isinstance(expression, Call) else ""


def has_trend(expression: Expression, wanted: Trend) -> bool:
    return isinstance(expression, Call) and wanted in expression.measure.trend


def applying(test: SubmittedTest) -> Iterator[tuple[str, Check]]:
    """The checks that hold under the test's parameters, each with its condition's id."""
    for name, condition in test.procedure.conditions.items():
        yield from ((name, check) for check in condition.checks if check.when.items() <= test.stated_parameters.items())


class SoFar(Evaluator):
    """A phase that has not ended is taken as far as it goes, where evaluation proper would refuse it."""

    def __init__(self, test: SubmittedTest, run: Run) -> None:
        super().__init__(test.procedure, test.record, test.parameters, run)
        time = test.record.time
        firm = float(time[-1 - _ROWS_IN_DOUBT]) if len(time) >= _FEWEST_ROWS else -math.inf
        self.log = GrowingLog(run, firm, self._single_flows(test))
        self._progress: dict[int, Progress] = {}

    def _single_flows(self, test: SubmittedTest) -> frozenset[str]:
        calls = (self.defined_as(check.expression) for _, check in applying(test))
        orders = [call for call in calls if isinstance(call, Call) and measure_name(call) == "flows_out_of_order"]
        return frozenset(circuit for call in orders for circuit in self.compute(call.arguments["order"]))

    def compute(self, expression: Expression) -> Any:
        if isinstance(expression, Call):
            if expression.measure.progress:
                return self.progress(expression).span
            is_duration = measure_name(expression) == "duration"
            if is_duration and self.progress(expression.arguments["phase"]).begins_in is not None:
                raise UnmeasurableError("its phase has not begun")
            if expression.measure.so_far:
                return expression.measure.so_far(self.run, **self.arguments(expression))
        return super().compute(expression)

    def progress(self, phase: Expression) -> Progress:
        """Raises `UnmeasurableError` for a phase of which the log has nothing yet."""
        call = self.defined_as(phase)
        if not isinstance(call, Call):
            return self.log.begun(self.run.timeline.whole)
        if not call.measure.progress:
            return Progress(span=self.compute(phase))
        if id(call) not in self._progress:
            given = call.arguments
            arguments = PhaseArguments(
                value=lambda name, default: self.compute(given[name]) if name in given else default,
                phase=lambda name: self.progress(given[name]),
                is_final=lambda name: self.is_final(given[name]),
            )
            self._progress[id(call)] = call.measure.progress(self.log, arguments)
        return self._progress[id(call)]

    def phases_behind(self, expression: Expression) -> list[Progress]:
        """Those that a value is taken over, directly or not, as far as the log has them."""
        call = self.defined_as(expression)
        if isinstance(call, list):
            return [phase for part in call for phase in self.phases_behind(part)]
        if not isinstance(call, Call):
            return []
        if call.measure.kind == "phase":
            with suppress(UnmeasurableError):
                return [self.progress(call)]
        return self.phases_behind(list(call.arguments.values()))

    def is_final(self, expression: Expression) -> bool:
        """Whether no further reading can change a value."""
        call = self.defined_as(expression)
        if isinstance(call, list):
            return all(map(self.is_final, call))
        if not isinstance(call, Call):
            return call not in (Reference(WHOLE), Reference(ROW))
        name, given = measure_name(call), call.arguments
        try:
            if call.measure.kind == "phase":
                return self.progress(call).ended
            if has_trend(call, Trend.LOCAL) and given.get("at") == "start":
                return self.progress(given["phase"]).start_fixed
            if name == "first_draw_outlet" and (sure := self.progress(given["phase"]).sure):
                draws = self.run.timeline.spans(self.run.circuit("discharge").meter.active, sure)
                return bool(draws) and draws[0].end < sure.end
        except UnmeasurableError:
            return False
        return has_trend(call, Trend.LOCAL) and self.is_final(list(given.values()))

    def reachable(self, expression: Expression) -> Band:
        """The range in which a value will lie when the test has ended."""
        call = self.defined_as(expression)
        if not isinstance(call, Call) or self.log.firm < 0:
            return Band()
        turns_on_flow = has_trend(call, Trend.BY_THRESHOLD) and call.arguments.get("during") != "rest"
        if (turns_on_flow or self.phases_behind(call)) and self._has_faint_meter():
            return Band()
        with suppress(UnmeasurableError):
            if self.is_final(call):
                value = self.compute(expression)
                return Band(value, value)
            if measure_name(call) == "mean_temperature" and (band := self._held_by_stability(call)):
                return band
            so_far = call.measure.so_far or call.measure.function
            if call.measure.least or has_trend(call, Trend.ONLY_RISES):
                return Band(low=self._over_sure_part(call.measure.least or so_far, call))
            if has_trend(call, Trend.ONLY_FALLS):
                return Band(high=self._over_sure_part(so_far, call))
        return Band()

    def _held_by_stability(self, mean: Call) -> Band | None:
        """A mean must end up near the readings so far, if another check limits how far any may lie from it."""
        checks = (check for condition in self.procedure.conditions.values() for check in condition.checks)
        for check in checks:
            call = self.defined_as(check.expression)
            if not (isinstance(call, Call) and measure_name(call) == "temperature_deviation" and check.maximum):
                continue
            covers = call.arguments["phase"] in (mean.arguments["phase"], Reference(WHOLE))
            if covers and call.arguments["of"] == mean.arguments["of"] and not check.when:
                reach = self.compute(check.maximum[0]) + _NOISE_OF_A_READING_K
                lowest, highest = (
                    self._over_sure_part(each, mean) for each in (lowest_temperature, highest_temperature)
                )
                return Band(highest - reach, lowest + reach)
        return None

    def _over_sure_part(self, bound: Callable[..., float], call: Call) -> float:
        arguments = self.arguments(call)
        for name, argument in call.arguments.items():
            is_phase = call.measure.arguments[name].kind == "phase"
            if is_phase:
                arguments[name] = self.progress(argument).sure
            if not (arguments[name] if is_phase else self.is_final(argument)):
                raise UnmeasurableError("nothing is certain yet")
        return bound(self.run, **arguments)

    def has_fresh_flow(self) -> bool:
        """Whether a flow or the heater is running, and has only just started."""
        running = (meter.active for meter in self.run.record.meters.values() if meter.active[-1])
        return any(self.run.timeline.spans(active)[-1].duration < _FRONT_SEEN_S for active in running)

    def _has_faint_meter(self) -> bool:
        record = self.run.record
        for name, meter in record.meters.items():
            least = LEAST_FLOW * (_WATER_DENSITY if meter.by_mass else 1) if name in record.flow_meters else LEAST_POWER
            if meter.active.any() and record.channels[name].max() < _FAINT * least:
                return True
        return False
