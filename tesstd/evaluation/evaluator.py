"""The pure evaluation: a procedure's named values for one Record."""

import math
from collections.abc import Mapping
from typing import Any

from tesstd.fluid_names import fluid_name
from tesstd.measures.definition import UnmeasurableError
from tesstd.measures.run import Run
from tesstd.messages import Message, Worded
from tesstd.physics.fluids import TemperatureRangeError
from tesstd.procedure.model import ROW, WHOLE, Call, Definition, Expression, Procedure, Reference
from tesstd.record import Record
from tesstd.result import Value
from tesstd.units import Unit


class Evaluator:
    """Works each value out once, when it is first asked for. Values are in SI."""

    def __init__(
        self, procedure: Procedure, record: Record, parameters: Mapping[str, Any], run: Run | None = None
    ) -> None:
        self.procedure = procedure
        self.run = run or Run(record, procedure.published, constant_mass=procedure.constant_mass)
        self._parameters = parameters
        self._definitions = procedure.definitions
        self._known: dict[str, Any] = {WHOLE: self.run.timeline.whole, ROW: self.run.timeline.whole, **parameters}

    def on(self, record: Record) -> "Evaluator":
        """The same evaluation of another record."""
        return Evaluator(self.procedure, record, self._parameters)

    def assuming(self, values: Mapping[str, Any]) -> "Evaluator":
        """The same evaluation, with some named values replaced."""
        return Evaluator(self.procedure, self.run.record, {**self._parameters, **values}, self.run)

    def value(self, name: str) -> Any:
        """Raises `UnmeasurableError`, with the reason, for a value that this record does not allow."""
        if name not in self._known:
            try:
                self._known[name] = self.compute(self._definitions[name].expression)
            except UnmeasurableError as error:
                self._known[name] = error
        if isinstance(self._known[name], UnmeasurableError):
            raise self._known[name]
        return self._known[name]

    def compute(self, expression: Expression) -> Any:
        if isinstance(expression, Reference):
            return self.value(expression.name)
        if isinstance(expression, list):
            return [self.compute(item) for item in expression]
        if not isinstance(expression, Call):
            return expression
        arguments = self.arguments(expression)
        try:
            value = expression.measure.function(self.run, **arguments)
        except TemperatureRangeError as error:
            raise UnmeasurableError(_out_of_range(error)) from None
        except (ZeroDivisionError, OverflowError):
            value = math.nan
        if isinstance(value, float) and not math.isfinite(value):
            raise UnmeasurableError(Message("reason.not_finite", "the readings give no finite value"))
        return value

    def defined_as(self, expression: Expression) -> Expression:
        """Return what a name stands for."""
        while isinstance(expression, Reference) and expression.name in self._definitions:
            expression = self._definitions[expression.name].expression
        return expression

    def arguments(self, call: Call) -> dict[str, Any]:
        return {name: self.compute(item) for name, item in call.arguments.items()}

    def reported(self, name: str, shown_as: Definition | None = None) -> Value:
        """A value in the unit that its definition asks for."""
        definition = shown_as or self._definitions[name]
        try:
            return as_value(definition, self.value(name))
        except UnmeasurableError as error:
            return as_value(definition, None, error.reason)


def _out_of_range(error: TemperatureRangeError) -> Message:
    return Message(
        "reason.outside_fluid_range",
        "{temperature:.2f} K is outside the {lowest:.2f} to {highest:.2f} K for which the properties of {fluid} are "
        "known. Is the unit wrong?",
        temperature=error.temperature,
        lowest=error.fluid.lowest,
        highest=error.fluid.highest,
        fluid=fluid_name(error.fluid),
    )


def in_unit(number: float, unit: Unit) -> float:
    """Ratios stay fractions in a Result, and counts stay whole."""
    if unit.dimension == "ratio":
        return number if isinstance(number, int) else float(number) + 0.0
    return float(unit.from_si(number))


def size_in_unit(size: float, unit: Unit) -> float:
    """For an uncertainty or an allowance, which has no zero point."""
    return size if unit.dimension == "ratio" else size / unit.factor


def unit_fields(unit: Unit | None) -> dict[str, Any]:
    percent = unit is not None and unit.name == "%"
    difference = unit is not None and unit.dimension == "temperature difference"
    return {"unit": "1" if unit is None or percent else unit.name, "percent": percent, "difference": difference}


def as_value(definition: Definition, value: float | str | None, reason: str | None = None) -> Value:
    caveat = getattr(value, "caveat", None)
    if definition.unit and isinstance(value, int | float):
        value = in_unit(value, definition.unit)
    elif isinstance(value, str) and not isinstance(value, Worded):
        value = str(value)
    return Value(
        title=definition.title,
        symbol=definition.symbol,
        value=value,
        decimals=definition.decimals,
        reason=reason,
        caveat=caveat,
        **unit_fields(definition.unit),
    )
