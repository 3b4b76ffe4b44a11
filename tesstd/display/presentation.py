"""A Result and its charts as one reader gets them: in the current language, in one system of units, without keys."""

from dataclasses import dataclass, replace
from typing import Any, TypeVar

from tesstd.display.language import ENGLISH, current
from tesstd.display.samples import without_unit_statements
from tesstd.display.unit_systems import Conversion, conversion, with_equivalents
from tesstd.evaluation.assessment import Assessment
from tesstd.evaluation.charts import Chart, Map
from tesstd.messages import Message
from tesstd.procedure.model import Procedure
from tesstd.result import (
    CheckResult,
    Comparison,
    ConditionResult,
    Conformity,
    Declarable,
    Index,
    Label,
    Result,
    Rig,
    Sample,
    Table,
    TestResult,
    Value,
)
from tesstd.submission.model import SubmittedTest
from tesstd.units import find_unit, unit_label
from tesstd.version import LAYOUT_VERSION, SHORT_LAYOUT

PAPERS, UNIT_SYSTEMS = ("a4", "letter"), ("si", "us")

AnyValue = TypeVar("AnyValue", bound=Value)


@dataclass(frozen=True, kw_only=True)
class Presentation:
    language: str = ENGLISH
    paper: str = "a4"
    units: str | None = None
    """Without a system, each value is in the unit that its procedure gives it."""
    annex: bool = False


def presented(assessment: Assessment, units: str | None, layout: int = LAYOUT_VERSION) -> Result:
    """Verdicts, statuses, outcomes and origins stay the English words, which views decide by and then translate."""
    result, general = assessment.result, Presenter(units)
    tests = [
        Presenter(units, submitted.procedure, layout).test(test, submitted)
        for test, submitted in zip(result.tests, assessment.submission.tests, strict=True)
    ]
    shown = replace(
        result,
        store=general.values(result.store),
        tests=tests,
        rig=result.rig and general.rig(result.rig),
        samples=[
            Presenter(units, assessment.submission.tests[sample.tests[0] - 1].procedure, layout).sample(sample, result)
            for sample in result.samples
        ],
    )
    return without_unit_statements(shown)


def _phrase(text: Any) -> Any:
    return current().phrase(text) if isinstance(text, str) and text else text


def _converted(number: Any, convert: Conversion | None) -> Any:
    return convert(number) if convert and isinstance(number, int | float) else _phrase(number)


def _scaled(size: Any, convert: Conversion | None) -> Any:
    return size * convert.factor if convert and size else size


class Presenter:
    def __init__(self, units: str | None, procedure: Procedure | None = None, layout: int = LAYOUT_VERSION) -> None:
        self._layout = layout
        self._units, self._is_shipped = units, procedure is None or procedure.file.shipped

    def text(self, text: str) -> str:
        """A procedure's. A laboratory's own are printed as it wrote them, since its 5 °C may be a difference."""
        return with_equivalents(_phrase(text), self._units) if self._is_shipped else _phrase(text)

    def _conversion(self, form: Any) -> Conversion | None:
        return conversion(form.unit, self._units, difference=form.difference)

    def _form(self, form: Any) -> Any:
        """The title, unit and digits of a value, a check or a table's column."""
        convert, form = self._conversion(form), replace(form, title=self.text(form.title))
        if convert and hasattr(form, "decimals"):
            form = replace(form, decimals=convert.decimals(form.decimals))
        return replace(form, unit=convert.target.name) if convert else form

    def value(self, value: AnyValue) -> AnyValue:
        convert = self._conversion(value)
        shown = replace(
            self._form(value),
            value=_converted(value.value, convert),
            reason=_phrase(value.reason),
            caveat=_phrase(value.caveat),
        )
        return self._uncertainty(shown, convert) if isinstance(value, Index) else shown

    def values(self, values: dict[str, AnyValue]) -> dict[str, AnyValue]:
        return {name: self.value(value) for name, value in values.items()}

    def _uncertainty(self, index: Index, convert: Conversion | None) -> Any:
        budget = [
            replace(
                line,
                input=_phrase(line.input),
                declared=self._spread(line.declared),
                standard_uncertainty=_scaled(line.standard_uncertainty, convert),
            )
            for line in index.budget
        ]
        interval = index.coverage_interval
        return replace(
            index,
            expanded_uncertainty=_scaled(index.expanded_uncertainty, convert),
            uncertainty_reason=_phrase(index.uncertainty_reason),
            coverage_interval=interval and [_converted(end, convert) for end in interval],
            budget=budget,
            undeclared=list(map(_phrase, index.undeclared)),
            alternatives=list(map(_phrase, index.alternatives)),
        )

    def _spread(self, stated: str) -> str:
        return with_equivalents(current().enumeration(stated), self._units, differences=True)

    def _check(self, check: CheckResult) -> Any:
        convert = self._conversion(check)
        numbers = {name: _converted(getattr(check, name), convert) for name in ("value", "minimum", "maximum")}
        numbers["allowance"] = _scaled(check.allowance, convert)
        return replace(self._form(check), reason=_phrase(check.reason), cause=_phrase(check.cause), **numbers)

    def _condition(self, condition: ConditionResult) -> ConditionResult:
        return replace(
            condition,
            title=self.text(condition.title),
            remedy=condition.remedy and self.text(condition.remedy).replace("`", ""),
            checks=list(map(self._check, condition.checks)),
        )

    def _table(self, table: Table) -> Table:
        conversions = {key: self._conversion(column) for key, column in table.columns.items()}
        rows = [
            replace(
                row,
                label=_phrase(row.label),
                values={key: _converted(value, conversions[key]) for key, value in row.values.items()},
            )
            for row in table.rows
        ]
        columns = {key: self._form(column) for key, column in table.columns.items()}
        notes = list(map(_phrase, table.notes))
        return replace(table, title=self.text(table.title), columns=columns, rows=rows, notes=notes)

    def _conformity(self, conformity: Conformity | None, indices: dict[str, Index]) -> Conformity | None:
        if not conformity:
            return None
        statements = []
        for statement in conformity.statements:
            convert = self._conversion(indices[statement.index])
            numbers = {name: _converted(getattr(statement, name), convert) for name in ("declared", "limit", "value")}
            if convert and self._layout >= SHORT_LAYOUT and isinstance(statement.declared, float):
                for name in ("declared", "limit"):
                    numbers[name] = convert.as_precise(getattr(statement, name), beside=float(statement.value))
            statements.append(replace(statement, note=_phrase(statement.note), **numbers))
        return replace(conformity, statements=statements)

    def _declarable(self, declarable: Declarable, indices: dict[str, Index]) -> Declarable:
        values = {name: _converted(each, self._conversion(indices[name])) for name, each in declarable.values.items()}
        return replace(declarable, values=values)

    def _label(self, label: Label, indices: dict[str, Index]) -> Label:
        """The limits take the unit of the loss. The fiche keeps the units that the regulation prescribes."""
        convert = self._conversion(indices[label.loss_index])
        scale = [replace(band, below_w=_converted(band.below_w, convert)) for band in label.scale]
        return replace(label, scale=scale, indicative_because=_phrase(label.indicative_because))

    def _comparison(self, other: Comparison) -> Comparison:
        conditions = [
            replace(each, title=self.text(each.title), theirs=each.theirs and self._condition_of(other, each.theirs))
            for each in other.conditions
        ]
        return replace(
            other,
            name=other.name if other.own else _phrase(other.name),
            indices=self.values(other.indices),
            conditions=conditions,
            note=_phrase(other.note),
        )

    def _condition_of(self, other: Comparison, typed: str) -> str:
        """A laboratory may write a difference in °C, or a temperature in K, so those get no equivalent."""
        is_ambiguous = other.own and typed.endswith(("K", "°C", "°F"))
        return current().decimals(typed) if is_ambiguous else self._quantity(typed)

    def _quantity(self, typed: str) -> str:
        is_number = typed[0].isdigit()
        return with_equivalents(current().decimals(typed), self._units) if is_number else _phrase(typed)

    def _typed(self, parameter: str) -> str:
        """A quantity gets the reader's decimal mark. Anything else, such as a file's name, stays as it is."""
        is_quantity = find_unit(parameter.lstrip("+-0123456789., "))
        return current().decimals(unit_label(parameter)) if is_quantity else parameter

    def test(self, test: TestResult, submitted: SubmittedTest) -> TestResult:
        parameters, own = submitted.procedure.parameters, test.own_procedure
        channels = [
            replace(each, name=_phrase(each.name), place=each.place and self._quantity(each.place))
            for each in test.log.channels
        ]
        fluids = {name: _phrase(fluid) for name, fluid in test.log.fluids.items()}
        return replace(
            test,
            title=self.text(test.title),
            source=self.text(test.source),
            parameters={
                self.text(parameters[name].title): _phrase(text) if parameters[name].choices else self._typed(text)
                for name, text in test.parameters.items()
            },
            # A deviation that is its own subject is wholly in the laboratory's words.
            deviations=[text if text in submitted.deviation_subjects else _phrase(text) for text in test.deviations],
            conditions=list(map(self._condition, test.conditions)),
            indices=self.values(test.indices),
            conformity=self._conformity(test.conformity, test.indices),
            label=test.label and self._label(test.label, test.indices),
            terms=self.values(test.terms),
            tables={name: self._table(table) for name, table in test.tables.items()},
            phases=[replace(phase, title=self.text(phase.title)) for phase in test.phases],
            comparisons=list(map(self._comparison, test.comparisons)),
            notes=list(map(self.text, test.notes)),
            log=replace(test.log, channels=channels, fluids=fluids),
            # A caveat is printed at its value.
            findings=[
                replace(each, message=_phrase(each.message)) for each in test.findings if each.code != "index_flagged"
            ],
            taken_on_trust=list(map(self.text, test.taken_on_trust)),
            declarable=test.declarable and self._declarable(test.declarable, test.indices),
            own_procedure=own and replace(own, differences=list(map(_phrase, own.differences))),
        )

    def sample(self, sample: Sample, result: Result) -> Sample:
        return replace(
            sample,
            mean=self.values(sample.mean),
            standard_deviation=self.values(sample.standard_deviation),
            represented=self.values(sample.represented),
            conformity=self._conformity(sample.conformity, result.tests[sample.tests[0] - 1].indices),
        )

    def rig(self, rig: Rig) -> Rig:
        instruments = [
            replace(
                each,
                channels=list(map(_phrase, each.channels)),
                uncertainty=each.uncertainty and self._spread(each.uncertainty),
                correction=each.correction and current().enumeration(each.correction),
            )
            for each in rig.instruments
        ]
        return replace(rig, instruments=instruments)

    def chart(self, chart: Chart | Map) -> Chart | Map:
        """One of a table must have been made from the presented table."""
        units = (None, None) if isinstance(chart, Map) else (chart.x_unit, chart.y_unit)
        x_convert, y_convert = (conversion(unit or "1", self._units) for unit in units)
        labels: dict[str, Any] = {
            "title": self.text(chart.title),
            "x_label": _axis_label(chart.x_label, x_convert),
            "y_label": _axis_label(chart.y_label, y_convert),
        }
        if isinstance(chart, Map):
            convert = conversion(chart.unit, self._units)
            unit = convert.target.name if convert else chart.unit
            return replace(chart, temperatures=_along(chart.temperatures, convert), unit=unit, **labels)
        series = [
            replace(line, label=_phrase(line.label), x=_along(line.x, x_convert), y=_along(line.y, y_convert))
            if chart.y_unit or chart.x_unit
            else line
            for line in chart.series
        ]
        bands = [(self.text(title), start, end) for title, start, end in chart.bands]
        return replace(chart, series=series, bands=bands, **labels)


def _along(values: Any, convert: Conversion | None) -> Any:
    return convert.target.from_si(convert.source.to_si(values)) if convert else values


def _axis_label(label: str, convert: Conversion | None) -> str:
    """One that is no message holds only units."""
    if not isinstance(label, Message):
        return label
    return current().phrase(label.but_with(unit=unit_label(convert.target.name)) if convert else label)
